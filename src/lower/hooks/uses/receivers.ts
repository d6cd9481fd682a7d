// What is known, at a place in the code, about whether an object has lowered properties.
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import {
  type HookKind,
  isGuardedClass,
  isLoweredClass,
  PropertyModel,
} from "../../../analysis/hooks/property-model.js";
import type { ProgramIndex } from "../../../analysis/program/program-index.js";
import { instanceOf, isOnly, mayBe, NULL, OBJECT, type ValueType } from "../../../analysis/types/value-type.js";
import { enclosingClass, isThis } from "../../../syntax/queries.js";
import type { Node } from "../../../syntax/tree.js";
import type { Emitter } from "../../shared/emitter.js";
import { MAGIC_KINDS } from "../names.js";

/** The ways in which magic methods alone would fall short for a property name. */
export interface Hazards {
  /** `??` would run a get hook twice. */
  hasGetHook: boolean;
  hasReferenceHook: boolean;
  /** PHP may skip the magic method: it is already running for the name, or a real property hides it. */
  mayBeSkipped: boolean;
  /** The same of `__get` and `__isset` alone, which a running set hook does not hold up. */
  mayReadBeSkipped: boolean;
  /** The property may be a real public one, which only compiled code keeps from a plain write. */
  mayBeOpen: boolean;
  /** A test double may have replaced the magic methods. */
  mayLoseMagic: boolean;
}

/** With more names than this, one is likely to have each hazard, and a file would depend on them all. */
const MAX_NAMES = 40;

const ALL_HAZARDS: Hazards = {
  hasGetHook: true,
  hasReferenceHook: true,
  mayBeSkipped: true,
  mayReadBeSkipped: true,
  mayBeOpen: true,
  mayLoseMagic: false,
};

/** The type of an expression, where `$this` in a trait's method is the trait, and so one of its users. */
export function receiverOf(emitter: Emitter, node: Node): ValueType {
  const owner = isThis(node) && emitter.scope.kind === "Method" ? enclosingClass(node) : null;
  return owner?.flavor === "trait" ? instanceOf(owner.fullName!) : emitter.typeOf(node);
}

/** Whether a value may be an instance of a class that passes the test, or of a subclass of such a class. */
function mayBeInstance(emitter: Emitter, type: ValueType, test: (known: Hierarchy) => boolean): boolean {
  if (!mayBe(type, OBJECT)) return false;
  const mayPass = (name: string): boolean => {
    const known = emitter.members.classNamed(name);
    if (!known || known.info.flavor === "interface") return true;
    return test(known) || (!type.isExact && known.descendants().some((heir) => !heir || test(heir)));
  };
  return type.classes.length === 0 || type.classes.some(mayPass);
}

export function mayBeLowered(emitter: Emitter, type: ValueType): boolean {
  return mayBeInstance(emitter, type, isLoweredClass);
}

/** Whether PHP's own listing of the value may show fields in place of properties. */
export function mayBeGuarded(emitter: Emitter, type: ValueType): boolean {
  return mayBeInstance(emitter, type, isGuardedClass) && !isAllOpen(emitter.index);
}

function classesWith(index: ProgramIndex, name: string): (Hierarchy | undefined)[] {
  return index.classesHooking(name).flatMap((hooker) => [hooker, ...(hooker?.descendants() ?? [])]);
}

/** Whether no class needs magic methods. Only a build that asks for that is searched, or each file would depend on each class. */
function isAllOpen(index: ProgramIndex): boolean {
  const isOpen = (name: string): boolean =>
    classesWith(index, name).every((known) => known && !new PropertyModel(known, name).isGuarded);
  return index.properties === "open" && index.hookedNames().every(isOpen);
}

/** Whether the code may run in the scope of the property's class or of a relative. A closure or a file may in any. */
function mayBeInFamily(emitter: Emitter, { owner }: PropertyModel): boolean {
  const { scope } = emitter.members;
  if (!scope) return emitter.scope.kind !== "Function";
  return scope.isA(owner.name) !== false || owner.lineage().includes(scope) || owner.info.flavor === "trait";
}

/** Whether PHP may not call the magic methods that run these hooks of a property. */
function mayBeSkipped(emitter: Emitter, model: PropertyModel, kinds: HookKind[]): boolean {
  if (model.keepsName && mayBeInFamily(emitter, model)) return true;
  const { visibility } = model.chain[0].info;
  // It does not call one that is already running for the name.
  const mayComeBack = model.chain.some(({ info }) => kinds.some((kind) => info[kind]?.callsOut));
  const mayHaveOwnMagic = !model.owner.isComplete() || MAGIC_KINDS.some((kind) => model.owner.method(`__${kind}`));
  const mayBeReachedFromMagic = visibility !== "public" && mayHaveOwnMagic;
  // An ancestor has a real property of the name, or a subclass may.
  const mayBeShadowed = model.needsActivation || visibility === "private";
  return mayComeBack || mayBeReachedFromMagic || mayBeShadowed;
}

