// Calls of built-in functions that list an object's properties, which would otherwise see the fields.
import { mayBeGuarded, mayBeLowered, receiverOf } from "../../../analysis/hooks/receivers.js";
import { HOLDS_OBJECTS, mayBe, STRING } from "../../../analysis/types/value-type.js";
import type { Code } from "../../shared/code.js";
import { quote, stringValue } from "../../../syntax/literals.js";
import { fold } from "../../../syntax/names.js";
import { argumentFor, isPlace, keywordConstant, literalName } from "../../../syntax/queries.js";
import type { Argument, Call, Expression, Name } from "../../../syntax/tree.js";
import { builtinCall, mustStayCall, replacingCallee } from "../../shared/builtin-calls.js";
import type { Emitter } from "../../shared/emitter.js";
import { isSimple, peek } from "../../shared/places.js";
import { group, isInLoop } from "../../shared/statements.js";
import { hasLoweredProperties } from "../names.js";
import { loweredTest } from "./guards.js";
import { reflectsLowered } from "./reflection.js";

interface Listing {
  /** The runtime's class that has a method of the same name. */
  owner: string;
  /** Whether it looks at its first argument itself, at that or the class that it names, at objects within that, or within any argument. */
  looksAt: "object" | "class" | "within" | "anywhere";
}

const FUNCTIONS = new Map<string, Listing>([
  ["get_object_vars", { owner: "Members", looksAt: "object" }],
  ["get_mangled_object_vars", { owner: "Members", looksAt: "object" }],
  ["property_exists", { owner: "Reflectors", looksAt: "class" }],
  ["array_column", { owner: "Columns", looksAt: "within" }],
  ["var_export", { owner: "Export", looksAt: "within" }],
  ["var_dump", { owner: "Export", looksAt: "anywhere" }],
  ["settype", { owner: "Fields", looksAt: "object" }],
  ["get_class_vars", { owner: "Defaults", looksAt: "class" }],
]);

/** These stay where they are, with their scope and their warnings, and get a stand-in for their first parameter. */
const STAND_INS = new Map([
  ["http_build_query", { parameter: "data", helper: "queryData" }],
  ["array_walk", { parameter: "array", helper: "walkable" }],
  ["array_walk_recursive", { parameter: "array", helper: "walkable" }],
]);

const TAKE_OBJECT_FIRST = new Set(["get_object_vars", "get_mangled_object_vars", "property_exists", "settype"]);
const TAKE_CALLBACK_FIRST = new Set(["array_map", "call_user_func", "call_user_func_array"]);

export function lowerListingCall(node: Call, emitter: Emitter): Code | undefined {
  const name = builtinCall(emitter, node, FUNCTIONS);
  const isAffected = name === "property_exists" ? reflectsLowered : hasLoweredProperties;
  if (name === null || !isAffected(emitter) || isSettledByLiterals(emitter, name, node)) return undefined;
  const { owner, looksAt } = FUNCTIONS.get(name)!;
  const mayMeet = ({ value, name: label, spread }: Argument, position: number): boolean => {
    if (label || spread) return true;
    if (position > 0 && looksAt !== "anywhere") return false;
    const type = receiverOf(emitter, value);
    if (looksAt === "within" || looksAt === "anywhere") return mayBe(type, HOLDS_OBJECTS);
    return mayBeGuarded(emitter, type) || (looksAt === "class" && mayBe(type, STRING));
  };
  const { items, isPlaceholder } = node.args;
  if (!isPlaceholder && !items.some(mayMeet)) return undefined;
  const helper = emitter.runtime(`${owner}::${name}`);
  const isRepeatable = items.every(({ value, name: label, spread }) => !label && !spread && isSimple(emitter, value));
  const test =
    isPlaceholder || !isRepeatable || mustStayCall(emitter, node) ? null : guardOf(emitter, name, items[0].value);
  const { resolved, fallback } = node.callee as Name;
  // It takes less time than choosing a callee does, so the guard rules out a function of the namespace.
  // PHP would copy a name that is not in lower case.
  if (test && fallback !== null && (name === "property_exists" || isInLoop(node))) {
    const isBuiltIn = `!\\function_exists(${quote(fold(resolved))})`;
    const guard = `${test.includes(" || ") ? `(${test})` : test} && ${isBuiltIn}`;
    return group(node, `${guard} ? ${helper}${emitter.flat(node.args)} : ${emitter.splice(node)}`);
  }
  const callee = replacingCallee(node, helper);
  if (test) return group(node, `${test} ? ${callee}${emitter.flat(node.args)} : ${emitter.splice(node)}`);
  const [first] = items;
  if (name !== "get_object_vars" || !first || first.spread || isSimple(emitter, first.value))
    return callee + emitter.emit(node.args);
  // get_object_vars($this->row)  =>  get_object_vars(Members::visible($this->row)), which keeps the call in its scope.
  const standIn = `${emitter.runtime("Members::visible")}(${emitter.emit(first.value)})`;
  return emitter.slice(node.start, first.value.start) + standIn + emitter.splice(node, first.value.end);
}

