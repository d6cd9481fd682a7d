// What keeps JSON, listings, payloads and dumps of a class with guarded properties as on PHP 8.4.
import { jsonPlanOf, unlistedModels } from "../../../analysis/hooks/json.js";
import { listersOf } from "../../../analysis/hooks/listers.js";
import { isRequirement, type PropertyModel, propertyModels } from "../../../analysis/hooks/property-model.js";
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import { quote } from "../../../syntax/literals.js";
import type { ClassPlan } from "../../classes/index.js";
import type { Emitter } from "../../shared/emitter.js";
import { ownName } from "../names.js";
import { plainField } from "./magic.js";

export const LISTING_METHOD = "__listed";

/** Since PHP 8.2 these declare `__serialize(): array` for good, where other built-in types are only tentative. */
const TYPED_SERIALIZERS = ["DateTimeInterface", "DateTimeZone", "DateInterval", "DatePeriod", "SplFixedArray"];

/** For the first guarded class of a hierarchy. What the user or a library has written stays in charge. */
export function addSupport(hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan): void {
  const hasOldFormat = hierarchy.isA("Serializable") && !hierarchy.method("__serialize");
  // A built-in ancestor's method is replaced, and then called for the state that only it knows.
  const needsOurs = (method: string): boolean => {
    const found = hierarchy.method(method);
    return !hasOldFormat && (!found || found.owner.info.origin === "php");
  };
  const typed = TYPED_SERIALIZERS.some((name) => hierarchy.isA(name)) ? "Typed" : "";
  const traits = [
    needsOurs("__serialize") && `Serializes${typed}`,
    needsOurs("__unserialize") && `Unserializes${typed}`,
    !hierarchy.method("__debugInfo") && "Dumps",
  ].filter((trait) => trait !== false);
  if (traits.length > 0) plan.uses.push(`use ${traits.map((trait) => emitter.runtime(trait)).join(", ")};`);
}

/** For a class whose properties are all open: while they were guarded, a listing of its own may have stored their fields. */
export function addOldPayloadReader(hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan): void {
  const choosesPayload = hierarchy.method("__serialize") ?? hierarchy.method("__sleep");
  if (choosesPayload && hierarchy.isComplete() && !hierarchy.method("__unserialize"))
    plan.uses.push(`use ${emitter.runtime("Unserializes")};`);
}

export function addJson(hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan): void {
  const json = jsonPlanOf(hierarchy);
  if (json.kind !== "gains" || json.owner !== hierarchy) return;
  if (json.isLate) return void plan.late.parts.push("json");
  plan.interfaces.push(emitter.runtime("ListsAsJson"));
  plan.uses.push(`use ${emitter.runtime("EncodesAsJson")};`);
}

/** Whether the properties are listed in the order in which the classes declare them, and each name means one. */
function hasPlainOrder(hierarchy: Hierarchy): boolean {
  const types = [hierarchy, ...hierarchy.supertypes()];
  const declarations = hierarchy.lineage().flatMap((member) => [...member.ownProperties().values()]);
  const isShadowed = (name: string): boolean => declarations.filter(({ info }) => info.name === name).length > 1;
  const isPromised = (type: Hierarchy | undefined): boolean =>
    type?.info.flavor === "interface" && type.info.properties.length > 0;
  return (
    hierarchy.isComplete() &&
    hierarchy.lineage().every(({ info }) => info.origin !== "php") &&
    // An abstract ancestor holds a place for what its interfaces promise.
    !(hierarchy.parent && types.some(isPromised)) &&
    declarations.every(
      ({ info, trait }) => !trait && !isRequirement(info) && !(info.visibility === "private" && isShadowed(info.name)),
    )
  );
}

/** private static function __listed(self $object): array { return ['id' => $object->id, 'label' => $object->__get_label()]; } */
export function addListing(hierarchy: Hierarchy, plan: ClassPlan): void {
  const unlisted = new Set(unlistedModels(hierarchy).map(({ name }) => name));
  const models = propertyModels(hierarchy);
  if (hierarchy.info.isAbstract || unlisted.size === 0 || !hasPlainOrder(hierarchy)) return;
  if (models.some((model) => model.needsActivation)) return;
  const valueOf = (model: PropertyModel): string =>
    model.isGuarded ? (plainField(model, "$object") ?? `$object->${model.method("get")}()`) : `$object->${model.name}`;
  const entries = models
    .filter((model) => (model.isGuarded ? unlisted.has(model.name) : model.chain[0].info.visibility === "public"))
    .map((model) => `${quote(model.name)} => ${valueOf(model)}`);
  plan.members.push(
    `private static function ${LISTING_METHOD}(self $object): array { return [${entries.join(", ")}]; }`,
  );
}

/**
 * A library's `__serialize` that lists the fields, as Laravel's SerializesModels does, would store them under their
 * generated names. It is wrapped so that the payload is 8.4's, and `__unserialize` so that it reads either.
 */
export function wrapForeignSerializer(hierarchy: Hierarchy, isRoot: boolean, emitter: Emitter, plan: ClassPlan): void {
  const lister = listersOf(hierarchy).find(({ method }) => method === "__serialize");
  if (!lister || (!isRoot && !lister.isInside)) return;
  const payloads = emitter.runtime("ForeignPayload");
  const isReflected = lister.listing === "reflection";
  const wrap = (name: string, parameter: string, body: (original: string) => string): void => {
    const found = hierarchy.method(name);
    const isForeign = found ? (found.trait ?? found.owner).info.origin === "vendor" : !hierarchy.isComplete();
    if (!isForeign || found?.info.isFinal) return;
    const trait = found ? found.owner === hierarchy && found.trait?.name : lister.isInside && lister.name;
    // An alias must name a trait that the class itself uses.
    if (trait && !hierarchy.info.traits.includes(trait)) return;
    if (trait) plan.uses.push(`use \\${trait} { \\${trait}::${name} as private ${ownName(name)}; }`);
    const returns = found?.info.returns ? `: ${found.info.returns}` : "";
    const original = trait ? `self::${ownName(name)}` : `parent::${name}`;
    plan.members.push(`public function ${name}(${parameter})${returns} { ${body(original)} }`);
    plan.wrapped.push(name);
  };
  const translate = `${payloads}::${isReflected ? "reflected" : "renamed"}`;
  wrap("__serialize", "", (original) => `return ${translate}($this, ${original}());`);
  wrap("__unserialize", "$data", (original) =>
    isReflected
      ? `${payloads}::restore($this, $data, ${original}(...));`
      : `${original}(${payloads}::readied($this, $data));`,
  );
}
