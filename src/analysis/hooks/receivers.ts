// What is known, at a place in the code, about whether an object has lowered properties.
import { enclosingClass, isThis } from "../../syntax/queries.js";
import type { Node } from "../../syntax/tree.js";
import type { Hierarchy } from "../program/hierarchy.js";
import type { ProgramIndex } from "../program/program-index.js";
import type { Scope } from "../types/inference.js";
import type { Members } from "../types/members.js";
import { instanceOf, isOnly, mayBe, NULL, OBJECT, type ValueType } from "../types/value-type.js";
import { type Descendants, descendantsOf } from "./descendants.js";
import { isGuardedClass, isLoweredClass, PropertyModel, propertyModels } from "./property-model.js";

/** A place in the code. The emitter is one. */
export interface Site {
  index: ProgramIndex;
  scope: Scope;
  members: Members;
  typeOf(node: Node): ValueType;
}

/** The type of an expression, where `$this` in a trait's method is the trait, and so one of its users. */
export function receiverOf(site: Site, node: Node): ValueType {
  const owner = isThis(node) && site.scope.kind === "Method" ? enclosingClass(node) : null;
  return owner?.flavor === "trait" ? instanceOf(owner.fullName!) : site.typeOf(node);
}

/** Whether a value may be of a class that passes the first test, or whose descendants pass the second. */
function mayBeInstance(
  site: Site,
  type: ValueType,
  test: (known: Hierarchy) => boolean,
  testBelow: (below: Descendants) => boolean,
): boolean {
  if (!mayBe(type, OBJECT)) return false;
  const mayPass = (name: string): boolean => {
    const known = site.members.classNamed(name);
    if (!known || known.info.flavor === "interface" || test(known)) return true;
    return !type.isExact && (descendantsOf(known).hasUnknown || testBelow(descendantsOf(known)));
  };
  return type.classes.length === 0 || type.classes.some(mayPass);
}

export function mayBeLowered(site: Site, type: ValueType): boolean {
  return mayBeInstance(site, type, isLoweredClass, ({ lowered }) => lowered.length > 0);
}

export function mayHaveLowered(site: Site, type: ValueType, name: string): boolean {
  const hasIt = (known: Hierarchy): boolean =>
    known.lineage().some((member) => PropertyModel.of(member, name).isLowered);
  return mayBeInstance(site, type, hasIt, ({ lowered }) => lowered.includes(name));
}

/** Whether PHP's own listing of the value may show fields in place of properties. */
export function mayBeGuarded(site: Site, type: ValueType): boolean {
  return mayBeInstance(site, type, isGuardedClass, ({ hasGuarded }) => hasGuarded) && hasGuardedClass(site.index);
}

/** Whether any class needs magic methods. */
export function hasGuardedClass(index: ProgramIndex): boolean {
  return index.summary("guarded", () => index.loweredClasses().some((type) => !type || isGuardedClass(type)));
}

export function hasVirtualProperty(index: ProgramIndex): boolean {
  const hasOne = (type: Hierarchy | undefined): boolean =>
    !type || propertyModels(type).some(({ shape }) => shape === "virtual");
  return index.summary("virtual", () => index.loweredClasses().some(hasOne));
}

/** The property that an access is certain to reach, if the code may see it. */
export function knownProperty(
  site: Site,
  receiver: ValueType,
  name: string,
  isNullsafe: boolean,
): PropertyModel | undefined {
  // The class that uses a trait may declare the property anew.
  if (site.members.classOf(receiver)?.info.flavor === "trait") return undefined;
  const isObject = isOnly(receiver, isNullsafe ? OBJECT | NULL : OBJECT);
  const found = isObject ? site.members.property(receiver, name) : undefined;
  if (!found || found.info.isStatic) return undefined;
  const model = PropertyModel.of(
    found.info.visibility === "private" ? found.owner : site.members.classOf(receiver)!,
    name,
  );
  return model.chain.length > 0 ? model : undefined;
}

/** The plain property that `get => $this->other` returns, if reading that here is certain to do the same. */
export function aliasOf(site: Site, receiver: ValueType, model: PropertyModel): string | undefined {
  const getter = model.hook("get");
  const name = getter?.hook.returnsField;
  if (!getter || name === undefined) return undefined;
  const isFinal = receiver.isExact || model.owner.info.isFinal;
  const field = site.members.property(receiver, name);
  const isSameField = field !== undefined && field.info === getter.owner.propertyChain(name)[0]?.info;
  if (!isFinal || !isSameField || field.info.isStatic || site.index.isHookedName(name)) return undefined;
  // Another type would convert the value, or refuse it.
  return getter.info.type === null || getter.info.type === field.info.type ? name : undefined;
}
