import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { parse } from "../../dist/syntax/parse.js";
import { walk } from "../../dist/syntax/walk.js";
import { buildInMemory } from "../support/compile.js";
import { casesIn } from "../support/phpt.js";
import { seeded } from "../support/random.js";

function recovered(source) {
  const errors = [];
  const program = parse(source, { onError: (problem) => errors.push(problem) });
  const nodes = [];
  walk(program, (node) => void nodes.push(node));
  return { errors, nodes, lines: errors.map(({ start }) => source.slice(0, start).split("\n").length) };
}

const AFTER = "\nclass After { function f() {} }\nfunction after() {}\n";
/** Each line that ends in `// !` has an error, and no other has. */
const BROKEN = {
  "statements in a row": "$a = ; // !\nok();\nf(1 2); // !\n$b = [1, 2; // !\nok();",
  "a missing semicolon": "$a = 1\n$b = 2; // !",
  "members and their bodies": `class A {
    public int = 5; // !
    function f(int $a $b) { return 1; } // !
    function g() { return 1 +; } // !
    public $p { get => ; } // !
    operator +(A $o, OperandPosition $s) { $o->; } // !
  }`,
  "a condition and its branches": "if ($a $b) { // !\n  f(,); // !\n} else {\n  g(; // !\n}",
  "a loop's head": "for ($i = 0; $i < ; $i++) { // !\n  ok();\n}",
  "a method that is not closed": "class A {\n  function f() {\n    if (1) {\n  }\n  public function g() {} // !\n}",
  "a stray brace": "ok();\n} // !\nok();",
  "a stray byte": "f(\x01); // !\ng(1 1); // !",
  "a closure in a call": "f(function () {\n  $a = * 2; // !\n  ok();\n});\ng(1 1); // !",
  "the arms of a match": "$a = match ($b) is {\n  1 2 => 3, // !\n  default => 4,\n};\ng(1 1); // !",
  "a list over several lines": "$a = [\n  1 => 2\n  3 => 4, // !\n  5 => 6,\n];",
  patterns: "$a is 1 | 2 & 3; // !\n$a is A($x); // !\n$a is ; // !",
  "a class's head": "class A extends { // !\n  function f() { 1 1; } // !\n}",
};

describe("the parser's recovery", () => {
  for (const [name, code] of Object.entries(BROKEN)) {
    it(`reports each error in ${name}, and reads on`, () => {
      const source = `<?php\n${code}${AFTER}`;
      const { lines, nodes } = recovered(source);
      const marked = source.split("\n").flatMap((line, index) => (line.endsWith("// !") ? [index + 1] : []));
      assert.deepEqual(lines, marked);
      const declared = nodes.filter((node) => node.parent?.kind === "Program").map((node) => node.fullName);
      assert.deepEqual(declared.slice(-2), ["After", "after"]);
    });
  }

  for (const rest of ["", ";", "\n}", "\n  return 1;\n}", ");"]) {
    it(`keeps a half-typed access before ${JSON.stringify(rest)}`, () => {
      const { nodes } = recovered(`<?php function f(A $x) {\n  ${rest === ");" ? "g(" : ""}$x->${rest}`);
      const access = nodes.find(({ kind }) => kind === "Property");
      assert.deepEqual([access.object.name, access.name.text], ["x", ""]);
    });
  }

  it("indexes the rest of a broken file, and blames no other file for what it lost", async () => {
    const { diagnostics } = await buildInMemory({
      "a.php": "<?php const LIMIT = 1; final class A { public int $lost = = 1; }",
      "b.php": "<?php $a is A(lost: 1);\n$a is LIMIT;",
    });
    assert.deepEqual(
      diagnostics.map(({ path, line, code }) => `${path}:${line} ${code}`),
      ["a.php:1 syntax", "b.php:2 constant-as-class"],
    );
  });

  it("gives a well-formed tree for any damage, and first the error that stops a strict parse", () => {
    const random = seeded(1);
    const sources = casesIn(fileURLToPath(new URL("../conformance", import.meta.url))).map((found) => found.sources);
    for (let round = 0; round < 3000; round++) {
      const whole = random.pick(sources)["main.php"];
      const at = random.below(whole.length);
      const rest = random.chance(0.2) ? "" : whole.slice(at + random.below(12));
      const source =
        whole.slice(0, at) + random.pick(["", "", "}", "{", "(", ")", "'", '"', "->", ";", ":", "?>"]) + rest;
      const { errors, nodes } = recovered(source);
      if (errors.length === 0) parse(source);
      else
        assert.throws(
          () => parse(source),
          ({ problem }) => problem.start === errors[0].start,
        );
      const misplaced = nodes.find(
        ({ start, end, parent }) => end < start || start < parent?.start || end > parent?.end,
      );
      assert.equal(misplaced?.kind, undefined, source);
    }
  });
});
