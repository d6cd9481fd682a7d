// Random patterns and values, with what the reference interpreter makes of them.
import { ANCESTRY, explain, int, keyword, matches, NULL, string, variablesOf } from "./pattern-reference.js";

const float = (value) => ({ type: "float", value, php: value.toFixed(1) });
const SCALARS = [
  ...[0, 1, -2, 5].map(int),
  ...[1, 2.5].map(float),
  ...["", "a", "5", "a7"].map(string),
  ...["null", "true", "false"].map(keyword),
];
const SUITS = ["Hearts", "Spades"].map((name) => ({
  type: "object",
  class: "Suit",
  value: name,
  php: `Suit::${name}`,
}));
const PIN = int(5);
const BOUNDS = [
  [">0", (n) => n > 0],
  ["<=2.5", (n) => n <= 2.5],
  ["1..<5", (n) => n >= 1 && n < 5],
  ["-2..=5", (n) => n >= -2 && n <= 5],
  ["..<1", (n) => n < 1],
  ["1..=", (n) => n >= 1],
  ["Limit::LOW..=5", (n) => n >= 1 && n <= 5],
];
const PINNED_BOUNDS = [
  ["<^$pin", (n) => n < 5],
  ["1..=^$box['pin']", (n) => n >= 1 && n <= 5],
  ["^(pin())..=9", (n) => n >= 5 && n <= 9],
];
const REGEX = /^(?<letter>[a-z])?(?<digit>\d)?$/;

const GETTERS = "function x() { echo 'X'; return $this->x; } function y() { echo 'Y'; return $this->y; }";
const PRELUDE = `
enum Suit { case Hearts; case Spades; }
class Limit { const LOW = 1; }
class Point { function __construct(public $x, public $y) {} ${GETTERS} }
class Pixel extends Point {}
final class Fixed { function __construct(public readonly mixed $x, public readonly mixed $y) {} ${GETTERS} }
final class Noisy { public $x { get { echo 'x'; return $this->x; } } public $y { get { echo 'y'; return $this->y; } } function __construct($x, $y) { $this->x = $x; $this->y = $y; } ${GETTERS} }
function same($value) { return $value; }
function pin() { echo 'p'; return 5; }
function guard($answer) { echo 'g'; return $answer; }
function show($v) { return is_array($v) ? '[' . implode(',', array_map(fn ($k) => "$k:" . show($v[$k]), array_keys($v))) . ']' : (is_object($v) ? get_class($v) : strtolower(var_export($v, true))); }`;

function show(value) {
  if (value.type === "array") return `[${value.entries.map(([key, entry]) => `${key}:${show(entry)}`).join(",")}]`;
  return value.class ?? value.php.toLowerCase();
}

const grouped = ({ parts, kind, php }) => (parts || kind === "not" ? `(${php})` : php);
const fieldsOf = (fields) => fields.map(({ name, isCall, inner }) => `${name}${isCall ? "()" : ""}: ${inner.php}`);

class Maker {
  /** The named patterns that have been made. */
  declarations = [];
  isNamed = false;

  constructor({ pick, chance, below }) {
    Object.assign(this, { pick, chance, below });
  }

  some(limit, make) {
    return Array.from({ length: this.below(limit + 1) }, (_, position) => make(position));
  }

  value(depth) {
    const { pick, chance } = this;
    if (depth === 0 || chance(0.25)) return pick(chance(0.1) ? SUITS : SCALARS);
    if (chance(0.6)) {
      const isKeyed = chance(0.4);
      const alike = chance(0.3) && this.value(depth - 1);
      const entryAt = (position) => [
        isKeyed ? ["k", 1, "z"][position] : position,
        (chance(0.8) && alike) || this.value(depth - 1),
      ];
      const entries = this.some(3, entryAt);
      const items = entries.map(([key, { php }]) => (isKeyed ? `${JSON.stringify(key)} => ${php}` : php));
      return { type: "array", entries, php: `[${items.join(", ")}]` };
    }
    const [name, x, y] = [pick(["Point", "Pixel", "Fixed", "Noisy"]), this.value(depth - 1), this.value(depth - 1)];
    return { type: "object", class: name, x, y, php: `new ${name}(${x.php}, ${y.php})` };
  }

