// Code that lists or reflects on an object's properties, which would otherwise see the fields.
import { typeText } from "../../../analysis/program/signatures-from-tree.js";
import { bindsReference } from "../../../analysis/types/places.js";
import type { Code } from "../../shared/code.js";
import { fold } from "../../../syntax/names.js";
import { isPlace, isThis, literalName, unparen } from "../../../syntax/queries.js";
import type { Command, Foreach, MethodCall, New, Unary } from "../../../syntax/tree.js";
import type { Emitter } from "../../shared/emitter.js";
import { lowerReflectorCall } from "../../shared/reflectors.js";
import { hasLoweredProperties } from "../names.js";
import { mayBeLowered } from "./receivers.js";

const REFLECTION_METHODS = new Set(
  `getproperty getproperties hasproperty newinstancewithoutconstructor hashooks gethooks hashook gethook isvirtual
   getsettabletype getrawvalue setrawvalue isprivateset isprotectedset`.split(/\s+/),
);

export function lowerForeach(node: Foreach, emitter: Emitter): Code | undefined {
  const { source } = node;
  if (!hasLoweredProperties(emitter)) return undefined;
  const type = emitter.typeOf(source);
  if (!mayBeLowered(emitter, type) || emitter.members.classOf(type)?.isA("Traversable")) return undefined;
  const isByRef = node.byRef || bindsReference(node.value);
  // Only a place can be handed on by reference.
  if (isByRef && !isPlace(unparen(source))) return undefined;
  const helper = emitter.runtime(isByRef ? "Members::iterableByReference" : "Members::iterable");
  return `${emitter.slice(node.start, source.start)}${helper}(${emitter.emit(source)})${emitter.splice(node, source.end)}`;
}

export function lowerArrayCast(node: Unary, emitter: Emitter): Code | undefined {
  if (
    node.operator !== "(array)" ||
    !hasLoweredProperties(emitter) ||
    !mayBeLowered(emitter, emitter.typeOf(node.operand))
  )
    return undefined;
  return `${emitter.runtime("Members::toArray")}(${emitter.emit(node.operand)})`;
}

/** `return $this;` in a jsonSerialize() whose type lets it return another object. */
export function lowerEncodedSelf(node: Command, emitter: Emitter): Code | undefined {
  const { scope } = emitter;
  const [value] = node.values;
  if (node.keyword !== "return" || !value || !isThis(unparen(value)) || scope.kind !== "Method") return undefined;
  const returns = typeText(scope.returnType, null) ?? "mixed";
  if (fold(scope.name.text) !== "jsonserialize" || scope.byRef || !/^(?:mixed|object)$/.test(returns)) return undefined;
  if (!hasLoweredProperties(emitter) || !mayBeLowered(emitter, emitter.typeOf(value))) return undefined;
  const helper = emitter.runtime("Members::jsonSelf");
  return `${emitter.slice(node.start, value.start)}${helper}(${emitter.emit(value)})${emitter.slice(value.end, node.end)}`;
}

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