function hazardsOfName(emitter: Emitter, receiver: ValueType, name: string): Hazards | null {
  const hasIt = (known: Hierarchy): boolean =>
    known.lineage().some((member) => new PropertyModel(member, name).isLowered);
  if (emitter.index.classesHooking(name).length === 0 || !mayBeInstance(emitter, receiver, hasIt)) return null;
  const classes = classesWith(emitter.index, name);
  if (classes.includes(undefined)) return ALL_HAZARDS;
  const models = (classes as Hierarchy[]).map((known) => new PropertyModel(known, name));
  const hooked = models.filter((model) => model.isHooked && !model.isOpen);
  return {
    hasGetHook: hooked.some((model) => model.hook("get")),
    hasReferenceHook: hooked.some((model) => model.hook("get")?.hook.byRef),
    mayBeSkipped: hooked.some((model) => mayBeSkipped(emitter, model, ["get", "set"])),
    mayReadBeSkipped: hooked.some((model) => mayBeSkipped(emitter, model, ["get"])),
    mayBeOpen: models.some((model) => model.isOpen),
    mayLoseMagic: models.some((model) => model.mayLoseMagic),
  };
}

/** The hazards of a name, or of a computed one, on a receiver. Null if the access cannot reach a lowered property. */
export function hazardsOf(emitter: Emitter, receiver: ValueType, name: string | null): Hazards | null {
  if (name !== null) return hazardsOfName(emitter, receiver, name);
  if (!mayBeLowered(emitter, receiver)) return null;
  const names = emitter.index.hookedNames();
  if (names.length > MAX_NAMES) return ALL_HAZARDS;
  const all = names.flatMap((candidate) => hazardsOfName(emitter, receiver, candidate) ?? []);
  const any = (hazard: keyof Hazards): boolean => all.some((hazards) => hazards[hazard]);
  return {
    hasGetHook: any("hasGetHook"),
    hasReferenceHook: any("hasReferenceHook"),
    mayBeSkipped: any("mayBeSkipped"),
    mayReadBeSkipped: any("mayReadBeSkipped"),
    mayBeOpen: any("mayBeOpen"),
    mayLoseMagic: any("mayLoseMagic"),
  };
}

/** The names on a receiver whose hazards pass the test. Null if the build has too many to ask. */
export function namesWith(emitter: Emitter, receiver: ValueType, test: (hazards: Hazards) => boolean): string[] | null {
  const names = emitter.index.hookedNames();
  if (names.length > MAX_NAMES) return null;
  return names.filter((name) => {
    const hazards = hazardsOfName(emitter, receiver, name);
    return hazards !== null && test(hazards);
  });
}

/** The property that an access is certain to reach, if the code may see it. */
export function knownProperty(
  emitter: Emitter,
  receiver: ValueType,
  name: string,
  isNullsafe: boolean,
): PropertyModel | undefined {
  // The class that uses a trait may declare the property anew.
  if (emitter.members.classOf(receiver)?.info.flavor === "trait") return undefined;
  const isObject = isOnly(receiver, isNullsafe ? OBJECT | NULL : OBJECT);
  const found = isObject ? emitter.members.property(receiver, name) : undefined;
  if (!found || found.info.isStatic) return undefined;
  const model = new PropertyModel(
    found.info.visibility === "private" ? found.owner : emitter.members.classOf(receiver)!,
    name,
  );
  return model.chain.length > 0 ? model : undefined;
}

/** The plain property that `get => $this->other` returns, if reading that here is certain to do the same. */
export function aliasOf(emitter: Emitter, receiver: ValueType, model: PropertyModel): string | undefined {
  const getter = model.hook("get");
  const name = getter?.hook.returnsField;
  if (!getter || name === undefined) return undefined;
  const isFinal = receiver.isExact || model.owner.info.isFinal;
  const field = emitter.members.property(receiver, name);
  const isSameField = field !== undefined && field.info === getter.owner.propertyChain(name)[0]?.info;
  if (!isFinal || !isSameField || field.info.isStatic || emitter.index.classesHooking(name).length > 0)
    return undefined;
  // Another type would convert the value, or refuse it.
  return getter.info.type === null || getter.info.type === field.info.type ? name : undefined;
}