  /** A pattern that is likely to fit the value. `free` are the names still to bind. */
  pattern(guide, depth, free) {
    const { chance } = this;
    const value = chance(0.1) ? this.value(1) : guide;
    if (free.length > 0 && chance(0.25)) return this.binding(free);
    if (depth === 0) return this.leaf(value);
    if (chance(0.22)) return this.compound(value, depth - 1, free);
    if (chance(0.06)) {
      const inner = this.pattern(this.value(1), depth - 1, []);
      return { kind: "not", inner, php: `!${grouped(inner)}` };
    }
    if (chance(0.08)) return this.named(value, depth);
    if (value.type === "array" && chance(0.9))
      return chance(0.3) ? this.every(value, depth - 1) : this.array(value, depth - 1, free);
    if (value.x && chance(0.85)) return this.object(value, depth - 1, free);
    return value.type === "string" && chance(0.5) ? this.regex(value, free) : this.leaf(value);
  }

  binding(free) {
    const [name] = free.splice(this.below(free.length), 1);
    return { kind: "binding", name, php: `$${name}` };
  }

  joined(kind, parts) {
    return { kind, parts, php: parts.map(grouped).join(kind === "or" ? this.pick(["|", " | "]) : " & ") };
  }

  compound(value, depth, free) {
    if (this.chance(0.5))
      return this.joined(
        "and",
        [0, 1].map(() => this.pattern(value, depth, free)),
      );
    const first = this.pattern(this.chance(0.5) ? this.value(2) : value, depth, free);
    const left = variablesOf(first);
    const second = this.pattern(value, depth, left);
    const rest = [...left].map(() => this.binding(left));
    return this.joined("or", [first, rest.length > 0 ? this.joined("and", [second, ...rest]) : second]);
  }

  named(value, depth) {
    const { isNamed } = this;
    this.isNamed = true;
    const inner = this.pattern(value, depth - 1, []);
    this.isNamed = isNamed;
    const name = `Named${this.declarations.length}`;
    this.declarations.push(`pattern ${name} = ${inner.php};`);
    return { kind: "named", inner, php: name };
  }

  array(value, depth, free) {
    const { chance, below } = this;
    const hasRest = chance(0.45);
    const count = Math.min(value.entries.length, hasRest ? below(4) : 3);
    const hasKeys = value.entries.some(([key], position) => key !== position) || chance(0.2);
    const position = hasKeys || chance(0.5) ? count : below(count + 1);
    const chosen = [
      ...value.entries.slice(0, position),
      ...value.entries.slice(value.entries.length - count + position),
    ];
    if (hasKeys && chance(0.4)) chosen.splice(below(count + 1), 0, ["absent", this.value(2)]);
    const isKeyed = hasKeys && chosen.length > 0;
    const elements = chosen.map(([key, entry]) => ({
      key,
      isOptional: isKeyed && chance(key === "absent" ? 0.85 : 0.25),
      inner: this.pattern(entry, depth, free),
    }));
    const name = hasRest && free.length > 0 && chance(0.5) ? this.binding(free).name : undefined;
    const rest = hasRest ? { name, position: isKeyed ? elements.length : position } : undefined;
    const items = elements.map(
      ({ key, isOptional, inner }) => (isKeyed ? `${isOptional ? "?" : ""}'${key}' => ` : "") + inner.php,
    );
    if (rest) items.splice(rest.position, 0, name ? `...$${name}` : "...");
    return { kind: "array", elements, rest, isKeyed, php: `[${items.join(", ")}]` };
  }

