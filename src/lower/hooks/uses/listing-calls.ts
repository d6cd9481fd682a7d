// Calls of built-in functions that list an object's properties, which would otherwise see the fields.
import { HOLDS_OBJECTS, mayBe, STRING } from "../../../analysis/types/value-type.js";
import type { Code } from "../../shared/code.js";
import { quote, stringValue } from "../../../syntax/literals.js";
import { fold } from "../../../syntax/names.js";
import { argumentFor, isPlace } from "../../../syntax/queries.js";
import type { Argument, Call } from "../../../syntax/tree.js";
import { builtinCall, replacingCallee } from "../../shared/builtin-calls.js";
import type { Emitter } from "../../shared/emitter.js";
import { hasLoweredProperties } from "../names.js";
import { mayBeLowered } from "./receivers.js";

interface Listing {
  /** The runtime's class that has a method of the same name. */
  owner: string;
  /** Whether it looks at its first argument itself, at that or the class that it names, at objects within that, or within any argument. */
  looksAt: "object" | "class" | "within" | "anywhere";
}

const FUNCTIONS = new Map<string, Listing>([
  ["get_object_vars", { owner: "Members", looksAt: "object" }],
  ["get_mangled_object_vars", { owner: "Members", looksAt: "object" }],
  ["property_exists", { owner: "Members", looksAt: "class" }],
  ["array_column", { owner: "Members", looksAt: "within" }],
  ["var_export", { owner: "Export", looksAt: "within" }],
  ["var_dump", { owner: "Dump", looksAt: "anywhere" }],
  ["settype", { owner: "Fields", looksAt: "object" }],
  ["get_class_vars", { owner: "Defaults", looksAt: "class" }],
]);

/** These stay where they are, with their scope and their warnings, and get a stand-in for their first parameter. */
const STAND_INS = new Map([
  ["http_build_query", { parameter: "data", helper: "queryData" }],
  ["array_walk", { parameter: "array", helper: "walkable" }],
  ["array_walk_recursive", { parameter: "array", helper: "walkable" }],
]);

const TAKE_CALLBACK_FIRST = new Set(["array_map", "call_user_func", "call_user_func_array"]);

export function lowerListingCall(node: Call, emitter: Emitter): Code | undefined {
  const name = builtinCall(emitter, node, FUNCTIONS);
  if (name === null || !hasLoweredProperties(emitter)) return undefined;
  if (name === "settype" && !mayCastToArray(node)) return undefined;
  const { owner, looksAt } = FUNCTIONS.get(name)!;
  const mayMeet = ({ value, name: label, spread }: Argument, position: number): boolean => {
    if (label || spread) return true;
    if (position > 0 && looksAt !== "anywhere") return false;
    const type = emitter.typeOf(value);
    if (looksAt === "within" || looksAt === "anywhere") return mayBe(type, HOLDS_OBJECTS);
    return mayBeLowered(emitter, type) || (looksAt === "class" && mayBe(type, STRING));
  };
  if (!node.args.isPlaceholder && !node.args.items.some(mayMeet)) return undefined;
  return replacingCallee(node, emitter.runtime(`${owner}::${name}`)) + emitter.emit(node.args);
}

function mayCastToArray({ args }: Call): boolean {
  const type = args.items[1]?.value;
  return type?.kind !== "String" || fold(stringValue(type.text)) === "array";
}

/** http_build_query($form)  =>  http_build_query(queryData($form)) */
export function lowerListedArgument(node: Argument, emitter: Emitter): Code | undefined {
  const call = node.parent!.parent!;
  const name = call.kind === "Call" ? builtinCall(emitter, call, STAND_INS) : null;
  if (name === null || node.spread || !hasLoweredProperties(emitter)) return undefined;
  const { parameter, helper } = STAND_INS.get(name)!;
  const { value } = node;
  if (argumentFor((call as Call).args.items, parameter, 0) !== node) return undefined;
  const type = emitter.typeOf(value);
  // Only a place can be handed on by reference.
  const mayMeet = helper === "walkable" ? isPlace(value) && mayBeLowered(emitter, type) : mayBe(type, HOLDS_OBJECTS);
  if (!mayMeet) return undefined;
  return `${emitter.slice(node.start, value.start)}${emitter.runtime(`Fields::${helper}`)}(${emitter.emit(value)})`;
}

/** array_map('get_object_vars', $rows)  =>  array_map('\\Howdah\\V2\\Members::get_object_vars', $rows) */
export function lowerListingCallback(node: Argument, emitter: Emitter): Code | undefined {
  const { value } = node;
  const call = node.parent!.parent!;
  if (value.kind !== "String" || call.kind !== "Call" || !builtinCall(emitter, call, TAKE_CALLBACK_FIRST))
    return undefined;
  const name = fold(stringValue(value.text)).replace(/^\\/, "");
  const listing = FUNCTIONS.get(name);
  if (!listing || argumentFor(call.args.items, "callback", 0) !== node || !hasLoweredProperties(emitter))
    return undefined;
  return emitter.slice(node.start, value.start) + quote(emitter.runtime(`${listing.owner}::${name}`));
}
