import assert from "node:assert/strict";
import fs from "node:fs";
import { Project } from "../../support/project.js";

const SECRET = "<?php echo 'secret' is string;";

describe("permissions", () => {
  before(function () {
    if (process.platform === "win32" || (process.umask() & 0o044) !== 0) this.skip();
  });

  const isShared = (project, name) => (fs.statSync(project.path(name)).mode & 0o077) !== 0;

  for (const [mode, options, prefix] of [
    ["with an output directory", {}, "out"],
    ["in place", { inPlace: true }, "src"],
  ]) {
    it(`keep all that comes of a private source private, ${mode}`, async () => {
      const project = new Project({ "src/a.hphp": SECRET, "src/open.hphp": "<?php echo 1 is int;" });
      fs.chmodSync(project.path("src/a.hphp"), 0o600);
      await project.build({ ...options, format: "pretty" });
      const telling = Object.entries(project.tree(".")).filter(
        ([name, text]) => text.includes("'secret'") || text.includes('"secret"') || name.endsWith("a.php.map"),
      );
      assert.equal(telling.length, 4);
      assert.deepEqual(
        telling.map(([name]) => name).filter((name) => isShared(project, name)),
        [],
      );
      assert.equal(isShared(project, `${prefix}/open.php`), true);
    });

    it(`follow a source that is closed and opened again, ${mode}`, async () => {
      const project = new Project({ "src/a.hphp": SECRET });
      await project.build(options);
      for (const bits of [0o600, 0o644, 0o640]) {
        fs.chmodSync(project.path("src/a.hphp"), bits);
        assert.match((await project.build({ ...options, check: true })).diff, /permissions/);
        await project.build(options);
        assert.equal(fs.statSync(project.path(`${prefix}/a.php`)).mode & 0o777, bits);
      }
    });
  }

  it("keep a private directory private", async () => {
    const project = new Project({ "src/keys/deep/a.pem": "", "src/later/b.pem": "" });
    fs.chmodSync(project.path("src/keys"), 0o700);
    await project.build();
    assert.deepEqual([isShared(project, "out/keys"), isShared(project, "out/later")], [false, true]);
    fs.chmodSync(project.path("src/later"), 0o700);
    await project.build();
    assert.equal(isShared(project, "out/later"), false);
  });

  it("let a build replace the output of a read-only source", async () => {
    const project = new Project({ "src/a.txt": "" });
    fs.chmodSync(project.path("src/a.txt"), 0o444);
    await project.build();
    assert.equal(fs.statSync(project.path("out/a.txt")).mode & 0o777, 0o644);
  });
});