  every({ entries }, depth) {
    const { chance } = this;
    const isList = chance(0.5);
    if (isList && chance(0.15)) return { kind: "every", isList, php: "list" };
    const key = !isList && chance(0.5) ? this.pattern(this.pick([int(1), string("k")]), 1, []) : undefined;
    const made = this.pattern(entries[0]?.[1] ?? NULL, depth, []);
    const inner = made.php === "mixed" ? { kind: "type", name: "int", php: "int" } : made;
    return {
      kind: "every",
      isList,
      key,
      inner,
      php: `${isList ? "list" : "array"}<${key ? `${key.php}, ` : ""}${inner.php}>`,
    };
  }

  object(value, depth, free) {
    const name = this.pick(ANCESTRY[value.class]);
    const fields = this.some(3, () => this.pick(["x", "y"])).map((field) => ({
      name: field,
      isCall: this.chance(0.3),
      inner: this.pattern(value[field], depth, free),
    }));
    return { kind: "object", name, fields, php: `${name}(${fieldsOf(fields).join(", ")})` };
  }

  regex(value, free) {
    const groups = REGEX.exec(value.value).groups;
    const fields = this.some(2, () => this.pick(["letter", "digit"])).map((name) => ({
      name,
      inner: this.pattern(groups[name] ? string(groups[name]) : NULL, 0, free),
    }));
    const expression = this.chance(0.7) ? REGEX : /^(?<letter>a)(?<digit>\d)?/;
    return { kind: "regex", expression, fields, php: `regex(${[`'${expression}'`, ...fieldsOf(fields)].join(", ")})` };
  }

  leaf(value) {
    const { pick, chance, isNamed } = this;
    if (chance(0.2)) {
      const [php, test] = pick(isNamed || chance(0.6) ? BOUNDS : PINNED_BOUNDS);
      return { kind: "bounds", test, php, isNoisy: php.includes("pin()") };
    }
    if (!isNamed && chance(0.1)) {
      const php = pick(["^$pin", "^$box['pin']", "^(pin())"]);
      return { kind: "value", value: PIN, php, isNoisy: php.includes("pin()") };
    }
    if (chance(0.5) && (/int|float|string/.test(value.type) || value.class === "Suit"))
      return { kind: "value", value, php: value.php };
    const own = value.class ?? value.type;
    const name = pick([own, own, own, own, "mixed", "iterable", "true", "object"]);
    const nullable = name !== "mixed" && chance(0.2);
    return { kind: "type", name, nullable, php: `${nullable ? "?" : ""}${name}` };
  }
}

const NAMES = ["a", "b", "c", "v"];
const report = (result) => `${result} . ' ' . show([$a ?? 'unset', $b ?? 'unset', $c ?? 'unset', $v])`;
const whole = ({ kind, php }) => (kind === "binding" ? `(${php})` : php);

function reportOf(variables) {
  const shown = NAMES.map((name, position) => {
    const bound = variables.get(name);
    return `${position}:${bound && (bound.type !== "null" || name === "v") ? show(bound) : "'unset'"}`;
  });
  return ` [${shown.join(",")}]`;
}

/** Tries the arms, and gives what is printed on the way and the position of the one that is taken. */
function outcomeOf(arms, value) {
  const run = { output: "" };
  const variables = new Map([["v", value]]);
  const taken = arms.findIndex(({ patterns, guard }) => {
    if (!patterns.some((pattern) => matches(pattern, value, Object.assign(run, { bindings: [] })))) return false;
    for (const [name, bound] of run.bindings) variables.set(name, bound);
    run.output += guard === undefined ? "" : "g";
    return guard !== 0;
  });
  return { output: run.output, taken, variables: reportOf(variables) };
}

