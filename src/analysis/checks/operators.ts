import * as messages from "../../diagnostics/catalogue/operators.js";
import { notConstant } from "../../diagnostics/catalogue/syntax.js";
import { isInConstantExpression } from "../../syntax/model.js";
import { fold } from "../../syntax/names.js";
import { enclosingClass, hasModifier, keywordConstant, unparen } from "../../syntax/queries.js";
import type {
  Binary,
  ClassLike,
  Closure,
  Expression,
  FunctionDeclaration,
  Method,
  Node,
  Unary,
} from "../../syntax/tree.js";
import { methodName, methodsOf, type OperatorAttribute, operatorAttributes } from "../member-syntax.js";
import { describeFunction, typeText } from "../program/signatures-from-tree.js";
import type { Side } from "../program/signatures.js";
import {
  type Operator,
  OPERATOR_BY_METHOD,
  OPERATOR_BY_SYMBOL,
  SIGNS,
  symbolsOf,
  unarySymbol,
} from "../operators/operator-table.js";
import { Members } from "../types/members.js";
import { receivesPosition } from "../types/overloads.js";
import { staticCandidates } from "../types/static-overloads.js";
import { INT, ofKinds } from "../types/value-type.js";
import type { Checker, Checks } from "./checker.js";
import { checkSignatures, checkStaticOperator } from "./static-operators.js";

const SYMBOLS = [...OPERATOR_BY_SYMBOL.keys()];
const PARAMETERS = { unary: [], comparison: ["Type $other"], binary: ["Type $other", "OperandPosition $side"] };

function hidingModifier(method: Method): (Node & { text: string }) | undefined {
  return method.modifiers.find(({ text }) => text === "static" || text === "private" || text === "protected");
}

function checkSignature(method: Method, { symbol, shape, returns }: Operator, { report }: Checker): void {
  const { parameters, returnType } = method;
  if (parameters.length !== PARAMETERS[shape].length)
    return report(messages.operatorParameterCount(symbol, PARAMETERS[shape]), method.name);
  parameters.forEach((parameter, position) => {
    const { name, type, byRef, variadic } = parameter;
    if (byRef || variadic) report(messages.operandMode(name.text, byRef ? "by reference" : "variadic"), parameter);
    if (!type) report(messages.untypedOperand(name.text), parameter);
    else if (position === 1 && fold(typeText(type, null)!) !== "\\operandposition") {
      report(
        messages.positionType(typeText(type, null)!, type.kind === "Name" && fold(type.text) === "operandposition"),
        type,
      );
    }
  });
  if (returns && returnType && typeText(returnType, null) !== returns)
    report(messages.operatorReturnType(symbol, returns), returnType);
}

interface Declared {
  symbol: string;
  side?: Side;
  place: Node;
}

function declaredByAttribute(
  method: Method,
  { node, symbol, side }: OperatorAttribute,
  { report }: Checker,
): Declared[] {
  const operator = OPERATOR_BY_SYMBOL.get(symbol ?? "");
  const hiding = hidingModifier(method);
  if (symbol === null || side === null) report(messages.operatorAttribute(), node);
  else if (!operator) report(messages.unknownOperator(symbol, SYMBOLS), node);
  else if (hiding) report(messages.operatorModifier(hiding.text), node);
  else if (side && operator.shape !== "binary") report(messages.sideWithoutPosition(symbol), node);
  else {
    const second = operator.shape === "binary" && !side ? method.parameters[1] : undefined;
    if (second && !second.type && second.value && keywordConstant(unparen(second.value)) === "null")
      report(messages.unclearPosition(second.name.text, false), second);
    return [{ symbol, side, place: node }];
  }
  return [];
}

