// Each row is code, then what the compiler must say of it. Correct code stands alone.
import assert from "node:assert/strict";
import { mergeFacts } from "../../dist/analysis/program/fact-source.js";
import { DEFAULT_SETTINGS } from "../../dist/options.js";
import { analyse, survey } from "../../dist/unit.js";

const LIBRARY = {
  "types.php": `<?php
enum Suit { case A; case B; case C; const FIRST = self::A; function isRed(): bool { return $this === self::A; } }
interface Shape {} interface Named {} const LIMIT = 1;
final class Dot implements Shape { public $size; }
class Open { public $size; public $title; }
class Wider extends Open { public $extra; }
final class Magic { function __get($name) {} function __call($name, $arguments) {} }
#[AllowDynamicProperties] final class Loose {}
#[Howdah\\Sealed(Card::class, Cash::class, Credit::class)] interface Payment {}
final class Card implements Payment { public bool $abroad; public ?Suit $suit; function isOld(): bool {} }
final class Cash implements Payment {}
/** @phpstan-sealed Voucher | Loan<int> */ abstract class Credit implements Payment {}
class Voucher extends Credit {} class Loan extends Credit {}
class Bill {
  const OPEN = 'open'; private const SECRET = 1;
  public Payment $payment; public Suit $suit; private int $total; protected int $tax;
  public int $hooked { get => rand(); } public int $sink { set {} }
  function getTotal(): int {} private function hidden() {} function suit(): Suit {} static function pick(): ?Suit {}
}
function stop(): never { exit; } function note($value) {}
pattern Low = Suit::A | Suit::B; pattern Free = Bill(total: 0);`,
  "events.php": "<?php namespace Shop\\Events; final class Paid {} final class Refunded {} pattern Port = int;",
};

const on = (parameters, arms, subject = "$v") => `fn (${parameters}) => match (${subject}) is { ${arms} }`;
const arms = (...conditions) => conditions.map((condition) => `${condition} => 1`).join(", ");
const anything = (...conditions) => on("$v", arms(...conditions));
const after = (code, ...conditions) =>
  `function (?Suit $v, $flag) { ${code} return match ($v) is { ${arms(...conditions)} }; }`;

const MISSING = [
  [on("Suit $v", arms("Suit::B")), "Suit::A, Suit::C"],
  ["fn(?Suit $s) => match ($s) { is Suit::A | Suit::B => 1, Suit::C => 2 }", "null"],
  [on("bool $v", arms("true")), "false"],
  [on("Dot|Open|string $v", arms("Dot", "string")), "Open"],
  [on("Shape|Named $v", arms("Shape")), "Named"],
  [on("Suit $v", arms("Low")), "Suit::C"],
  [on("Suit $v", arms("!Suit::B")), "Suit::B"],
  [on("Suit $v, $x", arms("Low", "Suit::C if $x")), "Suit::C"],
  [on("Payment $v", arms("Cash", "Card", "Voucher")), "Loan"],
  [on("Payment $v", arms("Cash", "Credit", "Card(abroad: true)")), "Card(abroad: false)"],
  [on("Card $v", arms("Card(isOld(): true)", "Card(suit: Suit)")), "Card(isOld(): false, suit: null)"],
  [on("Bill $v", arms("Bill(payment: Cash | Credit | Card(suit: ?Low))")), "Bill(payment: Card(suit: Suit::C))"],
  [on("Suit $s, bool $b", arms("[Low, mixed]", "[mixed, true]"), "[$s, $b]"), "[Suit::C, false]"],
  [on("int $n, bool $b", arms("[..., true]"), "[$n, $b]"), "[mixed, false]"],
  [on("$n", arms("['big' => true, ...]"), "['n' => $n, 'big' => $n > 9]"), "['n' => mixed, 'big' => false]"],
  [on("$v", arms("Low"), "$v as Suit"), "Suit::C"],
  ["function ($v) { $flag = $v['flag'] as ?bool; return match ($flag) is { true, null => 1 }; }", "false"],
  [on("Bill $b", arms("Low"), "$b->suit"), "Suit::C"],
  [on("?Bill $b", arms("Suit"), "$b?->suit()"), "null"],
  [on("", arms("Suit"), "Bill::pick()"), "null"],
  [on("?Suit $v", arms("Low"), "$v ?? Suit::A"), "Suit::C"],
  ["function (Bill $b) { $s = $b->suit; return fn () => match ($s) is { Low => 1 }; }", "Suit::C"],
  ["foreach (Suit::cases() as $s) match ($s) is { Low => 1 }", "Suit::C"],
  [after("switch ($v) { case Suit::A: note(1); break; }", "Low", "null"), "Suit::C"],
  [after("if ($v === null) return;", "Low"), "Suit::C"],
  [after("if (!$v || $v is Suit::A) { note(1); throw new Error; }", "Suit::B"), "Suit::C"],
  [after("if ($v === Suit::C) note($v);", "?Low"), "Suit::C"],
  [after("if ($v === Suit::C && $flag) return;", "?Low"), "Suit::C"],
  [after("if (in_array($v, [null, Suit::A], true)) stop();", "Suit::B"), "Suit::C"],
  [after("$v ??= Suit::A;", "Low"), "Suit::C"],
  [after("$v ?? throw new Error; echo $v->name;", "Low"), "Suit::C"],
  ["function (?Bill $b) { if ($b === null) return; match ($b->suit) is { Low => 1 }; }", "Suit::C"],
  ["function ($v) { if (!$v instanceof Suit) return; match ($v) is { Low => 1 }; }", "Suit::C"],
  ["fn ($v) => match ($v) is { Bill(:$suit) => match ($suit) is { Low => 1 } }", "Suit::C"],
  ["function (Card $c) { $c->suit ??= Suit::A; match ($c->suit) is { Low => 1 }; }", "Suit::C"],
  ["enum E { case A; case B; function f() { match ($this) is { static::A => 1 }; } }", "E::B"],
  [on("$s", arms("int"), "strpos($s, '/')"), "false"],
  ["fn (?Suit $v) => $v instanceof Suit ? match ($v) is { Low => 1 } : 0", "Suit::C"],
];

