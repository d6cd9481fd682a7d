import { inClass } from "../../support/snippets.js";

export const CASES = {
  "unknown-operator": inClass("»operator !=(A $o) {}"),
  "operator-modifier": inClass("»static operator ~() {}"),
  "operator-parameter-count": inClass("»operator +(A $o) {}"),
  "untyped-operand": inClass("operator ==(»$o) {}"),
  "operand-mode": inClass("operator ==(»A &$o) {}"),
  "position-type": `namespace N; ${inClass("operator +(A $o, »OperandPosition $s) {}")}`,
  "operator-return-type": inClass("operator <=>(A $o): »bool {}"),
  "duplicate-operator": inClass("operator ~() {} function »__bitwiseNot() {}"),
  "operator-attribute": inClass("#[»Howdah\\Operator(X)] function f() {}"),
  "side-without-position": inClass("#[»Howdah\\Operator('==', OperandPosition::LeftSide)] function f($o) {}"),
  "overload-in-constant": "enum E { case A; function __add($o) {} } const X = »E::A + 1;",
  "hidden-overload": inClass("»private function __add($o) {}"),
  "update-not-dispatched": `${inClass("function __add($o) {}")} »unknown($a[0])['k'] += $b;`,
};
