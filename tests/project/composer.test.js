import assert from "node:assert/strict";
import { composer } from "../applications/composer.js";
import { needs, Project } from "../support/project.js";

const MONEY = `<?php
namespace Acme;
class Money {
    public string $label { get => "$this->cents cents"; }
    public function __construct(public private(set) int $cents) {}
    public operator +(Money $other, \\OperandPosition $side): static { return new static($this->cents + $other->cents); }
}`;
const OFFLINE = { "packagist.org": false };

const php = (project, code) => project.exec("php", ["-r", `require 'vendor/autoload.php'; ${code}`]).stdout;

function application() {
  return new Project({
    "composer.json": {
      require: { php: "^8.1" },
      repositories: [OFFLINE],
      autoload: { "psr-4": { "Acme\\": "src/" }, classmap: ["lib/"], files: ["src/functions.php"] },
      "autoload-dev": { "psr-4": { "Acme\\Tests\\": "tests/" } },
      scripts: { "pre-autoload-dump": "@php -r \"touch('earlier');\"" },
    },
    "phpunit.xml": `<phpunit bootstrap="vendor/autoload.php"><testsuites><testsuite name="all"><directory>tests</directory></testsuite></testsuites></phpunit>`,
    "src/Money.php": MONEY,
    "src/functions.php": "<?php function twice($a) { return $a + $a; }",
    "lib/old.php": "<?php class Legacy { static function isSmall($m) { return $m is Acme\\Money(cents: <9); } }",
    "tests/MoneyTest.php": `<?php namespace Acme\\Tests; use Acme\\Money;
      final class MoneyTest extends \\PHPUnit\\Framework\\TestCase {
        function testAdds(): void { $this->assertTrue(new Money(1) + new Money(2) is Money(label: '3 cents')); }
      }`,
  });
}

describe("with Composer and PHPUnit", () => {
  needs("composer --version --no-interaction", "phpunit --version");

  for (const flags of [[], ["--optimize-autoloader"], ["--classmap-authoritative"]]) {
    it(`"${["composer install", ...flags].join(" ")}" gives a working application`, () => {
      const project = application();
      project.howdah(["init"]);
      assert.doesNotMatch(composer(project, ["install", ...flags]), /does not comply|Ambiguous/);
      assert.ok(project.has("earlier"));
      assert.equal(php(project, "$m = twice(new Acme\\Money(2)); echo $m->label, Legacy::isSmall($m);"), "4 cents1");
      assert.match(project.exec("phpunit", []).stdout, /OK \(1 test/);
    });
  }

  it("runs a script against the project's autoloader", () => {
    const project = application();
    project.howdah(["init"]);
    composer(project, ["install"]);
    project.write({
      "try.php":
        "<?php require __DIR__ . '/vendor/autoload.php'; echo (new Acme\\Money(1) + new Acme\\Money(2))->label;",
    });
    assert.equal(project.howdah(["run", "try.php"]).stdout, "3 cents");
  });

  it("builds before a callback from the class map, or of an earlier event, on the first install", () => {
    const callback = (name) => `<?php class ${name} { static function go() { touch(1 is int ? '${name}' : ''); } }`;
    const project = new Project({
      "composer.json": {
        repositories: [OFFLINE],
        autoload: { classmap: ["src/Mapped.php"], "psr-4": { "": "src/" } },
        scripts: { "pre-update-cmd": "Early::go", "pre-autoload-dump": "Mapped::go" },
      },
      "src/Early.php": callback("Early"),
      "src/Mapped.php": callback("Mapped"),
    });
    project.howdah(["init"]);
    composer(project, ["install"]);
    assert.deepEqual([project.has("Early"), project.has("Mapped")], [true, true]);
  });

  it("stops the install at a compile error", () => {
    const project = application();
    project.howdah(["init"]);
    project.write({ "src/bad.php": "<?php 1 is $b;" });
    assert.match(composer(project, ["install"], { status: 1 }), /src\/bad\.php:1:\d+: error/);
  });

  it("compiles a package of the class map that is among the sources", () => {
    const library = new Project({
      "composer.json": { name: "a/l", version: "1.0.0", autoload: { classmap: ["lib"] } },
      "lib/u.php": "<?php class U { public string $n { get => 'hi'; } }",
    });
    const project = new Project({
      "composer.json": { require: { "a/l": "*" }, repositories: [{ type: "path", url: library.root }, OFFLINE] },
      "howdah.json": { src: ["src", "vendor/a/l/lib"] },
      "src/try.php": "<?php require __DIR__ . '/../vendor/autoload.php'; echo (new U)->n;",
    });
    composer(project, ["install"]);
    project.howdah(["init"]);
    assert.doesNotMatch(composer(project, ["dump-autoload", "--optimize"]), /Ambiguous/);
    assert.equal(php(project, "echo (new U)->n;"), "hi");
  });

  describe("a library", () => {
    const consumer = (library, files, extra) =>
      new Project({
        "composer.json": {
          require: { "acme/money": "1.0.0" },
          repositories: [{ type: "path", url: library.root, options: { symlink: false } }, OFFLINE],
          ...extra,
        },
        ...files,
      });
    let library;
    before(() => {
      library = new Project({
        "composer.json": { name: "acme/money", version: "1.0.0", autoload: { "psr-4": { "Acme\\": "src/" } } },
        "src/Money.php": MONEY,
      });
      for (const command of ["init", "build"]) library.howdah([command]);
    });

    it("needs no Howdah to be used", () => {
      const project = consumer(library);
      composer(project, ["install"], { hasNode: false });
      assert.equal(php(project, "echo json_encode(new Acme\\Money(5));"), '{"label":"5 cents","cents":5}');
    });

    it("lends its overloads and hooks to an application", () => {
      const files = {
        "src/Tip.php": `<?php namespace App; class Tip extends \\Acme\\Money {
          public string $label { get => 'tip of ' . parent::$label::get(); }
          static function both($a, $b) { return $a + $b; } }`,
      };
      const project = consumer(library, files, { autoload: { "psr-4": { "App\\": "src/" } } });
      project.howdah(["init"]);
      composer(project, ["install"]);
      assert.equal(php(project, "echo App\\Tip::both(new App\\Tip(1), new Acme\\Money(2))->label;"), "tip of 3 cents");
    });
  });
});