const UNREACHABLE = [
  ["Shape", "Dot(size: 1)"],
  ["mixed", "int"],
  [">0", ">100"],
  ["<=0", ">=1", "int"],
  ["1..=5", "5..<9", "int & 3..=8"],
  ["'a' | 'b'", "'b'"],
  ["!null", "string"],
  ["Open", "Named & Wider"],
  ["Suit::A", "Suit::B", "Suit::C", "Suit"],
  ["Card(abroad: true)", "Card(abroad: false)", "Card(suit: null)"],
  ["[true, mixed]", "[false, mixed]", "[bool, int]"],
  ["['id' => int, ...]", "['id' => 1, 'name' => string]"],
  ["[mixed, ...]", "[..., 1]"],
  ["list<int|string>", "list<int>"],
  ["list", "[]"],
  ["Bill::OPEN", "Bill::OPEN"],
  ["regex('/a/')", "regex('/a/')"],
  ["string", "regex('/a/')"],
  ["int", "5 if rand()"],
];

const OTHERS = [
  ["$v is int & string", /No value can match/],
  ["$v is 5..<1", /No value can match/],
  ["pattern None = Dot & Open", /No value can match/],
  [on("Suit $s, bool $b", `${arms("[Low, 1]")}, default => 2`, "[$s, $b]"), /the value is \[Suit, bool\]/],
  ["fn (string $s) => $s as int", /the value is string/],
  ["$v is Dot(szie: 1)", /Did you mean size\?/],
  ["$v is Open(titel: 1)", /Did you mean title\?/],
  ["$v is Card(isOdl(): true)", /no method isOdl\(\)\. Did you mean isOld\?/],
  ["$v is Card(isOld: true)", /Did you mean isOld\(\)\?/],
  ["$v is Bill(total: 0)", /Bill::\$total is private.* getTotal\(\)\?/],
  ["array_filter($v, ? is Bill(tax: 0))", /is protected/],
  ["$v is Bill(hidden(): 0)", /Bill::hidden\(\) is private/],
  ["$v is Bill(sink: 0)", /write-only/],
  ["$v is Bill::SECRET", /Bill::SECRET is private/],
  ["$v is Free", /Bill::\$total is private/],
  ["$v is Suit::a", /no case a.* Did you mean A\?/],
  ["$v is [Bill::OPNE]", /no constant OPNE.* Did you mean OPEN\?/],
  ["$v is LIMIT", /Write \^LIMIT/],
  ["$v is PHP_EOL", /Write \^PHP_EOL/],
  ["$v is stirng", /Write string/],
  ["namespace Shop; $v is Paid()", /Add "use Shop\\Events\\Paid;"/],
  ["namespace Shop; $v is Port", /Add "use Shop\\Events\\Port;"/],
  ["namespace Shop; $v is Suit::A", /Add "use Suit;"/],
  ["namespace Shop; $v is ?DateTime", /Add "use DateTime;"/],
  ["use Shop\\Events\\Refunded; $v is Refnded", /Did you mean Refunded\?/],
  ["namespace Shop\\Events; $v is Payed", /Did you mean Paid\?/],
  ["$v is Shop\\Events\\Piad", /Did you mean Paid\?/],
  ["$ok = $v is 'a' or 'b' or 'c'", /Write 'a' \| 'b'/],
  ["$flag && $v is Suit::A || Suit::B", /Write Suit::A \| Suit::B/],
  ["use Shop\\Events\\{Paid, Port}; $v is Port || Paid", /Write Port \| Paid/],
  ["match ($v) { is int => 1, Low => 2 }", /Write is Low/],
  ["$v is int or null", /Write int \| null/],
  ["$v is Shape and Named", /Write Shape & Named/],
  ["function ($row, $id) { if ($row is ['id' => $id]) return $id; }", /Write \^\$id/],
  ["function ($row, $id) { if (!($row is Dot(size: $id))) return 0; return $id; }", /Write \^\$id/],
  ["fn ($row, $id) => match ($row) is { [$id] => $id, default => 0 }", /Write \^\$id/],
  ["function ($rows, $id) { note($id); return array_filter($rows, fn ($row) => $row is [$id]); }", /Write \^\$id/],
  ["function ($row) use ($id) { return $row is [$id]; }", /Write \^\$id/],
  ["$v is [^$a, $a]", /sees \$a as it was/],
  ["$v is [$a, >^$a]", /sees \$a as it was/],
  ["match ($v) is { [$a], [1, $b] if $b > 1 => 0 }", /\$b is not bound by every/],
  ["match ($v) { is [$a], null => fn () => $a }", /\$a is not bound by every/],
];

