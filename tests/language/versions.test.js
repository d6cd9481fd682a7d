import assert from "node:assert/strict";
import fs from "node:fs";
import { FEATURES, since } from "../../dist/analysis/versions/version-table.js";
import { TARGETS } from "../../dist/options.js";
import { buildInMemory, compiledText, runCompiled } from "../support/compile.js";
import { runScript } from "../support/php.js";
import { REPOSITORY } from "../support/project.js";
import { LOWERED, NATIVE, PRELUDE, REFUSED, WARNED } from "../versions/programs.js";

const before = (feature) => TARGETS[TARGETS.indexOf(since(feature)) - 1];
const diagnosticsOf = async (source, target) => (await buildInMemory({ "main.php": source }, { target })).diagnostics;

function eachProgram(programs, title, test) {
  for (const [feature, codes] of Object.entries(programs))
    codes.forEach((code, position) => it(`${feature} ${position + 1}: ${title}`, () => test(feature, code)));
}

describe("newer syntax", () => {
  eachProgram(LOWERED, "runs on older versions as on 8.5", async (feature, code) => {
    const source = `<?php ${PRELUDE} ${code}`;
    const expected = (await runScript("8.5", source)).replace(/^\nDeprecated: .*Implicitly.*\n/, "");
    assert.doesNotMatch(expected, /Fatal error|Parse error|^$/);
    for (const target of new Set(["8.1", before(feature)]))
      assert.equal(await runCompiled(source, { target }), expected, `for ${target}`);
    assert.equal(await runCompiled(source, { format: "pretty" }, "8.5"), expected, "for 8.1, run on 8.5");
    assert.equal(await compiledText(source, { target: "8.5" }), source);
  });

  eachProgram(REFUSED, "names the version that it needs", async (feature, code) => {
    const source = `<?php ${code}`;
    const target = before(feature);
    await assert.rejects(compiledText(source, { target }), {
      message: `This ${feature} needs PHP ${since(feature)}, but the target is ${target}`,
    });
    assert.equal(await compiledText(source, { target: since(feature) }), source);
    if (since(feature) !== "8.6") assert.equal(await runScript(since(feature), source), "");
  });

  eachProgram(WARNED, "is warned about where it differs", async (feature, code) => {
    const source = `<?php ${code}`;
    assert.notEqual(await runScript(before(feature), source), await runScript(since(feature), source));
    const codes = async (target) => (await diagnosticsOf(source, target)).map((found) => found.code);
    assert.deepEqual([await codes(before(feature)), await codes(since(feature))], [["newer-behaviour"], []]);
  });

  eachProgram(NATIVE, "runs as written", async (_, code) => {
    const source = `<?php ${code}`;
    assert.deepEqual([await diagnosticsOf(source, "8.1"), await compiledText(source)], [[], source]);
    assert.deepEqual([await runScript("8.1", source), await runScript("8.5", source)], ["ok", "ok"]);
  });

  it("is all tested here", () => {
    const programs = { lowered: LOWERED, refused: REFUSED, warned: WARNED, native: NATIVE };
    assert.deepEqual(
      Object.entries(FEATURES).filter(
        // What is lowered of 8.6 has its programs in versions/php86.
        ([feature, [version, treatment]]) =>
          !(feature in programs[treatment]) && `${version} ${treatment}` !== "8.6 lowered",
      ),
      [],
    );
  });

  it("is all in the manual, under its treatment and with its version", () => {
    const sections = fs.readFileSync(`${REPOSITORY}/docs/reference/versions.md`, "utf8").split(/^## /m);
    const treatments = { Compiled: "lowered", Refused: "refused", Warned: "warned", Left: "native" };
    const rows = sections.flatMap((section) =>
      [...section.matchAll(/^\| (8\.\d) \| (.+?) \|/gm)].flatMap(([, version, features]) =>
        features
          .split("; ")
          .map((feature) =>
            `${treatments[/^\w+/.exec(section)[0]]} ${version} ${feature.replaceAll("`", "")}`.toLowerCase(),
          ),
      ),
    );
    const table = Object.entries(FEATURES).map(
      ([feature, [version, treatment]]) => `${treatment} ${version} ${feature}`,
    );
    assert.deepEqual(rows.toSorted(), table.map((row) => row.toLowerCase()).toSorted());
  });

  it("leaves alone what old code does", async () => {
    const source = `<?php namespace App;
      enum E: int { const A = 1; case B = self::A << 1; case C = \\PHP_INT_MAX; case D = \\T_STRING; }
      trait T { protected static $macros = []; public $n = 0x10; } class P { use T; } final class C extends P { use T;
        function __construct(private readonly int $r) { $this->n = 1; } function __clone() { $this->n = 2; }
        function f($i, callable $c): self { static $a = [new \\stdClass(), self::class]; iterator_to_array($i); exit(1); } }
      $a = []; $a[-1] = 1; $a[] = 2; $b = []; $b[-5] = 1; f($b); $b[] = 2;`;
    assert.deepEqual([await diagnosticsOf(source, "8.1"), await compiledText(source)], [[], source]);
  });

  it("checks #[Override] on a constant in the engine's place", async () => {
    const codesOf = async (code) => (await diagnosticsOf(`<?php ${code}`, "8.5")).map((found) => found.code);
    const child = "class B extends A { #[Override] const N = 2; }";
    assert.deepEqual(await codesOf(`class A {} ${child}`), ["invalid-override"]);
    assert.deepEqual(await codesOf(`interface I { const N = 1; } class A implements I {} ${child}`), []);
    assert.deepEqual(await codesOf(child), []);
  });

  it("says where an older target would lose a check or fail, and nowhere else", async () => {
    const ticket = "class T { public readonly int $seat; public $n; public $row { set { $this->seat = 1; } } }";
    const expected = {
      "class A { const int N = 1.5; }": ["constant-type"],
      "define('C', 'c'); class A { const int N = C; }": ["constant-type"],
      "enum E { case A; } class A { const Countable N = E::A; }": ["constant-type"],
      "class A { const int N = 1; } class B extends A { const N = 'n'; }": ["constant-type"],
      "const C = new stdClass(); class A { const string N = C; const object M = C; }": ["constant-type"],
      "define('C', getenv('C')); class A { const string N = C; }": ["newer-behaviour"],
      "class A { const float N = 1, M = PHP_INT_MAX; const ?int K = Other::K; const string S = ROOT . '/'; }": [],
      "enum E { case A; const static B = self::A; const UnitEnum C = E::A; }": [],
      "class A { const int|string N = 1; } class B extends A { const int N = CURLOPT_URL; }": [],
      "class A { const K = 7; const int N = self::K / 2; }": ["constant-type"],
      "class A { const int N = 2 ** 63; }": ["constant-type"],
      "class A { const K = ['a' => 'x']; const int N = self::K['a']; }": ["constant-type"],
      "class A { const K = ['a' => 8]; const int N = self::K['a'] / 2, M = -9223372036854775807 - 1; }": [],
      "array_map('exit', []);": ["newer-behaviour"],
      "foreach (['die'] as $f) $f();": ["newer-behaviour"],
      "$f = [$o, 'clone']; $f(); in_array($c, ['exit']); strlen('die');": [],
      [`${ticket} clone($t, ['row' => 1]);`]: ["newer-behaviour"],
      [`${ticket} clone($t, ['n' => 1]);`]: [],
    };
    for (const [code, codes] of Object.entries(expected)) {
      const codesFor = async (target) => (await diagnosticsOf(`<?php ${code}`, target)).map((found) => found.code);
      assert.deepEqual([await codesFor("8.1"), await codesFor("8.5")], [codes, []], code);
    }
  });

  it("refuses a placeholder where PHP 8.6 does", async () => {
    for (const code of ["f(..., 1)", "f(?, ...$a)", "f(a: 1, ?)", "$o?->f(?)", "new A(?)", "isset(?)"]) {
      const found = await diagnosticsOf(`<?php ${code};`, "8.6");
      assert.deepEqual(
        found.map((one) => one.code),
        ["misplaced-placeholder"],
        code,
      );
    }
  });

  it("converts an argument by the mode of its caller, and a result by its own", async () => {
    const files = (mode) => ({
      "library.php": `<?php declare(strict_types=${1 - mode}); function f(int|true $x): string|true { return $x; }`,
      "main.php": `<?php declare(strict_types=${mode}); require __DIR__ . '/library.php';
        foreach ([1, '1'] as $x) try { var_dump(f($x)); } catch (TypeError $e) { echo $e->getMessage(), "\n"; }`,
    });
    for (const mode of [0, 1])
      assert.equal(await runCompiled(files(mode)), await runCompiled(files(mode), { target: "8.5" }));
  });

  it("keeps a trait's constants for a class that is not compiled", async () => {
    const output = await runCompiled({
      "trait.php":
        "<?php namespace N; const K = 2; trait T { const A = K, B = self::A + 1; function f() { return self::B . static::A; } }",
      "vendor/user.php": "<?php class U { use N\\T; }",
      "main.php": `<?php require __DIR__ . '/trait.php'; require __DIR__ . '/vendor/user.php';
        class V { use N\\T; } echo new U()->f(), V::B;`,
    });
    assert.equal(output, "323");
  });

  it("reads the value of an enum that the build does not know when the constant is first used", async () => {
    const output = await runCompiled({
      "main.php": `<?php namespace App; use Log\\Level; class Colours { const ALL = [Level::Debug->value => 'grey']; }
        require __DIR__ . '/vendor/level.php'; echo json_encode(Colours::ALL);`,
      "vendor/level.php": "<?php namespace Log; enum Level: int { case Debug = 100; }",
    });
    assert.equal(output, '{"100":"grey"}');
  });

  it("runs the hook of an open property that clone() changes, and guards its set visibility", async () => {
    const source = `<?php ${PRELUDE} class O { public string $e = '' { set => strtolower($value); } public private(set) int $n = 0; }
      t(fn() => (clone(new O(), ['e' => 'CW']))->e); t(fn() => clone(new O(), ['n' => 7]));`;
    assert.equal(await runCompiled(source, { properties: "open" }), await runScript("8.5", source));
  });

  it("throws where a copy with a changed readonly property would not be the one that __clone saw", async () => {
    const source = `<?php class A { public $self; function __construct(public readonly int $n) {}
      function __clone() { $this->self = $this; } function with() { return clone($this, ['n' => 2]); } }
      try { new A(1)->with(); } catch (Error $e) { echo $e->getMessage(); }`;
    assert.match(await runCompiled(source), /^Cannot clone A .* keeps a reference to \$this$/);
  });
});
