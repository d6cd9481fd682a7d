// Every message of the catalogue, pinned to its code and its place. `»` marks the place.
import assert from "node:assert/strict";
import fs from "node:fs";
import { buildInMemory } from "../support/compile.js";
import { REPOSITORY } from "../support/project.js";

const OP = (member) => `class A { ${member} }`;
const SUIT = "enum Suit { case A; case B; case C; }";

const CASES = {
  syntax: "f(»;",
  unterminated: "echo »'abc;",
  "stray-byte": "echo »\x01;",
  "non-associative": "1 ~= 2 »~= 3;",
  "conflicting-modifiers": OP("public »private $a;"),
  "misplaced-modifier": OP("»readonly function f() {}"),
  "not-writable": "»f()++;",
  "not-constant": "const A = »1 ~= 2;",
  "unknown-operator": OP("»operator !=(A $o) {}"),
  "operator-modifier": OP("»static operator ~() {}"),
  "operator-parameter-count": OP("»operator +(A $o) {}"),
  "untyped-operand": OP("operator ==(»$o) {}"),
  "operand-mode": OP("operator ==(»A &$o) {}"),
  "position-type": `namespace N; ${OP("operator +(A $o, »OperandPosition $s) {}")}`,
  "operator-return-type": OP("operator <=>(A $o): »bool {}"),
  "duplicate-operator": OP("operator ~() {} function »__bitwiseNot() {}"),
  "operator-attribute": OP("#[»Howdah\\Operator(X)] function f() {}"),
  "side-without-position": OP("#[»Howdah\\Operator('==', OperandPosition::LeftSide)] function f($o) {}"),
  "overload-in-constant": "enum E { case A; function __add($o) {} } const X = »E::A + 1;",
  "hidden-overload": OP("»private function __add($o) {}"),
  "update-not-dispatched": `${OP("function __add($o) {}")} »unknown($a[0])['k'] += $b;`,
  "invalid-hook": OP("public $a { get => 1; »get => 2; }"),
  "invalid-property": OP("public readonly int »$a { get => 1; }"),
  "invalid-parent-hook": OP("function f() { »parent::$a::get(); }"),
  "invalid-override": `${OP("final public $a;")} class B extends A { public »$a; }`,
  "missing-hook": "interface I { public $a { get; } } class »A implements I {}",
  "cannot-lower": `${OP("final function __get($name) {}")} class »B extends A { public $a { get => 1; } }`,
  "operator-after-pattern": "$a is 1 »+ 2;",
  "mixed-combinators": "$a is 1 | 2 »& 3;",
  "interpolated-pattern": '$a is »"$b";',
  "pinned-expression": "$a is ^»$b->c;",
  "bound-not-number": "$a is >»$min;",
  "mistyped-range": "$a is »1...10;",
  "unbounded-range": "$a is »..<;",
  "positional-field": "$a is A(»$x);",
  "misplaced-rest": "$a is [...», 1];",
  "bad-pattern-key": "$a is [»A::B => 1];",
  "bare-binding": "$a is »$b;",
  "binding-in-alternative": "$a is [»$b] | null;",
  "duplicate-binding": "$a is [$b, »$b];",
  "reserved-binding": "$a is [»$this];",
  "mixed-keys": "$a is [1, »'k' => 2];",
  "duplicate-key": "$a is [0 => 1, »'0' => 2];",
  "empty-type": "$a is »void;",
  "negated-subject": "»!$a is int;",
  "missing-cases": `${SUIT} fn(Suit $s) => »match ($s) is { Suit::A => 1 };`,
  "unreachable-arm": "match ($a) is { int => 1, »5 => 2, default => 3 };",
  "unknown-field": "final class A { public $name; } $a is A(»nmae: 1);",
  "constant-as-class": "const LIMIT = 1; $a is »LIMIT;",
  "newer-syntax": "»(void) f();",
  "newer-function": "»array_find($a, $b);",
  "readonly-in-clone": OP("public readonly int $a; function __clone() { »$this->a = 1; }"),
};

/** These need a project, a package or a large file, and are tested there. */
const ELSEWHERE = ["wide-encoding", "too-deep", "not-formatted", "hides-lowered-hooks"];

async function entriesOf(...files) {
  const modules = await Promise.all(files.map((file) => import(`../../dist/diagnostics/catalogue/${file}.js`)));
  return modules.flatMap(Object.values);
}

describe("diagnostics", () => {
  const LANGUAGE = ["syntax", "operators", "hooks", "patterns", "versions"];

  for (const [code, marked] of Object.entries(CASES)) {
    it(code, async () => {
      const { diagnostics } = await buildInMemory({ "main.php": `<?php\n${marked.replace("»", "")}` });
      assert.deepEqual(
        diagnostics.map((found) => `${found.code} ${found.line}:${found.column}`),
        [`${code} 2:${marked.indexOf("»") + 1}`],
      );
      assert.ok(code === "syntax" || diagnostics[0].fix);
    });
  }

  it("are all pinned here", async () => {
    const codes = (await entriesOf(...LANGUAGE)).map(({ code }) => code);
    assert.deepEqual(codes.toSorted(), [...Object.keys(CASES), ...ELSEWHERE].toSorted());
  });

  it("are all in the manual, and the warnings in the schema", async () => {
    const entries = await entriesOf(...LANGUAGE, "project");
    const manual = fs.readFileSync(`${REPOSITORY}/docs/diagnostics.md`, "utf8");
    const schema = JSON.parse(fs.readFileSync(`${REPOSITORY}/schemas/howdah.schema.json`, "utf8"));
    assert.deepEqual(
      [...manual.matchAll(/^\| `([a-z-]+)` /gm)].map((row) => row[1]).toSorted(),
      entries.map(({ code }) => code).toSorted(),
    );
    assert.deepEqual(
      Object.keys(schema.properties.warnings.properties),
      entries.flatMap(({ code, severity }) => (severity === "error" ? [] : [code])).toSorted(),
    );
  });

  it("can be turned off, or into errors", async () => {
    const source = { "main.php": "<?php const A = 1; $a is A;" };
    const severities = async (level) =>
      (await buildInMemory(source, { warnings: { "constant-as-class": level } })).diagnostics.map((d) => d.severity);
    assert.deepEqual([await severities("off"), await severities("error")], [[], ["error"]]);
  });
});
