// clamp($n, $low, $high)  =>  \is_scalar($n) && ... ? clamp($n, $low, $high) : Clamping::clamp($n, $low, $high)
import { HOLDS_OBJECTS, mayBe } from "../../analysis/types/value-type.js";
import type { Call } from "../../syntax/tree.js";
import { builtinCall, mustStayCall, replacingCallee } from "../shared/builtin-calls.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { isSimple, peek } from "../shared/places.js";
import { group } from "../shared/statements.js";
import { helper, isRewritten } from "./dispatch.js";

const CLAMP = new Set(["clamp"]);

export function lowerClamp(node: Call, emitter: Emitter): Code | undefined {
  if (builtinCall(emitter, node, CLAMP) === null || !isRewritten(emitter, "<=>")) return undefined;
  const { items, isPlaceholder } = node.args;
  const isOpen = isPlaceholder || items.some(({ spread }) => spread);
  const doubtful = items.map(({ value }) => value).filter((value) => mayBe(emitter.typeOf(value), HOLDS_OBJECTS));
  // Many an older program has a clamp() of its own.
  if (emitter.index.declaresFunction("clamp") || (!isOpen && (items.length !== 3 || doubtful.length === 0)))
    return undefined;
  const callee = replacingCallee(node, helper(emitter, "Clamping::clamp"));
  if (isOpen || !items.every(({ value }) => isSimple(emitter, value)) || mustStayCall(emitter, node))
    return callee + emitter.emit(node.args);
  const areScalar = doubtful.map((value) => `\\is_scalar(${peek(emitter, value)})`).join(" && ");
  return group(node, `${areScalar} ? ${emitter.splice(node)} : ${callee}${emitter.flat(node.args)}`);
}
