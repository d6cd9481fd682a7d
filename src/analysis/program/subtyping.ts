import { fold } from "../../syntax/names.js";
import type { TypeText } from "./signatures.js";
import type { ProgramIndex } from "./program-index.js";

const EXPANSIONS: Record<string, string[]> = { bool: ["true", "false"], iterable: ["array", "\\Traversable"] };

/** A type as alternatives, each a list of what a value is all at once. */
function alternatives(type: TypeText): string[][] {
  const parts = (type ?? "mixed")
    .split("|")
    .flatMap((part) => (Object.hasOwn(EXPANSIONS, part) ? EXPANSIONS[part] : [part]));
  return parts.map((part) => part.replace(/[()]/g, "").split("&"));
}

function isClass(name: string): boolean {
  return /^(?:\\|self$|static$|parent$)/.test(name);
}

/** False only where it is certain that `narrow` has a value which `wide` lacks. */
export function mayBeSubtype(index: ProgramIndex, narrow: TypeText, wide: TypeText): boolean {
  const implies = (has: string, wanted: string): boolean => {
    if (wanted === "mixed" || fold(has) === fold(wanted)) return true;
    if (!isClass(has) || !(isClass(wanted) || wanted === "object" || wanted === "callable")) return false;
    return (
      !has.startsWith("\\") ||
      !wanted.startsWith("\\") ||
      (index.class(has.slice(1))?.isA(wanted.slice(1)) ?? true) ||
      !index.class(wanted.slice(1))
    );
  };
  return alternatives(narrow).every((value) =>
    alternatives(wide).some((demands) => demands.every((wanted) => value.some((has) => implies(has, wanted)))),
  );
}
