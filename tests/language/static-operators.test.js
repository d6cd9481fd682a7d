import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { OPERATORS } from "../../dist/analysis/operators/operator-table.js";
import { compile } from "../../dist/index.js";
import { runtimeFiles } from "../../dist/runtime/index.js";
import { CLOSURE_OPERATORS } from "../../dist/syntax/operator-closures.js";
import { staticProgram } from "../generators/static-programs.js";
import { buildInMemory, compiledText, runCompiled } from "../support/compile.js";
import { runScript } from "../support/php.js";
import { hasLibrary, needs, Project, REPOSITORY } from "../support/project.js";
import { seeded } from "../support/random.js";

const SUM = `<?php
class Sum {
    public function __construct(public int $n) {}
    public static operator +(Sum $a, Sum|int $b): Sum { return new Sum($a->n + ($b->n ?? $b)); }
    public static operator *(Sum $a, int|string $b): Sum { return new Sum($a->n * $b); }
    public static operator <=>(Sum $a, Sum|int $b): int { return ($b->n ?? $b) <=> $a->n; }
}
`;

async function warningsOf(source, options) {
  const { diagnostics } = await buildInMemory({ "main.php": source }, options);
  return diagnostics.map(({ code }) => code);
}

describe("static operators", () => {
  it("choose as a model of the rules does, in generated programs", async () => {
    for (let seed = 1; seed <= Number(process.env.STATIC_PROGRAMS ?? 8); seed++) {
      const { source, uses } = staticProgram(seeded(seed));
      const lines = (await runCompiled(source, { inference: seed % 4 > 0 })).split("\n");
      uses.forEach(({ code, line }, at) => assert.equal(lines[at], line, `seed ${seed}: ${code}`));
    }
  });

  it("are called directly where the types are known", async () => {
    const text = await compiledText(`${SUM} function f(Sum $a, int $n) { $a += $a * $n; return $a * 2 + 1 > $a; }`);
    assert.doesNotMatch(text.split("function f")[1], /is_object|Howdah/);
  });

  it("of a preset become the library's own calls there", async () => {
    const source = "<?php function f(Brick\\Math\\BigDecimal $a) { return -$a * 2 + $a > 1; }";
    const text = await compiledText(source, { adapters: ["brick/math"] });
    assert.ok(text.includes("$a->negated()->multipliedBy(2)->plus($a)->compareTo(1) > 0"), text);
  });

  it("never take a product that has overflowed for an integer", async () => {
    const source = `${SUM} function f(Sum $a, int $n) { $m = $n * 2; return $a * $m; }
      echo f(new Sum(1), 2)->n; try { f(new Sum(0), PHP_INT_MAX); } catch (InvalidOperatorError) { echo ' refused'; }`;
    assert.equal(await runCompiled(source), "4 refused");
  });

  for (const [what, code, expected] of [
    ["steps", "$a = new Sum(1); $b = [$a]; echo ($a++)->n, $a->n, (++$b[0])->n;", "122"],
    ["switch", "function f($a) { switch ($a) { case 1: return 1; case 2: return 2; } } echo f(new Sum(2));", "2"],
    [
      "sorting",
      "$a = [new Sum(1), new Sum(3), new Sum(2)]; sort($a); echo $a[0]->n, min($a)->n, max(...$a)->n;",
      "331",
    ],
    ["max of two", "function f($a, $b) { for (;;) return max($a, $b); } echo f(new Sum(1), new Sum(2))->n;", "1"],
    ["searching", "var_export([in_array(2, [new Sum(2)]), array_search(new Sum(2), [1, 2])] === [true, 1]);", "true"],
    [
      "properties",
      "class Box { function __construct(public $v) {} } echo new Box(new Sum(1)) <=> new Box(new Sum(2));",
      "1",
    ],
    ["folds", "echo array_sum([new Sum(1), 2, new Sum(3)])->n, array_product([new Sum(2), 4])->n;", "68"],
    [
      "closures",
      "$all = [&(...), 'k' => .(...)]; echo $all[0](6, 3), $all['k'](1, 2), (+(...))(new Sum(1), 2)->n;",
      "2123",
    ],
  ])
    it(`serve ${what}`, async () => assert.equal(await runCompiled(SUM + code), expected));

  it("come from a trait to each class that uses it", async () => {
    const source = `<?php trait Adds { static operator +(self $a, self $b): string { return self::class; } }
      trait Outer { use Adds; } class A { use Adds; } enum B { use Outer; case X; } class C extends A {}
      function add($a, $b) { try { return $a + $b; } catch (InvalidOperatorError) { return '-'; } }
      echo add(new C, new A), add(B::X, B::X), add(new A, B::X), B::X + B::X;`;
    assert.equal(await runCompiled(source), "AB-B");
  });

  it("have names of their own where two classes share a short name", async () => {
    const source = `<?php namespace X { class M {} } namespace Y { class M {} } namespace {
      class R { static operator -(X\\M $a) { return 'x'; } static operator -(Y\\M $a) { return 'y'; } }
      echo -new X\\M, -new Y\\M; }`;
    assert.equal(await runCompiled(source), "xy");
  });

  it("work in a file that is compiled alone, with a preset", async () => {
    const { code } = await compile(
      `${SUM} function add($a, $b) { return $a + $b; }
      echo add(new Sum(1), 2)->n, add(new DateTimeImmutable('2024-01-01'), new DateInterval('P1D'))->format(' d');`,
      { adapters: ["dates"] },
    );
    assert.equal(await runScript("8.1", code), "3 02");
  });

  it("are not ambiguous if a narrower one decides", async () => {
    const two =
      "<?php class A {} class B extends A {} class X { static operator +(A $a, B $b) {} } class Y { static operator +(B $a, A $b) {} }";
    assert.deepEqual(await warningsOf(two), ["ambiguous-operator"]);
    assert.deepEqual(await warningsOf(`${two} class Z { static operator +(B $a, B $b) {} }`), []);
  });

  it("give a build its own copy of the operators' helpers alone", () => {
    const all = [...runtimeFiles().values()].flatMap((text) =>
      [...text.matchAll(/^final class (\w+)/gm)].map(([, name]) => `Howdah\\V3\\${name}`),
    );
    const copied = [...runtimeFiles(all, { build: "Build_0", rows: {}, ownClasses: [], shortcuts: [] }).keys()].filter(
      (name) => name.startsWith("build_0"),
    );
    assert.ok(copied.includes("build_0/operators/comparison.php"));
    assert.deepEqual(
      copied.filter((name) => /\/(?:core|hooks|access|reflection)\//.test(name)),
      [],
    );
  });
});

describe("a method under #[Operator]", () => {
  for (const [parameter, expected] of [
    ["$p", "position"],
    ["$p = null", "position"],
    ["$p = OperandPosition::RightSide", "position"],
    ["$p = self::SIDE", "position"],
    ["?OperandPosition $p = null", "position"],
    ["$p = false", "own"],
    ["$p = self::HALF", "own"],
    ["?int $p = null", "own"],
    ["mixed $p = null", "own"],
    ["$p = new stdClass()", "own"],
    ["...$p", "own"],
  ])
    it(`with ${parameter} keeps to the ${expected} value`, async () => {
      const source = `<?php final class A { const SIDE = OperandPosition::RightSide, HALF = 1;
        #[Howdah\\Operator('*')] function times($n, ${parameter}) { return func_num_args() > 1 ? 'position ' : 'own '; } }
        function times($a) { return $a * 2; } echo new A() * 2, times(new A());`;
      assert.equal(await runCompiled(source), `${expected} `.repeat(2));
    });

  it("keeps an optional parameter that an override adds", async () => {
    const source = `<?php class A { #[Howdah\\Operator('*')] function times($n) {} }
      final class B extends A { function times($n, $half = false) { return (int) ($half !== false); } } echo new B() * 2;`;
    assert.equal(await runCompiled(source), "0");
  });
});

describe("warnings about operands", () => {
  const MONEY = "<?php final class M { operator ==(M $o): bool { return true; } function __sub(int $o) {} }";
  for (const body of [
    "if (!$a instanceof M) return $a + 1;",
    "if ($a instanceof M) return 1; return $a + 1;",
    "return $a instanceof M ? 1 : $a + 1;",
    "return is_int($a) && $a == new M();",
    "return match (true) { $a instanceof M => 1, default => $a + 1 };",
    "$list = [$a]; return @$list[5] == null || ($list[5] ?? null) == null;",
    "return $a - 1;",
  ])
    it(`spare ${body}`, async () => assert.deepEqual(await warningsOf(`${MONEY} function f(M $a) { ${body} }`), []));

  for (const [body, code, adapters = []] of [
    ["if (!$a instanceof M) return 1; return $a + 1;", "missing-overload"],
    ["return 1 - $a;", "positionless-on-right"],
    ["return BigDecimal::of('9.5') > BigDecimal::of('10');", "missing-preset"],
    ["$d = BigDecimal::of(1); return $d <= $unknown;", "missing-preset"],
    ["return max(BigDecimal::of(1), $unknown);", "missing-preset"],
    ["return BigDecimal::of(1)->toScale(2) > $unknown;", "missing-preset"],
    ["$all = [BigDecimal::one()]; sort($all);", "missing-preset"],
    ["return BigDecimal::of(1) * 0.5;", "no-matching-operator", ["brick/math"]],
    ["return BigDecimal::of(1) < [];", "no-matching-operator", ["brick/math"]],
    ["return 0.5 < BigDecimal::of(1);", "no-matching-operator", ["brick/math"]],
    ["return new DateTimeImmutable() + 1;", "no-matching-operator", ["dates"]],
  ])
    it(`find ${body}`, async () => {
      const source = `${MONEY} use Brick\\Math\\BigDecimal; function f(M $a, $unknown) { ${body} }`;
      assert.deepEqual(await warningsOf(source, { adapters }), [code]);
    });
});

describe("adapters", () => {
  const installed = (...names) => ({
    "vendor/composer/installed.json": {
      packages: names.map((name) => ({ name, autoload: { "psr-4": { "Lib\\": "out/" } } })),
    },
  });
  const LIBRARY = {
    "vendor/acme/lib/howdah.json": { adapters: ["dates"] },
    "vendor/acme/lib/src/Unit.php": "<?php namespace Lib; final class Unit {}",
    "vendor/acme/lib/src/Rules.php": `<?php namespace Lib; final class Rules {
      static operator +(Unit|\\ArrayObject $a, \\ArrayObject|int $b): string { return 'lib'; }
      static operator +(\\DateTimeImmutable $a, int $b): string { return 'days'; }
      static function add($a, $b) { return get_debug_type($a + $b); } }`,
  };
  const MAIN = `<?php require 'lib/Unit.php'; require 'lib/Rules.php';
    class Mine { static operator +(DateTimeImmutable $a, DateInterval $b): string { return 'mine'; } }
    function add($a, $b) { try { return $a + $b; } catch (InvalidOperatorError) { return '-'; } }
    [$now, $day] = [new DateTimeImmutable(), new DateInterval('P1D')];
    echo implode(' ', [add(new Lib\\Unit(), 1), add(new ArrayObject(), 1), add($now, 1), add($now, $day), Lib\\Rules::add($now, $day)]);`;

  for (const [adapters, expected] of [
    [[], "lib - - mine DateTimeImmutable"],
    [["\\Lib\\Rules"], "lib lib days mine DateTimeImmutable"],
  ])
    it(`of a package and of its user stay apart, with [${adapters}]`, async () => {
      const main = MAIN.replaceAll("require '", "require __DIR__ . '/");
      const project = new Project({ ...LIBRARY, ...installed("acme/lib"), "src/main.php": main });
      assert.deepEqual((await project.build({ cwd: project.path("vendor/acme/lib") })).diagnostics, []);
      assert.deepEqual((await project.build({ adapters })).diagnostics, []);
      fs.cpSync(project.path("vendor/acme/lib/out"), project.path("out/lib"), { recursive: true });
      assert.equal(await project.run(), expected);
    });

  it("may be a class of a package that is not compiled", async () => {
    const rules = `<?php namespace Lib; class Rules { #[\\Howdah\\Operator('-')] static function f(\\stdClass $a) { return 7; } }`;
    const project = new Project({
      ...installed("acme/lib"),
      "vendor/acme/lib/out/Rules.php": rules,
      "src/main.php": "<?php require __DIR__ . '/Rules.php'; echo -json_decode('{}');",
    });
    await project.build({ adapters: ["Lib\\Rules"] });
    project.write({ "out/Rules.php": rules });
    assert.equal(await project.run(), "7");
  });

  for (const [adapter, message] of [
    ["brick/money", /howdah.json:3:9: .*"brick\/money" needs its package[^]*composer require/],
    ["brick/maths", /Did you mean "brick\/math"/],
    ["Plain", /Plain has no static operators/],
  ])
    it(`refuse ${adapter}`, () => {
      const files = {
        ...installed("brick/math"),
        "howdah.json": { adapters: [adapter] },
        "src/a.php": "<?php class Plain {}",
      };
      const { status, stderr } = new Project(files).howdah(["build"]);
      assert.equal(status, 2);
      assert.match(stderr, message);
    });

  it("are missed aloud in a plain file of a project that is built in place", async () => {
    const project = new Project({
      "howdah.json": { inPlace: true, adapters: ["brick/math"] },
      "plain.php": "<?php function f(Brick\\Math\\BigDecimal $a, $b) { return $a > $b; }",
    });
    const { diagnostics } = await project.build();
    assert.match(diagnostics[0].message, /> does not call the overload of Brick/);
  });

  it("are turned on by init for the installed packages", () => {
    const project = new Project({ ...installed("brick/math", "moneyphp/money"), "composer.json": {} });
    const { stdout, stderr } = project.howdah(["init"]);
    assert.match(stdout + stderr, /brick\/math and moneyphp\/money/);
    assert.deepEqual(JSON.parse(project.read("howdah.json")).adapters, ["brick/math", "moneyphp/money"]);
  });
});

describe("the preset brick/math", () => {
  needs(hasLibrary("Brick/Math"));

  it("is exact, widens, and refuses floats", async () => {
    const rows = [
      ["$d + $i", "8.50"],
      ["$i - $d", "5.50"],
      ["$r * $d", "1/2"],
      ["$d / 8", "0.1875"],
      ["3 / $d", "2"],
      ["$d / 7", "RoundingNecessaryException"],
      ["$i / 2", "RoundingNecessaryException"],
      ["-$i % 4", "-3"],
      ["$d ** 2", "2.2500"],
      ["~($i << 1 | 1)", "-16"],
      ["'1.5' == $d", "1"],
      ["$d == 'text' || $d == null", ""],
      ["$r <=> $d", "-1"],
      ["$d * $float", "InvalidOperatorError"],
      ["$float < $d", "InvalidOperatorError"],
      ["$d == $float", "InvalidOperatorError"],
    ];
    const bodies = ["BigDecimal $d, BigInteger $i, BigRational $r", "$d, $i, $r"].flatMap((parameters) =>
      rows.map(([code]) => `show(fn (${parameters}, $float) => ${code});`),
    );
    const source = `<?php require 'Brick/Math/autoload.php'; use Brick\\Math\\{BigDecimal, BigInteger, BigRational};
      function show($body) {
        try { $value = $body(BigDecimal::of('1.50'), BigInteger::of(7), BigRational::of('1/3'), 1.5); }
        catch (Throwable $e) { $value = (new ReflectionClass($e))->getShortName(); }
        echo $value instanceof BigRational ? $value->simplified() : $value, "\\n";
      } ${bodies.join("\n")}`;
    const { files } = await buildInMemory({ "main.php": source }, { adapters: ["brick/math"] });
    const { stdout } = new Project(files).exec("php8.2", ["main.php"]);
    assert.equal(
      stdout,
      rows
        .map(([, shown]) => `${shown}\n`)
        .join("")
        .repeat(2),
    );
  });
});

describe("the table of operators", () => {
  const read = (file) => fs.readFileSync(path.join(REPOSITORY, file), "utf8");
  const rows = OPERATORS.map(({ symbol, method, marker }) => [symbol, method, marker]);
  const symbols = OPERATORS.map(({ symbol }) => symbol);

  for (const file of ["src/runtime/operators/overloads.php", "phpstan/src/Overloads.php"])
    it(`is that of ${file}`, () => {
      const found = read(file).matchAll(/'(\S+)' => \['(__\w+)', (?:Howdah\\|')(\w+)/g);
      assert.deepEqual(
        Array.from(found, (row) => row.slice(1)),
        rows,
      );
    });

  it("has the runtime's markers, the manifest's symbols and the parser's closures", () => {
    assert.deepEqual(
      read("src/runtime/core/markers.php").match(/(?<=^interface )\w+/gm),
      rows.map((row) => row[2]),
    );
    assert.deepEqual(JSON.parse(read("schemas/manifest.schema.json")).definitions.symbol.enum, symbols);
    const derived = ["!=", "<>", "<", "<=", ">", ">="];
    assert.deepEqual(CLOSURE_OPERATORS, new Set([...symbols.filter((symbol) => symbol !== "~"), ...derived]));
  });
});
