import assert from "node:assert/strict";
import { addPackagePatterns } from "../../dist/analysis/patterns/facts.js";
import { FactWriter } from "../../dist/analysis/program/file-facts.js";
import { buildInMemory, compiledText, runAsPackage, runCompiled } from "../support/compile.js";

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

describe("habits from other languages", () => {
  const SPELLINGS = {
    "$v is int $id": "int & $id",
    "$v is not null": "!null",
    "$v is ['a' or 'b']": "'a' | 'b'",
    "$v is >0 and <10": ">0 & <10",
    "$v is {x: 1}": "['x' => 1] for an array, or object(x: 1)",
    "$v is Dot { size: 1 }": "Dot(size: 1)",
    "$v is 1..5": "1..=5",
    "match ($v) is { int when $a => 1 }": "if",
    "match ($v) { is int when $a => 1 }": "if",
    "match ($v) is { is int => 1 }": "int alone",
    "match ($v) is { case 1 => 1 }": "1 alone",
    "$v is Dot($x)": "Dot(:$x)",
    "$v is Dot(x)": "Dot(:$x)",
    "$v is Dot(x: 1, ...)": "only the fields",
    "$v is /^a+$/i": "regex('/^a+$/i')",
    "$v is int[]": "list<int>",
    "$v is >$min": ">^$min",
    "$v is 1..=$max": "1..=^$max",
    "$v is $this->x": "^$this->x",
    "$v is [$n @ 1..=5]": "$n & 1..=5",
    "$v is [int as $n]": "int & $n",
    "$v is ?['b' => int]": "null | ['b' => int]",
    "$v is ['a'? => int]": "?'a' =>",
    "$v is ['a': 1]": "'a' => 1",
    "$v is [$a, ..$rest]": "...$rest",
    "$v is [int, ...int]": "list<p>",
    "$v is int<1, max>": "int & 1..=",
    "$v is non-empty-string": "string & !''",
    "$v is == 5": "5 alone",
    "$v is (1, 2)": "[p, q]",
    "$v is 'a'..='z'": "regex(",
  };
  for (const [code, spelling] of Object.entries(SPELLINGS)) {
    it(`${code} is answered with ${spelling}`, async () => {
      const { errors } = await buildInMemory({ "main.php": `<?php ${code};` });
      assert.equal(errors.length, 1);
      assert.ok(errors[0].fix?.includes(spelling), `${errors[0].message}: ${errors[0].fix}`);
    });
  }

  it("leave classes of the same names alone", async () => {
    const source = `<?php class not { public $x = 1; } class is {} class when {} class regex { public $y; } $v = new not();
      echo json_encode([$v is not, $v is not(x: 1), $v is not(:$x) and true, $v is is | when | regex(y: null)]);`;
    assert.equal(await runCompiled(source), "[true,true,true,false]");
  });
});

describe("the output of patterns", () => {
  const textOf = (code) => compiledText(`<?php enum E { case A; case B; } function f($a, $b) { ${code} }`);
  const count = (text, part) => text.split(part).length - 1;

  it("builds no array for a match on an array literal", async () => {
    const text = await textOf("return match ([$a, $b]) is { [1, int] => 1, [1, 2, 3] => 2, [$x, ...] => $x };");
    assert.doesNotMatch(text, /\[|count/);
  });

  for (const statement of ["return %;", "$r = %;", "echo %;"]) {
    it(`makes shared tests once in ${statement}`, async () => {
      const match =
        "match ($a) is { ['k' => 1, 'x' => 1] => 1, ['k' => 1, 'x' => 2] => 2, ['k' => 2] => 3, default => 4 }";
      const text = await textOf(statement.replace("%", match));
      assert.deepEqual(
        ["is_array", "count($a) === 2", "['k'] ?? null) === 1"].map((part) => count(text, part)),
        [1, 1, 1],
      );
    });
  }

  it("leaves literals and enum cases to PHP's own match", async () => {
    assert.match(
      await textOf("return match ($a) is { 1 | 2 => 1, E::A => 2, mixed => 3 };"),
      /match \(\$a\) { 1, 2 => 1, E::A => 2, default => 3, }/,
    );
    assert.match(
      await textOf("return match ($a) is { 1 | 2 | 3 | 4 => 1, int => 2 };"),
      /match \(\$a\) { 1, 2, 3, 4 => 1, default => match \(true\)/,
    );
  });

  for (const operator of ["is", "as"]) {
    it(`of ${operator} grows in step with the depth of arrays`, async () => {
      const sizeAt = async (depth) =>
        (await textOf(`return $a ${operator} ${"['key' => ".repeat(depth)}$x${"]".repeat(depth)};`)).length;
      assert.ok((await sizeAt(200)) < 11 * (await sizeAt(20)));
    });
  }
});

describe("named patterns of a package", () => {
  it("serve the builds that install it", async () => {
    const library = `<?php namespace Shop; use Shop\\Status as S; enum Status { case Paid; }
      pattern Id = int & >0; pattern Order = ['id' => Id, /* which */ 'status' => S::Paid];`;
    const main = `<?php require __DIR__ . '/library.php'; use Shop\\Order;
      var_dump(['id' => 1, 'status' => Shop\\Status::Paid] is Order);
      try { ['id' => 0, 'status' => 1] as Order; } catch (ValueError $e) { echo $e->getMessage(); }`;
    assert.equal(
      await runAsPackage({ "library.php": library, "main.php": main }),
      'bool(true)\nExpected Id at ["id"], found int',
    );
  });

  for (const patterns of [["int", "string"], ["int; echo 1"], ["int |"], ["[$x]"], ["^(exit())"], ["list<Id>"]]) {
    it(`are refused if the manifests have ${patterns.join(" and ")}`, async () => {
      const writer = new FactWriter();
      addPackagePatterns(
        writer,
        patterns.map((pattern) => ({ name: "Id", imports: [], pattern })),
      );
      const { errors } = await buildInMemory({ "main.php": "<?php $v is !Id;" }, {}, [writer.facts]);
      assert.deepEqual(
        errors.map(({ code }) => code),
        ["broken-package-pattern"],
      );
    });
  }
});
