// What php-parser and Prettier get wrong as they ship. PHP itself says what is right.
import assert from "node:assert/strict";
import { fullyParenthesised } from "../generators/expression-programs.js";
import { compare } from "../../dist/emit/equivalence.js";
import { parse } from "../../dist/syntax/parse.js";
import { buildInMemory } from "../support/compile.js";
import { runFiles, runScript } from "../support/php.js";

const program = (code) => `<?php
interface A {} interface B {} class AB implements A, B { public $b = 1; } class AC {}
function f($x = 0) { return $x; }
function test($a, $b, $c, $d, $x) { yield ${code}; return [$a, $b]; }
foreach ([[2, 0, 3, 0, 1], [-2.5, 1, 0, 1, 4]] as $arguments) {
  try { foreach ($run = test(...$arguments) as $value) var_dump($value); var_dump($run->getReturn()); }
  catch (Error $e) { echo $e->getMessage(); }
}`;

async function assertKeepsMeaning(source, style) {
  const expected = await runScript("8.5", source);
  assert.doesNotMatch(expected, /Parse error|Fatal error/);
  const { files, diagnostics } = await buildInMemory(
    { "main.php": `${source}\nfunction rewritten($a) { return $a + 1; }` },
    { operators: "all", format: style, target: "8.5" },
  );
  assert.deepEqual(diagnostics, []);
  assert.equal(await runFiles("8.5", files), expected);
}

describe("the parser", () => {
  const GROUPINGS = [
    '"1" . $x + 1',
    "$x . $c << 1",
    "(int)$a ** 2",
    "$a + !$b + $c",
    "print $a and $b",
    "yield $b or $a",
    "$a ? $x : $c and $d",
    "$a = 5 and $b and $c",
    "$a |> f(...) == 3",
  ];
  for (const code of GROUPINGS) {
    it(`groups ${code} as PHP does`, async () => {
      const source = program(`(${code})`);
      assert.equal(await runScript("8.5", fullyParenthesised(source)), await runScript("8.5", source));
    });
  }

  it("gives exact ranges", () => {
    const source = "<?php $a * ($b) + 1; ($a)->b;";
    const [sum, fetch] = parse(source, { declaresIs: () => false }).body.map(({ value }) => value);
    assert.deepEqual(
      [sum, sum.left, fetch].map(({ start, end }) => source.slice(start, end)),
      ["$a * ($b) + 1", "$a * ($b)", "($a)->b"],
    );
  });

  for (const code of [
    '"{$a . $b}"',
    "__FILE__()",
    "function (static $a) {}",
    "try f(); finally {}",
    "$a is readonly",
  ]) {
    it(`refuses ${code}`, async () => {
      assert.equal((await buildInMemory({ "main.php": `<?php ${code};` })).errors.length, 1);
    });
  }

  const VALID = [
    program("clone ($a->none ?? new AB)"),
    program('new AC instanceof ("A" . "C")'),
    "<?php class A { public (Countable&Traversable)|null $x = null; } var_dump(new A);",
    "<?php (void) print 1;",
    "<?php class A { function __construct(final public int $x) {} } var_dump(new A(1));",
  ];
  VALID.forEach((source, position) => {
    it(`accepts valid PHP (${position + 1})`, () => assertKeepsMeaning(source, "preserve"));
  });
});

describe("formatting", () => {
  const TRAPS = ['("1" . 9) + 2', '"1" . 1 << 2', 'new ("A" . "B")()', "(!$a) instanceof B", '[$s = "xy", "$s[-1]"]'];
  for (const code of TRAPS) it(`keeps ${code}`, () => assertKeepsMeaning(program(code), "pretty"));

  it("keeps DNF types and doc comments", () =>
    assertKeepsMeaning(
      `<?php /**   odd
              spacing */ function f((Countable&Traversable)|null $x) {}
      echo new ReflectionFunction('f')->getDocComment(), new ReflectionFunction('f')->getParameters()[0];`,
      "pretty",
    ));

  it("keeps text that looks like one of its placeholders", () =>
    assertKeepsMeaning(
      `<?php // \x7f0__ and $\x7f1
      echo bin2hex('\x7f0__' . "\x7f1" . '?> <?php' . 'a"b' . '$a {$b} /** c */' . 'it\\'s'); ?>\x7f0__ '\x7f1_'<?php`,
      "pretty",
    ));

  const DIFFERENT = [
    ["$a + $b;", "$a - $b;"],
    ["($a . $b) + 1;", "$a . $b + 1;"],
    ["$a?->b;", "$a->b;"],
    ["f(...$a);", "f($a);"],
    ["'a';", "'b';"],
    ["function f(&$a) {}", "function f($a) {}"],
    ["final class A {}", "class A {}"],
    ["/** a */ function f() {}", "function f() {}"],
    ["f(/** a */ fn() => 1);", "f(fn() => 1); /** a */"],
  ];
  for (const pair of DIFFERENT) {
    it(`tells ${pair.join(" from ")}`, () => {
      const [one, other] = pair.map((code) => ({ source: `<?php ${code}`, program: parse(`<?php ${code}`) }));
      assert.deepEqual([compare(one, one).difference === null, compare(one, other).difference === null], [true, false]);
    });
  }

  it("is dropped, with a note, where Prettier would lose an attribute", async () => {
    const source = "<?php #[Deprecated] const X = 1; echo count(new ReflectionConstant('X')->getAttributes()) is 1;";
    const { files, diagnostics } = await buildInMemory({ "main.php": source }, { format: "pretty", target: "8.5" });
    assert.deepEqual([diagnostics.map(({ code }) => code), await runFiles("8.5", files)], [["not-formatted"], "1"]);
  });
});
