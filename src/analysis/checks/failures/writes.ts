// `$order->total = 5` where the property has only a get hook, or is private(set) in another class.
import * as messages from "../../../diagnostics/catalogue/failures.js";
import type { Message } from "../../../diagnostics/diagnostic.js";
import { shortName } from "../../../syntax/names.js";
import { enclosingClass, isDestructured, literalName, withParens } from "../../../syntax/queries.js";
import type { Node, Property } from "../../../syntax/tree.js";
import { PropertyModel } from "../../hooks/property-model.js";
import type { Hierarchy } from "../../program/hierarchy.js";
import { isOnly, NULL, OBJECT, type ValueType } from "../../types/value-type.js";
import type { Checker, Checks } from "../checker.js";
import { concreteClasses, valueTypeOf } from "./certainty.js";
import { isExpected } from "./expected.js";

/** `??=` may never write. */
function isReplaced(place: Node): boolean {
  const node = withParens(place);
  const parent = node.parent!;
  switch (parent.kind) {
    case "Assign":
      return parent.target === node && parent.operator !== "??=";
    case "ArrayItem":
      return parent.value === node && isDestructured(parent.parent!);
    case "Foreach":
      return parent.source !== node;
    case "Command":
      return parent.keyword === "unset";
    default:
      return parent.kind === "Update";
  }
}

/** `$o->list[] = 1` or `sort($o->list)`. To an object in the property, these are that object's affair. */
function isChangedInPlace(place: Node, checker: Checker): boolean {
  const node = withParens(place);
  const parent = node.parent!;
  if (parent.kind === "Argument") return checker.inference.isByReference(parent, checker.scope) === true;
  const isContainer = parent.kind === "Offset" && parent.object === node;
  return isContainer && (isReplaced(parent) || isChangedInPlace(parent, checker));
}

function mayWriteProtected(writer: Hierarchy, { chain }: PropertyModel): boolean {
  const isRelative = (other: Hierarchy): boolean =>
    writer.lineage().includes(other) || other.lineage().includes(writer);
  return !writer.isComplete() || chain.some(({ owner }) => isRelative(owner));
}

function refusalBy(owner: Hierarchy, node: Property, name: string, checker: Checker): Message | undefined {
  const model = PropertyModel.of(owner, name);
  const [nearest] = model.chain;
  if (nearest?.info.visibility !== "public") return undefined;
  const getter = model.hook("get");
  const holdsArray = nearest.info.type === "array" && !getter?.hook.byRef;
  if (!isReplaced(node) && !holdsArray) return undefined;

  const { scope } = checker.inference.members(checker.scope);
  const own = scope && owner.lineage().includes(scope) ? scope.ownProperties().get(name) : undefined;
  // To an ancestor's code, its private property of the same name comes first.
  if (own?.info.visibility === "private") return undefined;
  const label = `${shortName(nearest.owner.name)}::$${name}`;
  const isGetOnly = getter && !getter.hook.byRef && !model.hook("set") && !model.isBacked;
  if (isGetOnly) return messages.getOnlyWrite(label);

  const { setVisibility = "public" } = nearest.info;
  // A closure may be bound to the class, a trait used by it, and `__set` takes a property that is unset.
  const mayBeInside = checker.scope.kind === "Closure" || enclosingClass(node)?.flavor === "trait";
  if (setVisibility === "public" || own || mayBeInside || owner.method("__set")) return undefined;
  if (setVisibility === "protected" && scope && mayWriteProtected(scope, model)) return undefined;
  return messages.restrictedWrite(label, setVisibility);
}

/** The classes that decide. A private(set) property is final, so there the subclasses need not be known. */
function ownersOf(receiver: ValueType, name: string, checker: Checker): Hierarchy[] {
  if (!isOnly(receiver, OBJECT | NULL)) return [];
  const declared = checker.inference.members(checker.scope).classOf(receiver);
  const isFinal = declared?.propertyChain(name)[0]?.info.setVisibility === "private" && declared.isComplete();
  return concreteClasses(receiver, checker) ?? (isFinal ? [declared] : []);
}

export const writeChecks: Checks = {
  Property(node, checker) {
    const name = literalName(node.name);
    if (name === null || !checker.index.isHookedName(name)) return;
    if (!isReplaced(node) && !isChangedInPlace(node, checker)) return;
    const owners = ownersOf(valueTypeOf(node.object, checker), name, checker);
    const refusals = owners.map((owner) => refusalBy(owner, node, name, checker));
    if (refusals[0] && !refusals.includes(undefined) && !isExpected(node)) checker.report(refusals[0], node);
  },
};
