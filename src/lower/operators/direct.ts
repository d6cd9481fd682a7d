// $price + $tax  =>  $price->__add($tax, \OperandPosition::LeftSide), where the class is known.
// With a static operator it is \Money::__add_Money_Money($price, $tax).
import {
  EQUALITIES,
  isComparison,
  OPERATOR_BY_SYMBOL,
  POSITIONS,
  SIGNS,
} from "../../analysis/operators/operator-table.js";
import { type KnownOverload, knownOverload } from "../../analysis/types/overloads.js";
import { BOOL, INT, isOnly } from "../../analysis/types/value-type.js";
import { isRuntimeName } from "../../runtime/index.js";
import type { Code } from "../shared/code.js";
import { isLocal, unparen } from "../../syntax/queries.js";
import type { Expression } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";
import { isSimple, survives } from "../shared/places.js";
import { group } from "../shared/statements.js";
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
  const overload = knownOverload(emitter.members, shape.operator, left, right, shape.operands);
  // The helper normalises any other result.
  const returns = overload && OPERATOR_BY_SYMBOL.get(overload.symbol)?.returns;
  return !returns || isOnly(overload.result, returns === "int" ? INT : BOOL) ? overload : undefined;
}

/** The overload that the operation is certain to call, if a plain call evaluates the operands in the same order. */
export function knownCall(emitter: Emitter, shape: Shape): KnownOverload | undefined {
  const overload = overloadOf(emitter, shape);
  const [left, right] = shape.operands;
  if (!overload || !right) return overload;
  if (overload.side === "left") return survives(emitter, left, right) ? overload : undefined;
  return isSimple(emitter, left) || (isSimple(emitter, right) && survives(emitter, right, left)) ? overload : undefined;
}

/** An operand without the parentheses that only its operator needed. */
function bare(emitter: Emitter, operand: Expression, isFlat: boolean): Code {
  const node = emitter.isSubstituted(operand) ? operand : unparen(operand);
  return isFlat ? emitter.flat(node) : emitter.emit(node);
}

/** `first` is the operand on the overload's side. */
export function callOf(emitter: Emitter, overload: KnownOverload, first: Code, other: Code | undefined): Code {
  const { owner, method, side, takesPosition } = overload;
  const args = [...(other === undefined ? [] : [other]), ...(takesPosition ? [POSITIONS[side]] : [])];
  if (owner === undefined) return `${first}->${method}(${args.join(", ")})`;
  if (isRuntimeName(owner)) emitter.loadRuntime();
  return `\\${owner}::${method}(${[first, ...args].join(", ")})`;
}

export function directCall(emitter: Emitter, shape: Shape, overload: KnownOverload): Code {
  const isLeft = overload.side === "left";
  const [receiver, other] = isLeft ? shape.operands : shape.operands.toReversed();
  // The operands change places for the right side, so one of them gives up its line.
  const flattensReceiver = !isLeft && !isSimple(emitter, other);
  const inner = unparen(receiver);
  const innerShape = shapeOf(inner);
  const isChained = (): boolean =>
    innerShape !== null && !isComparison(innerShape.operator) && knownCall(emitter, innerShape) !== undefined;
  const isBare =
    overload.owner !== undefined ||
    isLocal(inner) ||
    (DEREFERENCEABLE.has(inner.kind) && inner === receiver) ||
    isChained();
  const first = bare(emitter, receiver, flattensReceiver);
  const factor = overload.symbol === "*" ? SIGNS.get(shape.operator)?.factor : undefined;
  const second = other ? bare(emitter, other, !isLeft && !flattensReceiver) : factor;
  return callOf(emitter, overload, isBare ? first : `(${first})`, second);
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
