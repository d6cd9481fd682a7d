// $line->total * 2  =>  operate($line->total, 2), for a tool that would take the result for a number.
import { isArithmetic, symbolsOf, unarySymbol } from "../analysis/operators/operator-table.js";
import { cannotOverload } from "../analysis/types/overloads.js";
import type { Assign, Binary, Expression, Node, Unary } from "../syntax/tree.js";
import { startsConstantExpression } from "../syntax/queries.js";
import { helper } from "./names.js";
import { type Code, joined, repeat } from "./pieces.js";
import type { Rewrites, Viewer } from "./viewer.js";

function isConstant(node: Node): boolean {
  return startsConstantExpression(node) || (node.parent !== undefined && isConstant(node.parent));
}

function mayCallOverload(viewer: Viewer, symbol: string, operands: Expression[]): boolean {
  const mayOverload = (operand: Expression): boolean => !cannotOverload(viewer.members, viewer.typeOf(operand), symbol);
  return viewer.index.overloads(symbol) && operands.some(mayOverload) && !isConstant(operands[0]);
}

function operate(operands: Code[]): Code {
  return [helper("operate"), "(", joined(operands, ", "), ")"];
}

function viewBinary({ operator, left, right }: Binary, viewer: Viewer): Code | undefined {
  if (!isArithmetic(operator) || !mayCallOverload(viewer, operator, [left, right])) return undefined;
  return operate([viewer.emit(left), viewer.emit(right)]);
}

function viewUnary({ operator, operand }: Unary, viewer: Viewer): Code | undefined {
  const symbol = unarySymbol(operator);
  return symbol && symbolsOf(symbol).some((one) => mayCallOverload(viewer, one, [operand]))
    ? operate([viewer.emit(operand)])
    : undefined;
}

function viewAssign({ operator, target, value }: Assign, viewer: Viewer): Code | undefined {
  const symbol = operator.slice(0, -1);
  const canRepeat = viewer.isOneLine(target) && !(target.kind === "Offset" && target.key === null);
  if (!isArithmetic(symbol) || !canRepeat || !mayCallOverload(viewer, symbol, [target, value])) return undefined;
  const place = viewer.emit(target);
  return [place, " = ", operate([repeat(place), viewer.emit(value)])];
}

export const unknownOperatorRewrites: Rewrites = { Binary: viewBinary, Unary: viewUnary, Assign: viewAssign };
