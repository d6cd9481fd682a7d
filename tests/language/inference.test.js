// What inference leaves as written, and the writes that it must not miss.
import assert from "node:assert/strict";
import { buildInMemory, runCompiled } from "../support/compile.js";

const NUM = "<?php final class Num { operator +(mixed $o, OperandPosition $s): string { return 'overload'; } }";

const AS_WRITTEN = {
  "the result of a private method":
    "class A { private function n() { return 1; } function f() { return $this->n() + 1; } }",
  "the result of a final method":
    "class A { final function n($s) { return strlen($s); } function f() { return $this->n('') + 1; } }",
  "the result of a function": "function n($a) { if ($a) { return 1; } return 2.5; } function f() { return n(1) + 1; }",
  "arrays in a local array":
    "function f(int $n) { $rows = [[new stdClass], []]; foreach ($rows as $row) { $all = $row + [1]; } }",
  "what is left after instanceof": "function f(Num|int $n) { return $n instanceof Num ? 0 : $n + 1; }",
  "an array after sort": "function f() { $a = [2, 1]; sort($a); return $a[0] + 1; }",
  "the matches of a pattern": "function f() { preg_match('/1/', '1', $m); return $m[0] + 1; }",
  "lists that PHP's functions make":
    "function f($o, $s) { return array_unique(class_uses($o))[0] + array_column([preg_split('/,/', $s)], 0)[0]; }",
  "a variable that a parameter has accepted": "function g(array $a) {} function f($a) { g($a); return $a + [1]; }",
};

/** Each prints what the overload gives. */
const DISPATCHED = {
  "a private property that a method sets":
    "class A { private $n = 0; function set($n) { $this->n = $n; return $this; } function f() { return $this->n + 1; } } echo (new A)->set(new Num)->f();",
  "one that is set under a computed name":
    "class A { private $n = 0; function f($k) { $this->n++; $this->$k = new Num; return $this->n + 1; } } echo (new A)->f('n');",
  "one that is returned by reference":
    "class A { private $n = 0; function &n() { $this->n++; return $this->n; } function f() { return $this->n + 1; } } $a = new A; $r = &$a->n(); $r = new Num; echo $a->f();",
  "one that a loop over the object sets":
    "class A { private $n = 0; function f() { $this->n++; foreach ($this as &$v) { $v = new Num; } return $this->n + 1; } } echo (new A)->f();",
  "one that __get answers for":
    "class A { private $n = 0; function __get($k) { return new Num; } function f() { $this->n++; unset($this->n); return $this->n + 1; } } echo (new A)->f();",
  "one that a trait sets":
    "trait T { function set() { $this->n = new Num; } } class A { use T; private $n = 0; function f() { $this->n++; $this->set(); return $this->n + 1; } } echo (new A)->f();",
  "one that reflection sets":
    "class A { private $n = 0; function up() { $this->n++; } function f() { return $this->n + 1; } } (new ReflectionProperty('A', 'n'))->setValue($a = new A, new Num); echo $a->f();",
  "one that a bound closure sets":
    "class A { private $n = 0; function up() { $this->n++; } function f() { return $this->n + 1; } } (function () { $this->n = new Num; })->call($a = new A); echo $a->f();",
  "one that its class never writes": `class A { private $n = 0; function f() { return $this->n + 1; } } echo unserialize('O:1:"A":1:{s:1:"n";O:3:"Num":0:{}}')->f();`,
  "one that clone() sets":
    "class A { private $n = 0; function up() { $this->n++; return clone($this, ['n' => new Num]); } function f() { return $this->n + 1; } } echo (new A)->up()->f();",
  "an object that is false":
    "final class Xml extends SimpleXMLElement { operator +(int $o, OperandPosition $s): string { return 'overload'; } } function f(?Xml $x) { return $x ? '' : $x + 1; } echo f(new Xml('<a/>'));",
  "a parent that static:: does not match":
    "class A { operator +(int $o, OperandPosition $s): string { return 'overload'; } static function f(?self $a) { return $a instanceof static ? '' : $a + 1; } } class B extends A {} echo B::f(new A);",
  "a private static method that static:: passes by":
    "class A { private static function n(): int { return 1; } static function f() { return static::n() + 1; } } class B extends A { static function n() { return new Num; } } echo B::f();",
  "an element that a reference changes":
    "function f() { $a = [[1]]; $r = &$a[0]; $r = new Num; return $a[0] + 1; } echo f();",
  "an element that a later argument changes":
    "function f() { $a = [1]; usort($a, ($a = [new Num]) ? 'strcmp' : null); return $a[0] + 1; } echo f();",
  "an element that a function passes on":
    "function f() { return array_intersect_key(...[[new Num], [1]])[0] + 1; } echo f();",
  "an argument of a method that a subclass widens":
    "class A { function g(array $a) {} function f($a) { $this->g($a); return $a + [1]; } } echo (eval('return new class extends A { function g($a) {} };'))->f(new Num);",
  "one that a later argument replaces":
    "function g(array $a, $b) {} function f($a) { g($a, $a = new Num); return $a + [1]; } echo f([]);",
  "one that the call has refused":
    "function g(array $a) {} function f($a) { try { g($a); } catch (TypeError) {} return $a + [1]; } echo f(new Num);",
  "one of a call that is skipped":
    "final class A { function g(array $a) {} } function f(?A $o, $a) { $o?->g($a); return $a + [1]; } echo f(null, new Num);",
  "one that may be null by its default":
    "function g(Num $a = null) {} function f($a, $b) { g($a); return ($a + 1) + $b; } echo f(null, new Num);",
  "an element from a later argument": "function f() { return array_combine([0], [new Num])[0] + 1; } echo f();",
  "a counter that a function takes as global":
    "function g() { global $i; $i = new Num; } for ($i = 0; $i < 1; $i++) { g(); echo $i + 1; break; }",
  "one behind a comment":
    "function g() { global/* shared */$i; $i = new Num; } for ($i = 0; $i < 1; $i++) { g(); echo $i + 1; break; }",
  "a counter under $GLOBALS":
    "function g($k) { $GLOBALS[$k] = new Num; } for ($i = 0; $i < 1; $i++) { g('i'); echo $i + 1; break; }",
  "a counter with an alias": "$j = &$i; for ($i = 0; $i < 1; $i++) { $j = new Num; echo $i + 1; break; }",
  "a counter that extract() ties to an element":
    "$data = ['i' => 0]; extract($data, EXTR_REFS); for ($i = 0; $i < 1; $i++) { $data['i'] = new Num; echo $i + 1; break; }",
  "a counter that the loop assigns": "for ($i = 0; $i < 1; $i++) { $i = new Num; echo $i + 1; break; }",
};

