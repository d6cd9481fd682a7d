import assert from "node:assert/strict";
import { runFiles } from "../support/php.js";
import { MONEY, Project, REPOSITORY, SHOP, treeOf } from "../support/project.js";

const MANIFEST = "vendor/acme/lib/out/_howdah/manifest.json";

function withPackage(files, directory = "out/") {
  const packages = [{ name: "acme/lib", "install-path": "../acme/lib", autoload: { "psr-4": { "": directory } } }];
  return new Project({ "vendor/composer/installed.json": { packages }, ...files });
}

async function withLibrary(main) {
  const project = withPackage({
    "vendor/acme/lib/src/Money.php": MONEY,
    "src/main.php": `<?php require __DIR__ . '/../vendor/acme/lib/out/Money.php'; ${main}`,
  });
  await project.build({ cwd: project.path("vendor/acme/lib") });
  return project;
}

const run = (project) => runFiles("8.1", project.tree("."), "out/main.php");

describe("installed packages", () => {
  const SUM = "$sum = fn($a, $b) => $a + $b; echo $sum(new Money(1), new Money(2))->cents;";

  it("make their overloads count as used", async () => {
    const project = await withLibrary(SUM);
    await project.build();
    assert.equal(await run(project), "3");
  });

  const DAMAGE = {
    "cut short": '{"format": 1, "cla',
    "of the wrong shape": "[]",
    "of a later format": '{"format": 99}',
  };
  for (const [kind, text] of Object.entries(DAMAGE)) {
    it(`stop the build with a manifest that is ${kind}`, async () => {
      const project = await withLibrary(SUM);
      project.write({ [MANIFEST]: text });
      const { status, stderr } = project.howdah(["build"]);
      assert.deepEqual([status, stderr.startsWith(`${MANIFEST}:`), project.has("out")], [2, true, false], stderr);
    });
  }

  it("let a build that has nothing to do load neither the schemas nor the parser", async () => {
    const project = await withLibrary(SUM);
    project.write({
      "howdah.json": { src: ["src"], exclude: ["*.bak"], format: "preserve" },
      "loaded.cjs": "process.on('exit', () => console.log(Object.keys(require.cache).join()));",
    });
    const loaded = () => project.howdah(["build"], { env: { NODE_OPTIONS: "--require ./loaded.cjs" } }).stdout;
    const slow = (text) => ["/ajv/", "/php-parser/"].filter((name) => text.includes(name));
    assert.deepEqual([slow(loaded()), slow(loaded())], [["/ajv/", "/php-parser/"], []]);
  });

  it("have a manifest checked again once it changes", async () => {
    const project = await withLibrary(SUM);
    await project.build();
    project.write({ [MANIFEST]: project.read(MANIFEST).replace('"classes"', '"glasses"') });
    await assert.rejects(project.build(), /is damaged/);
  });

  it("may carry another version of the runtime", async () => {
    const project = await withLibrary(`${SUM} echo new Money(1) instanceof Howdah\\Addable;`);
    await project.build();
    for (const [name, text] of Object.entries(project.tree("vendor/acme/lib/out")))
      project.write({ [`vendor/acme/lib/out/${name}`]: text.replaceAll("V2", "V3").replaceAll("v2", "v3") });
    assert.equal(await run(project), "31");
  });

  it("are read for the classes that hooked ones build on", async () => {
    const project = withPackage(
      {
        "vendor/acme/lib/src/Model.php": `<?php class Model {
          public string $name = 'x';
          public function __get(string $key): string { return "magic $key"; }
          public function rename($to) { $this->name = $to; } }`,
        "src/main.php": `<?php require __DIR__ . '/../vendor/acme/lib/src/Model.php';
          class User extends Model { public string $name { set => strtoupper($value); } }
          $user = new User(); $user->rename('ann'); echo $user->name, ' ', $user->other;`,
      },
      "src/",
    );
    assert.deepEqual((await project.build()).diagnostics, []);
    assert.equal(await run(project), "ANN magic other");
    const model = "vendor/acme/lib/src/Model.php";
    project.write({ [model]: project.read(model).replace(/public function __get.*/, "public $other = 'plain';") });
    assert.equal((await project.build()).cached, 0);
    assert.equal(await run(project), "ANN plain");
  });
});

describe("a stored manifest of format 1", () => {
  const stored = treeOf(`${REPOSITORY}/tests/fixtures/format-1`);

  it("still gives its overloads and hooks", async () => {
    const project = withPackage({
      "src/main.php": `<?php require __DIR__ . '/../vendor/acme/lib/out/Account.php';
        class Savings extends Account { public string $owner { get => ucfirst(parent::$owner::get()); } }
        $add = fn($a, $b) => $a + $b; echo $add(new Savings(' ann '), 5)->owner;`,
    });
    project.write({ "vendor/acme/lib/src/Account.php": stored["Account.php"] });
    await project.build({ cwd: project.path("vendor/acme/lib") });
    project.write({ [MANIFEST]: stored["manifest.json"] });
    assert.deepEqual((await project.build()).diagnostics, []);
    assert.equal(await run(project), "Ann");
  });
});

describe("a phar", () => {
  it("runs the output", async () => {
    const project = new Project(SHOP);
    await project.build();
    const pack = `<?php $archive = new PharData(__DIR__ . '/app.tar'); $archive->buildFromDirectory(__DIR__ . '/out');
      require 'phar://' . __DIR__ . '/app.tar/main.php';`;
    assert.equal(await runFiles("8.1", { ...project.tree("."), "main.php": pack }), "3");
  });
});
