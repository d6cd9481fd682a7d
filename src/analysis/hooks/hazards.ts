// The ways in which magic methods alone would fall short for the properties of one name.
import type { Hierarchy } from "../program/hierarchy.js";
import type { ProgramIndex } from "../program/program-index.js";
import type { ValueType } from "../types/value-type.js";
import { descendantsOf } from "./descendants.js";
import { hasOwnMagic, type HookKind, PropertyModel } from "./property-model.js";
import { mayBeLowered, mayHaveLowered, type Site } from "./receivers.js";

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

/** What all the classes that hook a name add up to. */
interface HookedName {
  hazards: Hazards;
  /** Where a field of this very name is declared. Code in its scope reaches it with no magic method between. */
  namedField?: "class" | "trait";
  /** The class that all the others extend. */
  root?: string;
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

/** Whether PHP may not call the magic methods that run these hooks of a property. */
function mayBeSkipped(model: PropertyModel, kinds: HookKind[]): boolean {
  const { owner, chain } = model;
  const { visibility } = chain[0].info;
  // It does not call one that is already running for the name.
  const mayComeBack = chain.some(({ info }) => kinds.some((kind) => info[kind]?.callsOut));
  const mayBeReachedFromMagic = visibility !== "public" && (!owner.isComplete() || hasOwnMagic(owner));
  // An ancestor has a real property of the name, or a subclass may.
  const mayBeShadowed = model.needsActivation || visibility === "private";
  return mayComeBack || mayBeReachedFromMagic || mayBeShadowed;
}

function rootOf(classes: Hierarchy[]): Hierarchy | undefined {
  const all = new Set(classes);
  const roots = classes.filter(({ parent }) => !parent || !all.has(parent));
  return roots.length === 1 && roots[0].info.flavor === "class" ? roots[0] : undefined;
}

export function hookedName(index: ProgramIndex, name: string): HookedName {
  return index.summary(`hooked $${name}`, () => {
    const classes = index.classesWithHooked(name);
    if (!classes.every((known) => known !== undefined)) return { hazards: ALL_HAZARDS };
    const models = classes.map((known) => PropertyModel.of(known, name));
    const hooked = models.filter((model) => model.isHooked && !model.isOpen);
    const named = hooked.filter((model) => model.keepsName);
    const isInTrait = named.some(({ owner }) => owner.info.flavor === "trait");
    return {
      hazards: {
        hasGetHook: hooked.some((model) => model.hook("get")),
        hasReferenceHook: hooked.some((model) => model.hook("get")?.hook.byRef),
        mayBeSkipped: hooked.some((model) => mayBeSkipped(model, ["get", "set"])),
        mayReadBeSkipped: hooked.some((model) => mayBeSkipped(model, ["get"])),
        mayBeOpen: models.some((model) => model.isOpen),
        mayLoseMagic: models.some((model) => model.mayLoseMagic),
      },
      namedField: isInTrait ? "trait" : named.length > 0 ? "class" : undefined,
      root: rootOf(classes)?.name,
    };
  });
}

/** Whether the code may run in the scope of a class with such a field, or of a relative. A closure or a file may in any. */
function mayReachNamedField(site: Site, name: string): boolean {
  const { namedField } = hookedName(site.index, name);
  const { scope } = site.members;
  if (!namedField || !scope) return namedField !== undefined && site.scope.kind !== "Function";
  return (
    namedField === "trait" ||
    scope.supertypes().includes(undefined) ||
    scope.lineage().some((member) => PropertyModel.of(member, name).keepsName) ||
    descendantsOf(scope).named.includes(name)
  );
}

function hazardsOfName(site: Site, receiver: ValueType, name: string): Hazards | null {
  if (!site.index.isHookedName(name) || !mayHaveLowered(site, receiver, name)) return null;
  const { hazards } = hookedName(site.index, name);
  return mayReachNamedField(site, name) ? { ...hazards, mayBeSkipped: true, mayReadBeSkipped: true } : hazards;
}

/** The hazards of a name, or of a computed one, on a receiver. Null if the access cannot reach a lowered property. */
export function hazardsOf(site: Site, receiver: ValueType, name: string | null): Hazards | null {
  if (name !== null) return hazardsOfName(site, receiver, name);
  if (!mayBeLowered(site, receiver)) return null;
  const names = site.index.hookedNames();
  if (names.size > MAX_NAMES) return ALL_HAZARDS;
  const all = [...names].flatMap((candidate) => hazardsOfName(site, receiver, candidate) ?? []);
  const any = { ...ALL_HAZARDS };
  for (const hazard of Object.keys(any) as (keyof Hazards)[]) any[hazard] = all.some((hazards) => hazards[hazard]);
  return any;
}

/** The names on a receiver whose hazards pass the test. Null if the build has too many to ask. */
export function namesWith(site: Site, receiver: ValueType, test: (hazards: Hazards) => boolean): string[] | null {
  const names = site.index.hookedNames();
  if (names.size > MAX_NAMES) return null;
  return [...names].filter((name) => {
    const hazards = hazardsOfName(site, receiver, name);
    return hazards !== null && test(hazards);
  });
}
