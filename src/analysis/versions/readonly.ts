// Where `readonly` must give way on a target that allows fewer writes than the source has.
import type { Target } from "../../options.js";
import { hasModifier } from "../../syntax/queries.js";
import type { ClassLike } from "../../syntax/tree.js";
import type { Hierarchy } from "../program/hierarchy.js";
import type { ProgramIndex } from "../program/program-index.js";
import { ANONYMOUS } from "../program/signatures.js";
import { VERSION_KEYS } from "./keys.js";
import { lacks } from "./version-table.js";

function known(classes: (Hierarchy | undefined)[]): Hierarchy[] {
  return classes.filter((member) => member !== undefined);
}

/**
 * Whether a readonly property is declared without `readonly`, because some `__clone` writes it again.
 * `clone` may stand in code that is not compiled, so no rewrite of the write itself could serve.
 */
export function isLoosened(index: ProgramIndex, owner: Hierarchy, name: string, target: Target): boolean {
  if (!lacks(target, "write to a readonly property while cloning")) return false;
  const writers = index.all<string>(VERSION_KEYS.recloned(name));
  const first = writers.length > 0 ? owner.propertyChain(name).at(-1) : undefined;
  if (!first?.info.isReadonly || first.owner.info.origin !== undefined) return false;
  // Every declaration of one property must agree.
  const declarer = first.trait ?? first.owner;
  return known([declarer, ...declarer.descendants()])
    .filter((member) => member.propertyChain(name).some(({ info }) => info === first.info))
    .flatMap((member) => known([member, ...member.traits()]))
    .some((member) => writers.includes(member.name));
}

/** Whether PHP 8.2 cannot have this class readonly, for its own sake or for a relative's. */
export function breaksReadonlyFamily(index: ProgramIndex, owner: Hierarchy, target: Target): boolean {
  const root = owner.lineage().at(-1)!;
  return known([owner, root, ...root.descendants()]).some(
    (member) =>
      member.name === ANONYMOUS ||
      [...member.ownProperties().keys()].some((name) => isLoosened(index, member, name, target)),
  );
}

/** Whether the class's ancestors are all the build's own. */
export function ownsFamily(owner: Hierarchy): boolean {
  return !owner.hasUnknownAncestor() && owner.lineage().every(({ info }) => info.origin === undefined);
}

/** Whether `readonly` moves from a class to its properties. A readonly class and its parent must agree. */
export function losesReadonly(index: ProgramIndex, node: ClassLike, target: Target): boolean {
  if (!hasModifier(node, "readonly") || !lacks(target, "readonly anonymous class")) return false;
  if (lacks(target, "readonly class")) return true;
  const owner = index.hierarchyOf(node);
  return ownsFamily(owner) && breaksReadonlyFamily(index, owner, target);
}

/** Whether code of `scope` may initialise this property of a `receiver` only since PHP 8.4. */
export function isInheritedReadonly(scope: Hierarchy, receiver: Hierarchy, name: string): boolean {
  const [nearest] = receiver.propertyChain(name);
  if (!nearest?.info.isReadonly || nearest.info.setVisibility || nearest.info.visibility === "private") return false;
  if (nearest.owner === scope || scope.ownProperties().get(name)?.info.visibility === "private") return false;
  return scope.lineage().includes(nearest.owner) || nearest.owner.lineage().includes(scope);
}

/** Whether the same holds for an object of some subclass, which declares the property itself. */
export function isReadonlyInHeir(scope: Hierarchy, name: string): boolean {
  const [own] = scope.propertyChain(name);
  if (scope.info.isFinal || (own && (!own.info.isReadonly || own.info.visibility === "private"))) return false;
  return scope.summary(`readonly-in-heir ${name}`, () =>
    known(scope.descendants()).some((heir) => isInheritedReadonly(scope, heir, name)),
  );
}
