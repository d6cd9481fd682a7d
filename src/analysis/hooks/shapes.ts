// Which shape a lowered property gets. The first declaration decides for all that redeclare it.
import type { Hierarchy } from "../program/hierarchy.js";
import { type ClassInfo, hasConcreteHook, needsMagic, type Shape } from "../program/signatures.js";
import { hasMark, isForeign, isMapping } from "./marks.js";
import type { Declaration, PropertyModel } from "./property-model.js";

/** These find a property by the name that an XML or YAML file gives, so the class itself shows no sign. */
export const MAPPERS = ["doctrine/orm", "doctrine/mongodb-odm", "symfony/validator"];

/** The declarations of the same property in the first one's class and below it. */
function family(root: Declaration): Declaration[] {
  const { name, visibility } = root.info;
  const below = visibility === "private" ? [] : (root.trait ?? root.owner).descendants();
  return [root, ...below.flatMap((heir) => heir?.ownProperties().get(name) ?? [])];
}

/** The nearest word wins: the property's attribute, its class's, then the configuration. */
function asksForOpen({ info, owner, trait }: Declaration): boolean {
  for (const marks of [info.marks, (trait ?? owner).info.marks]) {
    if (hasMark(marks, "Howdah\\Guarded")) return false;
    if (hasMark(marks, "Howdah\\Open")) return true;
  }
  return owner.index.properties === "open";
}

/** What all declarations of a property allow and ask for. */
interface Verdict {
  canBeOpen: boolean;
  asksForOpen: boolean;
  isSoughtByName: boolean;
}

function verdictOn({ chain, name }: PropertyModel): Verdict {
  const root = chain.at(-1)!;
  return (root.trait ?? root.owner).summary(`shape of $${name}`, () => {
    const declarations = family(root);
    const infos = declarations.map(({ info }) => info);
    return {
      canBeOpen: hasConcreteHook(root.info)
        ? root.info.usesStorage === true && infos.every(({ get }) => !get || get.isAbstract)
        : !infos.some(hasConcreteHook),
      asksForOpen: declarations.every((found) => !needsMagic(found.info) || asksForOpen(found)),
      isSoughtByName: isSoughtByName(declarations),
    };
  });
}

/**
 * Whether a real property can do: it is stored, and no class of the build gives it a get hook. Nor may a subclass bring
 * the first set hook, which the parent's promoted parameter would skip.
 */
export function canBeOpen(model: PropertyModel): boolean {
  return verdictOn(model).canBeOpen;
}

/** `loadMetadata(ClassMetadata $metadata)` maps properties by name. */
function mapsItself({ info }: Hierarchy): boolean {
  return info.methods.some(({ isStatic, parameters }) => isStatic && parameters[0]?.type?.endsWith("\\ClassMetadata"));
}

/** The traits from outside the build whose code may say `$this->name`, and would then reach a field of that name. */
export function traitsReaching(owner: Hierarchy, name: string): (Hierarchy | undefined)[] {
  const mayReach = ({ origin, reaches = ["*"] }: ClassInfo): boolean =>
    origin === "vendor" && (reaches.includes(name) || reaches.includes("*"));
  return owner.traits().filter((trait) => !trait || mayReach(trait.info));
}

/** Whether a library will ask for the field by the property's name. */
function isSoughtByName(declarations: Declaration[]): boolean {
  const [root] = declarations;
  const { index } = root.owner;
  const owners = declarations.map(({ owner, trait }) => trait ?? owner);
  const classes = [...owners, ...owners[0].descendants()].filter((type) => type !== undefined);
  const marks = [...declarations.map(({ info }) => info), ...classes.map(({ info }) => info)]
    .flatMap(({ marks: found = [] }) => found)
    .filter((mark) => isForeign(index, mark));
  // A table under the wrong names is worse than a trait that skips a hook, of which the build warns.
  if (marks.some(isMapping)) return true;
  if (classes.some((type) => traitsReaching(type, root.info.name).length > 0)) return false;
  // A field that several classes declare is protected, and so within the reach of a library's parent.
  const hasVendorParent = (type: Hierarchy): boolean =>
    type.hasUnknownAncestor() || type.lineage().some(({ info }) => info.origin === "vendor");
  if (declarations.length > 1 && classes.some(hasVendorParent)) return false;
  return marks.length > 0 || classes.some(mapsItself) || MAPPERS.some((name) => index.hasPackage(name));
}

function isPackaged({ owner, trait }: Declaration): boolean {
  return (trait ?? owner).info.origin === "package";
}

export function shapeOf(model: PropertyModel): Shape {
  const root = model.chain.at(-1)!;
  const packaged = model.chain.find((found) => isPackaged(found) && needsMagic(found.info));
  const fixed = packaged?.info.lowered?.shape;
  const isOpen = packaged
    ? fixed === "open" && !model.hook("get") && (!model.isHooked || hasConcreteHook(root.info))
    : canBeOpen(model) && verdictOn(model).asksForOpen;
  if (isOpen) return "open";
  if (!model.isHooked) return "restricted";
  if (!model.isBacked) return "virtual";
  if (packaged) return fixed === "named" && packaged.owner === model.owner ? "named" : "hidden";
  return mayKeepName(root) && verdictOn(model).isSoughtByName ? "named" : "hidden";
}

/** The name is free only if no ancestor has, or may have, a real property of it. */
function mayKeepName({ info, owner, trait }: Declaration): boolean {
  const isOurs = (trait ?? owner).info.origin === undefined;
  const isBackedByHooks = hasConcreteHook(info) && info.usesStorage === true;
  return isOurs && isBackedByHooks && (trait !== undefined || !owner.mayInheritUnseen());
}
