import assert from "node:assert/strict";
import { SYNTAX } from "../../dist/analysis/versions/version-table.js";
import { buildInMemory, compiledText, runCompiled } from "../support/compile.js";
import { runScript } from "../support/php.js";

const ATTEMPT = "function attempt($f) { try { var_dump($f()); } catch (Error $e) { echo get_class($e), ' '; } }";

const LOWERED = {
  "readonly class": `readonly class A { public int $b; function __construct(public int $a) { $this->b = 2; } }
    $o = new A(1); attempt(fn() => $o->a = 5); attempt(fn() => $o->b++); var_dump($o);`,
  "readonly anonymous class":
    "$o = new readonly class(1) { function __construct(public int $a) {} }; attempt(fn() => $o->a = 2);",
  "typed class constant":
    "class A { const int|string B = 1, C = 'c'; final public const ?float F = 2; } var_dump(A::B, A::C, A::F);",
  "dynamic class constant": `enum E { case X; const Y = 2; } class A { private const P = 3; static function get($n) { return static::{$n}; } }
    foreach (['X', 'Y', 'Z', 'class', 1] as $n) attempt(fn() => E::{$n}); echo A::get('P'); attempt(fn() => A::{'P'});`,
  "member access on new": `class A { const C = 1; public $p = [2]; static function s() { return 3; } function __invoke() { return 4; } }
    echo new A()::C, new A()->p[0], new A()::s(), new A()(), new A()?->p[0], new class { public $q = 5; }->q;`,
  "pipe operator": `function noted($v) { echo $v; return $v; } function ref(&$v) {}
    echo ' a ' |> trim(...) |> 'strtoupper' |> (fn($s) => "[$s]"), noted('x') |> noted('ucfirst');
    $v = 1; attempt(fn() => $v |> ref(...));`,
  "DNF and standalone types": `function f((Countable&Traversable)|null $c): true { return true; }
    function g(false $f): null { return null; } function h(): true { return false; }
    attempt(fn() => f(new ArrayObject())); attempt(fn() => f(null)); attempt(fn() => f(new EmptyIterator()));
    attempt(fn() => g(false)); attempt(fn() => g(true)); attempt(h(...));`,
};

const REFUSED = {
  "constant in a trait": "trait T { const A = 1; }",
  "property fetch in a constant expression": "enum E { case A; } const B = E::A->name;",
  "computed initial value of a static variable": "function f() { static $a = time(); }",
  "final trait alias": "trait T { function f() {} } class A { use T { f as final; } }",
  "call of exit as a function": "exit(status: 0);",
  "(void) cast": "(void) time();",
  "call of clone as a function": "clone(new stdClass(), ['a' => 1]);",
  "static property with set visibility": "class A { public private(set) static int $a; }",
  "final promoted property": "class A { function __construct(final public int $a) {} }",
  "closure in a constant expression": "const A = static function () {};",
  "cast in a constant expression": "const A = (int) 1.0;",
  "attribute on a global constant": "#[Deprecated] const A = 1;",
};

describe("newer syntax", () => {
  for (const [feature, code] of Object.entries(LOWERED)) {
    it(`${feature}: runs on 8.1 as on 8.5, and stays as written for 8.5`, async () => {
      const source = `<?php ${ATTEMPT} ${code}`;
      const expected = await runScript("8.5", source);
      assert.doesNotMatch(expected, /Fatal error|Parse error/);
      for (const format of ["preserve", "pretty"]) assert.equal(await runCompiled(source, { format }), expected);
      assert.equal(await compiledText(source, { target: "8.5" }), source);
    });
  }

  for (const [feature, code] of Object.entries(REFUSED)) {
    it(`${feature}: names the version that it needs`, async () => {
      const source = `<?php ${code}`;
      await assert.rejects(compiledText(source), {
        message: `This ${feature} needs PHP ${SYNTAX[feature]}, but the target is 8.1`,
      });
      assert.equal(await compiledText(source, { target: SYNTAX[feature] }), source);
      assert.equal(await runScript("8.5", source), "");
    });
  }

  it("is all tested here", () => {
    assert.deepEqual(
      Object.keys(SYNTAX).filter((feature) => !(feature in LOWERED || feature in REFUSED)),
      [],
    );
  });

  it("names the polyfill of a newer function, unless the build declares or tests for it", async () => {
    const fixes = async (code) => (await buildInMemory({ "main.php": `<?php ${code}` })).diagnostics.map((d) => d.fix);
    assert.deepEqual(await fixes("array_any($a, $f);"), ["Require symfony/polyfill-php84, or raise the target"]);
    assert.deepEqual(await fixes("function array_any() {} array_any();"), []);
    assert.deepEqual(await fixes("if (function_exists('array_any')) array_any();"), []);
  });
});
