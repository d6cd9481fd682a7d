import type { Explanation, Explanations } from "./explanation.js";

/** An example that is one or two members of a class. */
function inMoney(reason: string, wrong: string, fixed: string): Explanation {
  const wrapped = (members: string): string => `final class Money\n{\n${members.replace(/^/gm, "    ")}\n}`;
  return { reason, wrong: wrapped(wrong), fixed: wrapped(fixed) };
}

const BODY = "{ return new Money(); }";
const ADD = `public operator +(Money $other, OperandPosition $side): Money ${BODY}`;
const STATIC_ADD = `public static operator +(Money $a, Money $b): Money ${BODY}`;
const EQUALS = "public operator ==(Money $other): bool { return true; }";
const PLUS = `public function plus(Money $other): Money ${BODY}`;
const WITH_ADD = `final class Money\n{\n    ${ADD}\n}\n`;
const LEVEL = "enum Level\n{\n    case Low;\n\n    public function __add(int $steps): int { return $steps; }\n}\n";
const DEARER =
  "use Brick\\Math\\BigDecimal;\n\nfunction dearer(BigDecimal $a, BigDecimal $b): bool\n{\n    return %;\n}";
const INVERT = "\nfunction invert(Ratio $ratio)\n{\n    return 1 / $ratio;\n}";

export const operatorExplanations: Explanations = {
  "unknown-operator": inMoney(
    "This operator cannot be overloaded, though it may follow from one that can",
    "public operator !=(Money $other): bool { return false; }",
    EQUALS,
  ),
  "operator-modifier": inMoney("An operator must be public", ADD.replace("public", "private"), ADD),
  "operator-parameter-count": inMoney(
    "An arithmetic operator takes the other operand and its own position, a comparison the other operand, and ~ nothing",
    ADD.replace(", OperandPosition $side", ""),
    ADD,
  ),
  "untyped-operand": inMoney("An operator must say which operands it takes", EQUALS.replace("Money ", ""), EQUALS),
  "operand-mode": inMoney(
    "An operator gets each operand once and by value",
    EQUALS.replace("$other", "&$other"),
    EQUALS,
  ),
  "position-type": {
    reason: "The second parameter of an operator is the global enum OperandPosition",
    wrong: `namespace Shop;\n\n${WITH_ADD}`.trimEnd(),
    fixed: `namespace Shop;\n\nuse OperandPosition;\n\n${WITH_ADD}`.trimEnd(),
  },
  "operator-return-type": inMoney(
    "The operators == and ~= return bool, and <=> returns int",
    "public operator <=>(Money $other): bool { return true; }",
    "public operator <=>(Money $other): int { return 0; }",
  ),
  "duplicate-operator": inMoney(
    "A class has one instance method for each side of an operator",
    `${EQUALS}\npublic function __equals(int $other): bool { return true; }`,
    EQUALS.replace("Money", "Money|int"),
  ),
  "operator-attribute": inMoney(
    "The compiler reads #[Operator] without running any code",
    `#[Howdah\\Operator(PLUS)]\n${PLUS}`,
    `#[Howdah\\Operator('+')]\n${PLUS}`,
  ),
  "side-without-position": inMoney(
    "Only an instance method for a binary arithmetic operator can be bound to one side",
    "#[Howdah\\Operator('==', OperandPosition::LeftSide)]\npublic function equals(Money $other): bool { return true; }",
    "#[Howdah\\Operator('==')]\npublic function equals(Money $other): bool { return true; }",
  ),
  "overload-in-constant": {
    reason: "PHP works out a constant expression without calling methods",
    wrong: `${LEVEL}\nconst NEXT = Level::Low + 1;`,
    fixed: `${LEVEL}\n$next = Level::Low + 1;`,
  },
  "static-operator-parameters": inMoney(
    "A static operator has one parameter for each operand, and no position",
    ADD.replace("public", "public static"),
    STATIC_ADD,
  ),
  "static-operator-without-class": inMoney(
    "A static operator needs a parameter that takes only classes",
    `public static operator +(Money|int $a, Money|int $b): Money ${BODY}`,
    `public static operator +(Money $a, Money|int $b): Money ${BODY}\npublic static operator +(int $a, Money $b): Money ${BODY}`,
  ),
  "static-operator-place": {
    reason: "A static operator is called on the class that declares it, which needs a name and a body for it",
    wrong: "interface Amount\n{\n    public static operator -(Amount $a): Amount;\n}",
    fixed:
      "interface Amount {}\n\nfinal class AmountOperators\n{\n    public static operator -(Amount $a): Amount { return $a; }\n}",
  },
  "duplicate-signature": inMoney(
    "Of two static operators with the same types, one could never be called",
    `${STATIC_ADD}\n${STATIC_ADD.replaceAll("Money $", "self $")}`,
    STATIC_ADD,
  ),
  "ambiguous-operator": {
    reason: "Static operators of two classes fit the same operands, and nothing says which goes first",
    wrong:
      "class Money\n{\n    public static operator *(Money $a, int|string $b) {}\n}\n\nclass Rates\n{\n    public static operator *(Money $a, int|float $b) {}\n}",
    fixed:
      "class Money\n{\n    public static operator *(Money $a, int|string $b) {}\n    public static operator *(Money $a, int|float $b) {}\n}",
  },
  "operator-on-function": {
    reason: "Only a method can be an operator",
    wrong: "#[Howdah\\Operator('+')]\nfunction add(ArrayObject $a, ArrayObject $b): ArrayObject { return $a; }",
    fixed:
      "final class Lists\n{\n    #[Howdah\\Operator('+')]\n    public static function add(ArrayObject $a, ArrayObject $b): ArrayObject { return $a; }\n}",
  },
  "unclear-position": inMoney(
    "An optional second parameter receives the operand's position, and may be meant for something else",
    `#[Howdah\\Operator('*')]\npublic function times(int $factor, $rounding = null): Money ${BODY}`,
    `#[Howdah\\Operator('*')]\npublic function times(int $factor, ?int $rounding = null): Money ${BODY}`,
  ),
  "positionless-on-right": {
    reason: "A method with no position parameter treats `1 / $x` as `$x / 1`",
    wrong: `final class Ratio\n{\n    public function __div(int $other) {}\n}\n${INVERT}`,
    fixed: `final class Ratio\n{\n    public function __div(int $other, OperandPosition $side) {}\n}\n${INVERT}`,
  },
  "missing-preset": {
    reason: "Without its preset, a library's number has no arithmetic and is ordered by its properties",
    wrong: DEARER.replace("%", "$a > $b"),
    fixed: `// Or list "brick/math" under "adapters" in howdah.json.\n${DEARER.replace("%", "$a->isGreaterThan($b)")}`,
  },
  "hidden-overload": inMoney(
    "A method with an operator's name overloads it only if it is a public instance method",
    `private function __add(Money $other): Money ${BODY}`,
    `public function __add(Money $other): Money ${BODY}`,
  ),
  "update-not-dispatched": {
    reason: "The target starts with a call that may return a reference, so it cannot be read and written in two steps",
    wrong: `${WITH_ADD}\ntotals($years[0])['net'] += $amount;`,
    fixed: `${WITH_ADD}\n$totals = totals($years[0]);\n$totals['net'] += $amount;`,
  },
};
