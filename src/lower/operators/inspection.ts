// Reflecting on operators.
import type { Code } from "../shared/code.js";
import { fold } from "../../syntax/names.js";
import { literalName } from "../../syntax/queries.js";
import type { MethodCall, New } from "../../syntax/tree.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { isKnownReflector, lowerReflectorCall } from "../shared/reflectors.js";
import { mayMeetOverloads } from "./dispatch.js";

const REFLECTION_METHODS = new Set(["getoperators", "getoperator", "hasoperator", "isoperator"]);

function lowerOperatorReflection(node: MethodCall, emitter: Emitter): Code | undefined {
  if (!REFLECTION_METHODS.has(fold(literalName(node.name) ?? ""))) return undefined;
  if (!mayMeetOverloads(emitter) && !isKnownReflector(emitter, node)) return undefined;
  return lowerReflectorCall(node, emitter, "OperatorReflectors::withOperators");
}

/** new ReflectionMethod($class, $name)  =>  reflectMethod($class, $name), unless the name is plainly no symbol. */
function lowerMethodReflection(node: New, emitter: Emitter): Code | undefined {
  if (node.class.kind !== "Name" || fold(node.class.resolved) !== "reflectionmethod" || !mayMeetOverloads(emitter))
    return undefined;
  const last = node.args?.items.at(-1);
  if (!last || (!last.name && /\w$/.test(literalName(last.value) ?? ""))) return undefined;
  return emitter.runtime("OperatorReflectors::reflectMethod") + emitter.emit(node.args!);
}

export const operatorReflectionLowering: Lowering = { MethodCall: lowerOperatorReflection, New: lowerMethodReflection };
