// The extension's grammars, on top of VS Code's own for PHP.
import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { OPERATORS } from "../../dist/analysis/operators/operator-table.js";
import { REPOSITORY, treeOf } from "../support/project.js";

const EXTENSION = path.join(REPOSITORY, "editors/vscode");
const { resolve } = createRequire(import.meta.url);
const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));
const { grammars } = readJson(path.join(EXTENSION, "package.json")).contributes;

function registry(injects) {
  const files = {
    "source.php": resolve("tm-grammars/grammars/php.json"),
    "text.html.basic": resolve("tm-grammars/grammars/html.json"),
    ...Object.fromEntries(grammars.map((grammar) => [grammar.scopeName, path.join(EXTENSION, grammar.path)])),
  };
  return new textmate.Registry({
    onigLib: oniguruma.loadWASM(fs.readFileSync(resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
    loadGrammar: async (scope) => (files[scope] ? readJson(files[scope]) : null),
    getInjections: (scope) =>
      grammars.filter(({ injectTo }) => injects && injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
  });
}

/** Each token as its text and its innermost scope. */
function tokens(grammar, text) {
  let state = textmate.INITIAL;
  return text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex), scopes.at(-1)]);
  });
}

const IS = "keyword.operator.expression.is.howdah";
const NULLABLE = "keyword.operator.nullable-type.php";
const PLACEHOLDER = "keyword.operator.placeholder.howdah";
const COLOURS = [
  [
    "class A {\n  public operator <=>(Money $other): int { return 0; }\n}",
    {
      public: "storage.modifier.php",
      operator: "storage.type.function.operator.howdah",
      "<=>": "entity.name.function.operator.howdah",
      Money: "support.class.php",
      other: "variable.other.php",
      return: "keyword.control.return.php",
    },
  ],
  [
    "interface A { operator ~(): A; }",
    { operator: "storage.type.function.operator.howdah", "~": "entity.name.function.operator.howdah" },
  ],
  ["if ($a is int) {}", { is: IS }],
  ["f($a[0] IS [1, ...]);", { IS }],
  [
    "$b = $a is ?Foo; echo 1;",
    { is: IS, "?": "keyword.operator.nullable-type.php", ";": "punctuation.terminator.expression.php" },
  ],
  ["match ($a) is { 1 => 2 };", { is: IS, match: "keyword.control.match.php" }],
  ["match ($a) {\n  is <0 => 1,\n};", { is: IS }],
  ["$a is Foo(b: ?int);", { "?": "keyword.operator.nullable-type.php" }],
  [
    "$a is 1..=100;",
    { 1: "constant.numeric.decimal.php", "..=": "keyword.operator.range.howdah", 100: "constant.numeric.decimal.php" },
  ],
  ["$a is ..<5;", { "..<": "keyword.operator.range.howdah" }],
  [
    "pattern Port = ?int;",
    { pattern: "storage.type.pattern.howdah", Port: "entity.name.type.pattern.howdah", "?": NULLABLE },
  ],
  ["f($rows, ? is [...]);", { "?": PLACEHOLDER, is: IS }],
  ["$a |> (? as Order);", { "?": PLACEHOLDER, as: IS }],
  ["max(?, 1);", { "?": PLACEHOLDER }],
  ["$a as [?'note' => string];", { "?": "keyword.operator.optional-key.howdah" }],
  ["$a as list<?int>;", { list: "keyword.other.type.php", "?": NULLABLE }],
  ["$a as ?list<int>;", { list: "keyword.other.type.php", "?": NULLABLE }],
  ["match ($a) {\n  is !null if $b => 1,\n};", { is: IS, if: "keyword.control.if.php" }],
  ...OPERATORS.map(({ symbol }) => [
    `class A { public static operator ${symbol}(A $a, A $b) {} }`,
    { [symbol]: "entity.name.function.operator.howdah" },
  ]),
  ["$a ~= $b;", { "~=": "keyword.operator.comparison.approximately.howdah" }],
  [
    "class A { public int $a {\n  get => 1;\n  set(int $v) { }\n} }",
    { get: "storage.type.accessor.php", set: "storage.type.accessor.php" },
  ],
  ["class A { public private(set) int $a; }", { "public private(set)": "storage.modifier.php" }],
  [
    "class A { function __construct(public int $n { set => max($value, 0); }) {} }",
    { set: "storage.type.accessor.php", max: "support.function.math.php" },
  ],
];

