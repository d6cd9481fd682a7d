// Declarations put together at random from the syntax of every version. Many are invalid, and PHP 8.5 sorts them out.
const PRELUDE = `interface X {} interface Y {} class Z implements X, Y { const K = 'k'; static function m() {} }
enum S: string { case A = 'a'; const ALIAS = self::A; } const G = 'g';`;

/** Each type with some that may narrow it. */
const TYPES = {
  mixed: ["?X", "true", "null", "callable", "(X&Y)|int"],
  "?X": ["(X&Y)|null", "X&Y", "null", "?Z"],
  "?Y": ["(X&Y)|null", "(Y&X)|null", "null", "Z"],
  "(X&Y)|null": ["?Z", "null", "X&Y"],
  "(X&Y)|int": ["int", "Z|int", "X&Y"],
  "?object": ["(X&Y)|null", "?Closure", "?static"],
  "int|bool": ["int|true", "int|false", "true"],
  "int|false": ["false", "int"],
  "int|true": ["true", "int"],
  "true|array|null": ["true|null", "null", "true|array"],
  "?iterable": ["(Traversable&Countable)|null", "null", "array"],
  "?callable": ["Closure", "?Closure", "callable", "null"],
  callable: ["Closure"],
  "?static": ["self", "?self", "static", "null"],
  "?bool": ["false|null", "true|null", "null", "false"],
};
const ATOMS = [
  ...`1 'a' G PHP_EOL \\PHP_INT_SIZE Z::K Z::class Z::{'K'} S::A S::A->value S::A?->name S::ALIAS->value __DIR__ __CLASS__`.split(
    " ",
  ),
  "trim(...)",
  "Z::m(...)",
  "static function (): true { return true; }",
  "new Z()",
];
const COMPUTED = ["time()", "static::class", "new class {}", "@G", "clone new Z()", "fn () => 1", "new Z()::K"];
const STATEMENTS = [
  "(void) time();",
  "\\exit(status: 0,);",
  "$f = exit(...);",
  "$c = clone($this, ['p' => 1]);",
  "$c = \\clone($this);",
  "$f = fn (): never => throw new Error();",
  "$f = fn (true|int ...$a): (X&Y)|null => null;",
  "$f = function (X&Y $a = null) { yield /* c */ from []; };",
  "$o = new readonly class { public int $n; };",
  "echo 'a' |> trim(...) |> (fn ($s) => $s), new Z()::K, Z::{G};",
  "$this->r = 1;",
];
const ATTRIBUTES = ["#[Override]", "#[Deprecated]", "#[NoDiscard]", "#[DelayedTargetValidation, Attribute]"];

function constant(random, depth = 0) {
  if (depth > 1 || random.chance(0.5)) return random.pick(ATOMS);
  const inner = () => constant(random, depth + 1);
  return random.pick([
    () => `[${inner()}, 'k' => ${inner()}]`,
    () => `${random.pick(ATOMS.slice(0, 7))} . ${random.pick(ATOMS.slice(0, 7))}`,
    () => `(${random.pick(["int", "string", "bool", "float", "array"])}) ${random.pick(ATOMS.slice(0, 7))}`,
    () => `(G ? ${inner()} : ${inner()})`,
  ])();
}

function narrower(random, type) {
  return type in TYPES && random.chance(0.8) ? random.pick(TYPES[type]) : type;
}

/** Three types, each of which may narrow the one before. */
function narrowing(random) {
  const widest = random.pick(Object.keys(TYPES));
  const middle = narrower(random, widest);
  return [widest, middle, narrower(random, middle)];
}

