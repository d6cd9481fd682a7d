import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { HOWDAH, needs, Project } from "../support/project.js";

const MONEY = `<?php
namespace Acme;
class Money {
    public string $label { get => "$this->cents cents"; }
    public function __construct(public private(set) int $cents) {}
    public operator +(Money $other, \\OperandPosition $side): static { return new static($this->cents + $other->cents); }
}`;
const OFFLINE = { "packagist.org": false };

/** Runs Composer, with `howdah` on the PATH unless it is to do without. */
function composer(project, args, { hasHowdah = true } = {}) {
  const tools = new Project({ howdah: `#!/bin/sh\nexec "$NODE" "$HOWDAH" "$@"\n` });
  fs.chmodSync(tools.path("howdah"), 0o755);
  const { status, stdout, stderr } = project.exec("composer", [...args, "--no-interaction"], {
    env: {
      PATH: (hasHowdah ? tools.root + path.delimiter : "") + process.env.PATH,
      NODE: process.execPath,
      HOWDAH,
      COMPOSER_HOME: tools.root,
      COMPOSER_ALLOW_SUPERUSER: "1",
      COMPOSER_DISABLE_NETWORK: "1",
    },
  });
  assert.equal(status, 0, stdout + stderr);
  return stderr;
}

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

describe("howdah init", () => {
  it("keeps the formatting and the scripts, and says what it changed", () => {
    const text = `{\r\n\t"require": { "php": ">=8.2" },\r\n\t"autoload": {\r\n\t\t"psr-4": { "A\\\\": "src/" }\r\n\t},\r\n\t"scripts": {\r\n\t\t"test": "phpunit"\r\n\t}\r\n}`;
    const project = new Project({ "composer.json": text, "src/A.php": "<?php" });
    assert.match(project.howdah(["init"]).stdout, /"src\/" is now "out\/"/);
    const edited = project.read("composer.json");
    assert.ok(edited.startsWith(text.slice(0, text.indexOf('"psr-4"'))) && !/[^\r]\n|\n /.test(edited), edited);
    assert.ok(edited.includes('"psr-4": { "A\\\\": "out/" }'), edited);
    assert.deepEqual(JSON.parse(edited).scripts, { test: "phpunit", "pre-autoload-dump": ["howdah build"] });
    const { $schema, ...config } = JSON.parse(project.read("howdah.json"));
    assert.deepEqual([project.has($schema), config], [true, { src: "src", out: "out", target: "8.2" }]);
  });

  it("changes nothing under --dry-run, or the second time", () => {
    const project = application();
    const before = project.tree(".");
    assert.match(project.howdah(["init", "--dry-run"]).stdout, /Would write composer\.json/);
    assert.deepEqual(project.tree("."), before);
    project.howdah(["init"]);
    const after = project.tree(".");
    assert.match(project.howdah(["init"]).stdout, /Nothing changed/);
    assert.deepEqual(project.tree("."), after);
  });
});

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
      composer(project, ["install"], { hasHowdah: false });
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
