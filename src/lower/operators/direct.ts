// $price + $tax  =>  $price->__add($tax, \OperandPosition::LeftSide), where the class is known.
import { EQUALITIES, isComparison } from "../../analysis/operators/operator-table.js";
import { cannotOverload, type KnownOverload, knownOverload } from "../../analysis/types/overloads.js";
import { BOOL, INT, isOnly } from "../../analysis/types/value-type.js";
import type { Code } from "../shared/code.js";
import { isLocal, unparen } from "../../syntax/queries.js";
import type { Expression } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";
import { isSimple, survives } from "../shared/places.js";
import { group } from "../shared/statements.js";
import { position } from "./positions.js";
import { operandTypes, type Shape, shapeOf } from "./terms.js";

const DEREFERENCEABLE = new Set([
  "Variable",
  "Paren",
  "Property",
  "StaticProperty",
  "Offset",
  "Call",
  "MethodCall",
  "StaticCall",
  "ClassConstant",
]);
const MIRRORED: Record<string, string> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };

function overloadOf(emitter: Emitter, shape: Shape): KnownOverload | undefined {
  const [left, right = left] = operandTypes(emitter, shape);
  const { members } = emitter;
  if (!isComparison(shape.operator)) return knownOverload(members, shape.operator, left, right);
  if (EQUALITIES.has(shape.operator) && ![left, right].every((type) => cannotOverload(members, type, "=="))) {
    const equality = knownOverload(members, "==", left, right);
    return equality && isOnly(equality.result, BOOL) ? equality : undefined;
  }
  const ordering = knownOverload(members, "<=>", left, right);
  return ordering && isOnly(ordering.result, INT) ? ordering : undefined;
}

/** The overload that the operation is certain to call, if a plain call evaluates the operands in the same order. */
export function knownCall(emitter: Emitter, shape: Shape): KnownOverload | undefined {
  const overload = overloadOf(emitter, shape);
  const [left, right] = shape.operands;
  // `use Joins { join as protected; }` leaves an attribute on a method that no longer overloads.
  if (overload?.method.visibility !== "public") return undefined;
  if (!right) return overload;
  if (overload.side === "left") return survives(emitter, left, right) ? overload : undefined;
  return isSimple(emitter, left) || (isSimple(emitter, right) && survives(emitter, right, left)) ? overload : undefined;
}

/** An operand without the parentheses that only its operator needed. */
function bare(emitter: Emitter, operand: Expression, isFlat: boolean): Code {
  const node = emitter.isSubstituted(operand) ? operand : unparen(operand);
  return isFlat ? emitter.flat(node) : emitter.emit(node);
}

export function directCall(emitter: Emitter, shape: Shape, overload: KnownOverload): Code {
  const isLeft = overload.side === "left";
  const [receiver, other] = isLeft ? shape.operands : shape.operands.toReversed();
  // The operands change places for the right side, so one of them gives up its line.
  const flattensReceiver = !isLeft && !isSimple(emitter, other);
  const inner = unparen(receiver);
  const innerShape = shapeOf(inner);
  const isChained =
    innerShape !== null && !isComparison(innerShape.operator) && knownCall(emitter, innerShape) !== undefined;
  const isBare = isChained || isLocal(inner) || (DEREFERENCEABLE.has(inner.kind) && inner === receiver);
  const object = bare(emitter, receiver, flattensReceiver);
  const args = [
    other ? bare(emitter, other, !isLeft && !flattensReceiver) : shape.factor,
    ...position(emitter, overload),
  ];
  return `${isBare ? object : `(${object})`}->${overload.method.name}(${args.filter(Boolean).join(", ")})`;
}

export function lowerDirect(emitter: Emitter, node: Expression, shape: Shape, overload: KnownOverload): Code {
  const { operator } = shape;
  const call = directCall(emitter, shape, overload);
  if (!isComparison(operator)) return call;
  if (!isOnly(overload.result, INT)) return operator === "==" ? call : group(node, `!${call}`);
  if (EQUALITIES.has(operator)) return group(node, `${call} ${operator}= 0`);
  if (overload.side === "left") return group(node, `${call} ${operator} 0`);
  return group(node, operator === "<=>" ? `0 <=> ${call}` : `${call} ${MIRRORED[operator]} 0`);
}
