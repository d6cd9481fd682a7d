// $class->getOperator('+')  =>  withOperators($class, 'getOperator')->getOperator('+')
// The runtime hands back any other object as it is, so a user's method of the same name is unaffected.
import { mayBe, OBJECT } from "../../analysis/types/value-type.js";
import type { Code } from "./code.js";
import { quote } from "../../syntax/literals.js";
import { literalName } from "../../syntax/queries.js";
import type { MethodCall } from "../../syntax/tree.js";
import type { Emitter } from "./emitter.js";
import { passedThrough } from "./receivers.js";

/** Undefined if the receiver's type leaves it open. */
export function isKnownReflector(emitter: Emitter, node: MethodCall): boolean | undefined {
  const type = emitter.typeOf(node.object);
  if (!mayBe(type, OBJECT)) return false;
  const known = emitter.members.classOf(type);
  if (known?.info.origin !== "php" && known?.method(literalName(node.name)!)) return false;
  return known?.info.flavor === "class" ? known.isA("Reflector") : undefined;
}

export function lowerReflectorCall(node: MethodCall, emitter: Emitter, adapter: string): Code | undefined {
  if (isKnownReflector(emitter, node) === false) return undefined;
  const emitArguments = (): Code => `${emitter.emit(node.object)}, ${quote(literalName(node.name)!)}`;
  return passedThrough(emitter, node, adapter, emitArguments) + emitter.splice(node, node.object.end);
}
