// `$price - $tax` where no `-` is declared, and `$price == null` where the overload takes only a price.
import * as messages from "../../../diagnostics/catalogue/failures.js";
import type { Message } from "../../../diagnostics/diagnostic.js";
import { fold, shortName } from "../../../syntax/names.js";
import { isStrict, unparen } from "../../../syntax/queries.js";
import type { Node } from "../../../syntax/tree.js";
import { isArithmetic, isComparison, symbolsOf } from "../../operators/operator-table.js";
import type { Hierarchy } from "../../program/hierarchy.js";
import type { MethodInfo, Side } from "../../program/signatures.js";
import {
  ARRAY,
  FLOAT,
  fromDeclared,
  INT,
  isOnly,
  mayBe,
  NULL,
  OBJECT,
  ofKinds,
  SCALAR,
  STRING,
  typeName,
  UNKNOWN,
  type ValueType,
} from "../../types/value-type.js";
import type { Checker, Checks } from "../checker.js";
import { areDisjoint, concreteClasses, valueTypeOf } from "./certainty.js";
import { isExpected } from "./expected.js";

const ONE = ofKinds(INT);

/** The methods that a value may bring for an operator: "none" if it surely has none, and undefined if only some have. */
function overloadsOf(type: ValueType, symbol: string, side: Side, checker: Checker): MethodInfo[] | "none" | undefined {
  if (!mayBe(type, OBJECT)) return "none";
  const classes = concreteClasses(type, checker);
  const methods = classes?.map((known) => {
    const overload = known.overload(symbol, side);
    return overload && known.method(overload.method)?.info;
  });
  if (methods?.every((method) => method === undefined)) return "none";
  return methods?.every((method) => method !== undefined) ? methods : undefined;
}

function refuses(method: MethodInfo, given: ValueType, checker: Checker): boolean {
  const declared = method.parameters[0]?.type ?? null;
  const accepted = fromDeclared(declared);
  let kinds = accepted.kinds | (mayBe(accepted, FLOAT) ? INT : 0);
  if (mayBe(given, NULL) && method.parameters[0]?.value === "null") return false;
  if (!isStrict(checker.program)) {
    if (mayBe(accepted, SCALAR)) kinds |= SCALAR;
    // A Stringable passes for a string.
    if (mayBe(accepted, STRING) && mayBe(given, OBJECT)) return false;
  }
  const shared = given.kinds & kinds;
  return shared === 0 || (shared === OBJECT && areDisjoint(given, accepted, checker.inference.members(checker.scope)));
}

/** PHP has its own arithmetic for some of its classes, and joins any Stringable. */
function failsByItself(type: ValueType, symbol: string, checker: Checker): boolean {
  const isRefused = (known: Hierarchy): boolean =>
    !known.lineage().some(({ info }) => info.origin === "php" && fold(info.name) !== "stdclass") &&
    !(symbol === "." && known.method("__toString"));
  return isOnly(type, OBJECT) && concreteClasses(type, checker)?.every(isRefused) === true;
}

function failureOf(operator: string, left: ValueType, right: ValueType, checker: Checker): Message | undefined {
  const sides = [
    { side: "left", own: left, other: right },
    { side: "right", own: right, other: left },
  ] as const;
  for (const symbol of symbolsOf(operator)) {
    for (const { side, own, other } of sides) {
      const methods = overloadsOf(own, symbol, side, checker);
      if (methods === "none") continue;
      // `$maybe == null` fails whenever there is an object to ask about.
      const isAsked = isOnly(own, OBJECT) || (isOnly(own, OBJECT | NULL) && isOnly(other, NULL | SCALAR | ARRAY));
      if (!isAsked || !methods?.every((method) => refuses(method, other, checker))) return undefined;
      const takes = methods[0].parameters[0].type!.split("|").map(shortName).join("|");
      return messages.refusedOperand(shortName(own.classes[0]), symbol, takes, typeName(other));
    }
  }
  if (!isArithmetic(operator) && operator !== "~") return undefined;
  const refused = [left, right].find((type) => failsByItself(type, operator, checker));
  return refused && messages.missingOverload(typeName(refused), operator);
}

/** Nothing else needs the types of a `.` or a comparison that no class overloads, and they are most of a file's cost. */
function isWorthTyping(operator: string, { index }: Checker): boolean {
  if (operator === "~" || (isArithmetic(operator) && operator !== ".")) return index.overloadsAnything();
  const isOverloadable = operator === "." || operator === "~=" || isComparison(operator);
  return isOverloadable && symbolsOf(operator).some((symbol) => index.overloads(symbol));
}

/** An element's type covers all of its array, and says little of the one that a key picks. */
function operandType(operand: Node, checker: Checker): ValueType {
  const type = valueTypeOf(operand, checker);
  return unparen(operand).kind === "Offset" && mayBe(type, OBJECT) ? UNKNOWN : type;
}

/** With no right operand it is `++`, `--` or a sign, which stand for an operation with 1. */
function check(node: Node, operator: string, left: Node, right: Node | null, checker: Checker): void {
  if (checker.inConstantExpression || !isWorthTyping(operator, checker)) return;
  const leftType = operandType(left, checker);
  const rightType = right ? operandType(right, checker) : ONE;
  const isReached = leftType.kinds !== 0 && rightType.kinds !== 0;
  if (!isReached || !(mayBe(leftType, OBJECT) || mayBe(rightType, OBJECT))) return;
  const failure = failureOf(operator, leftType, rightType, checker);
  if (failure && !isExpected(node)) checker.report(failure, node);
}

export const operandChecks: Checks = {
  Binary: (node, checker) => check(node, node.operator, node.left, node.right, checker),
  Update: (node, checker) => check(node, node.operator[0], node.target, null, checker),
  Assign(node, checker) {
    const operator = node.operator.slice(0, -1);
    if (isArithmetic(operator)) check(node, operator, node.target, node.value, checker);
  },
  Switch({ subject, cases }, checker) {
    // A later case may never be compared.
    const first = cases.find(({ test }) => test !== null)?.test;
    if (first) check(first, "==", subject, first, checker);
  },
  Unary(node, checker) {
    if (/^[-+~]$/.test(node.operator)) check(node, node.operator === "~" ? "~" : "*", node.operand, null, checker);
  },
};