/** What spares other values the runtime: `$o instanceof HasHooks ? Members::get_object_vars($o) : get_object_vars($o)`. */
function guardOf(emitter: Emitter, name: string, subject: Expression): string | null {
  if (name === "array_column") return `${emitter.runtime("Columns::holdsLowered")}(${peek(emitter, subject)})`;
  const test = TAKE_OBJECT_FIRST.has(name) ? loweredTest(emitter, subject) : null;
  const mayNameClass = name === "property_exists" && mayBe(emitter.typeOf(subject), STRING);
  return test && mayNameClass ? `${test} || \\is_string(${peek(emitter, subject)})` : test;
}

/** An interface has properties too, while an object has only those that its class has made concrete. */
function mayBeAbstract(emitter: Emitter, owner: Expression, name: Expression): boolean {
  return mayBe(receiverOf(emitter, owner), STRING) && emitter.index.hookedNames().has(literalName(name) ?? "");
}

/** Whether the other arguments rule out a difference, as `array_column($rows, 'id')` does if nothing hooks `id`. */
function isSettledByLiterals(emitter: Emitter, name: string, { args }: Call): boolean {
  const [subject, ...others] = args.items;
  if (others.length === 0 || args.items.some((item) => item.name || item.spread)) return false;
  const isPlainName = ({ value }: Argument): boolean => {
    const key = literalName(value);
    if (key === null) return value.kind === "Number" || keywordConstant(value) === "null";
    return !key.startsWith("__") && !emitter.index.isHookedName(key);
  };
  switch (name) {
    case "settype":
      return fold(literalName(others[0].value) ?? "array") !== "array";
    case "array_column":
      return others.every(isPlainName);
    case "property_exists":
      return isPlainName(others[0]) && !mayBeAbstract(emitter, subject.value, others[0].value);
    default:
      return false;
  }
}

/** http_build_query($form)  =>  http_build_query(queryData($form)) */
export function lowerListedArgument(node: Argument, emitter: Emitter): Code | undefined {
  const call = node.parent!.parent!;
  const name = call.kind === "Call" ? builtinCall(emitter, call, STAND_INS) : null;
  if (name === null || node.spread || !hasLoweredProperties(emitter)) return undefined;
  const { parameter, helper } = STAND_INS.get(name)!;
  const { value } = node;
  if (argumentFor((call as Call).args.items, parameter, 0) !== node) return undefined;
  const type = receiverOf(emitter, value);
  // Only a place can be handed on by reference.
  const mayMeet = helper === "walkable" ? isPlace(value) && mayBeLowered(emitter, type) : mayBe(type, HOLDS_OBJECTS);
  if (!mayMeet) return undefined;
  return `${emitter.slice(node.start, value.start)}${emitter.runtime(`Fields::${helper}`)}(${emitter.emit(value)})`;
}

/** array_map('get_object_vars', $rows)  =>  array_map('\\Howdah\\V3\\Members::get_object_vars', $rows) */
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
