import { fold } from "../../../syntax/names.js";
import { literalName } from "../../../syntax/queries.js";
import type { MethodCall, New } from "../../../syntax/tree.js";
import type { Code } from "../../shared/code.js";
import type { Emitter } from "../../shared/emitter.js";
import { lowerReflectorCall } from "../../shared/reflectors.js";
import { hasLoweredProperties } from "../names.js";

const REFLECTION_METHODS = new Set(
  `getproperty getproperties hasproperty newinstancewithoutconstructor hashooks gethooks hashook gethook isvirtual
   getsettabletype getrawvalue setrawvalue isprivateset isprotectedset`.split(/\s+/),
);

export function lowerPropertyReflection(node: New, emitter: Emitter): Code | undefined {
  if (
    node.class.kind !== "Name" ||
    fold(node.class.resolved) !== "reflectionproperty" ||
    !node.args ||
    !hasLoweredProperties(emitter)
  )
    return undefined;
  return emitter.runtime("Reflectors::reflectProperty") + emitter.emit(node.args);
}

export function lowerHookReflection(node: MethodCall, emitter: Emitter): Code | undefined {
  const method = fold(literalName(node.name) ?? "");
  const listsDefaults = method === "getdefaultproperties";
  if (!(listsDefaults || REFLECTION_METHODS.has(method)) || !hasLoweredProperties(emitter)) return undefined;
  return listsDefaults
    ? lowerReflectorCall(node, emitter, "Defaults::withDefaults")
    : lowerReflectorCall(node, emitter, "Reflectors::withHooks");
}
