// What PHP 8.4 refuses when it links a class to its parents, traits and interfaces.
// Between plain properties the engine of every target does this itself.
import { hidesLoweredHooks, invalidOverride, missingHook } from "../../../diagnostics/catalogue/hooks.js";
import { targetHas } from "../../../options.js";
import { enclosingClass } from "../../../syntax/queries.js";
import type { ClassLike, Hook, Node } from "../../../syntax/tree.js";
import { hasMark, marksOn } from "../../hooks/marks.js";
import { hookedProperty, hookKind, propertiesOf } from "../../member-syntax.js";
import type { Hierarchy } from "../../program/hierarchy.js";
import { hasHooks, type PropertyInfo, REACH, usesNewSyntax, type Visibility } from "../../program/signatures.js";
import { type Declaration, type HookKind, isLoweredClass, PropertyModel } from "../../hooks/property-model.js";
import { mayBeSubtype } from "../../program/subtyping.js";
import type { Checker, Checks } from "../checker.js";

const KINDS: HookKind[] = ["get", "set"];

/** All declarations of a name from a type upwards. For an interface they are those of the interfaces that it extends. */
function declarationsOf(type: Hierarchy, name: string): Declaration[] {
  if (type.info.flavor !== "interface") return type.propertyChain(name);
  return [type, ...type.supertypes()].flatMap((member) => member?.ownProperties().get(name) ?? []);
}

function isVirtual(chain: Declaration[]): boolean {
  return chain.every(({ info }) => hasHooks(info) && !info.usesStorage);
}

function has(chain: Declaration[], kind: HookKind): boolean {
  return chain.some(({ info }) => info[kind]);
}

function writeVisibility({ setVisibility, isReadonly, visibility }: PropertyInfo): Visibility {
  return setVisibility ?? (isReadonly && visibility === "public" ? "protected" : visibility);
}

type Conflict = [rule: string, fix: string, hook?: HookKind];

function conflictOf(chain: Declaration[], above: Declaration[], { index }: Checker): Conflict | undefined {
  const { info } = chain[0];
  const { info: inherited, owner } = above[0];
  const label = `${owner.name}::$${info.name}`;
  const isRequirement =
    owner.info.flavor === "interface" || above.some((found) => KINDS.some((kind) => found.info[kind]?.isAbstract));
  const onlyReads = isVirtual(above) && !has(above, "set");
  const onlyWrites = isVirtual(above) && !has(above, "get");
  if (inherited.isFinal || (inherited.setVisibility === "private" && inherited.visibility !== "private")) {
    return [
      `${label} is final${inherited.isFinal ? "" : ", as every private(set) property is"}`,
      "Remove this declaration",
    ];
  }
  if (!info.isStatic !== !inherited.isStatic)
    return [`$${info.name} must be ${info.isStatic ? "non-" : ""}static, as ${label} is`, "Make them agree"];
  if (!info.isReadonly !== !inherited.isReadonly && !(isRequirement && info.isReadonly)) {
    return [`$${info.name} must be ${info.isReadonly ? "non-" : ""}readonly, as ${label} is`, "Make them agree"];
  }
  if (REACH[info.visibility] < REACH[inherited.visibility])
    return [`$${info.name} must be at least ${inherited.visibility}, as ${label} is`, "Widen its visibility"];
  if (!onlyReads && REACH[writeVisibility(info)] < REACH[writeVisibility(inherited)]) {
    return [
      `Writing $${info.name} must be at least ${writeVisibility(inherited)}, as it is for ${label}`,
      info.isReadonly ? 'Remove "readonly"' : "Widen its set visibility",
    ];
  }
  if (
    !info.type !== !inherited.type ||
    (!onlyWrites && !mayBeSubtype(index, info.type, inherited.type)) ||
    (!onlyReads && !mayBeSubtype(index, inherited.type, info.type))
  ) {
    return [
      `The type of $${info.name} does not fit that of ${label}`,
      inherited.type ? `Declare it as ${inherited.type}` : "Remove its type",
    ];
  }
  for (const kind of KINDS) {
    const theirs = above.find((found) => found.info[kind])?.info[kind];
    const ours = chain.find((found) => found.info[kind])?.info[kind];
    if (!theirs || !ours || ours === theirs) continue;
    if (theirs.isFinal) return [`${label}::${kind} is final`, "Remove this hook", kind];
    if (theirs.byRef && !ours.byRef && kind === "get")
      return [`${label}::get returns a reference, so this hook must too`, 'Write "&get"', kind];
    if (kind === "set" && !mayBeSubtype(index, theirs.accepts ?? null, ours.accepts ?? null)) {
      return [
        `This hook must accept all that ${label}::set does`,
        `Declare its parameter as ${theirs.accepts ?? "mixed"}`,
        kind,
      ];
    }
  }
  const wanted = above.find((found) => found.info.set)?.info.set;
  if (
    wanted?.isAbstract &&
    !has(
      chain.filter((found) => !above.includes(found)),
      "set",
    ) &&
    !isVirtual(chain) &&
    !mayBeSubtype(index, wanted.accepts ?? null, info.type)
  ) {
    return [`$${info.name} must accept all that ${label}::set does`, `Add a set hook that takes ${wanted.accepts}`];
  }
  return undefined;
}

