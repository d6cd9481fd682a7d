// PHP refuses its own attributes where it does not expect them, so those on newer targets are left out.
//
// #[\Override] public int $size;  =>  public int $size;
import { isPromoted } from "../../analysis/member-syntax.js";
import { lacks } from "../../analysis/versions/version-table.js";
import { fold } from "../../syntax/names.js";
import { hasModifier } from "../../syntax/queries.js";
import type { Attribute, AttributeGroup, Node } from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";

/** Where PHP 8.4 accepts each. */
const TARGETS = new Map([
  ["attribute", /^Class$/],
  ["allowdynamicproperties", /^Class$/],
  ["deprecated", /^(?:Function|Closure|Method|Hook|ConstantGroup|EnumCase)$/],
  ["override", /^(?:Method|Hook)$/],
  ["returntypewillchange", /^(?:Method|Hook)$/],
  ["sensitiveparameter", /^Parameter$/],
]);

function isOnNewTarget({ name }: Attribute, holder: Node & { attributes: AttributeGroup[] }): boolean {
  const attribute = fold(name.resolved);
  const isNamed = (item: Attribute): boolean => fold(item.name.resolved) === "delayedtargetvalidation";
  if (holder.attributes.some(({ items }) => items.some(isNamed))) {
    const forbidsDynamic = holder.kind === "Class" && (holder.flavor !== "class" || hasModifier(holder, "readonly"));
    if (attribute === "allowdynamicproperties" && forbidsDynamic) return true;
    return TARGETS.get(attribute)?.test(holder.kind) === false;
  }
  const isProperty = holder.kind === "PropertyGroup" || (holder.kind === "Parameter" && isPromoted(holder));
  const isTrait = holder.kind === "Class" && holder.flavor === "trait";
  return (attribute === "override" && isProperty) || (attribute === "deprecated" && isTrait);
}

function lowerGroup(node: AttributeGroup, emitter: Emitter): Code | undefined {
  const { target } = emitter.settings;
  const holder = node.parent as Node & { attributes: AttributeGroup[] };
  if (holder.kind === "ConstantGroup" && holder.parent?.kind !== "Class")
    return lacks(target, "attribute on a global constant") ? "" : undefined;
  const isConstant = holder.kind === "ConstantGroup" || holder.kind === "EnumCase";
  const isRefused = (item: Attribute): boolean =>
    isConstant && fold(item.name.resolved) === "override"
      ? lacks(target, "Override on a constant")
      : lacks(target, "built-in attribute on a new target") && isOnNewTarget(item, holder);
  const kept = node.items.filter((item) => !isRefused(item));
  if (kept.length === node.items.length) return undefined;
  return kept.length === 0 ? "" : `#[${kept.map((item) => emitter.emit(item)).join(", ")}]`;
}

export const attributeLowering: Lowering = { AttributeGroup: lowerGroup };