function member(random, name) {
  const attribute = random.chance(0.1)
    ? random.pick(ATTRIBUTES)
    : random.chance(0.1)
      ? `#[Z(${constant(random)})]`
      : "";
  const value = () => constant(random).replaceAll("new Z()", "2");
  return `${attribute} ${random.pick([
    () => `${random.pick(["", "final", "private"])} const ${random.pick(["", "mixed"])} C${name} = ${value()};`,
    () => `public ${random.pick(["", "static"])} $p${name} = ${value()};`,
    () => `public ${random.pick(["(X&Y)|null", "true|int", "null", "?false"])} $t${name};`,
    () => `function d${name}($a = ${constant(random)}) { ${random.pick(STATEMENTS)} }`,
    () => `function s${name}() { static $a = ${random.chance(0.5) ? random.pick(COMPUTED) : constant(random)}; }`,
  ])()}`;
}

function overrides(random, n) {
  const results = narrowing(random);
  const parameters = narrowing(random).toReversed();
  const method = (level) => `function f(${parameters[level].replace(/static|self/, "Z")} $a): ${results[level]}`;
  const last = `${method(2)} { throw new Error(); }`;
  return `interface I${n} { ${method(0)}; } abstract class A${n} implements I${n} { abstract ${method(1)}; }
    ${random.chance(0.3) ? `trait T${n} { ${last} } final class B${n} extends A${n} { use T${n}; }` : `final class B${n} extends A${n} { ${last} }`}`;
}

function traitUse(random, n) {
  const rule = random.pick([";", " { m as final; }", " { m as final n; }"]);
  const shared = () =>
    random.pick([
      "",
      "public $s = 1;",
      "public $s = 2;",
      "protected $s;",
      "static $t = 1;",
      "static $t = 2;",
      "const S = 1;",
      "const S = 2;",
    ]);
  return `${random.pick(["", "#[Deprecated]"])} trait T${n} { ${member(random, 1)} ${shared()} function m() {} }
    class P${n} { ${shared()} } class C${n} extends P${n} { use T${n}${rule} ${member(random, 2)} }`;
}

function readonlyFamily(random, n) {
  const [ofClass, ofProperty] = random.pick([
    ["readonly", ""],
    ["", "readonly"],
  ]);
  const clones = () =>
    random.pick(["", "function __clone() { $this->r = 2; }", "function __clone() { unset($this->r); }"]);
  const promoted = `function __construct(${random.pick(["final", "public", "final protected", "private(set)"])} ${ofProperty} int $q) {}`;
  return `${ofClass} class P${n} { public ${ofProperty} int $r; ${promoted} ${clones()} }
    ${ofClass} class C${n} extends P${n} { ${random.pick(["", `public ${ofProperty} int $r;`, `#[Override] public ${ofProperty} int $r;`])} ${clones()} }
    ${random.pick(["", `new ${ofClass} class(1) extends P${n} {};`])}`;
}

const DECLARATIONS = [
  overrides,
  overrides,
  traitUse,
  readonlyFamily,
  (random, n) => `class C${n} { ${member(random, 1)} ${member(random, 2)} }`,
  (random, n) =>
    `enum E${n}: string { const B = 'b'; case A = ${random.pick([...ATOMS.slice(1, 14), "self::B", "self::L"])} . ''; const L = 'l'; }`,
  (random, n) => `${random.pick(["", "#[Deprecated]"])} const K${n} = ${constant(random)};`,
];

/** The program prints `loaded` after it has evaluated every constant and default. */
export function loadableProgram(random) {
  const statements = Array.from({ length: random.between(1, 2) }, (_, n) => random.pick(DECLARATIONS)(random, n));
  const namespace = random.pick([
    "",
    "namespace N; use Closure, Traversable, Countable, Error, Override, Deprecated, Attribute, NoDiscard, DelayedTargetValidation;",
  ]);
  const text = (kept) => `<?php ${namespace} ${PRELUDE}\n${kept.join("\n")}
    foreach (get_declared_classes() as $name) if (preg_match('/^(N.)?[A-Z]\\d$/', $name)) {
      $class = new \\ReflectionClass($name); $class->getConstants(); $class->getDefaultProperties();
      foreach ($class->getMethods() as $method) foreach ($method->getParameters() as $p) $p->isOptional() && $p->getDefaultValue();
    }
    echo 'loaded';`;
  return { statements, text };
}
