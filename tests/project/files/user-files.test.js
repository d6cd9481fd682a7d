import assert from "node:assert/strict";
import fs from "node:fs";
import { writeUserFile } from "../../../dist/project/system/index.js";
import { Project, REPOSITORY } from "../../support/project.js";

describe("a file of the user's", () => {
  it("keeps its mode and its links", () => {
    const project = new Project({ "real/a": "old", b: "a long old text" });
    fs.chmodSync(project.path("real/a"), 0o640);
    fs.symlinkSync("real/a", project.path("a"));
    fs.linkSync(project.path("b"), project.path("c"));
    for (const name of ["a", "b"]) writeUserFile(project.path(name), "new");
    assert.deepEqual(project.tree("."), { b: "new", c: "new", "real/a": "new" });
    assert.equal(fs.statSync(project.path("a")).mode & 0o777, 0o640);
  });

  function interrupted(project, signal) {
    const script = `import fs from "node:fs";
      import { writeUserFile } from "${REPOSITORY}dist/project/system/index.js";
      fs.fsyncSync = () => process.kill(process.pid, "${signal}");
      writeUserFile("a", "new");
      setTimeout(() => {}, 5000);`;
    assert.equal(project.exec(process.execPath, ["--input-type=module", "-e", script]).signal, signal);
  }

  it("is finished before Ctrl-C ends the command", () => {
    const project = new Project({ a: "old" });
    interrupted(project, "SIGINT");
    assert.deepEqual(project.tree("."), { a: "new" });
  });

  it("outlives a kill, and the next write clears up", () => {
    const project = new Project({ a: "old" });
    interrupted(project, "SIGKILL");
    assert.equal(project.read("a"), "old");
    writeUserFile(project.path("a"), "newer");
    assert.deepEqual(project.tree("."), { a: "newer" });
  });

  it("is refused with the cause where it is JSON but not UTF-8", () => {
    const text = '{"description":"caf\xe9"}';
    const project = new Project({ "composer.json": Buffer.from(text, "latin1") });
    assert.match(project.howdah(["init"]).stderr, /composer\.json:1:20: .*not UTF-8/);
    assert.deepEqual(project.tree("."), { "composer.json": text });
    project.write({ "howdah.json": Buffer.from('{"src":"caf\xe9"}', "latin1") });
    assert.match(project.howdah(["build"]).stderr, /howdah\.json:1:12: .*not UTF-8/);
  });

  it("is not waited for where it is a FIFO in place of the configuration", () => {
    for (const name of ["composer.json", "howdah.json"]) {
      const project = new Project({ "src/a.php": "<?php" });
      project.exec("mkfifo", [name]);
      const { status, stderr } = project.howdah(["build"]);
      assert.ok(status === 2 && stderr.includes(name) && stderr.includes("named pipe"), stderr);
    }
  });

  it("is named with the cause where it is a FIFO, or its name is not UTF-8", () => {
    const project = new Project({ "howdah.json": { inPlace: true }, "a.hphp": "<?php" });
    project.exec("mkfifo", ["pipe.php"]);
    fs.writeFileSync(Buffer.from(project.path("caf\xe9.hphp"), "latin1"), "<?php");
    assert.match(project.howdah(["build"], { timeout: 30_000 }).stderr, /name is not UTF-8[^]*not a regular file/);
  });
});
