// `$price - $tax` where no `-` is declared, and `$price == null` where the overload takes only a price.
import * as messages from "../../../diagnostics/catalogue/failures.js";
import { missingPreset, positionlessOnRight } from "../../../diagnostics/catalogue/operators.js";
import type { Message } from "../../../diagnostics/diagnostic.js";
import { isInConstantExpression } from "../../../syntax/model.js";
import { fold, shortName } from "../../../syntax/names.js";
import { globalCallee, isStrict, unparen } from "../../../syntax/queries.js";
import type { Call, Name, Node } from "../../../syntax/tree.js";
import {
  isArithmetic,
  isComparison,
  ORDERINGS,
  SIGNS,
  symbolsOf,
  unarySymbol,
} from "../../operators/operator-table.js";
import { libraryClass, type LibraryClass } from "../../operators/presets.js";
import { STATIC_KEYS } from "../../operators/static-operators.js";
import { operationText, signatureText } from "../../operators/static-types.js";
import { declaredOverload, knownStatic, overloadsOn } from "../../types/overloads.js";
import { staticOperatorsFor } from "../../types/static-overloads.js";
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
  NUMBER,
  OBJECT,
  ofKinds,
  SCALAR,
  STRING,
  typeName,
  UNKNOWN,
  type ValueType,
  withKinds,
} from "../../types/value-type.js";
import type { Checker, Checks } from "../checker.js";
import { areDisjoint, concreteClasses, valueTypeOf } from "./certainty.js";
import { isDead } from "./dead-code.js";
import { isExpected } from "./expected.js";

const ONE = ofKinds(INT);
const LIBRARY_SYMBOLS = new Map([
  ...["min", "max", "sort", "rsort", "asort", "arsort"].map((name) => [name, "<=>"] as const),
  ["array_sum", "+"],
  ["array_product", "*"],
]);
const COMMUTING = new Set(["+", "*", "&", "|", "^"]);

/** The methods that a value may bring for an operator: "none" if it surely has none, and undefined if only some have. */
function overloadsOf(type: ValueType, symbol: string, side: Side, checker: Checker): MethodInfo[] | "none" | undefined {
  if (!mayBe(type, OBJECT) || libraryOf(withKinds(type, OBJECT), checker)) return "none";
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
    !known.lineage().some(({ info }) => info.origin === "php" && !/^(?:stdclass|date\w+)$/.test(fold(info.name))) &&
    !(symbol === "." && known.method("__toString"));
  if (libraryOf(type, checker)) return symbol !== ".";
  return isOnly(type, OBJECT) && concreteClasses(type, checker)?.every(isRefused) === true;
}

/** The class of a preset's library that a value is certain to have. */
function libraryOf(type: ValueType, { index }: Checker): LibraryClass | undefined {
  const classes = isOnly(type, OBJECT) ? type.classes.map((name) => libraryClass(index, name)) : [];
  return classes.every(Boolean) ? classes[0] : undefined;
}

/** Says which signatures there are, if any is declared for the class of an operand. */
function mismatchOf(operator: string, left: ValueType, right: ValueType, checker: Checker): Message | undefined {
  const members = checker.inference.members(checker.scope);
  const operands = operator === "~" || SIGNS.has(operator) ? [left] : [left, right];
  const declared = symbolsOf(operator)
    .flatMap((symbol) => operands.flatMap((type) => staticOperatorsFor(members, symbol, type)))
    .filter(({ returns }) => returns !== "never");
  const signatures = [...new Set(declared.map(({ symbol, types }) => signatureText(symbol, types)))];
  return signatures.length > 0
    ? messages.noMatchingOperator(operationText(operator, operands.map(typeName)), signatures)
    : undefined;
}

/** `10 / $ratio`, where `__div` has no second parameter. */
function turnedAround(symbol: string, own: ValueType, checker: Checker): Message | undefined {
  const members = checker.inference.members(checker.scope);
  const found =
    COMMUTING.has(symbol) || !isArithmetic(symbol) ? undefined : declaredOverload(members, symbol, own, "right");
  const isBound = members.classOf(own)?.overload(symbol, "right")?.side !== undefined;
  const cannotTell = found && !isBound && (found.info.parameters.length < 2 || !found.takesPosition);
  return cannotTell ? positionlessOnRight(`${shortName(own.classes[0])}::${found.method}`, symbol) : undefined;
}

/** What is left when no overload applies: PHP's own operator. */
function nativeFailure(operator: string, left: ValueType, right: ValueType, checker: Checker): Message | undefined {
  const library = libraryOf(left, checker) ?? libraryOf(right, checker);
  const isOrdering = ORDERINGS.has(operator);
  if (library && !checker.settings.adapters.includes(library.preset) && (isOrdering || isComputing(operator)))
    return (
      mismatchOf(operator, left, right, checker) ?? missingPreset(shortName(library.name), library.preset, isOrdering)
    );
  if (isComparison(operator)) {
    // PHP compares an object with a number as if it were 1, and has no order for it among strings or other classes.
    const members = checker.inference.members(checker.scope);
    const isUnlike = (own: ValueType, other: ValueType): boolean =>
      isOnly(other, isOrdering ? NUMBER | STRING | ARRAY : NUMBER) ||
      (isOrdering && isOnly(other, OBJECT) && areDisjoint(own, other, members));
    const isMeaningless =
      (failsByItself(left, operator, checker) && isUnlike(left, right)) ||
      (failsByItself(right, operator, checker) && isUnlike(right, left));
    return isMeaningless ? mismatchOf(operator, left, right, checker) : undefined;
  }
  const refused = operator === "~=" ? undefined : [left, right].find((type) => failsByItself(type, operator, checker));
  if (!refused || !checker.index.overloadsAnything()) return undefined;
  const symbol = SIGNS.has(operator) ? "*" : operator;
  return mismatchOf(operator, left, right, checker) ?? messages.missingOverload(typeName(refused), symbol);
}

