// What is known, at a place in the code, about whether an object has lowered properties.
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import { isLoweredClass, PropertyModel } from "../../../analysis/hooks/property-model.js";
import { isOnly, mayBe, NULL, OBJECT, type ValueType } from "../../../analysis/types/value-type.js";
import type { Emitter } from "../../shared/emitter.js";
import { MAGIC_KINDS } from "../names.js";

/** The ways in which magic methods alone would fall short for a property name. */
export interface Hazards {
  /** `??` would run a get hook twice. */
  hasGetHook: boolean;
  hasReferenceHook: boolean;
  /** PHP may skip the magic method: it is already running for the name, or a real property hides it. */
  mayBeSkipped: boolean;
}

export const ALL_HAZARDS: Hazards = { hasGetHook: true, hasReferenceHook: true, mayBeSkipped: true };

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

/** The hazards of a name on a receiver, or null if the access cannot reach a lowered property. */
export function hazardsOf(emitter: Emitter, receiver: ValueType, name: string): Hazards | null {
  const hookers = emitter.index.hookersOf(name);
  const hasIt = (known: Hierarchy): boolean =>
    known.lineage().some((member) => new PropertyModel(member, name).isLowered);
  if (hookers.length === 0 || !mayBeInstance(emitter, receiver, hasIt)) return null;
  const classes = hookers.flatMap((hooker) => [hooker, ...(hooker?.descendants() ?? [])]);
  if (classes.includes(undefined)) return ALL_HAZARDS;
  const models = (classes as Hierarchy[])
    .map((known) => new PropertyModel(known, name))
    .filter((model) => model.isHooked);
  const mayBeSkipped = (model: PropertyModel): boolean =>
    model.needsActivation ||
    // A subclass may have a real property of the same name.
    model.chain[0].info.visibility === "private" ||
    model.chain.some(({ info }) => info.get?.callsOut || info.set?.callsOut) ||
    (model.chain[0].info.visibility !== "public" &&
      (!model.owner.isComplete() || MAGIC_KINDS.some((kind) => model.owner.method(`__${kind}`))));
  return {
    hasGetHook: models.some((model) => model.hook("get")),
    hasReferenceHook: models.some((model) => model.hook("get")?.hook.byRef),
    mayBeSkipped: models.some(mayBeSkipped),
  };
}

/** The property that an access is certain to reach, if the code may see it. */
export function knownProperty(
  emitter: Emitter,
  receiver: ValueType,
  name: string,
  isNullsafe: boolean,
): PropertyModel | undefined {
  const found = isOnly(receiver, isNullsafe ? OBJECT | NULL : OBJECT)
    ? emitter.members.property(receiver, name)
    : undefined;
  if (!found || found.info.isStatic) return undefined;
  const model = new PropertyModel(
    found.info.visibility === "private" ? found.owner : emitter.members.classOf(receiver)!,
    name,
  );
  return model.chain.length > 0 ? model : undefined;
}