/** The abstract hooks that nothing in a concrete class fulfils. */
function checkRequirements(node: ClassLike, hierarchy: Hierarchy, demands: Declaration[], { report }: Checker): void {
  const reported = new Set<string>();
  for (const { info, owner, trait } of demands) {
    const model = PropertyModel.of(hierarchy, info.name);
    const isMet = (kind: HookKind): boolean =>
      model.hook(kind) !== undefined ||
      (model.isBacked && !(kind === "set" && model.chain[0].info.isReadonly && owner.info.flavor !== "interface"));
    const missing = KINDS.filter((kind) => info[kind]?.isAbstract && !isMet(kind));
    if (missing.length === 0 || reported.has(info.name)) continue;
    reported.add(info.name);
    const required = `${(trait ?? owner).name}::$${info.name}::${missing.join(" and ::")}`;
    report(
      missingHook(hierarchy.name, required, `${info.visibility} ${info.type ? `${info.type} ` : ""}$${info.name}`),
      node.name ?? { start: node.start, end: node.headerEnd },
    );
  }
}

function checkTraits(hierarchy: Hierarchy, placeOf: (name: string) => Node, { report }: Checker): void {
  for (const trait of hierarchy.traits()) {
    for (const info of trait?.info.properties ?? []) {
      const own = hierarchy.ownProperties().get(info.name)!;
      const inherited = hierarchy.parent && PropertyModel.of(hierarchy.parent, info.name);
      const kept = own.info === info ? inherited?.chain.find((found) => found.info.visibility !== "private") : own;
      if (!kept) continue;
      const isHooked = hasHooks(info) || hasHooks(kept.info) || (kept !== own && inherited!.isHooked);
      if (!isHooked && writeVisibility(info) === writeVisibility(kept.info) && !kept.info.isFinal === !info.isFinal)
        continue;
      if (!isHooked && !usesNewSyntax(info) && !usesNewSyntax(kept.info)) continue;
      report(
        invalidOverride(
          `${(kept.trait ?? kept.owner).name} and ${trait!.name} both declare $${info.name}, which ${isHooked ? "hooks rule" : "their different modifiers rule"} out`,
          "Keep one of them",
        ),
        placeOf(info.name),
      );
    }
  }
}

/** A native declaration, or a magic method that knows nothing of them, would hide hooks that a package has lowered. */
function checkLoweredParent(node: ClassLike, hierarchy: Hierarchy, { settings, report }: Checker): void {
  const packaged = hierarchy.lineage().find(({ info }) => info.origin === "package" && !info.hasNativeHooks);
  if (!targetHas(settings.target, "8.4") || !packaged || !isLoweredClass(packaged)) return;
  const property = [...hierarchy.ownProperties().keys()].find((name) => PropertyModel.of(packaged, name).isLowered);
  const method = ["__get", "__set", "__isset", "__unset"].find((name) => hierarchy.ownMethods().has(name));
  if (property || method)
    report(hidesLoweredHooks(property ? `$${property}` : `${method}()`, packaged.name), node.name ?? node);
}

