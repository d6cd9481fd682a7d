// What goes wrong with a class because nothing compiles it.
import { within } from "../../syntax/model.js";
import { fold } from "../../syntax/names.js";
import { literalName } from "../../syntax/queries.js";
import type { ClassLike, Node } from "../../syntax/tree.js";
import { propertyModels } from "../hooks/property-model.js";
import { methodNamed } from "../member-syntax.js";
import { OPERATOR_BY_SYMBOL } from "../operators/operator-table.js";
import type { Hierarchy } from "../program/hierarchy.js";
import type { ProgramIndex } from "../program/program-index.js";
import { needsMagic } from "../program/signatures.js";

const MAGIC_METHODS = ["__get", "__set", "__isset", "__unset"];

function isCompiled({ info }: Hierarchy): boolean {
  return info.origin === undefined || info.origin === "package";
}

/** A compiled class gains the marker by having the method. Any other must name it. */
export function takesPart(known: Hierarchy, symbol: string): boolean {
  const marker = fold(`Howdah\\${OPERATOR_BY_SYMBOL.get(symbol)?.marker}`);
  return [known, ...known.supertypes()].some(
    (type) =>
      type?.info.interfaces.some((name) => fold(name) === marker) ||
      (type && isCompiled(type) && type.ownOverloads().some((overload) => overload.symbol === symbol)),
  );
}

function loweredPropertiesOf(type: Hierarchy | undefined): string[] {
  if (!type || !isCompiled(type) || type.info.hasNativeHooks) return [];
  return [...type.ownProperties().values()].filter(({ info }) => needsMagic(info)).map(({ info }) => info.name);
}

/** A magic method that hands on what it does not know keeps the hooks working. */
function hidesInherited(node: ClassLike, name: string): boolean {
  const method = methodNamed(node, name);
  const callsParent = (inner: Node): boolean =>
    inner.kind === "StaticCall" &&
    inner.class.kind === "Name" &&
    inner.class.resolved === "parent" &&
    fold(literalName(inner.name) ?? "") === name;
  return method !== undefined && !within(method, "StaticCall").some(callsParent);
}

function hookFault(node: ClassLike, known: Hierarchy): string | undefined {
  const [fromTrait] = known.traits().flatMap(loweredPropertiesOf);
  if (fromTrait !== undefined) return `the hooks or the set visibility that a trait gives $${fromTrait} do not work`;
  const inherited = known.parent ? propertyModels(known.parent).filter(({ isGuarded }) => isGuarded) : [];
  const again = inherited.find(
    ({ name, chain }) => chain[0].info.visibility !== "private" && known.ownProperties().has(name),
  );
  if (again) return `declaring $${again.name} again turns off its hooks and its set visibility`;
  const magic = MAGIC_METHODS.find((name) => inherited.length > 0 && hidesInherited(node, name));
  return magic && `${magic}() takes the place of the one that serves $${inherited[0].name}`;
}

/** What does not work as it would in a compiled file, if anything. */
export function classFault(node: ClassLike, index: ProgramIndex, lowersHooks: boolean): string | undefined {
  if (node.flavor === "trait") return undefined;
  const known = index.hierarchyOf(node);
  const idle = known.ownOverloads().find(({ symbol }) => !takesPart(known, symbol));
  if (idle && !known.hasUnknownAncestor()) return `${idle.method}() does not overload ${idle.symbol}`;
  return lowersHooks && index.hasHookedProperties() ? hookFault(node, known) : undefined;
}
