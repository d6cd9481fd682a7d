import assert from "node:assert/strict";
import { composer } from "../applications/composer.js";
import { Application, needsDebianLibraries } from "./support.js";

/** `$a` is 2eur, `$b` 30ct and `$same` 200ct. */
const PASSING = [
  "assertEquals($same, $a)",
  "assertEquals(['x' => [$same]], ['x' => [$a]])",
  "assertEquals((object) ['x' => $same], (object) ['x' => $a])",
  "assertNotEquals($a, new Money(2))",
  "assertNotEquals(null, $a)",
  "assertContainsEquals($same, [null, $b, $a])",
  "assertNotContainsEquals(new Money(2), [$a])",
  "assertGreaterThan($b, $a)",
  "assertGreaterThanOrEqual($same, $a)",
  "assertLessThan($a, $b)",
  "assertLessThanOrEqual($a, $same)",
  "assertEqualsWithDelta(new Money(31), $b, 2)",
  "assertEquals(new App\\Tag('a'), new App\\Tag('A'))",
  "assertEquals('1', 1)",
  "assertGreaterThan(1, 2)",
];
const FAILING = [
  "assertEquals($b, $a)",
  "assertEquals([$b], [$a])",
  "assertEquals('2eur', $a)",
  "assertNotEquals($same, $a)",
  "assertSame($same, $a)",
  "assertContainsEquals($b, [$a])",
  "assertGreaterThan($a, $b)",
  "assertLessThan($b, $a)",
  "assertEquals(new App\\Tag('a'), new App\\Tag('b'))",
];

const methods = (prefix, calls) =>
  calls.map(
    (call, position) => `public function test${prefix}${position}(): void {
      [$a, $b, $same] = [new Money(2, 'eur'), new Money(30), new Money(200)]; $this->${call}; }`,
  );

describe("PHPUnit's assertions", () => {
  needsDebianLibraries();
  let app;
  before(() => {
    const files = {
      "phpunit.xml": '<phpunit bootstrap="vendor/autoload.php"/>',
      "app/Tag.php": "<?php namespace App; final class Tag { public function __construct(public string $name) {} }",
      "app/Tags.hphp": `<?php namespace App; final class Tags {
        public static operator ==(Tag $a, Tag $b): bool { return strcasecmp($a->name, $b->name) === 0; } }`,
      "MoneyTest.php": `<?php use App\\Money; final class MoneyTest extends PHPUnit\\Framework\\TestCase {
        ${[...methods("Passes", PASSING), ...methods("Fails", FAILING)].join("\n")} }`,
    };
    app = new Application({ files });
  });

  it("honour overloads, and show both values", () => {
    const { stdout } = app.exec("phpunit", ["MoneyTest.php"]);
    const failed = Array.from(stdout.matchAll(/^\d+\) MoneyTest::test(\w+)/gm), ([, name]) => name);
    assert.deepEqual(
      failed,
      FAILING.map((_, position) => `Fails${position}`),
      stdout,
    );
    assert.doesNotMatch(stdout, /Errors:/);
    assert.match(stdout, /testFails0\n[^]*?-    'amount' => 30\n[^]*?\+    'amount' => 2\n/);
  });

  it("do so in a process of their own", () => {
    const { stdout } = app.exec("phpunit", ["--process-isolation", "--filter", "Passes[07]$", "MoneyTest.php"]);
    assert.match(stdout, /OK \(2 tests/);
  });

  it("cost production nothing", () => {
    composer(app, ["install", "--no-dev"]);
    assert.doesNotMatch(app.php("echo implode(' ', get_included_files());"), /phpunit/);
  });
});
