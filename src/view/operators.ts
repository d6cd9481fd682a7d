// $price * 2  =>  $price->__mul(2, \OperandPosition::LeftSide), where the class is known. Elsewhere the operator stays.
import { EQUALITIES, isArithmetic, isComparison, symbolsOf } from "../analysis/operators/operator-table.js";
import type { MethodInfo, Side } from "../analysis/program/signatures.js";
import { INT, isOnly, mayBe, OBJECT, ofKinds, type ValueType } from "../analysis/types/value-type.js";
import type { Range } from "../diagnostics/diagnostic.js";
import { literalName, unparen } from "../syntax/queries.js";
import type { Assign, Binary, Expression, MethodCall, Node, Unary, Update } from "../syntax/tree.js";
import { scopeHas } from "../syntax/walk.js";
import { helper } from "./names.js";
import { type Code, joined, repeat, standIn } from "./pieces.js";
import { nextToken } from "./tokens.js";
import { type Rewrites, sequence, type Viewer } from "./viewer.js";

const DEREFERENCEABLE = /^(?:Variable|Paren|Offset|ClassConstant|\w*Property|\w*Call)$/;
const POSITIONS = { left: "\\OperandPosition::LeftSide", right: "\\OperandPosition::RightSide" };
const MIRRORED: Record<string, string> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

interface Overload {
  symbol: string;
  side: Side;
  method: MethodInfo;
  takesPosition: boolean;
}

function overloadOn(viewer: Viewer, symbol: string, type: ValueType, side: Side): Overload | undefined {
  const known = isOnly(type, OBJECT) ? viewer.members.classOf(type) : undefined;
  const overload = known?.overload(symbol, side);
  const found = overload && known?.method(overload.method);
  if (!found || found.owner.info.origin === "vendor") return undefined;
  const takesPosition = isArithmetic(symbol) && overload.side === undefined && found.info.parameters.length > 1;
  return { symbol, side, method: found.info, takesPosition };
}

/** The overload that the declared classes give. As an analyser does, this leaves subclasses out of account. */
function overloadFor(viewer: Viewer, operator: string, left: Node, right?: Node): Overload | undefined {
  for (const symbol of symbolsOf(operator).filter((candidate) => viewer.index.overloads(candidate))) {
    const leftType = viewer.typeOf(left);
    const onLeft = overloadOn(viewer, symbol, leftType, "left");
    if (onLeft) return onLeft;
    const known = viewer.members.classOf(leftType);
    const leftMayOverload = mayBe(leftType, OBJECT) && (!known?.isComplete() || known.overload(symbol, "left"));
    if (leftMayOverload) return undefined;
    const onRight = overloadOn(viewer, symbol, right ? viewer.typeOf(right) : ofKinds(INT), "right");
    if (onRight) return onRight;
  }
  return undefined;
}

/** The token that follows an operand. */
function tokenAfter(viewer: Viewer, operand: Node, text: string): Range {
  const start = nextToken(viewer.source, operand.end);
  return { start, end: start + text.length };
}

function receiver(viewer: Viewer, operand: Expression): Code {
  return DEREFERENCEABLE.test(operand.kind) ? viewer.emit(operand) : ["(", viewer.emit(operand), ")"];
}

function call(object: Code, token: Range, { method, side, takesPosition }: Overload, other?: Code): Code {
  const args = [other ?? [], takesPosition ? [", ", POSITIONS[side]] : []];
  return [object, "->", standIn(token, method.name), "(", args, ")"];
}

function binaryCall(viewer: Viewer, node: Binary, overload: Overload): Code {
  const { left, right } = node;
  const token = tokenAfter(viewer, left, node.operator);
  if (overload.side === "left") return call(receiver(viewer, left), token, overload, viewer.emit(right));
  const canSwap = viewer.isOneLine(node) && !scopeHas(node, ({ kind }) => kind === "Assign" || kind === "Is");
  if (canSwap) return call(receiver(viewer, right), token, overload, viewer.emit(left));
  const temporary = viewer.temporary();
  return sequence([temporary, " = ", viewer.emit(left)], call(receiver(viewer, right), token, overload, temporary));
}

