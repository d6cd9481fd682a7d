import * as messages from "../../diagnostics/catalogue/operators.js";
import { notConstant } from "../../diagnostics/catalogue/syntax.js";
import { fold } from "../../syntax/names.js";
import { enclosingClass, unparen } from "../../syntax/queries.js";
import type { Binary, ClassLike, Expression, Method, Node, Unary } from "../../syntax/tree.js";
import { methodName, methodsOf, type OperatorAttribute, operatorAttributes } from "../member-syntax.js";
import { typeText } from "../program/signatures-from-tree.js";
import type { Side } from "../program/signatures.js";
import { type Operator, OPERATOR_BY_METHOD, OPERATOR_BY_SYMBOL, symbolsOf } from "../operators/operator-table.js";
import { Members } from "../types/members.js";
import type { Checker, Checks } from "./checker.js";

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
  else return [{ symbol, side, place: node }];
  return [];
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
    const attributed = operatorAttributes(method).flatMap((attribute) =>
      declaredByAttribute(method, attribute, checker),
    );
    for (const declared of [...attributed, ...declaredByName(method, checker)]) {
      const { symbol, side, place } = declared;
      const first = seen.find((other) => other.symbol === symbol && (!side || !other.side || other.side === side));
      if (first) checker.report(messages.duplicateOperator(symbol, methodName(first.method)), place);
      seen.push({ ...declared, method });
    }
  }
}

function checkConstantOperands(node: Binary | Unary, operands: Expression[], checker: Checker): void {
  if (!checker.inConstantExpression) return;
  if (node.operator === "~=") return checker.report(notConstant("~="), node);
  const operator = node.kind === "Unary" && /^[-+]$/.test(node.operator) ? "*" : node.operator;
  for (const [position, operand] of operands.entries()) {
    const { kind } = unparen(operand);
    if (kind !== "New" && kind !== "ClassConstant") continue;
    const known = new Members(checker.index, enclosingClass(node)).classOf(checker.inference.typeOfConstant(operand));
    const symbol = symbolsOf(operator).find((candidate) =>
      known?.overload(candidate, position === 0 ? "left" : "right"),
    );
    if (symbol) return checker.report(messages.overloadInConstant(symbol, known!.name), operand);
  }
}

export const operatorChecks: Checks = {
  Class: checkDeclarations,
  Binary: (node, checker) => checkConstantOperands(node, [node.left, node.right], checker),
  Unary: (node, checker) => checkConstantOperands(node, [node.operand], checker),
};
