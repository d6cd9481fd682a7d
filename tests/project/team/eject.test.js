import assert from "node:assert/strict";
import { composer } from "../../applications/composer.js";
import { HOWDAH, needs, Project } from "../../support/project.js";
import { git } from "../in-place/application.js";
import { commit, committed, edit, filesOf, howdah, LAYOUTS, php, TOOLS } from "./team.js";

/** Ejects with a fault at the rename of one file. */
function ejectUntil(project, name, fault) {
  const preload = `import fs from "node:fs"; const rename = fs.renameSync; let isDone = false;
    fs.renameSync = (...paths) => {
      if (!isDone && paths.some((path) => path.endsWith("/${name}"))) { isDone = true; ${fault}; }
      rename(...paths);
    };`;
  return project.exec(process.execPath, [
    "--import",
    `data:text/javascript,${encodeURIComponent(preload)}`,
    HOWDAH,
    "eject",
  ]);
}

const ownFiles = (project) =>
  Object.fromEntries(Object.entries(filesOf(project)).filter(([name]) => !name.startsWith("vendor/")));

for (const type of LAYOUTS) {
  describe(`howdah eject, in a ${type}`, () => {
    needs(...TOOLS);
    let ejected;
    before(() => howdah((ejected = committed(type)), "eject"));

    it("leaves tests that pass at once, and in a clone without Node", () => {
      assert.match(ejected.exec("phpunit", []).stdout, /OK \(1 test/);
      commit(ejected);
      const clone = new Project();
      git(ejected, `clone -q . ${clone.root}`);
      assert.doesNotMatch(
        composer(clone, ["install", "--optimize-autoloader"], { hasNode: false }),
        /Ambiguous|not comply/,
      );
      assert.match(clone.exec("phpunit", []).stdout, /OK \(1 test/);
    });

    it("leaves nothing of Howdah's but the runtime", () => {
      const files = Object.entries(ownFiles(ejected)).filter(
        ([name]) => !name.startsWith("runtime/") && !name.includes("phpunit.result"),
      );
      assert.deepEqual(
        files.map(([name]) => name),
        [
          ".gitignore",
          "composer.json",
          "composer.lock",
          "phpunit.xml",
          "src/Money.php",
          "src/Note.php",
          "tests/SumTest.php",
        ],
      );
      for (const [, text] of files) assert.doesNotMatch(text, /howdah|Do not edit/);
      assert.ok(!ejected.has("_howdah") && !ejected.has("out") && !ejected.has(".howdah-cache"));
    });

    it("changes nothing under --dry-run, or if it fails", () => {
      const project = committed(type);
      const before = ownFiles(project);
      assert.match(
        howdah(project, "eject --dry-run"),
        /^Would write the compiled code as the source\n  src\/Money\.php/,
      );
      for (const name of ["composer.json", "howdah.json"]) {
        const { stderr } = ejectUntil(project, name, 'fs.rmdirSync(paths[0] + "/none/none")');
        assert.match(stderr, /Nothing has changed/);
        assert.deepEqual(ownFiles(project), before);
      }
      assert.equal(project.exec("phpunit", []).status, 0);
    });

    it("finishes a run that was killed", () => {
      for (const name of ["steps.json", "SumTest.php", "SumTest.hphp"]) {
        const project = committed(type);
        assert.equal(ejectUntil(project, name, 'process.kill(process.pid, "SIGKILL")').signal, "SIGKILL");
        howdah(project, "eject");
        project.exec("phpunit", []);
        assert.deepEqual(Object.keys(ownFiles(project)), Object.keys(ownFiles(ejected)));
        assert.equal(project.read("src/Money.php"), ejected.read("src/Money.php"));
      }
    });
  });
}

describe("howdah eject", () => {
  needs(...TOOLS);

  it("finishes a killed run after a build has changed the output", () => {
    const project = committed();
    ejectUntil(project, "autoload.php", 'process.kill(process.pid, "SIGKILL")');
    howdah(project, "build --operators all --format pretty");
    howdah(project, "eject");
    assert.equal(php(project, "echo (new App\\Money(1))->label;"), "1 ct");
    assert.ok(!project.has("src/Money.hphp") && !project.has(".howdah-cache"));
  });

  it("needs --force for what git could not restore, and then takes the newest source", () => {
    const project = committed();
    project.write({ "src/New.hphp": "<?php" });
    assert.match(howdah(project, "eject", 2), /does not track src\/New\.hphp[^]*--force/);
    edit(project, "src/Money.hphp", "'cent'", "'penny'");
    assert.match(howdah(project, "eject", 2), /src\/Money\.hphp has changes/);
    howdah(project, "eject --force --runtime lib/support");
    assert.match(project.read("src/Money.php"), /'\/\.\.\/lib\/support\/autoload\.php'[^]*penny/);
  });

  for (const type of LAYOUTS) {
    it(`keeps the vendor copies of a ${type} in use, and says when one is stale`, () => {
      const sums = new Project({
        "composer.json": { name: "acme/sums", version: "1.0.0", autoload: { files: ["sum.php"] } },
        "sum.php": "<?php function sum($a, $b) { return $a + $b; }",
      });
      const project = committed(type);
      const settings = JSON.parse(project.read("composer.json"));
      settings.repositories.push({ type: "path", url: sums.root, options: { symlink: false } });
      project.write({ "composer.json": { ...settings, require: { "acme/sums": "*" } } });
      composer(project, ["update"]);
      project.write({ "howdah.json": { ...JSON.parse(project.read("howdah.json")), compileVendor: ["acme/sums"] } });
      howdah(project, "init");
      assert.match(howdah(project, "eject --force --format pretty"), /copies of vendor files/);
      const code = "echo sum(new App\\Money(1), new App\\Money(2))->label;";
      assert.equal(php(project, code), "3 ct");
      project.write({ "vendor/acme/sums/sum.php": "<?php" });
      assert.match(php(project, code), /stale\. Mend the copy/);
    });
  }

  it("stops at an edited twin", () => {
    const project = committed();
    edit(project, "src/Money.php", "'cent'", "'mine'");
    assert.match(howdah(project, "eject --force", 1), /edited-output/);
  });

  it("leaves twins that were ignored for git to find", () => {
    const project = new Project({ "howdah.json": { inPlace: true }, "a.hphp": "<?php echo 1 is int;" });
    git(project, "init -q");
    howdah(project, "init --ignore-generated");
    howdah(project, "build");
    commit(project);
    howdah(project, "eject");
    commit(project);
    assert.equal(git(project, "ls-files"), "a.php\n");
  });
});
