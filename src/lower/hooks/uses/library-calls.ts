// Compiled code that asks a library whether an object has a property. The library would answer for the lowered class.
import { mayBe, OBJECT } from "../../../analysis/types/value-type.js";
import { fold, shortName } from "../../../syntax/names.js";
import { literalName } from "../../../syntax/queries.js";
import type { Arguments, MethodCall, Node } from "../../../syntax/tree.js";
import type { Code } from "../../shared/code.js";
import type { Emitter } from "../../shared/emitter.js";
import { passedThrough } from "../../shared/receivers.js";
import { hasLoweredProperties } from "../names.js";

const ASSERTION = /^assert(?:object|class)(?:not)?has(?:attribute|property)$/i;
const ACCESSOR = /^Symfony\\Component\\PropertyAccess\\/;

function calledName(call: Node): string | null {
  if (call.kind === "MethodCall" || call.kind === "StaticCall") return literalName(call.name);
  return call.kind === "Call" && call.callee.kind === "Name" ? shortName(call.callee.resolved) : null;
}

/** assertObjectHasProperty('name', $user)  =>  assertObjectHasProperty(...PropertyAssertions::arguments('name', $user)) */
export function lowerAssertedProperty(node: Arguments, emitter: Emitter): Code | undefined {
  const { items } = node;
  if (items.length < 2 || !ASSERTION.test(calledName(node.parent!) ?? "") || !hasLoweredProperties(emitter))
    return undefined;
  const name = items[0].name ? null : literalName(items[0].value);
  if (name !== null && !emitter.index.isHookedName(name)) return undefined;
  return `(...${emitter.runtime("PropertyAssertions::arguments")}${emitter.splice(node)})`;
}

/** $accessor->isWritable($user, $name)  =>  SymfonyAccessor::of($accessor)->isWritable($user, $name) */
export function lowerWritableTest(node: MethodCall, emitter: Emitter): Code | undefined {
  const { object, name, args } = node;
  const isTest = args.items.length === 2 && name.kind === "Identifier" && fold(name.text) === "iswritable";
  if (!isTest || !hasLoweredProperties(emitter)) return undefined;
  const type = emitter.typeOf(object);
  const mayBeAccessor = type.classes.length === 0 || type.classes.some((known) => ACCESSOR.test(known));
  if (!mayBe(type, OBJECT) || !mayBeAccessor) return undefined;
  const accessor = passedThrough(emitter, node, "SymfonyAccessor::of", () => emitter.emit(object));
  return accessor + emitter.splice(node, object.end);
}
