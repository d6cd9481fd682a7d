// Random patterns and values, with an interpreter of the spec that shares no code with the compiler.

const int = (value) => ({ type: "int", value, php: String(value) });
const float = (value) => ({ type: "float", value, php: value.toFixed(1) });
const string = (value) => ({ type: "string", value, php: `'${value}'` });
const keyword = (php) => ({ type: php === "null" ? "null" : "bool", value: php, php });
const SCALARS = [
  int(0),
  int(1),
  int(-2),
  int(5),
  float(1),
  float(2.5),
  string(""),
  string("a"),
  string("5"),
  keyword("null"),
  keyword("true"),
  keyword("false"),
];
const SUITS = ["Hearts", "Spades"].map((name) => ({
  type: "object",
  class: "Suit",
  value: name,
  php: `Suit::${name}`,
}));
const ANCESTRY = { Point: ["Point"], Fixed: ["Fixed"], Pixel: ["Pixel", "Point"], Noisy: ["Noisy"], Suit: ["Suit"] };
const PIN = int(5);

const PRELUDE = `
enum Suit { case Hearts; case Spades; }
class Point { function __construct(public $x, public $y) {} }
class Pixel extends Point {}
final class Fixed { function __construct(public readonly mixed $x, public readonly mixed $y) {} }
final class Noisy { public $x { get { echo 'x'; return $this->x; } } public $y { get { echo 'y'; return $this->y; } } function __construct($x, $y) { $this->x = $x; $this->y = $y; } }
function same($value) { return $value; }
function show($v) { return is_array($v) ? '[' . implode(',', array_map(fn ($k) => "$k:" . show($v[$k]), array_keys($v))) . ']' : (is_object($v) ? get_class($v) : strtolower(var_export($v, true))); }`;

function show(value) {
  if (value.type === "array") return `[${value.entries.map(([key, entry]) => `${key}:${show(entry)}`).join(",")}]`;
  return value.class ?? value.php.toLowerCase();
}

function hasType(value, name) {
  if (name === "mixed" || name === value.type || (value.type === "bool" && name === value.value)) return true;
  return (name === "iterable" && value.type === "array") || (ANCESTRY[value.class] ?? []).includes(name);
}

/** Whether the value matches. `run` collects the bindings and the getters that ran. */
function matches(pattern, value, run) {
  switch (pattern.kind) {
    case "type":
      return (pattern.nullable && value.type === "null") || hasType(value, pattern.name);
    case "value":
      return value.type === pattern.value.type && value.value === pattern.value.value;
    case "bounds": {
      const number = value.type === "int" || value.type === "float" || value.value === "5" ? Number(value.value) : NaN;
      return pattern.test(number);
    }
    case "binding":
      return run.bindings.push([pattern.name, value]) > 0;
    case "array": {
      if (
        value.type !== "array" ||
        (pattern.isOpen
          ? value.entries.length < pattern.elements.length
          : value.entries.length !== pattern.elements.length)
      )
        return false;
      const entries = new Map(value.entries);
      return pattern.elements.every(([key, inner]) => entries.has(key) && matches(inner, entries.get(key), run));
    }
    case "object":
      return (
        hasType(value, pattern.name) &&
        pattern.fields.every(([name, inner]) => {
          run.output += value.class === "Noisy" ? name : "";
          return matches(inner, value[name], run);
        })
      );
    default:
      return pattern.parts[pattern.kind === "or" ? "some" : "every"]((part) => matches(part, value, run));
  }
}

