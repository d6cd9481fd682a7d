// `$order->total = 5` where the property has only a get hook, or is private(set) in another class.
import * as messages from "../../../diagnostics/catalogue/failures.js";
import type { Message } from "../../../diagnostics/diagnostic.js";
import { shortName } from "../../../syntax/names.js";
import { enclosingClass, isDestructured, literalName, withParens } from "../../../syntax/queries.js";
import type { Node, Property } from "../../../syntax/tree.js";
import { PropertyModel } from "../../hooks/property-model.js";
import type { Hierarchy } from "../../program/hierarchy.js";
import { isOnly, NULL, OBJECT } from "../../types/value-type.js";
import type { Checker, Checks } from "../checker.js";
import { concreteClasses, isExpected, valueTypeOf } from "./certainty.js";

/** `??=` may never write, and an offset of an object is that object's affair. */
function isWritten(place: Node, isArray: boolean): boolean {
  const node = withParens(place);
  const parent = node.parent!;
  if (parent.kind === "Offset") return isArray && parent.object === node && isWritten(parent, false);
  if (parent.kind === "Assign") return parent.target === node && parent.operator !== "??=";
  return (
    parent.kind === "Update" || (parent.kind === "ArrayItem" && parent.value === node && isDestructured(parent.parent!))
  );
}

function refusalBy(owner: Hierarchy, node: Property, name: string, checker: Checker): Message | undefined {
  const model = new PropertyModel(owner, name);
  const [nearest] = model.chain;
  if (!nearest || nearest.info.visibility !== "public" || !isWritten(node, nearest.info.type === "array"))
    return undefined;
  const label = `${shortName(nearest.owner.name)}::$${name}`;
  const getter = model.hook("get");
  if (getter && !getter.hook.byRef && !model.hook("set") && !model.isBacked) return messages.getOnlyWrite(label);
  const { setVisibility } = nearest.info;
  // A closure may be bound to the class, a trait used by it, and `__set` takes a property that is unset.
  const mayBeInside = checker.scope.kind === "Closure" || enclosingClass(node)?.flavor === "trait";
  if (setVisibility === undefined || setVisibility === "public" || mayBeInside || owner.method("__set"))
    return undefined;
  const { scope } = checker.inference.members(checker.scope);
  const declarers = model.chain.map((declaration) => declaration.owner);
  const isRelated = (writer: Hierarchy): boolean =>
    !writer.isComplete() ||
    declarers.some((declarer) => writer.lineage().includes(declarer) || declarer.lineage().includes(writer));
  const hasOwn = scope?.ownProperties().has(name) === true && owner.lineage().includes(scope);
  const isAllowed = scope !== undefined && (hasOwn || (setVisibility === "protected" && isRelated(scope)));
  return isAllowed ? undefined : messages.restrictedWrite(label, setVisibility);
}

export const writeChecks: Checks = {
  Property(node, checker) {
    const name = isWritten(node, true) ? literalName(node.name) : null;
    if (name === null || checker.index.hookersOf(name).length === 0 || isExpected(node)) return;
    const receiver = valueTypeOf(node.object, checker);
    const classes = isOnly(receiver, OBJECT | NULL) ? concreteClasses(receiver, checker) : undefined;
    const refusals = classes?.map((owner) => refusalBy(owner, node, name, checker)) ?? [];
    if (refusals[0] && !refusals.includes(undefined)) checker.report(refusals[0], node);
  },
};