const PLAIN = `function is($is) { return is($is) or $a->is($b) or A::is() or new is; }
const is = 1; class operator { const is = 2; function operator() {} function get() {} }
echo "$a is int, 1..=2 ~= 3", 'operator +(', $a ? FOO : BAR, $this->get, 1.5 . 2; // $a is int
/** $a is int */ set($a); $x = operator + (1); f(is: 1);
$a ? is : 2; $a->list<5; $pattern = pattern($a) ?: $b ?? 'c'; function g(?int $a, ?Foo $b): ?Foo {}
class B { public ?int $a; } $c = [$a ? 'k' : 'l' => 1]; foreach ($a as $b) {}`;

describe("the editor's grammar", () => {
  for (const [scope, opening] of [
    ["text.html.hphp", "<?php\n"],
    ["source.php", ""],
  ]) {
    describe(scope, () => {
      let grammar;
      before(async () => (grammar = await registry(true).loadGrammar(scope)));

      for (const [code, expected] of COLOURS) {
        it(`colours ${code.replace(/\s+/g, " ")}`, () => {
          const found = new Map(tokens(grammar, opening + code).toReversed());
          assert.deepEqual(Object.fromEntries(Object.keys(expected).map((text) => [text, found.get(text)])), expected);
        });
      }

      it("leaves plain PHP as it was", async () => {
        const plain = await registry(false).loadGrammar(scope);
        assert.deepEqual(tokens(grammar, opening + PLAIN), tokens(plain, opening + PLAIN));
      });
    });
  }

  it("knows no operator that the compiler does not, nor do the snippets", () => {
    const { begin } = readJson(path.join(EXTENSION, "syntaxes/injection.tmLanguage.json")).repository.operator;
    const declared = new RegExp(`^(?:${/\(operator\)\\s\*\((.*?)\)/.exec(begin)[1]})$`);
    const marks = ["", ..."!%&*+-./:<=>?@^|~"];
    const spellings = new Set(marks.flatMap((a) => marks.flatMap((b) => marks.map((c) => a + b + c))));
    const symbols = (operators) => operators.map(({ symbol }) => symbol).toSorted();
    assert.deepEqual([...spellings].filter((one) => declared.test(one)).toSorted(), symbols(OPERATORS));
    const choices = [
      ...JSON.stringify(readJson(path.join(EXTENSION, "snippets.json"))).matchAll(/operator \$\{1\|(.*?)\|\}/g),
    ];
    assert.equal(choices.length, 2);
    for (const [, list] of choices)
      assert.deepEqual(
        list.replaceAll("\\", "").split(",").toSorted(),
        symbols(OPERATORS.filter(({ shape }) => shape === "binary")),
      );
  });

  it("colours HTML around code, and code in an attribute", async () => {
    const grammar = await registry(true).loadGrammar("text.html.hphp");
    const found = new Map(tokens(grammar, `<p class="<?= $a ~= 1 ?>">it is int</p><?php if ($b is int): ?>`));
    assert.equal(found.get("p"), "entity.name.tag.html");
    assert.equal(found.get("it is int"), "text.html.hphp");
    assert.equal(found.get("if"), "keyword.control.if.php");
    assert.equal(found.get("is"), IS);
  });

  it("is back at the top level at the end of each file of the example", async () => {
    const grammar = await registry(true).loadGrammar("text.html.hphp");
    for (const [name, text] of Object.entries(treeOf(path.join(REPOSITORY, "examples/src")))) {
      const found = tokens(grammar, `${text}?>text`);
      assert.deepEqual(found.at(-1), ["text", "text.html.hphp"], name);
      assert.deepEqual(
        found.filter(([, scope]) => scope.startsWith("invalid")),
        [],
        name,
      );
    }
  });
});