describe("inference", () => {
  for (const [name, code] of Object.entries(AS_WRITTEN)) {
    it(`settles ${name}`, async () => {
      const { files } = await buildInMemory({ "num.php": NUM, "main.php": `<?php ${code}` });
      assert.equal(files["main.php"], `<?php ${code}`);
    });
  }

  for (const [name, code] of Object.entries(DISPATCHED)) {
    it(`allows for ${name}`, async () => {
      assert.equal(
        await runCompiled({ "num.php": NUM, "main.php": `<?php require __DIR__ . '/num.php'; ${code}` }),
        "overload",
      );
    });
  }

  it("allows for a counter that the including file has a reference to", async () => {
    const output = await runCompiled({
      "num.php": NUM,
      "loop.php": "<?php for ($i = 0; $i < 1; $i++) { $set(); echo $i + 1; break; }",
      "main.php":
        "<?php require __DIR__ . '/num.php'; $set = function () use (&$i) { $i = new Num; }; require __DIR__ . '/loop.php';",
    });
    assert.equal(output, "overload");
  });

  it("allows for a private property that code outside the build fills", async () => {
    const output = await runCompiled({
      "num.php": NUM,
      "vendor/fill.php": "<?php (new ReflectionProperty('A', 'n'))->setValue($a, new Num);",
      "main.php": `<?php require __DIR__ . '/num.php';
        class A { private $n = 0; function up() { $this->n++; } function f() { return $this->n + 1; } }
        $a = new A; require __DIR__ . '/vendor/fill.php'; echo $a->f();`,
    });
    assert.equal(output, "overload");
  });

  it("knows that what is not an int may have overflowed", async () => {
    const source =
      "<?php function f(?int $a) { $n = $a ? $a * $a : null; return is_int($n) || $n is null ? 'small' : 'huge'; } echo f(PHP_INT_MAX);";
    assert.equal(await runCompiled(source), "huge");
  });

  it("tests a private property that stored data may have filled", async () => {
    const source = `<?php class A { private $s = ''; function add() { $this->s .= 'a'; } function f() { return $this->s is string; } }
      var_export(unserialize('O:1:"A":1:{s:1:"s";N;}')->f());`;
    assert.equal(await runCompiled(source), "false");
  });

  it("calls the overload of a local array's elements directly", async () => {
    const source = "<?php function f() { $all = []; $all[] = new Num; foreach ($all as $one) { echo $one + 1; } }";
    assert.match(
      (await buildInMemory({ "num.php": NUM, "main.php": source })).files["main.php"],
      /echo \$one->__add\(1,/,
    );
  });
});
