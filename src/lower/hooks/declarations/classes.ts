// What a class with lowered properties gains. One whose properties are all open gains only `HasHooks`.
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import { hasHooks, needsMagic } from "../../../analysis/program/signatures.js";
import {
  isGuardedClass,
  isLoweredClass,
  isRequirement,
  MAGIC_KINDS,
  PropertyModel,
  propertyModels,
} from "../../../analysis/hooks/property-model.js";
import { cannotLower } from "../../../diagnostics/catalogue/hooks.js";
import type { Code } from "../../shared/code.js";
import { quote } from "../../../syntax/literals.js";
import type { ClassLike } from "../../../syntax/tree.js";
import type { ClassPlan } from "../../classes/index.js";
import type { Emitter } from "../../shared/emitter.js";
import { typeForTarget } from "../../versions/types.js";
import { accessorOf, lowersHooks, ownName } from "../names.js";
import { addEntries } from "./entries.js";
import { addMagic, magicMethod, peekMethod } from "./magic.js";
import { narrowsGet, needsActivation } from "./methods.js";
import { storedValue } from "./storage.js";
import {
  addJson,
  addListing,
  addOldPayloadReader,
  addSupport,
  LISTING_METHOD,
  wrapForeignSerializer,
} from "./support.js";

const MAGIC_METHODS = MAGIC_KINDS.map((kind) => `__${kind}`);
/** The runtime looks for these by name. Every other generated name is chosen to be free. */
const RESERVED = [...[...MAGIC_METHODS, "__construct", "__serialize", "__unserialize"].map(ownName), LISTING_METHOD];

export function contributeHooks(node: ClassLike, emitter: Emitter, plan: ClassPlan): void {
  if (!lowersHooks(emitter)) return;
  const declaresHooks = node.members.some((member) => member.kind === "PropertyGroup" && member.hooks);
  if (!declaresHooks && !emitter.index.hasHookedProperties()) return;
  const hierarchy = emitter.index.hierarchyOf(node);
  plan.docTags.push(...docTags(hierarchy));
  if (node.flavor !== "class") return;
  plan.members.push(...propertyOrder(hierarchy));
  if (narrowsGet(hierarchy)) plan.members.push(magicMethod(hierarchy, "get", "return self::__own_get($name);"));
  if (!isLoweredClass(hierarchy)) return;
  emitter.loadRuntime();
  for (const reason of obstacles(hierarchy)) emitter.report(cannotLower(reason), node.name ?? node);
  const isRoot = !hierarchy.parent || !isLoweredClass(hierarchy.parent);
  if (isRoot) plan.interfaces.push("\\Howdah\\HasHooks");
  wrapForeignSerializer(hierarchy, isRoot, emitter, plan);
  if (isGuardedClass(hierarchy)) addGuards(node, hierarchy, emitter, plan);
  else if (isRoot) addOldPayloadReader(hierarchy, emitter, plan);
}

function addGuards(node: ClassLike, hierarchy: Hierarchy, emitter: Emitter, plan: ClassPlan): void {
  const isRoot = !hierarchy.parent || !isGuardedClass(hierarchy.parent);
  const isLate = (isRoot && !hierarchy.isComplete()) || hierarchy.traits().includes(undefined);
  const own = propertyModels(hierarchy).filter((model) => model.isGuarded && model.chain[0].owner === hierarchy);
  plan.members.push(...own.flatMap((model) => implicitMembers(emitter, model)));
  addJson(hierarchy, emitter, plan);
  if (isLate) {
    plan.late.parts.push(...(isRoot ? ["support"] : []), "magic");
    plan.late.overrides.push(...MAGIC_METHODS);
  } else {
    if (isRoot) addSupport(hierarchy, emitter, plan);
    if (own.length > 0 || MAGIC_METHODS.some((name) => hierarchy.ownMethods().has(name)))
      addMagic(node, hierarchy, emitter, plan);
  }
  addListing(hierarchy, plan);
  if (needsActivation(hierarchy)) addEntries(node, hierarchy, emitter, plan);
}

/** Why the class has no lowered form, if so. */
function* obstacles(hierarchy: Hierarchy): Generator<string> {
  const models = propertyModels(hierarchy);
  // Such a property becomes private, so a second declaration would be a second property.
  const isSealed = (model: PropertyModel): boolean => model.isGuarded && model.chain[0].info.isReadonly === true;
  for (const model of models.filter(({ chain }) => chain[0].owner === hierarchy)) {
    const inherited = model.inherited();
    if (inherited && (isSealed(model) || isSealed(inherited)))
      yield `readonly $${model.name} has set visibility and is declared again`;
    if (inherited?.isOpen && !model.isOpen) yield `$${model.name} is open in its package, and cannot gain this hook`;
  }
  // A package's accessors have their names already.
  const accessors = models.flatMap((model) => (model.isLowered ? [model.method("get"), model.method("set")] : []));
  const taken = [...RESERVED, ...accessors].find((name) => hierarchy.ownMethods().has(name.toLowerCase()));
  const inherited = RESERVED.find((name) => hierarchy.method(name) && !isLoweredClass(hierarchy.method(name)!.owner));
  if (taken ?? inherited) yield `generated code needs the name ${taken ?? inherited}()`;
  if (hierarchy.info.constants.some(({ name }) => name === "__PROPERTY_ORDER"))
    yield "generated code needs the name __PROPERTY_ORDER";
}

/** An abstract property leaves no field, but it decides where `foreach` and JSON list the one that implements it. */
function propertyOrder(hierarchy: Hierarchy): Code[] {
  const interfaces = hierarchy.supertypes().filter((type) => type?.info.flavor === "interface");
  const promised = interfaces
    .flatMap((type) => type!.info.properties)
    .filter(({ name }) => hierarchy.propertyChain(name).length === 0);
  const declared = [...[...hierarchy.ownProperties().values()].map(({ info }) => info), ...promised];
  if (!declared.some(isRequirement)) return [];
  return [`private const __PROPERTY_ORDER = [${declared.map(({ name }) => quote(name)).join(", ")}];`];
}

function docTags(hierarchy: Hierarchy): string[] {
  return hierarchy.info.properties
    .filter(
      (property) => (needsMagic(property) || hasHooks(property)) && !PropertyModel.of(hierarchy, property.name).isOpen,
    )
    .map(({ name, type, get, set, usesStorage, setVisibility, visibility }) => {
      const isStored = usesStorage || (!get && !set);
      const isWritable = (set || isStored) && (setVisibility ?? visibility) === visibility;
      return `@property${!isWritable ? "-read" : get || isStored ? "" : "-write"} ${type ?? "mixed"} $${name}`;
    });
}

/** The accessors that stand in for missing hooks, so that known receivers never need a magic method. */
function implicitMembers(emitter: Emitter, model: PropertyModel): Code[] {
  const { info } = model.chain[0];
  const type = info.type && typeForTarget(emitter, info.type);
  const getter = accessorOf(model, "get");
  const setter = accessorOf(model, "set");
  return [
    getter?.isImplicit
      ? `${getter.visibility} function ${getter.name}()${type ? `: ${type}` : ""} { return ${storedValue(emitter, model)}; }`
      : "",
    setter?.isImplicit
      ? `${setter.visibility} function ${setter.name}(${type ? `${type} ` : ""}$value): void { $this->${model.field} = $value; }`
      : "",
    peekMethod(model) ?? "",
  ].filter(Boolean);
}
