import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import { mock } from "node:test";
import { ConfigurationError } from "../../dist/index.js";
import { HOWDAH, Project, SHOP } from "../support/project.js";

const codesOf = ({ diagnostics }) => diagnostics.map(({ path, code }) => `${path} ${code}`);

async function built(files = SHOP) {
  const project = new Project(files);
  assert.deepEqual(codesOf(await project.build()), []);
  return project;
}

async function assertClean(project) {
  await project.build({ out: "clean", cache: false });
  assert.deepEqual(project.tree(), project.tree("clean"));
}

describe("the output directory", () => {
  afterEach(() => mock.restoreAll());

  it("is the same wherever it is built, and names no absolute path", async () => {
    const [one, other] = [new Project(SHOP), new Project(SHOP)];
    for (const project of [one, other]) await project.build({ format: "pretty" });
    assert.deepEqual(one.tree(), other.tree());
    assert.ok(!JSON.stringify(one.tree(".")).includes(one.root));
  });

  it("stays whole when a build has errors", async () => {
    const project = await built();
    const before = project.tree();
    project.write({ "src/main.php": "<?php echo 4;", "src/bad.php": "<?php (" });
    assert.equal((await project.build()).ok, false);
    assert.deepEqual(project.tree(), before);
  });

  it("loses output whose source is gone, and keeps files that are not ours", async () => {
    const project = await built({ ...SHOP, "src/a/gone.php": "", "src/b/gone.php": "" });
    project.write({ "out/b/mine.txt": "mine" });
    for (const name of ["src/a", "src/b"]) project.remove(name);
    await project.build();
    assert.deepEqual([project.has("out/a"), project.tree("out/b")], [false, { "mine.txt": "mine" }]);
  });

  it("names a foreign file that is in the way, and changes nothing", async () => {
    const project = new Project({ ...SHOP, "out/main.php": "mine" });
    assert.deepEqual(codesOf(await project.build()), ["out/main.php foreign-file"]);
    assert.deepEqual(project.tree(), { "main.php": "mine" });
  });

  const MEDDLING = {
    edited: (project) => project.write({ "out/deep/a.php": "<?php echo 2;" }),
    deleted: (project) => project.remove("out/deep"),
    "made executable": (project) => fs.chmodSync(project.path("out/deep/a.php"), 0o755),
  };
  for (const [change, meddle] of Object.entries(MEDDLING)) {
    for (const workers of [0, 1]) {
      it(`gets back a file that was ${change}, as seen from ${workers ? "a second" : "the main"} thread`, async () => {
        const project = await built({ ...SHOP, "src/deep/a.php": "<?php echo 1;" });
        meddle(project);
        await project.build({ workers });
        await assertClean(project);
        assert.equal(fs.statSync(project.path("out/deep/a.php")).mode & 0o100, 0);
      });
    }
  }

  it("does not take a link to a directory for the directory, as seen from a second thread", async () => {
    const project = await built({ ...SHOP, "src/deep/a.php": "<?php echo 1;" });
    fs.renameSync(project.path("out/deep"), project.path("elsewhere"));
    fs.symlinkSync("../elsewhere", project.path("out/deep"));
    assert.deepEqual(codesOf(await project.build({ workers: 1 })), ["out/deep foreign-file"]);
  });

  it("keeps modification times, and carries executable bits over", async () => {
    const project = await built();
    fs.utimesSync(project.path("out/main.php"), 1000, 1000);
    fs.chmodSync(project.path("src/Money.php"), 0o755);
    await project.build({ cache: false });
    assert.equal(fs.statSync(project.path("out/main.php")).mtimeMs, 1_000_000);
    assert.ok(fs.statSync(project.path("out/Money.php")).mode & 0o100);
  });

  it("lets a file become a directory, and a directory a file", async () => {
    const project = await built({ "src/a": "file", "src/b/c": "inner" });
    project.remove("src");
    project.write({ "src/a/c": "inner", "src/b": "file" });
    assert.ok((await project.build()).ok);
    await assertClean(project);
  });

  it("refuses to be, or to hold, the sources", async () => {
    const project = new Project(SHOP);
    fs.symlinkSync("src", project.path("alias"));
    for (const out of ["src", ".", "alias"]) await assert.rejects(project.build({ out }), ConfigurationError);
  });

  it("may be inside the sources", async () => {
    const project = new Project(SHOP);
    for (let round = 0; round < 2; round++) assert.ok((await project.build({ out: "src/out" })).ok);
    assert.deepEqual([project.has("src/out/main.php"), project.has("src/out/out")], [true, false]);
  });

  it("never writes through a link, or deletes outside itself for its list of files", async () => {
    const project = await built({ ...SHOP, "src/lib/a.php": "<?php", "kept/a.php": "mine" });
    const ledger = JSON.parse(project.read("out/_howdah/files.json"));
    ledger.files.push("../kept/a.php", project.path("kept/a.php"), "link/a.php");
    project.write({ "out/_howdah/files.json": ledger });
    fs.symlinkSync("../kept", project.path("out/link"));
    assert.ok((await project.build()).ok);
    project.remove("out/lib");
    fs.symlinkSync("../kept", project.path("out/lib"));
    assert.deepEqual(codesOf(await project.build()), ["out/lib foreign-file"]);
    assert.deepEqual(project.tree("kept"), { "a.php": "mine" });
  });

  for (const name of ["files.json", "manifest.json"]) {
    it(`repairs a damaged ${name}`, async () => {
      const project = await built();
      project.write({ [`out/_howdah/${name}`]: '{"format":', "src/main.php": "<?php echo 5;" });
      assert.deepEqual(codesOf(await project.build()), []);
      await assertClean(project);
    });
  }

  for (const code of ["ENOSPC", "EROFS"]) {
    it(`stays whole when the disk answers ${code} at any write`, async () => {
      const project = await built();
      const before = project.tree();
      project.write({ "src/main.php": "<?php echo 5;", "src/new.php": "<?php" });
      const write = fs.writeFileSync;
      // The lock, two files and the list of files.
      for (let allowed = 0; allowed < 4; allowed++) {
        let left = allowed;
        mock.method(fs, "writeFileSync", (...args) => {
          if (left-- <= 0) throw Object.assign(new Error(code), { code, errno: -os.constants.errno[code] });
          return write(...args);
        });
        assert.deepEqual(codesOf(await project.build()), ["out file-system"]);
        assert.deepEqual(project.tree(), before);
        mock.restoreAll();
      }
      await project.build();
      await assertClean(project);
    });
  }

  it("is repaired after a kill at any rename", async () => {
    const killer = `import fs from "node:fs"; const rename = fs.renameSync; let left = Number(process.env.RENAMES);
      fs.renameSync = (...args) => (left-- > 0 ? rename(...args) : process.kill(process.pid, "SIGKILL"));`;
    for (let renames = 0; renames < 5; renames++) {
      const project = await built({ "src/main.php": "<?php", "src/old.php": "<?php", "killer.mjs": killer });
      project.remove("src/old.php");
      project.write({ ...SHOP, "src/brief.php": "<?php" });
      const args = ["--import", "./killer.mjs", HOWDAH, "build", "--format", "preserve"];
      assert.equal(project.exec(process.execPath, args, { env: { RENAMES: renames } }).signal, "SIGKILL");
      project.remove("src/brief.php");
      assert.deepEqual(codesOf(await project.build()), []);
      await assertClean(project);
    }
  });

  it("takes several builds at once", async () => {
    const many = Array.from({ length: 300 }, (_, n) => [`src/f${n}.php`, `<?php return $a + ${n};`]);
    const project = new Project({ ...SHOP, ...Object.fromEntries(many) });
    const builds = [1, 2, 3].map(() => once(project.start(["build", "--format", "preserve"]), "exit"));
    assert.deepEqual(
      (await Promise.all(builds)).map(([status]) => status),
      [0, 0, 0],
    );
    await assertClean(project);
  });

  it("leaves the sources alone, and runs none of them", async () => {
    const project = new Project({ ...SHOP, "src/trap.php": "<?php touch('ran'); `touch ran`; echo 1 is int;" });
    const before = project.tree("src");
    assert.equal(project.howdah(["build"]).status, 0);
    assert.deepEqual([project.tree("src"), project.has("ran")], [before, false]);
  });
});