const CORRECT = [
  on("Suit $v", arms("Suit::A, Suit::B | Suit::C")),
  on("Suit $v", arms("^$one", "^$other")),
  on("Suit $v", arms("Suit::FIRST", "Suit::B", "Suit::C")),
  on("Suit $v", arms("Suit(isRed(): true)", "Suit::B", "Suit::C")),
  on("int|Dot $v", arms("<0", ">=0", "Dot(:$size)")),
  on("int $v", arms("1", "2 if rand()")),
  on("Dot|Unknown $v", arms("Dot", "Elsewhere")),
  on("?Shape $v", arms("Dot", "null")),
  on("Payment $v", arms("Card", "Cash", "Voucher | Loan")),
  on("Payment $v", arms("Card", "Cash", "Credit", "Payment")),
  on("int $n, bool $b", arms("[0, true]", "[..., false]"), "[$n, $b]"),
  on("bool $a, bool $b", arms("[mixed, true]", "[..., false]"), "[$a, $b]"),
  on("$x", arms("Suit::A", "Suit::B"), "$x ? Suit::A : Suit::B"),
  "fn(?Suit $s) => $s === null ? 0 : match ($s) is { Suit => 1 }",
  "function (int|string $v) { if (is_int($v)) return; match ($v) is { string => 1 }; }",
  "fn (Suit $v) => match ($v) is { Suit::C => 0, default => match ($v) is { Low => 1 } }",
  "function (Bill $b) { if ($b->isOver()) return; match ($b->suit) is { Low => 1 }; }",
  "function (Bill $b) { if ($b->suit === Suit::C) return; $s = $b->suit; match ($s) is { Low => 1 }; }",
  "function (Suit $s, bool $b) { if ($s === Suit::C && $b) return; match ([$s, $b]) is { [Low, mixed], [mixed, false] => 1 }; }",
  "foreach (Suit::cases() as $s) { if ($s == Suit::C) continue; match ($s) is { Low => 1 }; }",
  after("if ($v === Suit::C) return;", "?Low"),
  after("if ($v?->isRed()) return;", "null", "Suit::B"),
  after("$isLast = $v === Suit::C; if ($isLast) return;", "?Low"),
  after("if ($flag) { if (!$v) return; } elseif (!isset($v)) stop();", "Suit"),
  after("switch ($v) { case Suit::C: return; }", "?Low"),
  after("assert($v !== null);", "Suit"),
  after("Assert::notNull($v);", "Suit"),
  after("$v as Low;", "Low"),
  after("if ($v === null) $v = Suit::A;", "Suit"),
  after("if ($v === Suit::C) { $v = Suit::A; }", "?Low"),
  after("$v = $v === null ? Suit::A : $v;", "Suit"),
  after("if ($v) $s = $v; else $s = Suit::A; $v = $s;", "Suit"),
  after("switch ($v) { case null: $v = Suit::A; }", "Suit"),
  "function ($v) { if ($v is null | Suit::C) return; match ($v) is { Low => 1 }; }",
  "fn ($v) => $v is Low ? match ($v) is { Suit::A, Suit::B => 1 } : 0",
  "fn ($v) => match ($v) is { Bill(suit: Suit::C) => 0, Bill(:$suit) => match ($suit) is { Low => 1 } }",
  after("if ($v === null) abort(404);", "Suit"),
  "function (Card $c) { $c->suit = Suit::A; match ($c->suit) is { Suit::A => 1 }; }",
  on("int $n", arms("int"), "abs($n)"),
  after("$v = Suit::A;", "Suit::A"),
  anything("Dot(size: 1)", "Dot", "1..<5", "int"),
  anything("<=0", ">=1", "float", "string"),
  anything("!Shape", "Named"),
  anything("Shape", "Named", "Open"),
  anything("Bill(hooked: 1)", "Bill(hooked: 1)", "Bill(getTotal(): 1)", "Bill(getTotal(): 1)"),
  anything("list<int>", "list<string>", "list<int|string>", "[mixed, mixed]"),
  anything("['a' => 1, ?'b' => 2]", "['a' => 1, 'c' => 2]"),
  anything("5 if rand()", "5", "5.0", "'5'"),
  anything("9007199254740992", "9007199254740993"),
  "$v is Open(other: 1) | Open(extra: 1) | Magic(other: 1, more(): 2) | Loose(other: 1) | Unknown(other: 1)",
  "$v is Suit(name: 'A') | Suit::class | Exception(getCode(): 1) | PDO::FETCH_OBJ",
  "class Heir extends Bill { function f($v) { return fn () => $v is Bill(tax: 0); } }",
  "(function () { $this is Bill(total: 0); })->call(new Bill)",
  "namespace Shop; use Other\\Paid; $v is Paid | Elsewhere",
  "$v is int or stop(); $v is int || LIMIT; $v is int || $flag; $v is int || true",
  "function ($row, $limit = 10) { $row is ['limit' => $limit]; return $limit; }",
  "function ($row, &$id) { return $row is ['id' => $id]; }",
  "function ($node) { while ($node is ['next' => $node]); }",
  "function ($row, $id) { return $row is ['after' => ^$id, 'id' => $id] ? $id : 0; }",
  "function ($rows, $id) { note($id); return array_map(fn ($row) => $row is [$id] ? $id : 0, $rows); }",
  "match ($v) is { [$a], [1, $b] => $a ?? $b }",
  "match ($v) is { [$a], [1, $b] => 0 }",
  "const Dot = 1; match ($v) { Dot, ERROR, Elsewhere, null => 1 }",
  "$a = 0; match ($v) is { [$a], null => $a }",
];

