const MONEY = "final class Money { operator ==(Money $o): bool { return true; } }";

export const CASES = {
  "missing-overload": `${MONEY} fn (Money $a) => »$a - 1;`,
  "refused-operand": `${MONEY} fn (Money $a) => »$a == null;`,
  "no-matching-operator": "final class A { static operator /(A $a, int $b) {} } fn (A $a) => »3 / $a;",
  "get-only-write": "class A { public $p { get => 1; } } function f(A $a) { »$a->p = 2; }",
  "restricted-write": "class A { public private(set) int $p; } function f(A $a) { »$a->p = 2; }",
};
