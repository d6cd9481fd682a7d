import { inClass } from "../../support/snippets.js";

export const CASES = {
  "unknown-operator": inClass("»operator !=(A $o) {}"),
  "operator-modifier": inClass("»private operator ~() {}"),
  "operator-parameter-count": inClass("»operator +(A $o) {}"),
  "untyped-operand": inClass("operator ==(»$o) {}"),
  "operand-mode": inClass("operator ==(»A &$o) {}"),
  "position-type": `namespace N; ${inClass("operator +(A $o, »OperandPosition $s) {}")}`,
  "operator-return-type": inClass("operator <=>(A $o): »bool {}"),
  "duplicate-operator": inClass("operator ~() {} function »__bitwiseNot() {}"),
  "operator-attribute": inClass("#[»Howdah\\Operator(X)] function f() {}"),
  "side-without-position": inClass("#[»Howdah\\Operator('==', OperandPosition::LeftSide)] function f($o) {}"),
  "overload-in-constant": "enum E { case A; function __add($o) {} } const X = »E::A + 1;",
  "static-operator-parameters": inClass("static »operator *(A $a) {}"),
  "static-operator-without-class": inClass("static »operator +(int $a, A|int $b) {}"),
  "static-operator-place": "interface I { static »operator -(I $a); }",
  "duplicate-signature": inClass("static operator -(A $a) {} static »operator -(self $b) {}"),
  "ambiguous-operator":
    "class A { static operator +(A $a, int|float $b) {} } class B { static »operator +(A $a, int|string $b) {} }",
  "operator-on-function": "#[»Howdah\\Operator('+')] function add($a, $b) {}",
  "unclear-position": inClass("#[Howdah\\Operator('*')] function times($by, »$mode = null) {}"),
  "positionless-on-right": `${inClass("function __div($by) {}")} fn (A $a) => »1 / $a;`,
  "missing-preset": "fn (Brick\\Math\\BigDecimal $a) => »$a > 1;",
  "hidden-overload": inClass("»private function __add($o) {}"),
  "update-not-dispatched": `${inClass("function __add($o) {}")} »unknown($a[0])['k'] += $b;`,
};
