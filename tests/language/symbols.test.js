import assert from "node:assert/strict";
import { runAsPackage, runCompiled } from "../support/compile.js";

const SUM = `class Sum { operator +(int $other, OperandPosition $side): string { return "sum $other"; } }`;
const SIDE = "OperandPosition::LeftSide";
const CALLS = [
  `$m->{'+'}(1, ${SIDE})`,
  `(new Sum())->{'+'}(1, ${SIDE})`,
  `$m->$symbol(1, ${SIDE})`,
  `$m?->$symbol(1, ${SIDE})`,
  `$m->{trim($symbol)}(1, ${SIDE})`,
  `$m->$symbol(...)(1, ${SIDE})`,
  `((object) ['m' => $m])?->m->$symbol(1, ${SIDE})`,
  `"{$m->$symbol(1, ${SIDE})}"`,
  `[$m, '+'](1, ${SIDE})`,
  `call_user_func([$m, $symbol], 1, ${SIDE})`,
  `call_user_func_array(array($m, "+"), [1, ${SIDE}])`,
  `Closure::fromCallable([$m, $symbol])(1, ${SIDE})`,
  `array_map([$m, $symbol], [1], [${SIDE}])[0]`,
  `apply([$m, '+'])`,
  `apply([$m, $symbol])`,
  `(function () use ($m, $symbol) { $step = [$m, $symbol]; return $step(1, ${SIDE}); })()`,
];
// The symbol is spelled nowhere, as when it comes from a user's input.
const calling = (call) => `function apply(callable $step) { return $step(1, ${SIDE}); }
  function f($m, $symbol) { return ${call}; } echo f(new Sum(), chr(43));`;

describe("a call by symbol", () => {
  for (const call of CALLS) {
    it(`works as ${call}`, async () => {
      assert.equal(
        await runCompiled({ "main.php": `<?php require 'sum.php'; ${calling(call)}`, "sum.php": `<?php ${SUM}` }),
        "sum 1",
      );
      const main = `<?php require 'library.php'; ${calling(call)}`;
      assert.equal(await runAsPackage({ "library.php": `<?php ${SUM}`, "main.php": main }), "sum 1");
    });
  }

  it("works from a package on the application's object", async () => {
    const library = `<?php class Unit { function __add($other) {} }
      function apply($m, $symbol) { return $m->$symbol(1, ${SIDE}); }`;
    const main = `<?php require 'library.php'; ${SUM} echo apply(new Sum(), chr(43));`;
    assert.equal(await runAsPackage({ "library.php": library, "main.php": main }), "sum 1");
  });

  it("works on $this, from a parent or a trait", async () => {
    const files = {
      "base.php": `<?php class Base { function apply($symbol) { return $this->$symbol(1, ${SIDE}); } }`,
      "main.php": `<?php require 'base.php'; ${SUM.replace("Sum", "Sum extends Base")} echo (new Sum())->apply(chr(43));`,
    };
    assert.equal(await runCompiled(files), "sum 1");
  });

  it("works through a stored pair whose symbol the file spells out", async () => {
    const main = `<?php ${SUM} foreach (['+'] as $sign) $steps[] = [new Sum(), $sign]; echo $steps[0](1, ${SIDE});`;
    assert.equal(await runCompiled(main), "sum 1");
  });

  for (const use of [
    `$sign = ''; echo $m->{"+$sign"}(1, ${SIDE});`,
    `$sign = chr(43); echo $m->{<<<END\n$sign\nEND}(1, ${SIDE});`,
    `echo pass([$copy = $m, '+']);`,
    `echo call_user_func($m ? [$m, chr(43)] : null, 1, ${SIDE});`,
    `echo call_user_func($other ?? $step = [$m, chr(43)], 1, ${SIDE});`,
    `echo call_user_func(array_values([$m, chr(43)]), 1, ${SIDE});`,
    `$sign = $first = '+'; echo pass([$m, $sign]);`,
    `static $sign = '+'; echo pass([$m, $sign]);`,
    `foreach ([['+', 1]] as [$sign, $n]) echo pass([$m, $sign]);`,
    `foreach (array_reverse(['+']) as $sign) echo pass([$m, $sign]);`,
    `echo eval('return $m->{"+"}(1, ${SIDE});');`,
    `$code = 'return $m->{"+"}(1, ${SIDE});'; echo eval($code);`,
  ]) {
    it(`is foreseen in ${use.replaceAll("\n", " ")}`, async () => {
      const main = `<?php ${SUM} function pass($step) { return $step(1, ${SIDE}); } $m = new Sum(); ${use}`;
      assert.equal(await runCompiled(main), "sum 1");
    });
  }

  it("is not suspected of a pair that is mapped or destructured", async () => {
    const uses = `$a = $b = 'trim'; $pair = [$a, $b]; array_map('trim', $pair); [$f, $g] = [$a, $b]; $f('');`;
    assert.equal(await runCompiled(`<?php ${SUM} ${uses} echo (int) method_exists('Sum', '__call');`), "0");
  });

  it("leaves __callStatic within reach, also of a subclass that the build cannot see", async () => {
    const price = `class Price extends Sum { static function __callStatic($name, $arguments) { return $name; }
      function show() { return static::eur(); } }`;
    const uses = `$symbol = '+'; echo (new Price())->show(), ' ', (new Price())->$symbol(1, ${SIDE});`;
    assert.equal(await runCompiled(`<?php ${SUM} ${price} ${uses}`), "eur sum 1");
    const files = {
      "main.php": `<?php ${SUM} require 'vendor/price.php'; ${uses}`,
      "vendor/price.php": `<?php ${price}`,
    };
    assert.equal(await runCompiled(files), "eur sum 1");
  });

  it("leaves a pair that is data as it is", async () => {
    const main = `<?php require 'library.php'; $m = new Sum(); $row = [$m, '+']; var_dump($row[0] === $m);`;
    assert.equal(await runAsPackage({ "library.php": `<?php ${SUM}`, "main.php": main }), "bool(true)\n");
  });
});

describe("a class with operators has no __call", () => {
  for (const code of [
    "echo '';",
    "explode('+', $a); $signs = ['+', '-'];",
    "$a->{'get' . $b}(); $a->{\"set$b\"}(); $a->{$b . 'Rule'}(); $a::$b(); $a->$b;",
    "$b = explode('+', $a); return [$a, $b];",
    "[$a, $b] = [$b, $a]; usort($a, [$b, 'compare']); $a->{'-'}();",
    "class Other { function run($name) { $this->$name(); static::$name(); call_user_func([$this, $name]); } }",
  ]) {
    it(`beside ${code}`, async () => {
      const main = `<?php ${SUM} var_dump(method_exists('Sum', '__call'), is_callable([new Sum(), 'toArray']));`;
      const files = { "main.php": main, "other.php": `<?php function f($a, $b) { ${code} }` };
      for (const operators of ["used", "all"])
        assert.equal(await runCompiled(files, { operators }), "bool(false)\nbool(false)\n");
    });
  }
});
