// Programs whose variables change type through every route that inference must allow for.

const PRELUDE = `
set_error_handler(function ($level, $message) { echo "[$message]"; });
class Num {
    public function __construct(public int $n = 1) {}
    public function __toString(): string { return "#$this->n"; }
    public operator +(mixed $o, OperandPosition $side): Num { echo '+'; return new Num($this->n + 1); }
    public operator *(mixed $o, OperandPosition $side): int { echo '*'; return 2; }
    public operator -(mixed $o, OperandPosition $side) { echo '-'; return $side === OperandPosition::LeftSide ? new Num(3) : 1.5; }
    public operator .(mixed $o, OperandPosition $side): Num { echo '.'; return $this; }
    public operator <=>(mixed $o): int { echo '?'; return 1; }
}
class Box { public int $typed = 2; public $loose = 2; public Num $num; private int $secret = 1; function __construct() { $this->num = new Num; }
    function __get($name) { return new Num(4); } function keep($x) { return 1; } function make(): int { return 1; } function open() { return 1; } }
eval('class Unseen extends Box { function keep($x, &$extra = null) { $extra = new Num(5); return new Num(5); } function open() { return new Num(6); } }
    class Louder extends Num { function __add($o, $side): Num { echo "L"; return new Num(9); } } function unseen(&$x) { $x = new Num(7); }');
function change(&$x) { $x = new Num(8); return 1; }
function keep(&$x) { static $kept; $GLOBALS['later'] = function () use (&$x) { $x = new Num(2); }; }
function later() { ($GLOBALS['later'] ?? fn () => 0)(); return 1; }
function fails($when) { if ($when) throw new Exception; return 1; }
function show($x) { echo is_array($x) ? '[' . implode(',', array_map(fn ($e) => is_array($e) ? 'A' : (string) $e, $x)) . ']' : (is_object($x) ? (string) $x : var_export($x, true)), ' '; }
function setGlobal() { $GLOBALS['g'] = new Num(3); }`;

