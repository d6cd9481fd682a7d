import assert from "node:assert/strict";
import { buildInMemory, compiledText, runCompiled } from "../support/compile.js";
import { runScript } from "../support/php.js";
import { MONEY, needs, Project } from "../support/project.js";

const arithmetic = (number) => `<?php
function show($a, $b) {
    $c = $a; $c += $b; $c++; $list = [$a, $b, $c]; $list[0] *= 2; sort($list);
    echo $a + $b, ' ', $a ** 2, ' ', -$a, ' ', $a . $b, ' ', $a <=> $b, ' ', (int) ($a == 7), ' ', max($a, $b), ' ', implode(',', $list), "\\n";
}
show(${number}(7), ${number}(3)); show(7, ${number}(3));`;
const EXPECTED = "10 49 -7 73 1 1 7 3,11,14\n".repeat(2);

describe("operators", () => {
  it("leave BcMath\\Number to PHP", async () => {
    const source = arithmetic("new BcMath\\Number");
    assert.equal(await runScript("8.5", source), EXPECTED);
    assert.equal(await runCompiled(source, { operators: "all" }, "8.5"), EXPECTED);
  });

  describe("on a PHP with GMP", () => {
    needs(`php -r "exit((int) !extension_loaded('gmp'));"`);
    it("leave its numbers to it", async () => {
      const project = new Project({ "src/main.php": arithmetic("gmp_init") });
      await project.build({ operators: "all" });
      for (const tree of ["src", "out"]) assert.equal(project.exec("php", [`${tree}/main.php`]).stdout, EXPECTED);
    });
  });

  it("that nothing overloads are not rewritten", async () => {
    const source = "<?php sort($a); switch ($a - $b) { case $c: echo $a == $b, $a . $b, max($a, $b) < $c; }";
    assert.equal((await buildInMemory({ "Money.php": MONEY, "main.php": source })).files["main.php"], source);
  });

  it("on values that cannot overload stay as written", async () => {
    const source = `<?php function f(int $n, float $x, $any): float {
      for ($i = 0, $sum = 0; $i < $n; $i++) $sum += $i * $x + strlen($any) - (int) $any;
      return is_int($any) ? $sum * $any : $sum; }`;
    assert.equal(await compiledText(source, { operators: "all" }), source);
  });

  it("on a known class become its method", async () => {
    const text = await compiledText(`${MONEY}function f(Money $a, Money $b) { return $a + $b; }`);
    assert.ok(text.includes("return $a->__add($b, \\OperandPosition::LeftSide);"), text);
  });

  it("in nested loops meet an object wherever it is, even as a bound", async () => {
    const source = `<?php class Three {
        operator <=>(mixed $other): int { return 3 <=> $other; }
        operator *(mixed $other, OperandPosition $side): int { return 3 * $other; } }
      function f($grid, $size) { $sum = 0;
        for ($i = 0; $i < 40; $i++) for ($j = 0; $j < $size; $j++) $sum += $grid[$j] * $grid[0];
        return $sum; }
      echo f([1, 2, 3], 3), ' ', f([1, 2, 3], new Three()), ' ', f([1, 2, new Three()], 3), ' ', f([1], 0);`;
    assert.match(await compiledText(source), /holdNoObjects/);
    for (const format of ["preserve", "pretty"]) assert.equal(await runCompiled(source, { format }), "240 240 240 0");
  });

  describe("on a known class in a loop", () => {
    const SIDED = `<?php final class Sided {
      operator -(mixed $other, OperandPosition $side): Sided { echo $side->name[0]; return $this; } }`;
    const inFunction = (body) => `${SIDED} function f(Sided $s) { ${body} } f(new Sided());`;

    it("pass each side its position", async () => {
      const source = inFunction("foreach ([1, 2] as $i) for ($j = 0; $j < 2; $j++) { $s -= 1; $s = 1 - ($s - 2); }");
      assert.equal(await runCompiled(source), "LLR".repeat(4));
    });

    for (const [place, body, expected] of [
      ["as the only statement of a branch", "if (!$s) while ($s - 1) break; else do $s -= 1; while (false);", "L"],
      ["in a closure", "while (true) { (function () use ($s) { $s - 1; })(); (fn () => 1 - $s)(); break; }", "LR"],
      ["after a catch", "foreach ([1, 2] as $i) try { $s - 1; throw new Error(); } catch (Error) { 1 - $s; }", "LRLR"],
      ["around eval", "foreach ([1, 2] as $i) { (new Sided()) - 1; eval('echo count(get_defined_vars());'); }", "L2L2"],
      ["before eval", "foreach ([1] as $i) (new Sided()) - 1; eval('echo count(get_defined_vars());');", "L2"],
      ["that lists variables", "foreach ([1] as $i) { $s - 1; echo implode(array_keys(get_defined_vars())); }", "Lsi"],
    ])
      it(`pass the position ${place}`, async () => assert.equal(await runCompiled(inFunction(body)), expected));

    it("may be what loads the class", async () => {
      const main = `<?php spl_autoload_register(function ($name) { require __DIR__ . "/$name.php"; });
        function f() { foreach ([1, 2] as $i) new Sided() - 1; } f();`;
      assert.equal(await runCompiled({ "Sided.php": SIDED, "main.php": main }), "LL");
    });
  });

  it("leave a namespace's function alone that the build cannot see", async () => {
    const files = {
      "main.php": `<?php namespace App; require 'vendor/shadows.php';
        class Rank { function __compareTo($other): int { return 0; } }
        function f($a, $list) { sort($list); echo max($a, 1), max(1, $list), max(...)($a), in_array($a, $list), $list[0]; }
        f(new Rank(), [new Rank()]);`,
      "vendor/shadows.php": `<?php namespace App; function max(...$values) { return count($values); }
        function in_array($needle, $list) { return 'in'; } function sort(&$list) { $list = ['sorted']; }`,
    };
    assert.equal(await runCompiled(files), "221insorted");
  });

  it("compare dates as PHP does, until a subclass or the other operand overloads", async () => {
    const source = `<?php class Never_ extends DateTimeImmutable { function __compareTo($other): int { return 0; } }
      function untyped($pairs) { foreach ($pairs as [$a, $b]) echo (int) ($a < $b), (int) ($a == $b), ' '; }
      function typed(DateTimeInterface $a, DateTimeInterface $b) { echo (int) ($a < $b), (int) ($a == $b), ' '; }
      $early = new DateTimeImmutable('2001-01-01'); $late = new DateTimeImmutable('2002-01-01');
      $pairs = [[$early, $late], [$early, $late], [$early, new Never_()], [new Never_('2000-01-01'), $late]];
      untyped([...$pairs, ...$pairs]); foreach ($pairs as $pair) typed(...$pair);`;
    assert.equal(await runCompiled(source), "10 10 01 01 ".repeat(3));
  });

  it("search and choose among enums and dates as PHP does, until one of them overloads", async () => {
    const source = `<?php enum Suit { case A; case B; } class Any { function __compareTo($other): int { return 0; } }
      class Top extends DateTimeImmutable { function __compareTo($other): int { return 1; } }
      function f($pairs, $lists) { foreach ($pairs as [$a, $b]) echo max($a, $b)->format('y'), ' ';
        foreach ($lists as $list) echo (int) in_array(Suit::A, $list); }
      $early = new DateTimeImmutable('2001-01-01'); $late = new DateTimeImmutable('2002-01-01'); $top = new Top('2000-01-01');
      f([[$early, $late], [$early, $top], [$top, $late]], [[Suit::B, Suit::A], [Suit::B], [Suit::B, new Any()]]);`;
    assert.equal(await runCompiled(source), "02 00 00 101");
  });

  it("find a trait's attribute on the method that overrides it, whatever its aliases", async () => {
    const source = `<?php trait Joins { #[Howdah\\Operator('+')] function join($other) { return 'trait '; } }
      trait Wraps { use Joins { join as inner; } }
      class Own { use Joins { join as base; } function join($other) { return 'own '; } }
      class Text { use Wraps { join as append; } }
      class Rich extends Text { function join($other) { return 'rich '; } }
      function add($a) { return $a + 1; }
      echo new Own() + 1, add(new Own()), new Rich() + 1, add(new Rich());`;
    assert.equal(await runCompiled(source), "own own rich rich ");
  });

  it("trust no doc comment", async () => {
    const source = `${MONEY}/** @param int $a */ function f($a) { /** @var int $a */ return $a + $a; }`;
    assert.equal(await runCompiled(`${source} echo f(new Money(2))->cents;`), "4");
  });

  it("need no guard around an object that cannot overload", async () => {
    const source = `<?php final class Text { function __toString() { return 'x'; } }
      function f(Text $t) { $s = ''; for ($i = 0; $i < 2; $i++) { $s .= ($t . 1); $s = $s . ($t . 2); } return $s . ($t . 3); }
      echo f(new Text());`;
    assert.equal(await runCompiled(source, { operators: "all" }), "x1x2x1x2x3");
  });

  it("~= follows the settings of its own file", async () => {
    const source =
      "<?php echo json_encode([1.4 ~= 1, 1.05 ~= 1, [1, 2] ~= [3, 4], [1, 2] ~= [2, 1], 'abcd' ~= 'abxy']);";
    assert.equal(await runCompiled(source), "[true,true,true,true,true]");
    const approx = { numbers: 0.1, arrays: "unordered", strings: 0.25 };
    assert.equal(await runCompiled(source, { approx }), "[false,true,false,true,false]");
  });
});
