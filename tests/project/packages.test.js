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
      project.write({ [`vendor/acme/lib/out/${name}`]: text.replaceAll("V3", "V4").replaceAll("v3", "v4") });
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

describe("what the build reads in a library", () => {
  const library = (files, main) =>
    withPackage(
      {
        ...Object.fromEntries(
          Object.entries(files).map(([name, code]) => [`vendor/acme/lib/src/${name}.php`, `<?php ${code}`]),
        ),
        "src/main.php": `<?php ${Object.keys(files)
          .map((name) => `require __DIR__ . '/../vendor/acme/lib/src/${name}.php';`)
          .join(" ")} ${main}`,
      },
      "src/",
    );
  const codesOf = async (project) => (await project.build({ target: "8.1" })).diagnostics.map(({ code }) => code);
  const VIEW = "class View { function data() { return get_object_vars($this); } }";

  it("a parent that lists properties is warned of, and an open property mends it", async () => {
    const page = (mark) =>
      `class Page extends View { ${mark} public private(set) int $n = 1; } echo json_encode((new Page)->data());`;
    assert.deepEqual(await codesOf(library({ View: VIEW }, page(""))), ["library-misses-property"]);
    const mended = library({ View: VIEW }, page("#[Howdah\\Open]"));
    assert.deepEqual([await codesOf(mended), await run(mended)], [[], '{"n":1}']);
  });

  it("a listing that is overridden, in a comment, or of another object is not", async () => {
    const files = {
      View: VIEW,
      Other: "class Other { /* get_object_vars($this) */ function f($o) { return get_object_vars($o); } }",
    };
    const main = `class A extends View { public private(set) int $n; function data() { return []; } }
      class B extends Other { public private(set) int $n; }`;
    assert.deepEqual(await codesOf(library(files, main)), []);
  });

  describe("a method that lists its argument", () => {
    const BAG = `class Bag {
      public array $items = [];
      function __construct($source = []) { foreach ($source as $name => $value) $this->items[$name] = $value; }
      static function cast(mixed $source) { $source = (array) $source; return $source; }
      function add(int $times, object $source) { return get_object_vars($source); }
      function either($source) { return $source instanceof Sale ? [$source->id] : (array) $source; }
      function typed(iterable $source) { foreach ($source as $value) echo $value; }
    }`;
    const sale = (code, mark = "") =>
      library(
        { Bag: BAG },
        `${mark} class Sale { public private(set) int $id = 1; protected int $cost = 2 { set => $value; } }
         class Label { public string $text { get => 'a'; } }
         class Rows extends Sale implements IteratorAggregate { function getIterator(): Iterator { yield 1; } }
         ${code}`,
      );
    const missedIn = async (code, target = "8.1") =>
      (await sale(code).build({ target })).diagnostics
        .filter((found) => found.code === "argument-misses-property")
        .map(({ message }) => message.replace(/.*, (\S+) lists .* without/, "$1"));

    it("is warned of where it is given a lowered object", async () => {
      assert.deepEqual(await missedIn("new Bag(new Sale); $sale = new Sale; Bag::cast($sale);"), [
        "Bag::__construct() $id",
        "Bag::cast() $id",
      ]);
      assert.deepEqual(
        await missedIn("function f(Bag $bag, Label $l) { $bag->add(source: $l, times: 1); } new Bag($x);"),
        ["Bag::add() $text"],
      );
    });

    it("is not where PHP 8.4 gives the same", async () => {
      const calls = "$bag = new Bag(new Rows); $bag->typed(new Rows); $bag->either(new Sale); Bag::cast(new Label);";
      assert.deepEqual(await missedIn(calls), []);
      assert.deepEqual(await missedIn("new Bag(new Sale);", "8.4"), []);
    });

    it("is mended by an array, or by an open class", async () => {
      const shown = (argument) => `$sale = new Sale; echo json_encode((new Bag(${argument}))->items);`;
      for (const mended of [sale(shown("['id' => $sale->id]")), sale(shown("$sale"), "#[Howdah\\Open]")])
        assert.deepEqual(
          [(await codesOf(mended)).includes("argument-misses-property"), await run(mended)],
          [false, '{"id":1}'],
        );
    });

    it("is warned of in a plain file of a project that is built in place", async () => {
      const project = new Project({
        "howdah.json": { src: "app", inPlace: true },
        "app/Bag.php": `<?php ${BAG}`,
        "app/main.hphp": "<?php class Sale { public private(set) int $id = 1; } new Bag(new Sale);",
      });
      assert.deepEqual(await codesOf(project), ["argument-misses-property"]);
    });
  });

  it("a trait that writes a mapped field is warned of, and a plain field behind the hook mends it", async () => {
    const files = { Fills: "trait Fills { function fill($value) { $this->email = $value; } }" };
    const entity = (members) =>
      `class A { use Fills; #[Doctrine\\ORM\\Mapping\\Column] ${members} } $a = new A; $a->fill('B'); echo $a->email;`;
    assert.deepEqual(await codesOf(library(files, entity("public string $email { set => strtolower($value); }"))), [
      "trait-skips-hooks",
    ]);
    const mended = library(
      files,
      entity(
        "private string $stored; public string $email { get => $this->stored; set { $this->stored = strtolower($value); } }",
      ),
    );
    assert.deepEqual([await codesOf(mended), await run(mended)], [[], "b"]);
  });

  it("a trait's __serialize that lists the fields writes 8.4's payload", async () => {
    const files = {
      Stores: `trait Stores { function __serialize(): array { return get_object_vars($this); }
        function __unserialize(array $data): void { foreach ($data as $name => $value) $this->$name = $value; } }`,
    };
    const project = library(
      files,
      `class A { use Stores; public string $s = 'a' { set => strtolower($value); } }
       echo serialize(new A), unserialize('O:1:"A":1:{s:10:"__hooked_s";s:1:"b";}')->s;`,
    );
    assert.deepEqual([await codesOf(project), await run(project)], [[], 'O:1:"A":1:{s:1:"s";s:1:"a";}b']);
  });

  it("an installed serializer or mapper decides for classes that show no sign", async () => {
    const built = async (name) => {
      const project = new Project({
        "vendor/composer/installed.json": { packages: [{ name, "install-path": `../${name}` }] },
        "src/main.php": "<?php class A { public int $n = 1 { set => $value; } }",
      });
      return { codes: await codesOf(project), text: project.read("out/main.php") };
    };
    const serialized = await built("symfony/serializer");
    assert.deepEqual([serialized.codes, serialized.text.includes("ListsAsJson")], [["json-misses-property"], false]);
    assert.match((await built("doctrine/orm")).text, /private int \$n = 1;/);
  });

  it("the signatures of an imported class spare guards", async () => {
    const project = withPackage(
      {
        "vendor/acme/lib/src/Acme/Clock.php": "<?php namespace Acme; class Clock { function now(): int { return 1; } }",
        "src/Money.php": MONEY,
        "src/main.php": "<?php use Acme\\Clock; function f(Clock $c) { return $c->now() + 1; }",
      },
      "src/",
    );
    await project.build();
    assert.equal(project.read("out/main.php"), project.read("src/main.php"));
  });
});
