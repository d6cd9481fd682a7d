// The position that a direct call passes. A loop fetches the enum case once, which is a quarter of what it costs.
//
// while (...) $sum += $fee;  =>  $left = \OperandPosition::LeftSide; while (...) $sum = $sum->__add($fee, $left);
import type { KnownOverload } from "../../analysis/types/overloads.js";
import { BREAK } from "../shared/code.js";
import { runsForeignCode } from "../../syntax/queries.js";
import type { Node } from "../../syntax/tree.js";
import { scopeHas } from "../../syntax/walk.js";
import { type Emitter, type Lowering, type Rewritten, UNCHANGED } from "../shared/emitter.js";
import { asOne } from "../shared/statements.js";

export function position(emitter: Emitter, { takesPosition, side }: KnownOverload): string[] {
  if (!takesPosition) return [];
  const constant = `\\OperandPosition::${side === "left" ? "LeftSide" : "RightSide"}`;
  if (!emitter.loopConstants) return [constant];
  const variable = emitter.temporaries.named(side, "side");
  emitter.loopConstants.set(variable, constant);
  return [variable];
}

function lowerLoop(node: Node, emitter: Emitter): Rewritten {
  // Other code can see the variables of the top level, and of a scope that includes a file.
  if (emitter.loopConstants || emitter.scope.kind === "Program" || !/[;}]/.test(emitter.source[node.end - 1]))
    return undefined;
  if (!emitter.index.overloadsAnything() || scopeHas(node, runsForeignCode)) return undefined;
  const constants = (emitter.loopConstants = new Map<string, string>());
  const loop = emitter.spliceChanges(node, node.start, node.end);
  emitter.loopConstants = null;
  if (constants.size === 0) return loop ?? UNCHANGED;
  // The loop may be what first loads a class with overloads, and with it the enum.
  emitter.loadRuntime();
  const fetches = [...constants].map(([variable, constant]) => `${emitter.temporaries.keep(variable)} = ${constant};`);
  return asOne(node, [...fetches, loop].join(BREAK));
}

export const positionLowering: Lowering = { For: lowerLoop, Foreach: lowerLoop, While: lowerLoop, DoWhile: lowerLoop };