const FACTS = Object.values(LIBRARY).map((source) => survey(source).facts);

function warnings(code) {
  const source = `<?php ${code};`;
  const settings = { ...DEFAULT_SETTINGS, target: "8.4" };
  const { problems } = analyse({ source, settings }, mergeFacts([...FACTS, survey(source).facts]));
  return problems.map(({ message, fix }) => `${message}. ${fix}`);
}

function onlyWarning(code) {
  const found = warnings(code);
  assert.equal(found.length, 1, found.join("\n"));
  return found[0];
}

describe("pattern warnings", () => {
  for (const [code, cases] of MISSING)
    it(`miss ${cases} in ${code}`, () => assert.equal(/handle (.*?)\. Add/.exec(onlyWarning(code))?.[1], cases));
  for (const conditions of UNREACHABLE)
    it(`cannot reach the last of ${conditions.join(", ")}`, () => {
      assert.match(onlyWarning(anything(...conditions)), /^Earlier arms/);
      assert.deepEqual(warnings(anything(...conditions.slice(0, -1))), []);
    });
  for (const [code, expected] of OTHERS) it(`fire on ${code}`, () => assert.match(onlyWarning(code), expected));
  for (const code of CORRECT) it(`are silent on ${code}`, () => assert.deepEqual(warnings(code), []));
});
