import assert from "node:assert/strict";
import { buildInMemory, runCompiled } from "../support/compile.js";
import { runFiles, runScript } from "../support/php.js";
import { Project } from "../support/project.js";

const messagesOf = async (code, target) =>
  (await buildInMemory({ "main.php": `<?php ${code}` }, { target })).diagnostics.map(({ message }) => message);

const NEWER = [
  ["array_any([], 'trim');", "array_any()", "8.4"],
  ["new Random\\Randomizer();", "The class Random\\Randomizer", "8.2"],
  ["$mode = RoundingMode::HalfEven;", "The class RoundingMode", "8.4"],
  [
    "readonly class A {} try { new DateTime('?'); } catch (DateMalformedStringException) {}",
    "The class DateMalformedStringException",
    "8.3",
  ],
  ["$flag = FILTER_THROW_ON_FAILURE;", "The constant FILTER_THROW_ON_FAILURE", "8.5"],
  ["$flag = DatePeriod::INCLUDE_END_DATE;", "The constant DatePeriod::INCLUDE_END_DATE", "8.2"],
  ["DateTime::createFromTimestamp(1);", "DateTime::createFromTimestamp()", "8.4"],
  [
    "class D extends DateTime {} function f(D $d) { $d->getMicrosecond(); } f(new D());",
    "DateTime::getMicrosecond()",
    "8.4",
  ],
  [
    "class A { public $a; } $r = new ReflectionClass('A'); $r->newLazyGhost('trim');",
    "ReflectionClass::newLazyGhost()",
    "8.4",
  ],
  [
    "$d = DateTimeImmutable::createFromFormat('Y', '1'); $d->setMicrosecond(1)->format('');",
    "DateTimeImmutable::setMicrosecond()",
    "8.4",
  ],
  ["strrchr('a', 'a', before_needle: true);", "The parameter $before_needle of strrchr()", "8.3"],
  ["mt_srand(null);", "The type null of the parameter $seed of mt_srand()", "8.3"],
];

