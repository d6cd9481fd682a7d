// The quick ways through a comparison must still find every overload.
import assert from "node:assert/strict";
import { runCompiled } from "../support/compile.js";

const CLASSES = `namespace App;
  final class Any { operator ==(mixed $o): bool { echo 'asked '; return true; } }
  final class Rank { function __construct(public int $n) {} operator <=>(mixed $o): int { return ($o->n ?? $o) <=> $this->n; } }
  #[\\AllowDynamicProperties] class Flat { function __construct(public int $n = 1, protected ?string $s = null) {} }
  function same($a, $b) { return json_encode($a == $b); }
  function with($object, $value) { $object->extra = $value; return $object; }`;

const PRINTS = {
  "objects of scalar properties": [
    "echo same(new Flat, new Flat), same(new Flat, new Flat), same(new Flat, new Flat(2));",
    "truetruefalse",
  ],
  "a dynamic property of such an object": [
    "same(new Flat, new Flat); echo same(with(new Flat, new Any), with(new Flat, 1)), same(with(new Flat, 1), with(new Flat, new Any));",
    "asked trueasked true",
  ],
  "such an object as a needle": [
    `function has($a, $list) { return json_encode(in_array($a, $list)); } same(new Flat, new Flat);
      echo has(new Flat, [new Flat(2)]), has(new Flat, [new Any]), has(with(new Flat, new Any), [with(new Flat, 1)]);`,
    "falseasked trueasked true",
  ],
  "identical arrays that hold an overload": [
    "$any = new Any; echo same([1, $any], [1, $any]), same([[1, $any]], [[1, $any]]), same([[1], null], [[1], null]);",
    "asked trueasked truetrue",
  ],
  "a search for null, and one that ends before an overload": [
    `function at($a, $list) { return json_encode(array_search($a, $list)); }
      echo at(null, [1, new Any]), at(1, [1, new Any]), at(20, [...range(1, 19), new Any]), at(1, [...range(1, 19), new Any]);`,
    "asked 10asked 190",
  ],
  "the keys of a value": [
    `function keys($list, $a) { return json_encode(array_keys($list, $a)); }
      echo keys([1, '1', 2], 1), keys([new Any], 1), keys([1], new Any);`,
    "[0,1]asked [0]asked [0]",
  ],
  "a list that is computed or spread": [
    `function top($list) { if ($list) $first = max(array_values($list)); return json_encode([$first, max(...$list), min(...array_values($list))]); }
      echo top([1, 3, 2]), top([new Rank(1), new Rank(3)]);`,
    '[3,3,1][{"n":1},{"n":1},{"n":3}]',
  ],
  "null against an overload in a loop": [
    "function top($a, $b) { foreach ([1] as $_) return json_encode(max($a, $b)); } echo top(null, 2), top(new Rank(1), 0);",
    "20",
  ],
};

describe("a comparison", () => {
  for (const [name, [code, expected]] of Object.entries(PRINTS))
    it(`handles ${name}`, async () => assert.equal(await runCompiled(`<?php ${CLASSES} ${code}`), expected));

  it("find them in a loop too, once the class has been met", async () => {
    const source = `<?php ${CLASSES}
      function often($a, $b) { for ($i = 0; $i < 2; $i++) echo json_encode($a == $b), ' '; }
      often(new Flat(), new Flat(2)); often(with(new Flat(), new Any()), with(new Flat(), 0));
      often(new Flat(), $any = new Any()); often($any, $any); often($any, null);`;
    assert.equal(await runCompiled(source), `false false ${"asked true ".repeat(8)}`);
  });

  it("find their helpers under strict_types, for nested arrays that are the same", async () => {
    const source = "<?php declare(strict_types=1); function same($a, $b) { return $a == $b; } echo same([[1]], [[1]]);";
    assert.equal(await runCompiled(source, { operators: "all" }), "1");
  });
});
