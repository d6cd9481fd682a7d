import assert from "node:assert/strict";
import { compiledText, runCompiled } from "../support/compile.js";

describe("lowered patterns", () => {
  const returning = (code) => `<?php function f($v) { return ${code}; }`;
  const TEXTS = {
    "$v is int|string": "\\is_int($v) || \\is_string($v)",
    "$v is Dot(size: 1)": "$v instanceof Dot && $v->size === 1",
    "$v is ['k' => null, ...]": "\\is_array($v) && \\array_key_exists('k', $v) && $v['k'] === null",
  };
  for (const [pattern, checks] of Object.entries(TEXTS)) {
    it(`${pattern} reads as written by hand`, async () => {
      assert.equal(await compiledText(returning(pattern)), returning(checks));
    });
  }

  const CLASSES = `final class Dot { function __construct(public readonly int $size, public $tag = null) {} } final class Line {}`;
  const STATEMENTS = [
    ["$v", "if ($v is Dot(:$size)) { return $size; }", "if ($v instanceof Dot) { return $v->size; }"],
    [
      "$v",
      "if (!($v is ['k' => int & $k, ...])) { return; }",
      "if (!(\\is_array($v) && \\is_int($v['k'] ?? null))) { return; } $k = $v['k'];",
    ],
    [
      "Dot|Line $v",
      "return match ($v) is { Dot(size: 0) => 0, Dot(:$size) => $size, Line => 1 };",
      "if ($v instanceof Dot) { if ($v->size === 0) { return 0; } return $v->size; } return 1;",
    ],
    ["Dot $v", "return $v is Dot(size: 1);", "return $v->size === 1;"],
  ];
  for (const [parameter, code, expected] of STATEMENTS) {
    it(`${code} reads as written by hand`, async () => {
      const text = await compiledText(`<?php ${CLASSES} function f(${parameter}) { ${code} }`);
      assert.equal(
        text.slice(text.indexOf("function f")).replace(/ +/g, " "),
        `function f(${parameter}) { ${expected} }`,
      );
    });
  }

  it("read a field anew in each arm, also where the class needs no test", async () => {
    const source = `<?php class Dice { public $rolls = [1, 'two']; function __get($name) { return array_shift($this->rolls); } }
      function f(Dice $d) { return match ($d) is { Dice(roll: string, rolls: []) => 1, Dice(roll: string) => 2, default => 3 }; }
      echo f(new Dice());`;
    assert.equal(await runCompiled(source), "2");
  });

  it("leave out no test that a declared type leaves open", async () => {
    const source = `<?php interface Shape {} class Base implements Shape {
        function same(self $other) { return $other is static; } } class Child extends Base {} class Free {}
      function a(Base|Free|null $v) { return match ($v) is { Child => 'c', Shape => 's', Free => 'f', null => 'n' }; }
      function b(Base $v = null) { return $v is Base ? 'y' : 'n'; }
      function c(int $v) { return $v + 1 is int ? 'i' : 'f'; }
      function d(iterable|bool $v) { return match ($v) is { true => 't', array => 'a', bool => 'b', object => 'o' }; }
      echo a(new Child()), a(new Base()), a(new Free()), a(null), b(), c(PHP_INT_MAX), d(false), d(new ArrayObject());
      var_dump((new Child())->same(new Base()));`;
    assert.equal(await runCompiled(source), "csfnnfbobool(false)\n");
  });

  const BRANCHES = [
    ["if (id($v) is Dot(:$tag, size: 1)) echo $tag; else echo 'no';", "a no no no "],
    ["if (id($v) is Dot(:$tag, size: 1)) echo $tag; echo isset($tag) ? '+' : '-';", "a+ - - - "],
    ["if ($v === 3) echo 3; elseif (id($v) is [$x]) { echo $x; } elseif ($v is Dot(:$size)) echo $size;", "1 2 x 3 "],
    ["if ($v !== 3) if (id($v) is [$x]) echo $x; else echo 'inner'; else echo 'outer';", "inner inner x outer "],
    ["if (!(id($v) is Dot(:$size))) echo 'no'; echo $size ?? '';", "1 2 no no "],
    ["if (id($v) is Dot(:$size)): echo $size; elseif ($v is [$x]): echo $x; endif;", "1 2 x  "],
    ["$r = match ($v) is { Dot(size: 1) => 'one', Dot(:$tag) => $tag, mixed => 'any' }; echo $r;", "one b any any "],
    [
      "$r = match ($v) is { Dot(size: 1) => 'one', Dot(size: 5) => 'five', default => 'any' }; echo $r;",
      "one any any any ",
    ],
    ["try { if ($v is Dot(:$size)) return $size; } finally { echo $size ?? '-'; }", "1 2 - - "],
    [
      "try { return match ($v) is { Dot => 0, array => 0 }; } catch (UnhandledMatchError $e) { echo $e->getMessage(), basename($e->getFile()); }",
      "   Unhandled match case 3main.php ",
    ],
  ];
  for (const [code, expected] of BRANCHES) {
    it(`keep the meaning of ${code}`, async () => {
      const source = `<?php ${CLASSES} function id($v) { return $v; } function f($v) { ${code} }
        foreach ([new Dot(1, 'a'), new Dot(2, 'b'), ['x'], 3] as $v) { f($v); echo ' '; }`;
      for (const format of ["preserve", "pretty"]) assert.equal(await runCompiled(source, { format }), expected);
    });
  }
});