function failureOf(operator: string, left: ValueType, right: ValueType, checker: Checker): Message | undefined {
  const members = checker.inference.members(checker.scope);
  const sides = [
    { side: "left", own: left, other: right },
    { side: "right", own: right, other: left },
  ] as const;
  for (const symbol of symbolsOf(operator)) {
    const found = knownStatic(members, symbol, left, right);
    // An operator that never returns is there to refuse these operands, as a preset refuses a float.
    if (found !== "none") return found?.result.kinds === 0 ? mismatchOf(operator, left, right, checker) : undefined;
    for (const { side, own, other } of SIGNS.has(symbol) ? [] : sides) {
      const methods = overloadsOf(own, symbol, side, checker);
      if (methods === "none") continue;
      // `$maybe == null` fails whenever there is an object to ask about.
      const isAsked = isOnly(own, OBJECT) || (isOnly(own, OBJECT | NULL) && isOnly(other, NULL | SCALAR | ARRAY));
      if (isAsked && methods?.every((method) => refuses(method, other, checker))) {
        const takes = methods[0].parameters[0].type!.split("|").map(shortName).join("|");
        return messages.refusedOperand(shortName(own.classes[0]), symbol, takes, typeName(other));
      }
      // A library's number is compared in the wrong way with anything that does not bring an overload itself.
      if (!methods && own.classes.length === 0 && libraryOf(other, checker) && !checker.index.overloads(symbol))
        continue;
      return side === "right" ? turnedAround(symbol, own, checker) : undefined;
    }
  }
  return nativeFailure(operator, left, right, checker);
}

function isComputing(operator: string): boolean {
  return operator === "~" || SIGNS.has(operator) || (isArithmetic(operator) && operator !== ".");
}

/** Nothing else needs the types of a `.` or a comparison that no class overloads, and they are most of a file's cost. */
function isWorthTyping(operator: string, { index }: Checker): boolean {
  if ((isComputing(operator) || ORDERINGS.has(operator)) && index.has(STATIC_KEYS.librariesInUse)) return true;
  if (isComputing(operator)) return index.overloadsAnything();
  const isOverloadable = operator === "." || operator === "~=" || isComparison(operator);
  return isOverloadable && symbolsOf(operator).some((symbol) => index.overloads(symbol));
}

function isElement(expression: Node): boolean {
  const node = unparen(expression);
  if (node.kind === "Unary") return node.operator === "@" && isElement(node.operand);
  if (node.kind === "Binary") return node.operator === "??" && isElement(node.left);
  return node.kind === "Offset" || (node.kind === "Assign" && node.operator === "=" && isElement(node.value));
}

/** An element's type covers all of its array, and says little of the one that a key picks. */
function operandType(operand: Node, checker: Checker): ValueType {
  const type = valueTypeOf(operand, checker);
  return isElement(operand) && mayBe(type, OBJECT) ? UNKNOWN : type;
}

/** With no right operand it is `++`, `--` or a sign, which stand for an operation with 1. */
function check(node: Node, operator: string, left: Node, right: Node | null, checker: Checker): void {
  if (!isWorthTyping(operator, checker) || isInConstantExpression(node)) return;
  const leftType = operandType(left, checker);
  const rightType = right ? operandType(right, checker) : ONE;
  const isReached = leftType.kinds !== 0 && rightType.kinds !== 0;
  if (!isReached || !(mayBe(leftType, OBJECT) || mayBe(rightType, OBJECT))) return;
  const failure = failureOf(operator, leftType, rightType, checker);
  if (failure && !isExpected(node) && !isDead(node, checker)) checker.report(failure, node);
}

/** `max($a, $b)` and `array_sum($prices)` on a library's numbers. */
function checkLibraryCall(node: Call, checker: Checker): void {
  const symbol = LIBRARY_SYMBOLS.get(globalCallee(node) ?? "");
  if (
    !symbol ||
    !checker.index.has(STATIC_KEYS.librariesInUse) ||
    checker.index.function(node.callee as Name)?.name !== globalCallee(node)
  )
    return;
  const { items } = node.args;
  // A second argument of a sort is its flags.
  if (items.length > 1 && !/^m/.test(globalCallee(node)!)) return;
  for (const { value } of items) {
    const given = valueTypeOf(value, checker);
    const type = items.length === 1 ? (given.element ?? UNKNOWN) : given;
    const library = libraryOf(type, checker);
    if (
      library &&
      !overloadsOn(checker.inference.members(checker.scope), type, symbol) &&
      !checker.settings.adapters.includes(library.preset)
    )
      return checker.report(missingPreset(shortName(library.name), library.preset, symbol === "<=>"), node);
  }
}

export const operandChecks: Checks = {
  Call: checkLibraryCall,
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
    const operator = unarySymbol(node.operator);
    if (operator) check(node, operator, node.operand, null, checker);
  },
};
