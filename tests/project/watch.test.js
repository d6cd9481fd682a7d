import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Project, SHOP } from "../support/project.js";

describe("howdah build --watch", () => {
  let project, child, errors;

  async function until(condition) {
    for (let waited = 0; !condition(); waited += 20) {
      assert.ok(waited < 30_000, `never: ${condition}\n${errors}`);
      await sleep(20);
    }
  }
  const holds = (name, text) => until(() => project.has(name) && project.read(name).includes(text));

  beforeEach(async () => {
    project = new Project(SHOP);
    child = project.start(["build", "--watch", "--format", "preserve"]);
    errors = "";
    child.stderr.on("data", (chunk) => (errors += chunk));
    await once(child.stdout, "data");
  });

  afterEach(async () => {
    child.kill("SIGINT");
    assert.deepEqual(await once(child, "exit"), [0, null]);
  });

  it("follows a create, an edit, a rename and a delete", async () => {
    project.write({ "src/new/a.php": "<?php echo 1;" });
    await holds("out/new/a.php", "echo 1");
    project.write({ "src/new/a.php": "<?php echo 2;" });
    await holds("out/new/a.php", "echo 2");
    fs.renameSync(project.path("src/new"), project.path("src/moved"));
    await until(() => project.has("out/moved/a.php") && !project.has("out/new"));
    project.remove("src/moved");
    await until(() => !project.has("out/moved"));
  });

  it("follows a directory that goes as soon as a build has found it", async () => {
    for (const name of ["a", "b", "c", "d"]) {
      project.write({ [`src/${name}/deep/a.php`]: "<?php", "src/main.php": `<?php echo '${name}';` });
      while (!project.has(`out/${name}`)) await sleep(1);
      project.remove(`src/${name}`);
      await until(() => !project.has(`out/${name}`));
    }
  });

  for (const inPlace of [false, true]) {
    it(`follows edits behind a link${inPlace ? " in place" : ""}`, async () => {
      const other = new Project({ "a.php": "<?php echo 0;", "lib/b.php": "<?php echo 0;" });
      project.write({ "howdah.json": { inPlace }, "src/Money.php": "<?php", "src/c.hphp": "<?php" });
      fs.symlinkSync(other.path("a.php"), project.path("src/a.hphp"));
      fs.symlinkSync(other.path("lib"), project.path("src/lib"));
      const output = inPlace ? "src" : "out";
      await holds(`${output}/a.php`, "echo 0");
      for (const number of [1, 2]) {
        other.write({ "saved.tmp": `<?php echo ${number};`, "lib/b.php": `<?php echo ${number};` });
        fs.renameSync(other.path("saved.tmp"), other.path("a.php"));
        await holds(`${output}/a.php`, `echo ${number}`);
        await holds(`${output}/lib/b.php`, `echo ${number}`);
      }
      other.write({ "a.php": "<?php echo 3;" });
      await holds(`${output}/a.php`, "echo 3");
      other.remove("a.php");
      await until(() => !project.has(`${output}/a.php`));
      other.write({ "a.php": "<?php echo 4;" });
      await holds(`${output}/a.php`, "echo 4");
    });
  }

  it("follows an editor's atomic saves", async () => {
    for (const number of [1, 2, 3]) {
      project.write({ "src/.main.php.tmp": `<?php echo ${number};` });
      fs.renameSync(project.path("src/.main.php.tmp"), project.path("src/main.php"));
      await holds("out/main.php", `echo ${number}`);
    }
    await until(() => !project.has("out/.main.php.tmp"));
  });

  it("restores output that was deleted", async () => {
    project.remove("out/Money.php");
    project.write({ "src/main.php": "<?php echo 9;" });
    await holds("out/main.php", "echo 9");
    await holds("out/Money.php", "class Money");
  });

  it("recovers from an error in a source", async () => {
    project.write({ "src/main.php": "<?php (" });
    await until(() => errors.includes("src/main.php:1:8: error[syntax]"));
    assert.equal(await project.run(), "3");
    project.write({ "src/main.php": "<?php echo 9;" });
    await holds("out/main.php", "echo 9");
  });

  it("recovers from a broken config, and follows a changed one", async () => {
    project.write({ "howdah.json": "{" });
    await until(() => errors.includes("invalid-json"));
    project.write({ "app/a.php": "<?php echo 1;", "howdah.json": { src: "app" } });
    await until(() => project.has("out/a.php") && !project.has("out/main.php"));
    project.write({ "app/a.php": "<?php echo 2;" });
    await holds("out/a.php", "echo 2");
  });

  it("recovers when the source directory is made anew", async () => {
    project.remove("src");
    await until(() => errors.includes("does not exist"));
    project.write({ "src/main.php": "<?php echo 8;" });
    await holds("out/main.php", "echo 8");
  });
});
