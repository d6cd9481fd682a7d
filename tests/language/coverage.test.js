// The warnings about arms, held against trying every value of a small type.
import assert from "node:assert/strict";
import { mergeFacts } from "../../dist/analysis/program/fact-source.js";
import { DEFAULT_SETTINGS } from "../../dist/options.js";
import { analyse, survey } from "../../dist/unit.js";
import { seeded } from "../support/random.js";

const LIBRARY = survey(`<?php enum E { case A; case B; case C; }
final class Box { public bool $on; public ?E $e; } final class Pair { public Box|bool $left; public E $right; }`).facts;

function problemsOf(code) {
  const source = `<?php ${code};`;
  const { problems } = analyse({ source, settings: DEFAULT_SETTINGS }, mergeFacts([LIBRARY, survey(source).facts]));
  return problems.map((problem) => ({ ...problem, line: source.slice(0, problem.start).split("\n").length }));
}

// A type has all its `values`, and makes random patterns. A pattern is its text and its meaning.
const leaf = (text, takes) => ({ text, takes });
const literals = (...values) => ({
  values,
  atom: (random) => ((value) => leaf(value, (other) => other === value))(random.pick(values)),
});
const product = (lists) =>
  lists.reduce((heads, list) => heads.flatMap((head) => list.map((one) => [...head, one])), [[]]);
const union = (...types) => ({
  values: types.flatMap(({ values }) => values),
  atom: (random, depth) => random.pick(types).atom(random, depth),
});

function record(name, fields) {
  const names = Object.keys(fields);
  return {
    values: product(names.map((field) => fields[field].values)).map((parts) => ({ name, parts, names })),
    atom(random, depth) {
      const parts = names.map((field) => (random.chance(0.7) ? patternOf(fields[field], random, depth - 1) : null));
      const texts = parts.flatMap((part, at) =>
        name ? (part ? `${names[at]}: ${part.text}` : []) : (part?.text ?? "mixed"),
      );
      return leaf(
        name ? `${name}(${texts.join(", ")})` : `[${texts.join(", ")}]`,
        (value) => value.name === name && parts.every((part, at) => !part || part.takes(value.parts[at])),
      );
    },
  };
}

function patternOf(type, random, depth) {
  const [a, b] = depth > 0 && random.chance(0.35) ? [0, 1].map(() => patternOf(type, random, depth - 1)) : [];
  if (!a) return type.atom(random, depth);
  return random.pick([
    leaf(`(!${a.text})`, (value) => !a.takes(value)),
    leaf(`(${a.text} & ${b.text})`, (value) => a.takes(value) && b.takes(value)),
    ...Array(2).fill(leaf(`(${a.text} | ${b.text})`, (value) => a.takes(value) || b.takes(value))),
  ]);
}

/** Whether a case, as the compiler spells it, takes a value. */
function spelledTakes(text, value) {
  const tokens = text.match(/[\w:]+|[[\]()]/g);
  const read = (found) => {
    const head = tokens.shift();
    if (head !== "[" && tokens[0] !== "(") return head === "mixed" || head === found || head === found?.name;
    let takes = found?.name === (head === "[" ? "" : head);
    if (head !== "[") tokens.shift();
    for (let at = 0; !/[\])]/.test(tokens[0]); at++) {
      const position = head === "[" ? at : ((field) => found?.names?.indexOf(field))(tokens.shift().slice(0, -1));
      takes = read(found?.parts?.[position]) && takes;
    }
    tokens.shift();
    return takes;
  };
  return read(value);
}

const BOOL = literals("true", "false");
const ENUM = literals("E::A", "E::B", "E::C");
const NULLABLE = union(ENUM, literals("null"));
const BOX = record("Box", { on: BOOL, e: NULLABLE });
const PAIR = record("Pair", { left: union(BOX, BOOL), right: ENUM });
const FINITE = [
  ["?E $v", "$v", NULLABLE],
  ["Box|Pair|bool $v", "$v", union(BOX, PAIR, BOOL)],
  ["bool $a, ?E $b, bool $c", "[$a, $b, $c]", record("", { a: BOOL, b: NULLABLE, c: BOOL })],
  ["Box|E $a, E $b", "[$a, $b]", record("", { a: union(BOX, ENUM), b: ENUM })],
];

const INTEGERS = {
  values: [-1, 0, 1, 2, 3, 4, 5, 6, 7],
  atom(random) {
    const [a, b] = [random.between(0, 6), random.between(0, 6)];
    return random.pick([
      leaf(`${a}`, (n) => n === a),
      leaf(`>${a}`, (n) => n > a),
      leaf(`<=${a}`, (n) => n <= a),
      leaf(`${a}..<${b}`, (n) => n >= a && n < b),
    ]);
  },
};

