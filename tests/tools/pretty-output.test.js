// Declarations that Prettier's PHP plugin cannot be shown as they are.
import assert from "node:assert/strict";
import { format } from "../../dist/emit/format.js";

const DEFAULTS = ["null", "self::X", "1 + LIMIT", "Suit::Hearts->value", "LIST_OF[1]", "'a'", "[1]"];
const KEPT = [
  ...DEFAULTS.flatMap((value) => [
    [`class A { public $a = ${value} { get => $this->a; } }`, `    public $a = ${value} {\n`],
    [`class A { function __construct(public $a = ${value} { set => $value; }) {} }`, `public $a = ${value} {\n`],
  ]),
  ["class A { private(set) int $a; }", "\n    private(set) int $a;\n"],
  ["class A { readonly (B&C)|null $a; }", "\n    readonly (B&C)|null $a;\n"],
  ["class A { public (B&C)|null $a; }", "\n    public (B&C)|null $a;\n"],
  ["class A { static $a, $b; }", "\n    static $a, $b;\n"],
  ["if (true) { #[A(1)] final class B {} }", "#[A(1)]"],
  ["function f() { /** Doc */ #[A] #[B] interface C {} }", "#[B]"],
];

describe("formatted output", () => {
  for (const [code, part] of KEPT) {
    it(`lays out ${code}`, async () => {
      const { text, failure } = await format(`<?php ${code}`, "8.4");
      assert.ok(text?.includes(part) && text.split("\n").length > 3, failure ?? text);
    });
  }

  it("lays out PHP 8.6's syntax for that target", async () => {
    const { text } = await format("<?php $f=f( 1,?,b:? );$g=$a->b( ?,... );C->p++;", "8.6");
    assert.equal(text, "<?php $f = f(1, ?, b: ?);\n$g = $a->b(?, ...);\nC->p++;\n");
  });
});
