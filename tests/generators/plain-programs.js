// Whole programs of plain PHP that reach for the corners of operators: odd values, odd targets, side effects.

const PRELUDE = `
set_error_handler(function ($level, $message, $file, $line) { echo "[$message", place($file, $line), "] "; });
function place($file, $line) { return SHOWS_LINES ? ' @' . basename($file) . ":$line" : ''; }
function show($value, $depth = 0) {
    if (is_array($value)) return $depth > 3 ? '[...]' : '[' . implode(',', array_map(fn ($k) => "$k:" . show($value[$k], $depth + 1), array_keys($value))) . ']';
    return is_object($value) ? get_class($value) . (isset($value->held) ? show($value->held, $depth + 1) : '') : var_export($value, true);
}
function failed($e) { echo '{', $e instanceof TypeError ? 'TypeError' : get_class($e), ': ', $e->getMessage(), place($e->getFile(), $e->getLine()), '} '; }
function noted($value) { echo '<', show($value), '> '; return $value; }
function same($value) { return $value; }
function bump(&$value) { $value = is_numeric($value) ? 7 : 'bumped'; return 2; }
function &slot() { static $slots = ['k' => 1]; return $slots; }
function sent() { $reply = 1; while (true) { $reply = yield $reply; } }
class Mortal { public $held = 0; function __construct(public $name) {} function __toString() { echo "(text $this->name) "; return '4'; } function __destruct() { echo "(end $this->name) "; } }
class Bag implements ArrayAccess {
    public $held = ['k' => 1, 0 => 'x', 'in' => [2]];
    function offsetExists($k): bool { echo 'exists '; return isset($this->held[$k]); }
    function offsetGet($k): mixed { echo 'offsetGet '; return is_scalar($k) ? $this->held["$k"] ?? 0 : 0; }
    function offsetSet($k, $v): void { echo 'offsetSet '; $this->held[is_scalar($k) ? "$k" : 'other'] = $v; }
    function offsetUnset($k): void {}
}
class Magic {
    public $held = ['n' => 1, 'list' => [1]];
    function __get($k) { echo "get "; return $this->held[$k] ?? null; }
    function __set($k, $v) { echo "set "; $this->held[$k] = $v; }
    function __isset($k) { echo "isset "; return isset($this->held[$k]); }
}
#[AllowDynamicProperties]
class Typed {
    public int $n = 5; public int $max = PHP_INT_MAX; public float $f = 1.5; public string $s = '3'; public ?array $list = [1, 2]; public int $blank; public $any = 2;
    public static $shared = 1; public static int $count = 0; const TWO = 2;
    function __construct(public readonly int $fixed = 1) {}
}
enum Suit { case Hearts; case Spades; }
`.trim();

const LITERALS =
  `0 1 2 -1 7 64 1.5 -0.0 1e3 PHP_INT_MAX PHP_INT_MIN NAN INF '' '0' '5' '1.5' '2x' 'abc' 'Az' null true false [] [1] [1,2] ['k'=>3] [[1],[2]] Typed::TWO`.split(
    " ",
  );
const OBJECTS = [
  "new Mortal('m')",
  "new stdClass",
  "new Typed",
  "Suit::Hearts",
  "[new Mortal('in')]",
  "new ArrayObject([1])",
];
const ARITHMETIC = "+ + - * / % ** . . & | ^ << >>".split(" ");
const COMPARISONS = "== != < <= > >= <=> ===".split(" ");
const LOGIC = ["&&", "||", "??", "?:", "xor"];
const VARIABLES = ["$a", "$b", "$c", "$missing"];
const KEYS = ["0", "1", "'k'", "'in'", "$a", "$b", "1.5", "true", "null", "'new'"];

