import assert from "node:assert/strict";
import { needs, Project } from "../../support/project.js";
import { codesOf, git } from "../in-place/application.js";
import { branch, commit, committed, edit, howdah, LAYOUTS, merge, php, TOOLS } from "./team.js";

const hooked = (name) => `<?php namespace App; final class ${name} { public string $name { get => '${name}'; } }`;
const matching = (name) =>
  `<?php namespace App; final class ${name} { static function of($n) { return match ($n) is { int => 'int' }; } }`;

for (const type of LAYOUTS) {
  describe(`two branches of a ${type}`, () => {
    needs(...TOOLS);

    it("merge where they add, change and delete neighbouring sources", async () => {
      const project = committed(type);
      await branch(project, "a", () => {
        project.write({ "src/Tax.hphp": hooked("Tax"), "src/a.twig": "" });
        edit(project, "src/Money.hphp", "'cent'", "'penny'");
      });
      await branch(project, "b", () => {
        project.write({ "src/Tip.hphp": hooked("Tip"), "src/b.css": "" });
        project.remove("src/Note.php");
        edit(project, "tests/SumTest.hphp", "testSum", "testTotal");
      });
      assert.equal(merge(project, "a").status, 0);
      assert.equal(
        php(project, "echo (new App\\Tax)->name, (new App\\Tip)->name, (new App\\Money(1))->unit();"),
        "TaxTippenny",
      );
      assert.equal(project.exec("php", ["howdah.php", "verify"]).stderr, "");
      howdah(project, "build --check");
    });

    it("keep a part of the runtime that one stops using and the other starts to", async () => {
      const project = committed(type);
      const part = `${type === "library" ? "out/" : ""}_howdah/patterns/unhandled.php`;
      project.write({ "src/Old.hphp": matching("Old") });
      howdah(project, "build");
      commit(project);
      await branch(project, "a", () => project.remove("src/Old.hphp"));
      await branch(project, "b", () =>
        project.write({ "src/Fresh.hphp": `${matching("Fresh")} // ${"unlike ".repeat(200)}` }),
      );
      assert.equal(merge(project, "a").status, 0);
      assert.match(
        php(project, "try { App\\Fresh::of(''); } catch (Error $e) { echo $e::class; }"),
        /^UnhandledMatchError$/,
      );
      project.remove("src/Fresh.hphp");
      howdah(project, "build");
      assert.ok(project.has(part));
      howdah(project, "build --prune");
      assert.ok(!project.has(part));
    });

    it("have their output replaced once a conflict in one source is resolved", async () => {
      const project = committed(type);
      for (const unit of ["a", "b"])
        await branch(project, unit, () => edit(project, "src/Money.hphp", "'cent'", `'${unit}'`));
      assert.equal(merge(project, "a").status, 1);
      git(project, "checkout --theirs src/Money.hphp");
      howdah(project, "build");
      assert.equal(php(project, "echo (new App\\Money(1))->unit();"), "a");
      assert.deepEqual(
        Object.entries(project.tree(".")).filter(([name, text]) => !name.startsWith(".") && text.includes("<<<<<<< ")),
        [],
      );
    });
  });
}

describe("a twin in a conflict", () => {
  needs(...TOOLS);

  async function conflicted(inBranch = () => {}) {
    const project = committed();
    await branch(project, "a", () => edit(project, "src/Money.hphp", "'cent'", "'a'"));
    inBranch(project);
    await branch(project, "b", () => edit(project, "src/Money.hphp", "final class", "class"));
    assert.equal(merge(project, "a").status, 1);
    return project;
  }

  it("is replaced after its markers were removed, or committed", async () => {
    const resolved = await conflicted();
    resolved.write({ "src/Money.php": resolved.read("src/Money.php").replace(/^<{7}.*\n|^={7}[^]*?^>{7}.*\n/gm, "") });
    git(resolved, "add -A");
    howdah(resolved, "build");
    const careless = await conflicted();
    commit(careless);
    howdah(careless, "build");
  });

  it("is replaced after a merge that was resolved and committed elsewhere, until someone edits it", async () => {
    const project = await conflicted();
    git(project, "merge --abort", "merge -X ours --no-edit a");
    const merged = project.read("src/Money.php");
    edit(project, "src/Money.php", /.*__construct.*\n/.exec(merged)[0], "");
    assert.deepEqual(codesOf(await project.build()), ["src/Money.php edited-output"]);
    project.write({ "src/Money.php": merged });
    howdah(project, "build");
  });

  it("is kept if someone edited it, on a branch or since", async () => {
    const debug = (project) =>
      edit(project, "src/Money.php", "public function __construct", "/* mine */ public function __construct");
    const since = await conflicted();
    debug(since);
    const onBranch = await conflicted((project) => {
      debug(project);
      commit(project);
    });
    for (const project of [since, onBranch]) {
      assert.deepEqual(codesOf(await project.build()), ["src/Money.php edited-output"]);
      assert.match(project.read("src/Money.php"), /mine/);
    }
  });
});

