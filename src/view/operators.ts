// $price * 2  =>  $price->__mul(2, \OperandPosition::LeftSide), where the class is known. Elsewhere the operator stays.
import {
  EQUALITIES,
  isArithmetic,
  isComparison,
  POSITIONS,
  SIGNS,
  symbolsOf,
  unarySymbol,
} from "../analysis/operators/operator-table.js";
import { declaredOverload, type KnownOverload, knownStatic } from "../analysis/types/overloads.js";
import { BOOL, INT, isOnly, mayBe, OBJECT, ofKinds } from "../analysis/types/value-type.js";
import type { Range } from "../diagnostics/diagnostic.js";
import { literalName, unparen } from "../syntax/queries.js";
import type { Assign, Binary, Expression, MethodCall, Node, OperatorClosure, Unary, Update } from "../syntax/tree.js";
import { within } from "../syntax/model.js";
import { helper } from "./names.js";
import { type Code, joined, repeat, standIn } from "./pieces.js";
import { nextToken } from "../syntax/tokens.js";
import { type Rewrites, sequence, type Viewer } from "./viewer.js";

const DEREFERENCEABLE = /^(?:Variable|Paren|Offset|ClassConstant|\w*Property|\w*Call)$/;
const MIRRORED: Record<string, string> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

/** The overload that the declared classes give. As an analyser does, this leaves subclasses out of account. */
function overloadFor(viewer: Viewer, operator: string, left: Node, right?: Node): KnownOverload | undefined {
  const { members } = viewer;
  for (const symbol of symbolsOf(operator).filter((candidate) => viewer.index.overloads(candidate))) {
    const types = { left: viewer.typeOf(left), right: right ? viewer.typeOf(right) : ofKinds(INT) };
    const found = knownStatic(members, symbol, { ...types.left, isExact: true }, { ...types.right, isExact: true });
    if (found !== "none") return found;
    for (const side of SIGNS.has(symbol) ? [] : (["left", "right"] as const)) {
      const overload = declaredOverload(members, symbol, types[side], side);
      if (overload)
        return { ...overload, takesPosition: overload.takesPosition && overload.info.parameters.length > 1 };
      const known = members.classOf(types[side]);
      if (mayBe(types[side], OBJECT) && (!known?.isComplete() || known.overload(symbol, side))) return undefined;
    }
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

function call(first: Code, token: Range, { owner, method, side, takesPosition }: KnownOverload, other?: Code): Code {
  if (owner !== undefined) return [`\\${owner}::`, standIn(token, method), "(", first, other ? [", ", other] : [], ")"];
  return [first, "->", standIn(token, method), "(", other ?? [], takesPosition ? [", ", POSITIONS[side]] : [], ")"];
}

function binaryCall(viewer: Viewer, node: Binary, overload: KnownOverload): Code {
  const { left, right } = node;
  const token = tokenAfter(viewer, left, node.operator);
  if (overload.side === "left") return call(receiver(viewer, left), token, overload, viewer.emit(right));
  const canSwap = viewer.isOneLine(node) && within(node, "Assign", "Is").length === 0;
  if (canSwap) return call(receiver(viewer, right), token, overload, viewer.emit(left));
  const temporary = viewer.temporary();
  return sequence([temporary, " = ", viewer.emit(left)], call(receiver(viewer, right), token, overload, temporary));
}

/** `$a < $b`  =>  `($a->__compareTo($b) < 0)` */
function comparison(operator: string, { symbol, side, result: type }: KnownOverload, result: Code): Code {
  if (symbol !== "<=>") {
    const prefix = operator === "!=" ? "!" : isOnly(type, BOOL) ? "" : "(bool) ";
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
  const symbol = unarySymbol(operator);
  const overload = symbol === undefined ? undefined : overloadFor(viewer, symbol, operand);
  const factor = overload?.symbol === "*" ? SIGNS.get(symbol!)!.factor : undefined;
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
  if (!overload || overload.owner || overload.symbol !== symbol || overload.takesPosition !== isArithmetic(symbol))
    return undefined;
  const arrow = node.nullsafe ? "?->" : "->";
  return [viewer.emit(node.object), arrow, standIn(node.name, overload.method), viewer.emit(node.args)];
}

/** `+(...)`  =>  `(static fn (mixed $left, mixed $right): mixed => operate($left, $right))` */
function viewClosure({ operator }: OperatorClosure): Code {
  const [type, body] =
    operator === "<=>"
      ? ["int", "$left <=> $right"]
      : isArithmetic(operator)
        ? ["mixed", `${helper("operate")}($left, $right)`]
        : ["bool", `${helper("approximately")}($left, $right)`];
  return `(static fn (mixed $left, mixed $right): ${type} => ${body})`;
}

export const operatorRewrites: Rewrites = {
  OperatorClosure: viewClosure,
  Binary: viewBinary,
  Unary: viewUnary,
  Assign: viewAssign,
  Update: viewUpdate,
  MethodCall: viewCallBySymbol,
};
