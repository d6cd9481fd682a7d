// Compiled code that stores or encodes, where the methods of a lowered class cannot do all of 8.4's work.
import { mayMissProperties } from "../../../analysis/hooks/json.js";
import { isGuardedClass } from "../../../analysis/hooks/property-model.js";
import { hasVirtualProperty } from "../../../analysis/hooks/receivers.js";
import { HOLDS_OBJECTS, mayBe } from "../../../analysis/types/value-type.js";
import { quote, stringValue } from "../../../syntax/literals.js";
import { fold } from "../../../syntax/names.js";
import { argumentFor, unparen } from "../../../syntax/queries.js";
import type { Argument, Call, ClassLike, Command } from "../../../syntax/tree.js";
import { builtinCall } from "../../shared/builtin-calls.js";
import type { Code } from "../../shared/code.js";
import type { Emitter } from "../../shared/emitter.js";
import { hasLoweredProperties } from "../names.js";

const ENCODERS = new Set(["json_encode", "array_map", "call_user_func", "call_user_func_array"]);
const STORERS = new Set(["json_encode", "unserialize"]);

/** json_encode($order)  =>  json_encode(Json::encodable($order)), if some class could not be made JsonSerializable. */
export function lowerEncodedArgument(node: Argument, emitter: Emitter): Code | undefined {
  const call = node.parent!.parent!;
  const name = call.kind === "Call" ? builtinCall(emitter, call, ENCODERS) : null;
  if (name === null || node.spread || !hasLoweredProperties(emitter)) return undefined;
  const { value } = node;
  const isDirect = name === "json_encode";
  if (argumentFor((call as Call).args.items, isDirect ? "value" : "callback", 0) !== node) return undefined;
  const isEncoded = isDirect
    ? mayBe(emitter.typeOf(value), HOLDS_OBJECTS)
    : value.kind === "String" && /^\\?json_encode$/i.test(stringValue(value.text));
  if (!isEncoded || !mayMissProperties(emitter.index)) return undefined;
  const code = isDirect
    ? `${emitter.runtime("Json::encodable")}(${emitter.emit(value)})`
    : quote(emitter.runtime("Json::json_encode"));
  return emitter.slice(node.start, value.start) + code;
}

/**
 * unserialize($text)  =>  Payload::accepted(unserialize($text)), as a value for a virtual property makes it fail
 * json_encode(...)    =>  Json::json_encode(...)
 */
export function lowerStorageCall(node: Call, emitter: Emitter): Code | undefined {
  const name = builtinCall(emitter, node, STORERS);
  if (name === null || !hasLoweredProperties(emitter)) return undefined;
  const { isPlaceholder, items } = node.args;
  if (name === "unserialize") {
    const mayFail = !isPlaceholder && hasVirtualProperty(emitter.index);
    return mayFail ? `${emitter.runtime("Payload::accepted")}(${emitter.splice(node)})` : undefined;
  }
  const hidesValue = isPlaceholder || items[0]?.spread;
  return hidesValue && mayMissProperties(emitter.index)
    ? emitter.runtime("Json::json_encode") + emitter.emit(node.args)
    : undefined;
}

/** In `__serialize`, a payload that uncompiled code has listed gets the properties' own names. */
export function lowerReturnedPayload(node: Command, emitter: Emitter): Code | undefined {
  const { scope } = emitter;
  const [value] = node.values;
  if (node.keyword !== "return" || scope.kind !== "Method" || fold(scope.name.text) !== "__serialize") return undefined;
  if (!value || scope.byRef || unparen(value).kind === "Array" || !hasLoweredProperties(emitter)) return undefined;
  if (!isGuardedClass(emitter.index.hierarchyOf(scope.parent as ClassLike))) return undefined;
  const renamed = `${emitter.runtime("ForeignPayload::renamed")}($this, ${emitter.emit(value)})`;
  return `${emitter.slice(node.start, value.start)} ${renamed}${emitter.slice(value.end, node.end)}`;
}
