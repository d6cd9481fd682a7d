// Reads that a guard may make ahead of time, with `?? null`, because nothing can tell.
import { hasHooks } from "../../analysis/program/signatures.js";
import { ARRAY, INT, isOnly, STRING } from "../../analysis/types/value-type.js";
import { isLocal, literalName, unparen } from "../../syntax/queries.js";
import type { Expression, Property } from "../../syntax/tree.js";
import type { Emitter } from "./emitter.js";
import { isSimple } from "./places.js";

/** Whether looking at the property runs no code of the program, unless a subclass that the build cannot see hooks it. */
export function isDeclaredPlain(emitter: Emitter, node: Property): boolean {
  const name = literalName(node.name);
  const type = emitter.typeOf(node.object);
  const found = name === null ? undefined : emitter.members.property(type, name);
  const receiver = emitter.members.classOf(type);
  if (!found || !receiver || hasHooks(found.info) || emitter.index.isHookedName(name!)) return false;
  return !receiver.method("__isset") && !receiver.method("__get");
}

/** Like `isDeclaredPlain`, where no subclass can hook it either. */
export function isPlainProperty(emitter: Emitter, node: Property): boolean {
  if (!isDeclaredPlain(emitter, node)) return false;
  const type = emitter.typeOf(node.object);
  const { info } = emitter.members.property(type, literalName(node.name)!)!;
  return info.visibility === "private" || emitter.members.classOf(type)!.info.isFinal === true;
}

/** `$this->text` or `$row['id']`, where the types show that no accessor and no `offsetGet` is on the way. */
export function isPlainRead(emitter: Emitter, expression: Expression): boolean {
  const node = unparen(expression);
  if (emitter.isSubstituted(expression) || (node.kind !== "Property" && node.kind !== "Offset")) return false;
  if (!isLocal(node.object) && !isPlainRead(emitter, node.object)) return false;
  if (node.kind === "Property") return isPlainProperty(emitter, node);
  const hasPlainKey =
    node.key !== null && isSimple(emitter, node.key) && isOnly(emitter.typeOf(node.key), INT | STRING);
  return hasPlainKey && isOnly(emitter.typeOf(node.object), ARRAY);
}
