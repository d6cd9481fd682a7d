import assert from "node:assert/strict";
import { compiledText, runCompiled } from "../support/compile.js";
import { runScript } from "../support/php.js";

const ALL = { operators: "all" };

describe("a temporary keeps nothing from being changed in place", () => {
  // The subject is a string or an array of 2 MB. A copy shows as memory that is still held after the write.
  const program = (initial, body) => `<?php namespace App;
    class Box { public $data; public $n = 0; public $rows = []; public $inner;
      function get() { return $this->data; }
      function write() { is_array($this->data) ? $this->data[0] = 2 : $this->data[0] = '2'; return 1; }
      function run($other) { $before = memory_get_usage(); ${body}
        echo memory_get_usage() - $before < 500_000 ? 'in place' : 'copied'; } }
    $box = new Box(); $box->data = ${initial}; $box->inner = $box; $box->run(1);`;
  const TEXT = "str_repeat('1', 2_000_000)";
  const LIST = "range(1, 125_000)";
  const EITHER = [
    "if ($this->data != '') $this->write();",
    "if ($this->get() < $other || true) $this->write();",
    "$this->data == $this->get() && $this->write();",
    "$this->n = $this->data == 'x' ? 0 : $this->write();",
    "for ($i = 0; $i < 2 && $this->get() != $this->n; $i++) $this->write();",
    "for ($i = 0; $i < 2; $i++) { $same = $this->data == $this->n; $this->write(); }",
    "max($this->data, $this->n); $this->write();",
    "intval(min($this->data, $this->n)) + $this->write();",
    "in_array($this->data, $this->rows) || $this->write();",
    "array_search($this->data, $this->rows) || $this->write();",
    "switch ($this->data) { case $other: break; } $this->write();",
    "foreach ([1] as $i) switch ($this->data) { case $other: default: continue 2; } $this->write();",
    "$this->data is (string|array) && $this->write();",
    "if ($this->inner is Box(data: string|array, :$n)) $this->write();",
    "if ($this->inner is Box(data: int|float, :$n)) {} else { $this->write(); }",
    "if (!($this->inner is Box(data: int|float, :$n))) $this->write();",
    "match ($this->data) is { int => 0, default => $this->write() };",
    "intval(match ($this->inner) is { Box(data: int|float) => 0, default => $this->write() });",
  ];
  const CASES = [
    ...EITHER.flatMap((body) => [TEXT, LIST].map((initial) => [initial, body])),
    [TEXT, "strlen($this->data . $other); $this->write();"],
    [TEXT, "strlen($this->data & $this->get()) + $this->write();"],
    [TEXT, "$this->n = $this->data * $other; $this->write();"],
    [TEXT, "$copy = 'a'; $copy .= $this->data; $copy = ''; $this->write();"],
    [TEXT, "$this->rows['k'] = 'a'; $this->rows['k'] .= $this->data; $this->rows = []; $this->write();"],
    [LIST, "count($this->data + $this->rows); $this->write();"],
    [LIST, "in_array($other, $this->data) && $this->write();"],
  ];
  for (const [initial, body] of CASES) {
    it(`${initial === TEXT ? "a string" : "an array"}: ${body}`, async () =>
      assert.equal(await runCompiled(program(initial, body), ALL), "in place"));
  }
});

describe("temporaries", () => {
  it("are named after what they hold, and leave the program's names alone", async () => {
    const source = `<?php function f($order) { $__t_total = 5; $sum = $order->total + $order->getTax();
      echo $sum, $__t_total, implode(',', array_keys(get_defined_vars())); }
      f(new class { public $total = 1; function getTax() { return 2; } });`;
    assert.match(await compiledText(source, ALL), /\$___t_total = \$order->total; \$___t_tax = \$order->getTax\(\);/);
    assert.equal(await runCompiled(source, ALL), "35order,__t_total,sum");
  });

  const PLAIN = {
    "keep the order of evaluation when they become statements": `
      function say($x) { echo $x; return $x; }
      function f($a) { if ($a) echo say(1) + say(2), say(3) * say(4); elseif (say(5) < say(6)) echo 'x';
        $b[say(7)] = say(8) + say(9); $c = $a && say(1) + say(2); $d = say(3) . (say(4) + say(5));
        $e = max($a, $a = say(6)); echo $e; $a ??= say(7) + say(8); return $a + max(say(1), say(2)); }
      echo f(0), f(1);`,
    "keep the lines of a statement that spans several": `
      function f($a) { $b =
        $a[0] +
        $a[1];
        return max($a[0],
          $a[1]) . __LINE__ . (new Exception())->getLine(); }
      echo f([1, 2]);`,
    "leave a call that is written through or bound a call": `
      function &first($a, $b) { return min($a, $b); }
      function f($a, $b, $lists) { min($a, $b)->jobs[] = 1; unset(max($a, $b)->n); min($a, $b)->n++;
        $r = &min($a, $b)->jobs; $r[] = 2; echo @end(max($lists[0], $lists[1])); @first($a, $b);
        foreach (min($a, $b)->jobs as &$job) $job *= 3; echo json_encode([$a, $b]); }
      f((object) ['n' => 1], (object) ['n' => 2], [[1], [2]]);`,
    "release the objects in compared arrays at once, and in order": `
      class Mortal { function __construct(public $n) {} function __destruct() { echo $this->n; } }
      function inList($n) { return [new Mortal($n)]; }
      function f($id) { $a = $id(inList(1)) == $id(inList(2)); echo '.'; $b = $id(inList(3)) < 5; echo '.'; }
      f(fn ($value) => $value);`,
    "leave no reference in a WeakMap, at any depth": `
      function f($map, $a, $b) { $map[$a]++; --$map[$a]; $map[$b]['n']++; $map[$b]['n'] += 2; var_dump($map); }
      $map = new WeakMap(); $map[$a = new stdClass()] = 1; $map[$b = new stdClass()] = ['n' => 1]; f($map, $a, $b);`,
  };
  for (const [title, code] of Object.entries(PLAIN)) {
    it(title, async () =>
      assert.equal(await runCompiled(`<?php ${code}`, ALL), await runScript("8.1", `<?php ${code}`)),
    );
  }
});