describe("newer library", () => {
  for (const [code, what, since] of NEWER) {
    it(`${what} is warned about before ${since}`, async () => {
      const older = `8.${since[2] - 1}`;
      assert.deepEqual(await messagesOf(code, older), [`${what} came with PHP ${since}, but the target is ${older}`]);
      assert.deepEqual(await messagesOf(code, since), []);
      assert.match(await runScript(older, `<?php ${code}`), /Fatal error|Deprecated/);
      assert.equal(await runScript(since, `<?php ${code}`), "");
    });
  }

  it("is silent where the build declares a name, tests for it, or does not load it", async () => {
    const quiet = [
      "function array_any() {} array_any();",
      "if (function_exists('array_any')) array_any();",
      "if (class_exists(Random\\Randomizer::class)) new Random\\Randomizer();",
      "if (PHP_VERSION_ID >= 80400) DateTime::createFromTimestamp(1);",
      "function f(?Random\\Randomizer $r) { return $r instanceof Dom\\Node ? Dom\\Text::class : null; }",
      "readonly class A {} try {} catch (DateMalformedStringException) {} catch (Exception) {}",
      "class D extends DateTime { function getMicrosecond(): int {} } new D()->getMicrosecond();",
    ];
    for (const code of quiet) assert.deepEqual(await messagesOf(code, "8.1"), [], code);
  });

  it("takes no comment or string for a test of the version", async () => {
    const code = `// PHP_VERSION, function_exists('array_any')\n$text = 'phpversion()'; array_any([], 'trim');`;
    assert.equal((await messagesOf(code, "8.1")).length, 1);
  });

  it("knows the functions and classes of 8.6", async () => {
    const code = "clamp(?, 1, 2); SortDirection::Ascending;";
    assert.deepEqual(await messagesOf(code, "8.5"), [
      "clamp() came with PHP 8.6, but the target is 8.5",
      "The class SortDirection came with PHP 8.6, but the target is 8.5",
    ]);
    assert.deepEqual(await messagesOf(code, "8.6"), []);
  });

  it("honours overloads in clamp() and in a partial application, and leaves other values to the polyfill", async () => {
    const output = await runCompiled({
      "vendor/polyfill.php": "<?php function clamp($value, $min, $max) { return 'polyfill'; }",
      "main.php": `<?php namespace App; require __DIR__ . '/vendor/polyfill.php';
        final class Rank { function __construct(public int $n) {} operator <=>(Rank $o): int { return $o->n <=> $this->n; } }
        function run($low, $high) {
          foreach ([9, 3, 0] as $n) echo clamp(new Rank($n), $low, $high)->n, clamp(?, $low, $high)(new Rank($n))->n;
          echo ' ', max(?, $low)($high)->n, max($low, ...)($high)->n, ($high |> min(?, $low))->n, (new Rank(7) |> max($low, ?))->n;
          try { clamp($low, $high, $low); } catch (\\ValueError) { echo ' refused '; }
        }
        run(new Rank(5), new Rank(1)); $n = 1; echo clamp($n, 2, 3);`,
    });
    assert.equal(output, "553311 1155 refused polyfill");
  });

  it("lets a partial application hold operators, hooks and patterns", async () => {
    const output = await runCompiled(`<?php
      final class Sum { function __construct(public int $n) {} function __add(Sum $o): Sum { return new Sum($this->n + $o->n); } }
      class Box { public private(set) readonly int $size = 5; public int $read { get { echo '[get]'; return 4; } } }
      function pair($a, $b) { return json_encode([$a, $b]); }
      $one = new Sum(1); $box = new Box(); $pair = pair($box->read, ?);
      echo $pair(1), $pair($box->size), pair([7] is [$n] ? $n : 0, ?)(1), pair($one + $one, ?)(0), array_sum(?)([$one, $one])->n;`);
    assert.equal(output, '[get][4,1][4,5][7,1][{"n":2},0]2');
  });

  it("warns if composer.json allows a PHP that no output runs on", async () => {
    const messages = async (php) => {
      const project = new Project({ "composer.json": JSON.stringify({ require: { php } }), "src/a.php": "<?php" });
      return (await project.build()).diagnostics.map(({ path, message }) => `${path}: ${message.split(",")[0]}`);
    };
    assert.deepEqual(await messages("^7.4 || ^8.0"), ["composer.json: composer.json allows PHP 7.4"]);
    assert.deepEqual([await messages("*"), await messages(">=8.1")], [[], []]);
  });

  it("counts a polyfill of require-dev for the namespaces of autoload-dev alone", async () => {
    const fixes = async (packages, devNames) => {
      const installed = { packages: packages.map((name) => ({ name })), "dev-package-names": devNames };
      const autoload = {
        autoload: { "psr-4": { "App\\": "out" } },
        "autoload-dev": { "psr-4": { "App\\Tests\\": "out/t" } },
      };
      const project = new Project({
        "composer.json": JSON.stringify(autoload),
        "vendor/composer/installed.json": JSON.stringify(installed),
        "src/a.php": "<?php namespace App; json_validate('');",
        "src/t/b.php": "<?php namespace App\\Tests; json_validate('');",
      });
      const { diagnostics } = await project.build();
      return diagnostics.filter(({ code }) => code === "newer-function").map(({ fix }) => fix.split(",")[0]);
    };
    const name = "symfony/polyfill-php83";
    assert.deepEqual(await fixes([], []), [`Require ${name}`, `Require ${name}`]);
    assert.deepEqual(await fixes([name], [name]), [`Move ${name} from require-dev to require`]);
    assert.deepEqual(await fixes([name], []), []);
  });

  it("takes the values and the signatures of installed packages into account", async () => {
    const installed = { packages: [{ name: "a/b", autoload: { "psr-4": { "B\\": "" } } }] };
    const project = new Project({
      "vendor/composer/installed.json": JSON.stringify(installed),
      "vendor/a/b/Status.php": "<?php namespace B; class Status { const OK = self::BASE * 2, BASE = 100; }",
      "vendor/a/b/Fluent.php": "<?php namespace B; interface Fluent { function with(): static; }",
      "src/a.php": `<?php enum Code: int { case Ok = B\\Status::OK; }
        final class A implements B\\Fluent { function with(): self { return $this; } }`,
    });
    assert.deepEqual((await project.build()).diagnostics, []);
    const files = { "fluent.php": project.read("vendor/a/b/Fluent.php"), "a.php": project.read("out/a.php") };
    const main =
      "<?php require __DIR__ . '/fluent.php'; require __DIR__ . '/a.php'; echo Code::Ok->value, (new A())->with()::class;";
    assert.equal(await runFiles("8.1", { ...files, "main.php": main }), "200A");
  });

  it("lets a value of unknown type be an array for iterator_to_array() once the build shows newer code", async () => {
    const main = "<?php function f($items) { return iterator_to_array($items); } echo f([1])[0];";
    assert.equal(await runCompiled({ "main.php": main, "other.php": "<?php readonly class A {}" }), "1");
  });
});
