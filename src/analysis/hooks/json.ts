// Only `JsonSerializable` lets an uncompiled json_encode() see a guarded property. But serializers and loggers ask for
// that interface first, and then pass over whatever else the class says about what to keep out.
import type { Hierarchy } from "../program/hierarchy.js";
import { once } from "../program/once.js";
import type { ProgramIndex } from "../program/program-index.js";
import { isDoubled } from "./doubles.js";
import { neverShowsObjects, isForeign, shown } from "./marks.js";
import { type PropertyModel, propertyModels } from "./property-model.js";

/** Their rules may stand in XML or YAML files, or in the call, so any class may have some. */
export const SERIALIZERS = ["symfony/serializer", "jms/serializer"];

/** Libraries have a way of their own to show these. */
const SHOWN_OTHERWISE = ["Throwable", "Stringable", "Traversable", "DateTimeInterface"];
/** With a library's interface, such as Laravel's `Arrayable`, these choose what a response shows. */
const PRESENTERS = ["toArray", "toJson", "toResponse", "normalize", "render"];

export type JsonPlan =
  /** It has no guarded public property, or encodes itself. */
  | { kind: "needless" }
  /** `owner` gets the interface. If `isLate`, the runtime decides once it sees the parent and the traits. */
  | { kind: "gains"; owner: Hierarchy; isLate: boolean }
  | { kind: "lacks"; reason: string };

/** The properties that a listing from outside has on PHP 8.4, and misses before. */
export const unlistedModels = once((owner: Hierarchy): readonly PropertyModel[] => {
  const isReadable = (model: PropertyModel): boolean => model.isBacked || model.hook("get") !== undefined;
  return propertyModels(owner).filter(
    (model) => model.isGuarded && model.chain[0].info.visibility === "public" && isReadable(model),
  );
});

/** Why a library may show less of the class than its public properties. */
export const reasonToWithhold = once((type: Hierarchy): string | undefined => {
  const { index } = type;
  const supertype = SHOWN_OTHERWISE.find((name) => type.isA(name));
  if (supertype) return `${type.name} is ${supertype}`;
  const hasOutsideType = type.supertypes().some((other) => !other || other.info.origin === "vendor");
  const hasStrayEncoder = type.isA("JsonSerializable") === false;
  const methods = ["__toString", ...(hasOutsideType ? PRESENTERS : []), ...(hasStrayEncoder ? ["jsonSerialize"] : [])];
  const method = methods.find((name) => type.method(name));
  if (method) return `${type.name} has ${method}()`;
  const mark = [type, ...type.supertypes(), ...type.lineage().flatMap((member) => member.traits())]
    .flatMap((source) => (source ? [source.info, ...source.info.properties, { marks: source.info.methodMarks }] : []))
    .flatMap(({ marks = [] }) => marks)
    .find((found) => isForeign(index, found) && !neverShowsObjects(found));
  return mark && `${type.name} has ${shown(mark)}`;
});

export function jsonPlanOf(type: Hierarchy): JsonPlan {
  if (type.isA("JsonSerializable") || unlistedModels(type).length === 0) return { kind: "needless" };
  const packaged = type.lineage().find(({ info }) => info.gainsJson);
  if (packaged) return { kind: "gains", owner: packaged, isLate: false };
  const owner = type.lineage().findLast((member) => unlistedModels(member).length > 0)!;
  if (owner.info.origin) return { kind: "lacks", reason: `its parent ${owner.name} is not` };
  const serializer = SERIALIZERS.find((name) => type.index.hasPackage(name));
  // Subclasses inherit the interface, so one that has something to hide decides for all.
  const withheld = owner.summary("withholds", () =>
    [owner, ...owner.descendants()]
      .map((member) => member && !member.isA("JsonSerializable") && reasonToWithhold(member))
      .find(Boolean),
  );
  const reason = withheld || (serializer && `${serializer} is installed`);
  return reason ? { kind: "lacks", reason } : { kind: "gains", owner, isLate: !owner.isComplete() };
}

/** Whether json_encode() on its own may miss a property of some class. */
export function mayMissProperties(index: ProgramIndex): boolean {
  const mayMiss = (type: Hierarchy | undefined): boolean => {
    if (!type) return true;
    if (type.info.flavor !== "class") return false;
    const plan = jsonPlanOf(type);
    if (plan.kind !== "gains") return plan.kind === "lacks";
    // A double overrides jsonSerialize() too.
    return plan.isLate || isDoubled(type) || plan.owner.info.gainsJson === "late";
  };
  return index.summary("json misses", () => index.loweredClasses().some(mayMiss));
}
