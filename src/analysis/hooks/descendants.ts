// What the subclasses of a class, or the users of a trait, add to it.
import type { Hierarchy } from "../program/hierarchy.js";
import { ownLoweredModels, type PropertyModel } from "./property-model.js";

export interface Descendants {
  /** Whether one of them is declared twice. */
  hasUnknown: boolean;
  hasGuarded: boolean;
  /** Whether one has a `__get` of its author's that returns by value. */
  hasGetByValue: boolean;
  /** The names of the lowered properties that they bring. */
  lowered: string[];
  /** Of those, the ones whose field has that name too. */
  named: string[];
  /** The class's own properties that one of them declares again. */
  redeclared: string[];
}

const namesOf = (models: PropertyModel[]): string[] => [...new Set(models.map(({ name }) => name))];

export function getsByValue(type: Hierarchy): boolean {
  const own = type.ownMethods().get("__get");
  return own !== undefined && !own.info.byRef;
}

export function descendantsOf(type: Hierarchy): Descendants {
  return type.summary("descendants", () => {
    const heirs = type.descendants().filter((heir) => heir !== undefined);
    // The users of a trait have ancestors of their own.
    const sources = type.info.flavor === "trait" ? [...new Set(heirs.flatMap((heir) => heir.lineage()))] : heirs;
    const models = sources.flatMap(ownLoweredModels);
    return {
      hasUnknown: heirs.length < type.descendants().length,
      hasGuarded: models.some(({ isGuarded }) => isGuarded),
      hasGetByValue: heirs.some(getsByValue),
      lowered: namesOf(models),
      named: namesOf(models.filter(({ keepsName }) => keepsName)),
      redeclared: [...type.ownProperties().keys()].filter((name) =>
        heirs.some((heir) => heir.ownProperties().has(name)),
      ),
    };
  });
}

/** For a property that its owner declares. */
export function mayBeRedeclared(owner: Hierarchy, name: string): boolean {
  const { hasUnknown, redeclared } = descendantsOf(owner);
  return hasUnknown || redeclared.includes(name);
}