export function shiftingProgram({ pick, chance, below }) {
  const variable = () => pick(["$a", "$b", "$c"]);
  const value = () =>
    pick([
      "1",
      "2",
      "1.5",
      "'3'",
      "null",
      "[1]",
      "new Num",
      "new Num",
      "new Louder",
      "$box->typed",
      "$box->loose",
      "$box->num",
      "$box->secret",
      "$box->make()",
      "$box->open()",
      "$maybe?->num",
      "$list[0]",
      "$list[1][0]",
      "strlen('ab')",
      "$this->kept",
      "$this->result()",
      "self::echoed(1)",
      "made($yes)",
      "$list[2]",
      `max(${variable()}, 1)`,
      variable(),
      variable(),
    ]);
  const flag = () =>
    pick([
      "$yes",
      "$no",
      `is_int(${variable()})`,
      `is_object(${variable()})`,
      `${variable()} instanceof Num`,
      `${variable()} === null`,
      `isset(${variable()})`,
      `!is_scalar(${variable()})`,
      `${variable()} is int|string`,
      `${variable()} is Num(n: $c)`,
    ]);
  const condition = () =>
    chance(0.25) ? `${flag()} ${pick(["&&", "||"])} ${pick([flag(), `(${variable()} = ${value()})`])}` : flag();
  const operation = () =>
    pick([
      () => `${value()} ${pick(["+", "*", "-", ".", "<", "=="])} ${variable()}`,
      () => `${variable()} ${pick(["+", "*", "-", ".", "<=>"])} ${value()}`,
      () => `${variable()} + (${pick([`${variable()} = ${value()}`, `change(${variable()})`, "later()"])})`,
      () => `-${variable()}`,
      () => `(fn () => ${variable()} * 2)()`,
      () => `(function () use ($a) { return $a + 1; })()`,
      () => `$list[${pick(["0", "2"])}] + 1`,
    ])();
  const use = () => `try { show(${operation()}); } catch (TypeError) { echo 'T '; }`;

  let labels = 0;
  const statement = (depth, loops = 0) => {
    const block = (more = 0) =>
      `{ ${Array.from({ length: 1 + below(3) }, () => statement(depth - 1, loops + more)).join(" ")} }`;
    const name = variable();
    const simple = [
      ...Array(8).fill(use),
      ...Array(6).fill(() => `${name} = ${value()};`),
      () => `try { ${name} ${pick(["+=", "*=", ".=", "??="])} ${value()}; } catch (TypeError) {}`,
      () => `try { ${name}${pick(["++", "--"])}; } catch (TypeError) {}`,
      () => `[${variable()}, [${variable()}]] = [${value()}, [${value()}]];`,
      () => `$list[${pick(["0", "2", "1][0"])}] = ${value()};`,
      () => `$list = ${pick(["[1, [2], 3]", `[${value()}, [${value()}], 1]`, `[&${name}, [1], 2]`])};`,
      () =>
        pick([
          `$ref = &${name};`,
          `${name} = &$ref;`,
          "$ref = &$list[0];",
          "[&$ref] = $list;",
          `$box->loose = &${name};`,
          "foreach ($list as &$ref) { break; }",
        ]),
      () => `$ref = ${value()};`,
      () => `$this->kept ${pick(["=", "=", "??="])} ${chance(0.7) ? pick(["1", "'2'", "null"]) : value()};`,
      () =>
        pick([
          "try { $this->kept++; } catch (TypeError) {}",
          "change($this->kept);",
          "$ref = &$this->kept;",
          "$this->{$no ? 'other' : 'kept'} = new Num;",
        ]),
      () =>
        pick([
          `array_push($list, ${value()});`,
          `array_unshift($list, ${value()}, [1]);`,
          "ksort($list);",
          `preg_match('/a/', 'a', ${name});`,
        ]),
      () => `foreach ($list as ${name}) { ${use()} }`,
      () =>
        pick([
          `change(${name});`,
          `unseen(${name});`,
          `$box->keep(1, ${name});`,
          `$call(${name});`,
          `keep(${name});`,
          "change($list[0]);",
          `settype(${name}, 'string');`,
          "change(...$list);",
        ]),
      () =>
        pick([
          "later();",
          "$box->loose = new Num;",
          `$setter = function () use (&${name}) { ${name} = new Num; };`,
          "($setter ?? fn () => 0)();",
        ]),
      () =>
        pick([
          `unset(${name});`,
          `${name} = ${condition()} ? ${value()} : ${value()};`,
          `$maybe?->keep(${name} = ${value()});`,
          `assert(${name} = 1);`,
        ]),
      () =>
        `${name} = match (${variable()}) is { int & $b => ${value()}, Num => ${variable()}, default => ${value()} };`,
      () =>
        loops > 0
          ? `if (${condition()}) ${pick(["break", "continue"])} ${1 + below(loops)};`
          : `fails(${pick(["$no", "$no", "$yes"])});`,
      () =>
        chance(0.1)
          ? pick([
              `extract(['a' => new Num]);`,
              `\${'b'} = new Num;`,
              `eval('$c = new Num;');`,
              `global $g; $g = 1; setGlobal(); ${name} = $g;`,
              `$n = 0; again${++labels}: ${use()} ${name} = new Num; if ($n++ < 1) goto again${labels};`,
            ])
          : use(),
    ];
    const compound = [
      () => `if (${condition()}) ${block()}${chance(0.5) ? ` else ${block()}` : ""}`,
      () => `for ($i${depth} = 0; $i${depth} < 3; $i${depth}++) ${block(1)}`,
      () => `foreach ([1, ${value()}] as ${pick(["$item", name])}) ${block(1)}`,
      () => `$i${depth} = 0; do ${block(1)} while ($i${depth}++ < 1);`,
      () =>
        `switch (${pick(["1", "2", "$box->typed"])}) { case 1: ${block(1)} case 2: ${block(1)} break; default: ${block(1)} }`.replaceAll(
          /continue \d/g,
          "break 1",
        ),
      () => `try ${block()} catch (Exception) ${block()}${chance(0.4) ? ` finally { ${name} = ${value()}; }` : ""}`,
    ];
    return pick(depth > 0 && chance(0.35) ? compound : simple)();
  };

  const result = () => pick(["1", "'2'", "null", "new Num", "[1]", "$this->kept"]);
  const helpers = `private $kept = 1;
private function result() { if ($this->kept === 1) { return ${result()}; } ${pick(["", `return ${result()};`, `try { return 1; } finally { return ${result()}; }`])} }
final static function echoed($x) { return ${pick(["1", "$x", "new Num", "$x ? static::echoed(0) : new Num", "made(true)"])}; }`;
  const made = `function made($yes) { return $yes ? ${pick(["1", "new Num", "new Louder"])} : 2; }`;
  return {
    statements: Array.from({ length: 5 + below(8) }, () => statement(3)),
    text: (kept) => `<?php${PRELUDE}
${made}
class Subject { ${helpers}
function main(int $a, Box $box, ?Box $maybe, bool $yes, bool $no, $call) { $b = 2; $c = 3; $list = [1, [2], 3];
${kept.join("\n")}
show($a ?? 0); show(($b ?? 0) == 1); show($c ?? 0); } }
foreach ([[new Box, null], [new Unseen, new Box]] as [$box, $maybe]) { try { (new Subject)->main(1, $box, $maybe, true, false, 'change'); } catch (Throwable $e) { echo get_class($e); } echo "\\n"; }`,
  };
}