function isCase(maker, value, subject) {
  const isClosure = maker.chance(0.15);
  const pattern = maker.pattern(value, 3, isClosure ? [] : [...NAMES]);
  const test = isClosure ? `(? is ${pattern.php})(${subject})` : `${subject} is ${whole(pattern)}`;
  const { output, taken, variables } = outcomeOf([{ patterns: [pattern] }], value);
  const body = maker.pick([
    `return ${report(`same(${test} ? '0' : '-1')`)};`,
    `$r = ${test}; return ${report("($r ? '0' : '-1')")};`,
    `if (${test}) { return ${report("'0'")}; } return ${report("'-1'")};`,
    `if (!(${test})) return ${report("'-1'")}; return ${report("'0'")};`,
  ]);
  return [body, output + taken + variables];
}

function asCase(maker, value, subject) {
  const pattern = maker.pattern(value, 3, [...NAMES]);
  const test = `${subject} as ${whole(pattern)}`;
  const { output, taken, variables } = outcomeOf([{ patterns: [pattern] }], value);
  const statement = maker.pick([
    `$r = ${test};`,
    `$r = same(${test});`,
    `$r = (${test}) ?? null;`,
    `$r = $v; ${test};`,
  ]);
  const failure = taken < 0 && explain(pattern, value);
  const shown = `implode('/', $e->path) . " $e->expected $e->found"`;
  return [
    `try { ${statement} return ${report("show($r)")}; } catch (Howdah\\PatternError $e) { return ${report(shown)}; }`,
    output + (failure ? `${failure.path.join("/")} ${failure.expected} ${failure.found}` : show(value)) + variables,
  ];
}

function matchCase(maker, value, subject) {
  const { pick, chance } = maker;
  const literal = () => {
    const chosen = pick([...SCALARS.slice(0, 10), ...SUITS]);
    return { kind: "value", value: chosen, php: chosen.php };
  };
  const literalShare = pick([0, 0, 0.7]);
  const arms = Array.from({ length: 2 + maker.below(3) }, () =>
    chance(literalShare)
      ? { patterns: [maker.joined("or", [literal(), literal()])] }
      : {
          patterns: [0, 1].slice(chance(0.2) ? 0 : 1).map(() => maker.pattern(value, 3, [...NAMES])),
          guard: pick([undefined, undefined, 0, 0, 1]),
        },
  );
  const texts = arms.map(({ patterns, guard }, position) => {
    const guarded = guard === undefined ? "" : ` if guard(${guard})`;
    return `${patterns.map(whole).join(", ")}${guarded} => ${report(`'${position}'`)},`;
  });
  const match = `match (${subject}) is { ${texts.join(" ")} ${pick(["default", "mixed"])} => ${report("'-1'")} }`;
  const { output, taken, variables } = outcomeOf(arms, value);
  return [
    pick([`return ${match};`, `$r = ${match}; return $r;`, `return same(${match});`]),
    output + taken + variables,
  ];
}

export function patternProgram(random) {
  const { pick } = random;
  const cases = Array.from({ length: 10 }, () => {
    const maker = new Maker(random);
    const value = maker.value(3);
    const subject = pick(["$v", "$v", "same($v)", value.type === "array" ? value.php : "$v"]);
    const [body, expected] = pick([isCase, asCase, matchCase])(maker, value, subject);
    const shared = pick(["", "", "$alias = &$a;", "extract([]);"]);
    const type = pick(["", "", value.class ?? `${value.type.replace("null", "int")}|null`]);
    const call = `echo (function (${type} $v, ${pick(["", "int "])}$pin, $box) { ${shared} ${body} })(${value.php}, 5, ['pin' => 5]), "\\n";`;
    return [`${maker.declarations.join(" ")} ${call}`, `${expected}\n`];
  }).map((texts, position) => texts.map((text) => text.replaceAll("Named", `Case${position}Named`)));
  const expectations = new Map(cases);
  return {
    statements: cases.map(([statement]) => statement),
    text: (kept) => `<?php${PRELUDE}\n${kept.join("\n")}`,
    expected: (kept) => kept.map((statement) => expectations.get(statement)).join(""),
  };
}