/** Returns a function from the kept statements to the program's text, and all of its statements. */
export function plainProgram(random) {
  const { pick, chance, below } = random;
  const isGenerator = chance(0.1);

  const value = () => (chance(0.12) ? pick(OBJECTS) : pick(LITERALS));
  // PHP converts a constant array or NAN to a string while it compiles, and warns then.
  const operand = () => value().replace(/^\[.*|NAN/, "same($&)");
  const key = (depth) =>
    chance(0.15) ? `noted(${pick(KEYS)})` : chance(0.1) && depth > 0 ? expression(depth - 1) : pick(KEYS);
  const place = (depth, isRead) =>
    pick([
      () => pick(VARIABLES),
      () => pick(VARIABLES),
      () => pick(VARIABLES),
      () =>
        `${pick(["$list", "$list", "$a", "$bag", "$text", "$missing", "$typed->list", "$magic->list", "slot()"])}[${!isRead && chance(0.1) ? "" : key(depth)}]`,
      () => `${pick(["$list", "$bag", "$b"])}[${key(depth)}][${key(depth)}]`,
      () =>
        `${pick(["$typed", "$typed", "noted($typed)", "$list['o']", "$c"])}->${pick(["n", "max", "f", "s", "blank", "any", "fixed", "other", "{noted('n')}"])}`,
      () => `$magic->${pick(["n", "other"])}`,
      () => `noted(new Mortal('t'))->held`,
      () => pick(["Typed::$shared", "Typed::$count", "$GLOBALS['global']", "$alias"]),
    ])();

  const expression = (depth) => {
    if (depth === 0) return chance(0.6) ? place(0, true) : `(${operand()})`;
    const inner = () => expression(below(depth));
    return pick([
      ...Array(5).fill(() => `(${inner()} ${pick(ARITHMETIC)} ${inner()})`),
      () => `(${inner()} ${pick(ARITHMETIC)} ${inner()} ${pick(ARITHMETIC)} ${inner()})`,
      ...Array(2).fill(() => `(${inner()} ${pick(COMPARISONS)} ${inner()})`),
      () => `(${inner()} ${pick(LOGIC)} ${inner()})`,
      () => `(${pick(["-", "+", "~", "!", "@", "(int)", "(array)"])} ${inner()})`,
      () => `(${write(depth - 1)})`,
      () => `noted(${inner()})`,
      () => `bump(${pick(VARIABLES.slice(0, 3))})`,
      () => `(${inner()} ? ${inner()} : ${inner()})`,
      () => `[${inner()}, $typed->n]`,
      () =>
        `${pick(["max", "min", "in_array", "array_search", "array_keys"])}(${chance(0.5) ? `same(${inner()}), ${inner()}` : `${pick(VARIABLES)}, ${pick([...VARIABLES, "[1, 2]"])}`})`,
      () => `(fn () => ${expression(0)} ${pick(ARITHMETIC)} ${expression(0)})()`,
      () => `"{$list[${pick(VARIABLES)} ${pick(ARITHMETIC)} 1]}"`,
      () => (isGenerator ? `(yield ${inner()})` : inner()),
    ])();
  };

  const write = (depth) =>
    pick([
      ...Array(4).fill(() => `${place(depth)} ${pick(ARITHMETIC)}= ${expression(depth)}`),
      () => `${place(depth)}${pick(["++", "--"])}`,
      () => `${pick(["++", "--"])}${place(depth)}`,
      () => `${pick(VARIABLES)} = ${expression(depth)}`,
    ])();

  const labels = () =>
    pick([
      ["1", "2", "7"],
      ["'abc'", "'Az'"],
      [value(), expression(1), value()],
      [expression(0), value()],
    ]);
  const action = () =>
    pick([
      ...Array(4).fill(() => `echo show(${expression(3)});`),
      ...Array(4).fill(() => `${write(2)};`),
      () => `${pick(VARIABLES)} = ${value()};`,
      () => `if (${expression(2)}) ${write(1)}; else echo 'no';`,
      () => `for ($i = 0; $i < 2; $i++) { ${write(2)}; ${pick(VARIABLES)} = ${expression(2)}; }`,
      () =>
        `for ($i = 0; $i < 9; $i++) for ($j = 0; $j < 2; $j++) $a ${pick(["+", "-", "*"])}= $grid[$j][${pick(["0", "$j", "$i"])}] * ${pick(VARIABLES)};`,
      () =>
        `switch (${expression(1)}) { ${labels()
          .map((label, n) => `case ${label}: echo 'case${n} '; ${chance(0.7) ? "break;" : ""}`)
          .join(" ")} default: echo 'default '; }`,
      () => `${pick(["sort", "rsort", "asort"])}(${pick(["$a", "$list", "$typed->list"])});`,
      () => `unset(${pick(VARIABLES)});`,
      () => `$alias = &${pick(["$a", "$b", "$typed->n", "$list[0]"])};`,
      () => `echo implode(',', array_diff(array_keys(get_defined_vars()), ['argc', 'argv']));`,
    ])();

  const statements = Array.from(
    { length: 4 + below(8) },
    () => `try { ${action()} } catch (Throwable $e) { failed($e); unset($e); } echo "\\n";`,
  );
  const setup = `$a = ${value()}; $b = ${value()}; $c = ${value()}; $text = 'a1z'; $bag = new Bag; $magic = new Magic; $typed = new Typed; $GLOBALS['global'] = 3; $grid = [[1, 2], [${pick(LITERALS)}, 4]]; $list = [1, '2', 'k' => 2.5, 'in' => [4], 'o' => new Typed];`;
  const report = `echo show([$a ?? 0, $b ?? 0, $c ?? 0, $missing ?? 0, $text, $list, $bag, $magic, (array) $typed, slot(), Typed::$shared, Typed::$count, $GLOBALS['global']]), "\\n";`;
  const [open, close] = isGenerator
    ? [
        "function main() { yield;",
        "} foreach (main() as $yielded) { echo 'yield ', show($yielded), ' '; } unset($yielded);",
      ]
    : pick([
        ["", ""],
        ["function main() {", "} main();"],
        ["function main(int $c = 1, $b = null) {", "} main();"],
      ]);
  const strict = chance(0.3) ? "declare(strict_types=1);" : "";
  return {
    statements,
    text: (kept, showsLines) =>
      `<?php ${strict} const SHOWS_LINES = ${showsLines};\n${PRELUDE}\n${open}\n${setup}\n${kept.join("\n")}\n${report}\n${close}\necho 'done';\n`,
  };
}