describe("branches that each bring a project's first use of a feature", () => {
  needs(...TOOLS);

  it("merge", async () => {
    const project = committed();
    for (const name of ["src/Money.hphp", "tests/SumTest.hphp"]) project.remove(name);
    project.remove("_howdah");
    howdah(project, "build --prune");
    commit(project);
    const sources = {
      Tax: hooked("Tax"),
      Small: "<?php namespace App; pattern Small = int & <10;",
      Sum: "<?php namespace App; class Sum { operator +(int $n, \\OperandPosition $side): int { return $n; } }",
    };
    for (const [name, text] of Object.entries(sources))
      await branch(project, name, () => project.write({ [`src/${name}.hphp`]: text }));
    for (const name of ["Tax", "Small"]) assert.equal(merge(project, name).status, 0);
    assert.equal(php(project, "echo (new App\\Tax)->name;"), "Tax");
    howdah(project, "build --check");
  });
});

describe("git's lists", () => {
  needs(...TOOLS);

  it("ignore new twins without a change to a committed file", () => {
    const project = new Project({ "site/howdah.json": { inPlace: true }, "site/a.hphp": "<?php" });
    const site = (command) => project.howdah(command.split(" "), { cwd: project.path("site") });
    git(project, "init -q");
    site("init --ignore-generated");
    site("build");
    commit(project);
    project.write({ "site/b.hphp": "<?php" });
    site("build");
    assert.equal(git(project, "status --porcelain"), "?? site/b.hphp\n");
  });

  it("never take a line of the user's", async () => {
    const list = "# howdah: generated files\n/_howdah/**\n";
    const mine = ".env\n/config/secret.php\n";
    for (const text of [
      list + mine,
      `${list}# howdah: ed\n${mine}${list}# howdah: end\n`,
      `${list}.env\n# howdah: end \n/config/secret.php`,
    ]) {
      const project = new Project({ "howdah.json": { inPlace: true }, "a.hphp": "<?php", ".gitignore": text });
      for (const _ of [1, 2]) await project.build();
      assert.match(
        project.read(".gitignore"),
        /^\/a\.php\n# howdah: end\n(# howdah: ed\n)?\.env\n\/config\/secret\.php\n?$/m,
      );
    }
  });

  it("keep every byte around them", async () => {
    const before = "# caf\xe9\nIcon\r\r\n";
    const text = `${before}# howdah: generated files\n# howdah: end\n${before}`;
    const project = new Project({
      "howdah.json": { inPlace: true },
      "a.hphp": "<?php",
      ".gitignore": Buffer.from(text, "latin1"),
    });
    await project.build();
    assert.equal(project.tree(".")[".gitignore"], text.replace("files\n", "files\n/_howdah/**\n/a.php\n"));
  });

  it("take output back from a parent's rule, and follow export-ignore", () => {
    const project = new Project({
      ".gitignore": "out/\n",
      "lib/composer.json": { autoload: { "psr-4": { "A\\": "src/" } }, "autoload-dev": { classmap: ["tests"] } },
      "lib/.gitattributes": "/tests export-ignore\n/src/Stubs/ export-ignore\n/src export-ignore\n",
      "lib/src/A.php": "<?php",
      "lib/src/Stubs/B.php": "<?php",
      "lib/tests/T.php": "<?php",
    });
    const library = (command) => project.howdah([command], { cwd: project.path("lib") }).stdout;
    git(project, "init -q");
    assert.match(library("init"), /"out\/" in \.gitignore/);
    assert.match(library("init"), /Nothing changed/);
    library("build");
    commit(project);
    git(project, "archive -o all.tar HEAD");
    const archived = project.exec("tar", ["tf", "all.tar"]).stdout.split("\n");
    assert.deepEqual(
      archived.filter((name) => /[ABT]\.php$/.test(name)),
      ["lib/out/src/A.php"],
    );
  });
});
