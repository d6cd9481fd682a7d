// A tree of operators that one guard can cover.
import { isArithmetic, isComparison, SIGNS, unarySymbol } from "../../analysis/operators/operator-table.js";
import { INT, ofKinds, type ValueType } from "../../analysis/types/value-type.js";
import { isLocal, unparen } from "../../syntax/queries.js";
import type { Expression, Node } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";
import { isLiteral } from "../shared/places.js";
import { knownCall } from "./direct.js";
import { isRewritten, needsDispatch } from "./dispatch.js";

/** Operands in a group are repeated, so a long chain is cut into several. */
const MAX_GROUP_DEPTH = 24;

export interface Leaf {
  /** A `computed` leaf may need a temporary; the others are repeated as they are. */
  form: "literal" | "variable" | "computed";
  node: Expression;
  type: ValueType;
}

export interface Operation {
  form: "operation";
  node: Expression;
  type: ValueType;
  operator: string;
  operands: Term[];
  needsDispatch: boolean;
  hasComputed: boolean;
}

export type Term = Leaf | Operation;

export interface Shape {
  /** A sign is `-x` or `+x`. */
  operator: string;
  operands: Expression[];
}

/** The overloadable operation that a node is. */
export function shapeOf(node: Node): Shape | null {
  if (node.kind === "Binary") {
    const { operator, left, right } = node;
    return isArithmetic(operator) || isComparison(operator) ? { operator, operands: [left, right] } : null;
  }
  const operator = node.kind === "Unary" && unarySymbol(node.operator);
  return operator ? { operator, operands: [node.operand] } : null;
}

export function operandTypes(emitter: Emitter, { operator, operands }: Shape): ValueType[] {
  const types = operands.map((operand) => emitter.typeOf(operand));
  return SIGNS.has(operator) ? [types[0], ofKinds(INT)] : types;
}

export function leafOf(emitter: Emitter, node: Expression): Leaf {
  const isVariable = emitter.isSubstituted(node) || isLocal(unparen(node));
  return {
    form: isVariable ? "variable" : isLiteral(emitter, node) ? "literal" : "computed",
    node,
    type: emitter.typeOf(node),
  };
}

export function leavesOf(term: Term): Leaf[] {
  return term.form === "operation" ? term.operands.flatMap(leavesOf) : [term];
}

function hasComputed(term: Term): boolean {
  return term.form === "computed" || (term.form === "operation" && term.hasComputed);
}

/** An operand of a larger operation: part of its group if it is arithmetic that we may rewrite, else a leaf. */
export function termOf(emitter: Emitter, node: Expression, depth = 1): Term {
  const inner = unparen(node);
  const shape =
    emitter.isSubstituted(node) || isLiteral(emitter, node) || depth > MAX_GROUP_DEPTH ? null : shapeOf(inner);
  const isArithmeticOfOurs = shape && !isComparison(shape.operator) && isRewritten(emitter, shape.operator);
  if (!isArithmeticOfOurs || knownCall(emitter, shape)) return leafOf(emitter, node);
  const operation = operationOf(emitter, inner, shape, depth);
  // With nothing to guard, one temporary for the whole is cheaper than one for each part.
  return operation.hasComputed && !operation.needsDispatch ? leafOf(emitter, node) : operation;
}

export function operationOf(emitter: Emitter, node: Expression, shape: Shape, depth = 0): Operation {
  const [first, second] = shape.operands;
  const right = second && termOf(emitter, second, depth + 1);
  // A group evaluates its computed leaves first, but operations on the left must run before those on the right.
  const left = right && hasComputed(right) ? leafOf(emitter, first) : termOf(emitter, first, depth + 1);
  const operands = right ? [left, right] : [left];
  return {
    form: "operation",
    node,
    type: emitter.typeOf(node),
    operator: shape.operator,
    operands,
    needsDispatch:
      needsDispatch(emitter, shape.operator, operandTypes(emitter, shape)) ||
      operands.some((operand) => operand.form === "operation" && operand.needsDispatch),
    hasComputed: operands.some(hasComputed),
  };
}