/** `$a < $b`  =>  `($a->__compareTo($b) < 0)` */
function comparison(operator: string, { symbol, side, method }: Overload, result: Code): Code {
  if (symbol !== "<=>") {
    const prefix = operator === "!=" ? "!" : method.returns === "bool" ? "" : "(bool) ";
    return prefix ? ["(", prefix, result, ")"] : result;
  }
  if (EQUALITIES.has(operator)) return ["(", result, ` ${operator}= 0)`];
  if (side === "left") return ["(", result, ` ${operator} 0)`];
  return operator === "<=>" ? ["(0 <=> ", result, ")"] : ["(", result, ` ${MIRRORED[operator]} 0)`];
}

function viewBinary(node: Binary, viewer: Viewer): Code | undefined {
  const { operator, left, right } = node;
  const overload = overloadFor(viewer, operator, left, right);
  if (overload) {
    const result = binaryCall(viewer, node, overload);
    return isComparison(operator) || operator === "~=" ? comparison(operator, overload, result) : result;
  }
  if (operator !== "~=") return undefined;
  return [helper("approximately"), "(", joined([viewer.emit(left), viewer.emit(right)], ", "), ")"];
}

/** `-$a`  =>  `$a->__mul(-1, ...)` */
function viewUnary({ operator, operand, start }: Unary, viewer: Viewer): Code | undefined {
  const isSign = operator === "-" || operator === "+";
  const overload = isSign || operator === "~" ? overloadFor(viewer, isSign ? "*" : "~", operand) : undefined;
  const factor = isSign ? (operator === "-" ? "-1" : "1") : undefined;
  return overload && call(receiver(viewer, operand), { start, end: start + 1 }, overload, factor);
}

/** `$a += $b`  =>  `$a = $a->__add($b, ...)` */
function viewAssign({ operator, target, value }: Assign, viewer: Viewer): Code | undefined {
  const symbol = operator.slice(0, -1);
  const overload = isArithmetic(symbol) && viewer.isOneLine(target) && overloadFor(viewer, symbol, target, value);
  if (!overload) return undefined;
  const place = viewer.emit(target);
  const token = tokenAfter(viewer, target, operator);
  return overload.side === "left"
    ? [place, " = ", call(repeat(place), token, overload, viewer.emit(value))]
    : [place, " = ", call(receiver(viewer, value), token, overload, repeat(place))];
}

/** `$a++`  =>  `$a = $a->__add(1, ...)`, which keeps the old value only where that is used. */
function viewUpdate(node: Update, viewer: Viewer): Code | undefined {
  const { operator, target, isPrefix, start, end } = node;
  const overload = viewer.isOneLine(node) && overloadFor(viewer, operator[0], target);
  if (!overload) return undefined;
  const place = viewer.emit(target);
  const token = isPrefix ? { start, end: start + 2 } : { start: end - 2, end };
  const assignment = [place, " = ", call(repeat(place), token, overload, "1")];
  if (node.parent!.kind === "ExpressionStatement" || node.parent!.kind === "For") return assignment;
  return isPrefix ? ["(", assignment, ")"] : ["[", repeat(place), ", ", assignment, "][0]"];
}

/** `$a->{'+'}(...)`  =>  `$a->__add(...)` */
function viewCallBySymbol(node: MethodCall, viewer: Viewer): Code | undefined {
  const symbol = unparen(node.name).kind === "String" ? literalName(node.name) : null;
  const overload = symbol && viewer.index.overloads(symbol) && overloadFor(viewer, symbol, node.object);
  if (!overload || overload.symbol !== symbol || overload.takesPosition !== isArithmetic(symbol)) return undefined;
  const arrow = node.nullsafe ? "?->" : "->";
  return [viewer.emit(node.object), arrow, standIn(node.name, overload.method.name), viewer.emit(node.args)];
}

export const operatorRewrites: Rewrites = {
  Binary: viewBinary,
  Unary: viewUnary,
  Assign: viewAssign,
  Update: viewUpdate,
  MethodCall: viewCallBySymbol,
};