export function patternProgram({ pick, chance, below }) {
  const some = (limit, make) => Array.from({ length: below(limit + 1) }, (_, position) => make(position));

  const valueOf = (depth) => {
    if (depth === 0 || chance(0.3)) return pick(chance(0.1) ? SUITS : SCALARS);
    if (chance(0.5)) {
      const isKeyed = chance(0.4);
      const entries = some(3, (position) => [isKeyed ? ["k", 1, "z"][position] : position, valueOf(depth - 1)]);
      return {
        type: "array",
        entries,
        php: `[${entries.map(([key, entry]) => `${JSON.stringify(key)} => ${entry.php}`).join(", ")}]`,
      };
    }
    const [name, x, y] = [pick(["Point", "Pixel", "Fixed", "Noisy"]), valueOf(depth - 1), valueOf(depth - 1)];
    return { type: "object", class: name, x, y, php: `new ${name}(${x.php}, ${y.php})` };
  };

  /** A pattern that is likely to fit the value. `free` are the names still to bind. */
  const patternFor = (guide, depth, free) => {
    const value = chance(0.12) ? valueOf(1) : guide;
    const grouped = (pattern) => (pattern.parts ? `(${pattern.php})` : pattern.php);
    if (free.length > 0 && chance(0.25)) {
      const [name] = free.splice(below(free.length), 1);
      return { kind: "binding", name, php: `$${name}` };
    }
    if (depth > 0 && chance(0.25)) {
      const kind = pick(["or", "and"]);
      const parts = [0, 1].map(() => patternFor(value, depth - 1, kind === "or" ? [] : free));
      return { kind, parts, php: parts.map(grouped).join(kind === "or" ? pick(["|", " | "]) : " & ") };
    }
    if (depth > 0 && value.type === "array" && chance(0.85)) {
      const isOpen = chance(0.4);
      const elements = value.entries
        .slice(0, isOpen ? below(4) : 3)
        .map(([key, entry]) => [key, patternFor(entry, depth - 1, free)]);
      const isKeyed = elements.some(([key], position) => key !== position) || chance(0.2);
      const items = elements.map(([key, inner]) => `${isKeyed ? `'${key}' => ` : ""}${inner.php}`);
      return { kind: "array", elements, isOpen, php: `[${[...items, ...(isOpen ? ["..."] : [])].join(", ")}]` };
    }
    if (depth > 0 && value.x && chance(0.85)) {
      const name = pick(ANCESTRY[value.class]);
      const fields = some(3, () => pick(["x", "y"])).map((field) => [field, patternFor(value[field], depth - 1, free)]);
      return {
        kind: "object",
        name,
        fields,
        php: `${name}(${fields.map(([field, inner]) => `${field}: ${inner.php}`).join(", ")})`,
      };
    }
    if (chance(0.25)) {
      const bounds = [
        [">0", (n) => n > 0],
        ["<=2.5", (n) => n <= 2.5],
        ["1..<5", (n) => n >= 1 && n < 5],
        ["-2..=5", (n) => n >= -2 && n <= 5],
        ["..<1", (n) => n < 1],
        ["1..=", (n) => n >= 1],
      ];
      const [php, test] = pick(bounds);
      return { kind: "bounds", test, php: `${php} ` };
    }
    if (chance(0.1)) return { kind: "value", value: PIN, php: "^$pin" };
    if (chance(0.5) && (/int|float|string/.test(value.type) || value.class === "Suit"))
      return { kind: "value", value, php: value.php };
    const name = pick([value.class ?? value.type, value.class ?? value.type, "mixed", "iterable", "true", "object"]);
    const nullable = name !== "mixed" && chance(0.2);
    return { kind: "type", name, nullable, php: `${nullable ? "?" : ""}${name}` };
  };

  const cases = Array.from({ length: 10 }, () => {
    const value = valueOf(3);
    const form = pick(["is", "is", "return", "assign", "inline"]);
    const patterns = Array.from({ length: form === "is" ? 1 : 2 }, () => patternFor(value, 3, ["a", "b", "c", "v"]));
    const texts = patterns.map(({ kind, php }) => (kind === "binding" ? `(${php})` : php));
    const subject = pick(["$v", "$v", "same($v)"]);
    const report = (result) => `${result} . ' ' . show([$a ?? 'unset', $b ?? 'unset', $c ?? 'unset', $v])`;
    const match = `match (${subject}) is { ${texts.map((text, arm) => `${text} => ${report(`'${arm}'`)},`).join(" ")} default => ${report("'none'")} }`;
    const body = {
      is: `return ${report(`(${subject} is ${texts[0]} ? '0' : 'none')`)};`,
      return: `return ${match};`,
      assign: `$r = ${match}; return $r;`,
      inline: `return same(${match});`,
    }[form];
    const shared = pick(["", "", "$alias = &$a;", "extract([]);"]);
    const run = { output: "", bindings: [] };
    const arm = patterns.findIndex((pattern) => {
      run.bindings = [];
      return matches(pattern, value, run);
    });
    const variables = new Map([["v", value], ...(arm < 0 ? [] : run.bindings)]);
    const shown = ["a", "b", "c", "v"].map((name, position) => {
      const bound = variables.get(name);
      return `${position}:${bound && (bound.type !== "null" || name === "v") ? show(bound) : "'unset'"}`;
    });
    return [
      `echo (function ($v, $pin) { ${shared} ${body} })(${value.php}, ${PIN.php}), "\\n";`,
      `${run.output}${arm < 0 ? "none" : arm} [${shown.join(",")}]\n`,
    ];
  });
  const expectations = new Map(cases);
  return {
    statements: cases.map(([statement]) => statement),
    text: (kept) => `<?php${PRELUDE}\n${kept.join("\n")}`,
    expected: (kept) => kept.map((statement) => expectations.get(statement)).join(""),
  };
}
