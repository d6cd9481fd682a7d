import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { composer } from "../../applications/composer.js";
import { needs, Project } from "../../support/project.js";
import { built, codesOf, git } from "../in-place/application.js";
import { committed, edit, howdah, LAYOUTS, php, TOOLS } from "./team.js";

for (const type of LAYOUTS) {
  describe(`stale output of a ${type}`, () => {
    needs(...TOOLS);
    const CHANGES = {
      "src/Money.hphp has changed": (project) => edit(project, "src/Money.hphp", "cent'", "penny'"),
      "tests/NewTest.hphp has not been built": (project) => project.write({ "tests/NewTest.hphp": "<?php" }),
      "src/Money.hphp is gone": (project) => project.remove("src/Money.hphp"),
    };
    for (const [fault, change] of Object.entries(CHANGES)) {
      it(`stops PHPUnit where ${fault}`, () => {
        const project = committed(type);
        change(project);
        const { status, stderr } = project.exec("phpunit", []);
        assert.ok(status === 1 && stderr.includes(fault) && stderr.includes('"howdah build"'), stderr);
      });
    }

    it("is not found in a fresh checkout with CRLF", () => {
      const clone = new Project();
      git(committed(type), `clone -q -c core.autocrlf=true . ${clone.root}`);
      composer(clone, ["install"], { hasNode: false });
      assert.equal(clone.exec("phpunit", []).status, 0);
      howdah(clone, "build --check");
      howdah(clone, "build");
      assert.equal(git(clone, "status --porcelain"), "");
    });

    it("stops a script that is named like a tool, and one that reaches the real output under howdah run", () => {
      const project = committed(type);
      edit(project, "src/Money.hphp", "cent'", "penny'");
      const script = `<?php require '${project.path("vendor/autoload.php")}'; echo (new App\\Money(1))->unit();`;
      const tools = ["composer-2.8.phar", "vendor/bin/psalm-plugin"];
      for (const name of ["composer-x.php", "ecs.php", "phpstan-report", ...tools]) {
        project.write({ [name]: script });
        assert.equal(project.exec("php", [name]).status, tools.includes(name) ? 0 : 1, name);
      }
      for (const home of [project, new Project()]) {
        home.write({ "try.php": script });
        assert.match(howdah(project, `run ${home.path("try.php")}`, 1), /src\/Money\.hphp has changed/);
      }
    });

    it("stops neither production, nor an analyser, nor howdah run", () => {
      const project = committed(type);
      edit(project, "src/Money.hphp", "cent'", "penny'");
      const script = "<?php require __DIR__ . '/vendor/autoload.php'; echo (new App\\Money(1))->unit();";
      project.write({ phpstan: script, "try.php": script });
      assert.equal(project.exec("php", ["phpstan"]).stdout, "cent");
      assert.equal(howdah(project, "run try.php"), "penny");
      composer(project, ["dump-autoload", "--no-dev", "--no-scripts"]);
      assert.equal(php(project, "echo (int) in_array(realpath('howdah.php'), get_included_files());"), "0");
    });
  });
}

describe("a web request in development", () => {
  needs(...TOOLS);

  it("stops with the file's name while the output is stale", async () => {
    const project = committed();
    project.write({ "index.php": "<?php require 'vendor/autoload.php'; echo (new App\\Money(1))->unit();" });
    const server = spawn("php", ["-S", "127.0.0.1:0"], { cwd: project.root });
    try {
      const [address] = /http:[^)]+/.exec(await once(server.stderr, "data"));
      assert.equal(await (await fetch(address)).text(), "cent");
      edit(project, "src/Money.hphp", "cent'", "penny'");
      const response = await fetch(address);
      assert.match(
        `${response.status} ${await response.text()}`,
        /^500 [^]*src\/Money\.hphp has changed[^]*howdah build/,
      );
    } finally {
      server.kill();
    }
  });
});

describe("a project without its sources", () => {
  needs(...TOOLS);

  it("installs where Howdah is, and is built only with --prune", () => {
    const project = committed();
    for (const name of ["src/Money.hphp", "tests/SumTest.hphp"]) project.remove(name);
    composer(project, ["install"]);
    assert.match(howdah(project, "build", 1), /sources-gone[^]*--prune/);
    assert.match(howdah(project, "adopt src/Note.php", 1), /sources-gone/);
    assert.ok(project.has("src/Money.php") && project.has("src/Note.php"));
    howdah(project, "build --prune");
    assert.ok(!project.has("src/Money.php"));
  });

  it("keeps its output directory", async () => {
    const project = new Project({ "src/a.php": "<?php", "src/b.php": "<?php" });
    await project.build();
    for (const name of ["src/a.php", "src/b.php"]) project.remove(name);
    assert.deepEqual(codesOf(await project.build()), [" sources-gone"]);
  });

  it("keeps a copied output directory whose .hphp files alone are gone", async () => {
    const project = committed("library");
    for (const name of ["src/Money.hphp", "tests/SumTest.hphp"]) project.remove(name);
    assert.deepEqual(codesOf(await project.build()), [" sources-gone"]);
  });

  it("loses the output of its only source where that was built, and not in a copy", async () => {
    for (const [config, output] of [
      [{ inPlace: true }, "src/a.php"],
      [{}, "out/a.php"],
    ]) {
      const project = new Project({ "howdah.json": config, "src/a.hphp": "<?php echo 1 is int;" });
      await project.build();
      project.remove("src/a.hphp");
      const copy = new Project();
      fs.cpSync(project.root, copy.root, { recursive: true });
      assert.deepEqual([codesOf(await copy.build()), copy.has(output)], [[" sources-gone"], true]);
      assert.deepEqual([codesOf(await project.build()), project.has(output)], [[], false]);
    }
  });

  it("is not one whose only source was renamed", async () => {
    const project = await built({ "a.hphp": "<?php" });
    fs.renameSync(project.path("a.hphp"), project.path("b.hphp"));
    assert.deepEqual([codesOf(await project.build()), project.has("a.php")], [[], false]);
  });
});

describe("a twin whose source is outside the build", () => {
  const FILES = { "app/a.hphp": "<?php", "old/b.hphp": "<?php class B { public int $n { get => 1; } }" };

  it("goes where the configuration leaves it out", async () => {
    const project = await built(FILES);
    project.write({ "howdah.json": { inPlace: true, src: "app" } });
    assert.deepEqual([codesOf(await project.build()), project.has("old/b.php")], [[], false]);
  });

  it("stays with its runtime, and is named, where one command does", async () => {
    const project = await built(FILES);
    const runtime = Object.keys(project.tree("_howdah")).filter((name) => name.endsWith(".php"));
    for (const _ of [1, 2]) assert.deepEqual(codesOf(await project.build({ src: "app" })), ["old/b.php left-out-twin"]);
    assert.ok(project.has("old/b.php") && runtime.every((name) => project.has(`_howdah/${name}`)));
  });
});