/** `__mul($factor, $rounds = false)`. Code that knows only a supertype calls this method, so it always gets the position. */
function checkOwnParameter(method: Method, { report }: Checker): void {
  const second = method.parameters[1];
  if (!second?.value || (!second.type && keywordConstant(unparen(second.value)) === "null")) return;
  const info = describeFunction(method, method.name.text, method.parent as ClassLike);
  const isMixed = info.parameters[1].type === "mixed" && info.parameters[1].value === "null";
  if (receivesPosition(info) === false && !isMixed) report(messages.unclearPosition(second.name.text, true), second);
}

function declaredByName(method: Method, checker: Checker): Declared[] {
  const { name, isOperator } = method;
  const operator = isOperator ? OPERATOR_BY_SYMBOL.get(name.text) : OPERATOR_BY_METHOD.get(fold(name.text));
  const hiding = hidingModifier(method);
  if (!operator) {
    if (isOperator) checker.report(messages.unknownOperator(name.text, SYMBOLS), name);
    return [];
  }
  if (isOperator) checkSignature(method, operator, checker);
  else if (!hiding && operator.shape === "binary") checkOwnParameter(method, checker);
  if (!hiding) return [{ symbol: operator.symbol, place: name }];
  checker.report(
    isOperator
      ? messages.operatorModifier(hiding.text)
      : messages.hiddenOverload(name.text, operator.symbol, hiding.text),
    hiding,
  );
  return [];
}

function checkDeclarations(node: ClassLike, checker: Checker): void {
  const seen: (Declared & { method: Method })[] = [];
  for (const method of methodsOf(node)) {
    const isStatic = hasModifier(method, "static");
    if (isStatic) checkStaticOperator(method, checker);
    const attributed = (isStatic ? [] : operatorAttributes(method)).flatMap((attribute) =>
      declaredByAttribute(method, attribute, checker),
    );
    for (const declared of [...attributed, ...(isStatic && method.isOperator ? [] : declaredByName(method, checker))]) {
      const { symbol, side, place } = declared;
      const first = seen.find((other) => other.symbol === symbol && (!side || !other.side || other.side === side));
      if (first) checker.report(messages.duplicateOperator(symbol, methodName(first.method)), place);
      seen.push({ ...declared, method });
    }
  }
}

function checkConstantOperands(node: Binary | Unary, operands: Expression[], checker: Checker): void {
  if (!isInConstantExpression(node)) return;
  if (node.operator === "~=") return checker.report(notConstant("~="), node);
  const operator = node.kind === "Unary" ? (unarySymbol(node.operator) ?? "") : node.operator;
  for (const [position, operand] of operands.entries()) {
    const { kind } = unparen(operand);
    if (kind !== "New" && kind !== "ClassConstant") continue;
    const members = new Members(checker.index, enclosingClass(node));
    const known = members.classOf(checker.inference.typeOfConstant(operand));
    const callsStatic = (symbol: string): boolean => {
      const [left, right = ofKinds(INT)] = operands.map((one) => checker.inference.typeOfConstant(one));
      return staticCandidates(members, symbol, left, right).some(({ isSure }) => isSure);
    };
    const symbol = symbolsOf(operator).find(
      (candidate) => known && (known.overload(candidate, position === 0 ? "left" : "right") || callsStatic(candidate)),
    );
    if (symbol)
      return checker.report(messages.overloadInConstant(SIGNS.get(symbol)?.sign ?? symbol, known!.name), operand);
  }
}

function checkFunction(node: FunctionDeclaration | Closure, { report }: Checker): void {
  if (node.attributes.length > 0)
    for (const found of operatorAttributes(node)) report(messages.operatorOnFunction(), found.node);
}

export const operatorChecks: Checks = {
  Class(node, checker) {
    checkDeclarations(node, checker);
    checkSignatures(node, checker);
  },
  Function: checkFunction,
  Closure: checkFunction,
  Binary: (node, checker) => checkConstantOperands(node, [node.left, node.right], checker),
  Unary: (node, checker) => checkConstantOperands(node, [node.operand], checker),
  OperatorClosure(node, { report }) {
    if (isInConstantExpression(node)) report(notConstant(`${node.operator}(...)`), node);
  },
};