function checkLinking(node: ClassLike, checker: Checker): void {
  const hasRelatives =
    node.extends.length + node.implements.length > 0 || node.members.some(({ kind }) => kind === "TraitUse");
  if (
    !checker.index.hasLinkedProperties() ||
    (!hasRelatives && !node.members.some((member) => member.kind === "PropertyGroup" && member.hooks))
  )
    return;
  const hierarchy = checker.index.hierarchyOf(node);
  const syntax = propertiesOf(node);
  const placeOf = (name: string, kind?: HookKind): Node => {
    const property = syntax.find((candidate) => candidate.name.text === name);
    return property?.hooks?.items.find((hook) => hookKind(hook) === kind)?.name ?? property?.name ?? node.name ?? node;
  };
  checkTraits(hierarchy, placeOf, checker);
  checkLoweredParent(node, hierarchy, checker);
  const supertypes = hierarchy.supertypes().filter((type) => type !== undefined);
  const interfaces = supertypes.filter(({ info }) => info.flavor === "interface");
  const demands = [hierarchy, ...supertypes].flatMap((type) => [...type.ownProperties().values()]);
  for (const name of new Set(demands.map(({ info }) => info.name))) {
    const chain = declarationsOf(hierarchy, name);
    const isOwn = chain[0]?.owner === hierarchy;
    const newInterfaces = interfaces.filter((type) => isOwn || !hierarchy.parent?.supertypes().includes(type));
    const relatives = [
      ...(isOwn && hierarchy.parent ? [hierarchy.parent] : []),
      ...(chain.length > 0 ? newInterfaces : []),
    ];
    const conflicts = relatives.flatMap((type) => {
      const above = declarationsOf(type, name).filter(({ info }) => info.visibility !== "private");
      const applies =
        above.length > 0 &&
        // The types of built-in properties are not known.
        [chain[0], above[0]].every(({ owner }) => owner.info.origin !== "php") &&
        above[0] !== chain[0] &&
        [...chain, ...above].some(({ info }) => usesNewSyntax(info));
      return applies ? [conflictOf(chain, above, checker)] : [];
    });
    const conflict = conflicts.find(Boolean);
    if (conflict) checker.report(invalidOverride(conflict[0], conflict[1]), placeOf(name, conflict[2]));
  }
  const isConcrete = (node.flavor === "class" && !hierarchy.info.isAbstract) || node.flavor === "enum";
  if (isConcrete && hierarchy.isComplete()) checkRequirements(node, hierarchy, demands, checker);
}

/** The engine cannot check `#[Override]` once the hook is a method. */
function checkOverride(hook: Hook, { index, report }: Checker): void {
  const owner = enclosingClass(hook);
  if (!owner || owner.flavor === "trait" || !hasMark(marksOn(hook), "Override")) return;
  const { name } = hookedProperty(hook);
  const kind = hookKind(hook) as HookKind;
  const hierarchy = index.hierarchyOf(owner);
  // A stored property has both operations, with or without hooks.
  const provides = (info: PropertyInfo | undefined): boolean =>
    info !== undefined && info.visibility !== "private" && Boolean(info[kind] || info.usesStorage || !hasHooks(info));
  const required = hierarchy.traits().map((trait) => trait?.ownProperties().get(name)?.info);
  const mayOverride =
    required.some(provides) ||
    hierarchy.supertypes().some((type) => !type?.isComplete() || provides(type.ownProperties().get(name)?.info));
  if (!mayOverride)
    report(
      invalidOverride(`$${name}::${kind} has #[Override], but no parent has it to override`, "Remove the attribute"),
      hook.name,
    );
}

export const inheritanceChecks: Checks = { Class: checkLinking, Hook: checkOverride };
