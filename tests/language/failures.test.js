// Each warning about a certain failure is held against what the code does when it runs.
import assert from "node:assert/strict";
import { buildInMemory } from "../support/compile.js";
import { runFiles } from "../support/php.js";

const LIBRARY = `<?php
final class Money {
  function __construct(public int $cents = 1) {}
  operator +(Money $o, OperandPosition $s): Money { return $o; }
  operator *(float $n, OperandPosition $s): Money { return $this; }
  operator <=>(Money $o): int { return 0; }
}
final class Lenient { function __equals(Lenient $o = null) { return true; } operator -(mixed $o, OperandPosition $s): int { return 1; } }
class Shape {} class Circle extends Shape { operator /(int $n, OperandPosition $s): int { return 1; } }
class Order {
  public int $total { get => 1; }
  public int $cached = 1 { get => $this->cached; }
  public private(set) array $lines = [];
  public private(set) ArrayObject $bag;
  public protected(set) int $state = 0;
  function __construct() { $this->bag = new ArrayObject; $this->lines[] = 1; }
}
class Draft extends Order { function open() { $this->state = 1; } }
class Fixed { public int $size { get => 1; } } class Loose extends Fixed { public int $size { get => 2; set {} } }
interface Named {} enum Suit { case Hearts; }`;

/** The parameters, their arguments, and a body. */
const call = (parameters, args, body) => `function f(${parameters}) { ${body}; } f(${args});`;
const money = (body) => call("Money $a", "new Money", body);
const order = (body) => call("Order $o", "new Order", body);

const THROWS = {
  "missing-overload": [
    money("$a - $a"),
    money("$a /= 2"),
    money("~$a"),
    money("--$a"),
    call("Shape $s", "new Circle", "1 % $s"),
    "$a = new Money; $b = $a + $a; $b - 1;",
  ],
  "refused-operand": [
    money("$a == null"),
    money("0 < $a"),
    money("$a + 1"),
    money("$a++"),
    money("$a * []"),
    money("$a + new Order"),
    call("?Money $a", "new Money", "$a != null"),
    money("switch ($a) { case 1: }"),
    `class Tag { operator ==(Tag $o): bool { return true; } } ${call("Tag $t", "new Tag", "$t == null")}`,
    `declare(strict_types=1); ${money("$a * '2'")}`,
  ],
  "get-only-write": [
    order("$o->total = 1"),
    order("$o->total++"),
    order("[$o->total] = [1]"),
    "$o = new Order; $o->total += 1;",
  ],
  "restricted-write": [
    order("$o->lines[] = 1"),
    order("$o->state = 1"),
    order("$o->lines['a']['b'] = 1"),
    order("sort($o->lines)"),
    order("unset($o->lines)"),
    order("foreach ([1] as $o->state)"),
    `abstract class Row { public private(set) int $id = 0; } ${call("Row $r", "new class extends Row {}", "$r->id = 1")}`,
    "class Sub extends Order { function f() { $this->lines = []; } } (new Sub)->f();",
  ],
};

const NEVER_MATCHES = {
  "impossible-pattern": [
    money("echo $a is string|null"),
    money("echo $a is Named"),
    money("echo $a is [...]"),
    call("$a", "new Money", "echo $a is Money(cents: 'none')"),
    call("int $n", "1", "echo $n is float"),
    call("Order $o", "new Order", "echo match ($o) is { Suit::Hearts => 1, default => '' }"),
  ],
  "not-a-type": [
    call("$a", "true", "echo $a is boolean"),
    call("$a", "1", "echo $a is _"),
    `namespace App; ${call("$a", "1", "echo $a is integer")}`,
  ],
};

const CORRECT = [
  money("$a + $a; -$a; $a * 2; 2 * $a; $a * '2'; $a === null; $a < $a; $a - new Lenient"),
  money("try { $a - $a; } catch (TypeError) {}"),
  call("Shape $s", "new Circle", "$s / 2"),
  call("Money|int $a", "1", "$a - 1"),
  call("Money $a, $b", "new Money, new Lenient", "$a - $b"),
  "new Lenient == null;",
  "function change() { global $a; $a = 1; } $a = new Money; change(); $a - 1;",
  "$a = new Money; eval('$a = 1;'); $a - 1;",
  "eval('$given = new Money;'); $copy = $given; new Money + $copy; $copy is Money;",
  order("$o->cached = 2; $o->bag['k'] = 1; $o->total ??= 1; (new Draft)->open()"),
  order("(function (Order $o) { $o->lines = []; })->call($o, $o)"),
  call("Fixed $f", "new Loose", "$f->size = 1"),
  call("Shape $s, ?int $n", "new Shape, 1", "$s is Named; $s is Circle; $n is null; $n is 1..<5; $n + 1 is float"),
  money("try { $a - $a; } catch (Throwable) {}"),
  "function assertThrows($f) { try { $f(); } catch (Error) {} } assertThrows(fn () => new Money - 1);",
  "class OrderTest { function test(Order $o) { $this->expectException(Error::class); $o->total = 1; } }",
  call("?Money $a", "null", "if (!$a) $a == null; if (!$a instanceof Money) $a > 0; if (!($a is Money)) $a < 1"),
  call("", "", "$row = ['price' => new Money, 'tax' => null]; $row['tax'] == null"),
  "class Base { private $size; function f(Sized $s) { $s->size = 1; } } class Sized extends Base { public int $size { get => 1; } } (new Base)->f(new Sized);",
  "const LIMIT = null; function isDebug() { return false; } function f() { LIMIT is int; isDebug() is true; } f();",
  "class Integer {} new Integer is integer;",
];

async function outcomeOf(code) {
  const { files, diagnostics } = await buildInMemory({ "library.php": LIBRARY, "case.php": `<?php ${code}` });
  files["main.php"] =
    "<?php require __DIR__ . '/library.php'; try { require __DIR__ . '/case.php'; } catch (Error) { echo 'throws'; }";
  return { codes: [...new Set(diagnostics.map((found) => found.code))], output: await runFiles("8.1", files) };
}

describe("certain failures", () => {
  for (const [table, output] of [
    [THROWS, "throws"],
    [NEVER_MATCHES, ""],
  ]) {
    for (const [code, programs] of Object.entries(table))
      for (const program of programs)
        it(`${code}: ${program}`, async () => assert.deepEqual(await outcomeOf(program), { codes: [code], output }));
  }
  for (const program of CORRECT)
    it(`none in ${program}`, async () => assert.deepEqual(await outcomeOf(program), { codes: [], output: "" }));
});