// An object is the list of interfaces that it implements. They overlap freely, and there the search may miss an arm.
const OBJECTS = {
  values: product(["Countable", "Traversable", "ArrayAccess"].map((name) => [name, ""])),
  atom: (random) =>
    ((name) => leaf(name, (value) => value.includes(name)))(random.pick(["Countable", "Traversable", "ArrayAccess"])),
};

function trial(random, [parameters, subject, type]) {
  const arms = Array.from({ length: random.between(1, 7) }, () => ({
    ...patternOf(type, random, 3),
    isGuarded: random.chance(0.15),
  }));
  const rows = arms.map(({ text, isGuarded }) => `\n${text}${isGuarded ? " if rand()" : ""} => 1,`);
  const code = `fn (${parameters}) => match (${subject}) is {${rows.join("")}\n}`;
  let left = type.values;
  const useless = arms.flatMap(({ takes, isGuarded }, position) => {
    const verdict = !type.values.some(takes) ? "impossible-pattern" : left.some(takes) ? null : "unreachable-arm";
    if (!isGuarded) left = left.filter((value) => !takes(value));
    return verdict ? `${position + 2} ${verdict}` : [];
  });
  const problems = problemsOf(code);
  const reported = problems.flatMap(({ code: kind, line }) => (kind === "missing-cases" ? [] : `${line} ${kind}`));
  return { code, useless, reported, left, cases: problems.find((problem) => problem.cases)?.cases ?? [] };
}

describe("coverage against brute force", () => {
  const ROUNDS = Number(process.env.ROUNDS ?? 150);
  const each = (subject, judge) => {
    const random = seeded(28);
    for (let round = 0; round < ROUNDS; round++) judge(trial(random, subject));
  };

  for (const subject of FINITE)
    it(`finds just the useless arms and the missing values of ${subject[0]}`, () =>
      each(subject, ({ code, useless, reported, left, cases }) => {
        assert.deepEqual(reported, useless, code);
        const named = subject[2].values.filter((value) => cases.some((text) => spelledTakes(text, value)));
        assert.deepEqual(named, left, `${code}\n${cases.join("\n")}`);
      }));

  it("finds just the useless arms among ranges", () =>
    each(["int $a, int $b", "[$a, $b]", record("", { a: INTEGERS, b: INTEGERS })], ({ code, useless, reported }) =>
      assert.deepEqual(reported, useless, code),
    ));

  it("never calls a useful arm among interfaces useless", () =>
    each(
      ["object $a, object $b", "[$a, $b]", record("", { a: OBJECTS, b: OBJECTS })],
      ({ code, useless, reported }) => {
        for (const line of reported.map((text) => parseInt(text)))
          assert.ok(
            useless.some((text) => parseInt(text) === line),
            code,
          );
      },
    ));
});

describe("the budget of coverage", () => {
  const range = (count) => Array.from({ length: count }, (_, position) => position);
  const FLAT = {
    integers: (n) => `${n}`,
    strings: (n) => `'s${n}'`,
    ranges: (n) => `int & >=${n * 10} & <${n * 10 + 10}`,
    classes: (n) => `Event${n}(:$id)`,
    constants: (n) => `Code::C${n}`,
    expressions: (n) => `regex('/^${n}$/')`,
    tagged: (n) => `['type' => 't${n}', 'id' => int & $id]`,
    tuples: (n) => `[${n % 50}, ${Math.floor(n / 50)}]`,
    keys: (n) => `['k${n}' => int, ...]`,
  };

  // The budget grows in step with the tests, so staying within it shows that the search does.
  for (const [name, conditionOf] of Object.entries(FLAT))
    it(`suffices for 2,000 ${name}`, () => {
      const arms = [...range(2000), 1000].map((n) => `\n${conditionOf(n)} => 1,`);
      const found = problemsOf(`fn ($v) => match ($v) is {${arms.join("")}}`);
      assert.deepEqual(
        found.map(({ code, line }) => `${line} ${code}`),
        ["2002 unreachable-arm"],
      );
    });

  it("is said once to be spent on nine pigeons in eight holes", () => {
    const row = (values) =>
      `[${range(72)
        .map((at) => values[at] ?? "mixed")
        .join(", ")}] => 1,`;
    const homeless = range(9).map((pigeon) =>
      row(Object.fromEntries(range(8).map((hole) => [pigeon * 8 + hole, "false"]))),
    );
    const shared = range(72).flatMap((a) =>
      range(a).flatMap((b) => (a % 8 === b % 8 ? row({ [a]: "true", [b]: "true" }) : [])),
    );
    const flags = range(72).map((at) => `$f${at}`);
    const found = problemsOf(
      `fn (bool ${flags.join(", bool ")}) => match ([${flags}]) is { ${[...homeless, ...shared].join("")} }`,
    );
    assert.deepEqual(
      found.map(({ code }) => code),
      ["match-too-complex"],
    );
  });
});
