import assert from "node:assert/strict";
import fs from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { strayPaths } from "../../../dist/project/build/index.js";
import { loadProject } from "../../../dist/project/settings/index.js";
import { Project } from "../../support/project.js";

describe("exclude", () => {
  const NAMES = ["a.php", "keep.bak", "old/b.php", "old/deep/keep.php", "x.bak"];
  for (const [exclude, kept] of [
    [
      ["**/*.bak", "!keep.bak"],
      ["a.php", "keep.bak", "old/b.php", "old/deep/keep.php"],
    ],
    [["!keep.bak"], NAMES],
    [
      ["!keep.bak", "*.bak"],
      ["a.php", "old/b.php", "old/deep/keep.php"],
    ],
    [
      ["*.bak", "old", "!old/deep/keep.php"],
      ["a.php", "old/deep/keep.php"],
    ],
    [
      ["*.bak", "src/old/**", "!./src/old/deep/"],
      ["a.php", "old/deep/keep.php"],
    ],
    [
      ["**", "!**/keep.*"],
      ["keep.bak", "old/deep/keep.php"],
    ],
  ]) {
    it(`keeps ${kept.length} files with ${exclude.join(" ")}`, async () => {
      const project = new Project(Object.fromEntries(NAMES.map((name) => [`src/${name}`, ""])));
      await project.build({ exclude });
      assert.deepEqual(
        Object.keys(project.tree()).filter((name) => !name.startsWith("_howdah")),
        kept,
      );
    });
  }
});

describe("a file with no ending", () => {
  it("is compiled if it is a PHP script", async () => {
    const code = "<?php echo 1 is int ? 'yes' : 'no';";
    const copied = {
      "src/shell": "#!/bin/sh\necho 1 is int",
      "src/stubs/class": "<?php class {{ name }} {}",
      "src/bin/phar": `#!/usr/bin/env php\n${code} __HALT_COMPILER(); signature GBMB`,
    };
    const project = new Project({ ...copied, "src/tool": `#!/usr/bin/env php\n${code}`, "src/bin/other": code });
    await project.build();
    assert.deepEqual([await project.run("tool"), await project.run("bin/other")], ["yes", "yes"]);
    for (const [name, text] of Object.entries(copied)) assert.equal(project.read(name.replace("src", "out")), text);
  });
});

describe("a source map", () => {
  it("leads to its source, from wherever it is", async () => {
    const project = new Project({ "p/src/c# 100%/a.hphp": "<?php echo 1 is int;" });
    for (const out of ["p/out", "beside"]) {
      await project.build({ cwd: project.path("p"), out: project.path(out), format: "pretty" });
      const map = project.path(`${out}/c# 100%/a.php.map`);
      const source = fileURLToPath(new URL(JSON.parse(fs.readFileSync(map)).sources[0], pathToFileURL(map)));
      assert.equal(source, project.path("p/src/c# 100%/a.hphp"));
    }
  });
});

describe("a path from __DIR__", () => {
  const PATHS = {
    "__DIR__ . '/../vendor/autoload.php'": true,
    "dirname(__DIR__) . '/config/' . $name": true,
    "dirname(__FILE__, 2)": true,
    "realpath(__DIR__ . DIRECTORY_SEPARATOR . '..') . '/config/new.log'": true,
    "__DIR__ . '/../src/a.php'": false,
    "__DIR__ . '/fixtures/../a.php'": false,
    "__DIR__ . '/../../../../nowhere/autoload.php'": false,
    "dirname($file) . '/..' . __FILE__": false,
  };
  for (const [expression, strays] of Object.entries(PATHS)) {
    it(`${strays ? "strays" : "holds"} as ${expression}`, async () => {
      const project = new Project({
        "howdah.json": { src: ["src", "tests"] },
        "src/a.php": "",
        "config/app.php": "",
        "tests/boot.php": `<?php\n$path = ${expression};`,
      });
      const cold = (await project.build()).diagnostics;
      assert.deepEqual(
        cold.map(({ path, line, code }) => `${path}:${line} ${code}`),
        strays ? ["tests/boot.php:2 stray-path"] : [],
      );
      assert.deepEqual((await project.build()).diagnostics, cold);
      assert.deepEqual(await strayPaths(loadProject({}, project.root)), cold);
      assert.deepEqual((await project.build({ inPlace: true })).diagnostics, []);
    });
  }

  it("holds where the output is as deep as the sources", async () => {
    const project = new Project({ "src/a.php": "<?php require __DIR__ . '/../vendor/autoload.php';" });
    assert.deepEqual((await project.build()).diagnostics, []);
  });
});
