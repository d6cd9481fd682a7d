// What declarations and their uses both need to know of a lowered property.
import type { HookKind, PropertyModel } from "../../analysis/hooks/property-model.js";
import type { TypeText, Visibility } from "../../analysis/program/signatures.js";
import type { Hierarchy } from "../../analysis/program/hierarchy.js";
import { targetHas } from "../../options.js";
import type { Emitter } from "../shared/emitter.js";

export function lowersHooks(emitter: Emitter): boolean {
  return !targetHas(emitter.settings.target, "8.4");
}

/** Whether accesses and classes may need rewriting. */
export function hasLoweredProperties(emitter: Emitter): boolean {
  return lowersHooks(emitter) && !emitter.inConstantExpression && emitter.index.hasHookedProperties();
}

/** The name under which a class keeps the magic method that its author wrote. */
export function ownName(method: string): string {
  return `__own_${method.slice(2).toLowerCase()}`;
}

/** The method that reads or writes a property: its hook, or one that stands in for a missing hook. */
export interface Accessor {
  name: string;
  visibility: Visibility;
  owner: Hierarchy;
  byRef: boolean;
  accepts: TypeText;
  isImplicit: boolean;
}

export function accessorOf(model: PropertyModel, kind: HookKind): Accessor | undefined {
  if (!model.isLowered) return undefined;
  const explicit = model.hook(kind);
  const { info, owner } = explicit ?? model.chain[0];
  if (!explicit) {
    // In its own class, a property with only set visibility is a real one, and nowhere else may it be written.
    const exists = model.isHooked ? model.isBacked && !model.hasForeignStorage : kind === "get";
    if (!exists || model.isOpen || owner.info.flavor === "trait") return undefined;
  }
  return {
    name: model.method(kind),
    visibility: (kind === "set" && info.setVisibility) || info.visibility,
    owner,
    byRef: explicit?.hook.byRef === true,
    accepts: explicit && kind === "set" ? (explicit.hook.accepts ?? null) : info.type,
    isImplicit: !explicit,
  };
}
