// Projects that the second release set up and built.
import assert from "node:assert/strict";
import { composer } from "../../applications/composer.js";
import { runFiles } from "../../support/php.js";
import { needs, Project, REPOSITORY, treeOf } from "../../support/project.js";
import { git } from "../in-place/application.js";
import { branch, commit, edit, howdah, merge, php, TOOLS } from "./team.js";

const FIXTURES = `${REPOSITORY}/tests/fixtures`;
const bytesOf = (tree) => Object.entries(tree).map(([name, text]) => [name, Buffer.from(text, "latin1")]);
const below = (prefix, files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [prefix + name, text]));
const application = Object.fromEntries(bytesOf(treeOf(`${FIXTURES}/released-2/application`)));
const library = {
  ...below("out/", Object.fromEntries(Object.entries(application).filter(([name]) => name.startsWith("_howdah/")))),
  ...Object.fromEntries(bytesOf(treeOf(`${FIXTURES}/released-2/library`))),
  "howdah.php": application["howdah.php"],
};

describe("a project in the released layout", () => {
  needs(...TOOLS);

  for (const [kind, files] of Object.entries({ application, library })) {
    it(`moves to the new one at its next build: the ${kind}`, async () => {
      const project = new Project({ ...files, ".gitignore": `${files[".gitignore"]}/vendor\n` });
      git(project, "init -q -b main");
      composer(project, ["install"], { hasNode: false });
      commit(project);
      composer(project, ["install"]);
      howdah(project, "build --check");
      composer(project, ["install"], { hasNode: false });
      assert.equal(php(project, "echo Shop\\Price::sum(new Shop\\Price(1), 2)->label;"), "3 ct");
      assert.ok(
        Object.entries(project.tree(".")).every(
          ([name, text]) => name.startsWith(".") || !text.includes("namespace Howdah\\V2"),
        ),
      );
      commit(project);
      for (const name of ["Tax", "Tip"])
        await branch(project, name, () =>
          project.write({ [`src/${name}.hphp`]: `<?php class ${name} { public int $n { get => 1; } }` }),
        );
      assert.equal(merge(project, "Tax").status, 0);
      howdah(project, "build --check");
    });
  }

  it("takes in a branch that is still in that layout", () => {
    const project = new Project(library);
    git(project, "init -q -b main");
    commit(project);
    git(project, "checkout -q -b open");
    project.write({ "src/Tax.php": "<?php echo 1 is int;", "out/Tax.php": "<?php // what that release wrote" });
    edit(project, "out/_howdah/files.json", '"files": [\n', '"files": [\n  "Tax.php",\n');
    commit(project);
    git(project, "checkout -q main");
    howdah(project, "build");
    commit(project);
    assert.equal(merge(project, "open").status, 1);
    howdah(project, "build");
    howdah(project, "build --check");
  });
});

describe("the runtimes of three releases", () => {
  const ENTRIES = [
    "vendor/acme/bank/out/tools.php",
    "vendor/acme/shop/out/Price.php",
    "vendor/acme/slim/out/Slim.php",
    "out/ours.php",
  ];

  it("load side by side in any order, though the newest comes in parts", async () => {
    const installed = (name, space) => ({ name: `acme/${name}`, autoload: { "psr-4": { [`${space}\\`]: "out/" } } });
    const project = new Project({
      ...treeOf(`${FIXTURES}/released`),
      ...below("vendor/acme/shop/", library),
      "vendor/composer/installed.json": {
        packages: [installed("bank", "Bank"), installed("shop", "Shop"), installed("slim", "Slim")],
      },
      "vendor/acme/slim/howdah.json": { inPlace: false },
      "vendor/acme/slim/.gitattributes": "/out/** linguist-generated\n",
      "vendor/acme/slim/src/Slim.php":
        "<?php class Slim { public operator -(int $n, OperandPosition $side): int { return $n; } }",
      "src/ours.php": `<?php
        class Gross extends Shop\\Price { public string $label { get => parent::$label::get() . ' gross'; } }
        function minus($a, $b) { return $a - $b; }
        function main() {
          echo (new Shop\\Price(1) + new Bank\\Money(2))->label, ' ', Bank\\sum(new Gross(3), 1)->label, ' ', (new Gross(5))->label, ' ';
          echo Shop\\Price::sum(new Bank\\Money(2), 4)->cents, minus(new Slim(), 7), json_encode(Bank\\fields(new Gross(1)));
          try { Shop\\Price::sum(new Slim(), 1); } catch (InvalidOperatorError) { echo '!'; }
        }`,
    });
    assert.ok((await project.build({ cwd: project.path("vendor/acme/slim") })).ok);
    assert.ok(project.has("vendor/acme/slim/out/_howdah/manifest/classes.Slim.json"));
    assert.deepEqual((await project.build()).diagnostics, []);
    for (const first of ENTRIES) {
      for (const others of [ENTRIES, ENTRIES.toReversed()]) {
        const loaders = [first, ...others].map((entry) =>
          entry.replace(/\w+\.php$/, entry.includes("bank") ? "tools.php" : "_howdah/autoload.php"),
        );
        const start = `<?php ${[...loaders, ...ENTRIES].map((entry) => `require_once __DIR__ . '/${entry}';`).join("")} main();`;
        const printed = await runFiles("8.1", { ...project.tree("."), "main.php": start });
        assert.equal(printed, '3 ct 4 ct 5 ct gross 67{"label":"1 ct gross","cents":1}!');
      }
    }
  });
});
