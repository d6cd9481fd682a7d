// An abstract protected property leaves no declaration, so PHP no longer knows that its implementations are one
// property. The runtime does for those with hooks. For a plain one, a sibling's access goes through a stand-in:
//
// $other->area  =>  Sibling::of($other, Shape::class, 'area')->area
import { isRequirement, PropertyModel } from "../../../analysis/hooks/property-model.js";
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import { quote } from "../../../syntax/literals.js";
import { hasNullsafe, isThis, literalName } from "../../../syntax/queries.js";
import type { Property } from "../../../syntax/tree.js";
import type { Code } from "../../shared/code.js";
import type { Emitter } from "../../shared/emitter.js";
import { calleeAt } from "../../shared/receivers.js";
import { lowersHooks } from "../names.js";

/** The ancestor that promises the property, if a class on another branch below it implements that plainly. */
function sharedAncestor(scope: Hierarchy, name: string): Hierarchy | undefined {
  const promise = scope.propertyChain(name).at(-1);
  if (!promise || promise.info.visibility !== "protected" || !isRequirement(promise.info)) return undefined;
  const isPlainSibling = (type: Hierarchy | undefined): boolean =>
    type?.ownProperties().get(name)?.info.visibility === "protected" &&
    !type.lineage().includes(scope) &&
    !scope.lineage().includes(type) &&
    !PropertyModel.of(type, name).isLowered;
  return promise.owner.descendants().some(isPlainSibling) ? promise.owner : undefined;
}

export function lowerSiblingAccess(node: Property, emitter: Emitter): Code | undefined {
  if (!lowersHooks(emitter) || isThis(node.object) || emitter.inConstantExpression) return undefined;
  const name = literalName(node.name);
  const scope = name !== null && emitter.index.hasLinkedProperties() ? emitter.members.scope : undefined;
  const ancestor = scope && sharedAncestor(scope, name!);
  // No call can stand in `new $a->b`, and one would end the reach of an earlier `?->`.
  const parent = node.parent!;
  const namesClass = (parent.kind === "New" || parent.kind === "Instanceof") && parent.class === node;
  if (!ancestor || namesClass || hasNullsafe(node.object)) return undefined;
  const callee = calleeAt(emitter, node, emitter.runtime("Sibling::of"));
  const standIn = `${callee}(${emitter.emit(node.object)}, \\${ancestor.name}::class, ${quote(name!)})`;
  return standIn + emitter.splice(node, node.object.end);
}
