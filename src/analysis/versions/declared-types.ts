// Types that PHP 8.1 cannot declare, and the wider ones that it can.
import { fold } from "../../syntax/names.js";
import { hasModifier, keywordConstant, unparen } from "../../syntax/queries.js";
import type { ClassLike, Parameter } from "../../syntax/tree.js";
import { typeText } from "../program/signatures-from-tree.js";
import type { TypeText } from "../program/signatures.js";

export const CLOSURE = "\\Closure";

export function partsOf(type: string): string[] {
  return type.split("|");
}

export function hasPart(type: string, part: string): boolean {
  return partsOf(type).some((other) => fold(other) === fold(part));
}

/** The classes of an intersection, by name, so that two spellings of one type come to the same. */
export function classesOf(part: string): string[] {
  return part.replace(/[()]/g, "").split("&").toSorted();
}

/** With the null that a default of null adds. */
export function declaredType({ type, value }: Parameter, owner: ClassLike | null): TypeText {
  const text = typeText(type, owner);
  const isNullable = text && value && keywordConstant(unparen(value)) === "null";
  if (!isNullable || text === "mixed" || hasPart(text, "null")) return text;
  return /^[^|]*&[^|]*$/.test(text) ? `(${text})|null` : `${text}|null`;
}

/** Whether PHP 8.1 refuses the type. */
export function lacksType(type: TypeText): boolean {
  return type !== null && (/\(|(?:^|\|)true(?:\||$)/.test(type) || /^(?:null|false|\|)+$/.test(type));
}

/** Whether a result of this type may narrow an inherited one in a way that an older target refuses. */
export function mayNarrowNewly(type: string, owner: ClassLike): boolean {
  const isFinal = hasModifier(owner, "final") || owner.flavor === "enum";
  return lacksType(type) || hasPart(type, CLOSURE) || (isFinal && hasPart(type, `\\${owner.fullName}`));
}

/** One type of all these parts, less those that PHP refuses as redundant. */
export function unionOf(parts: string[]): string {
  const has = (part: string): boolean => parts.includes(part);
  const isRedundant = (part: string, position: number): boolean =>
    parts.findIndex((other) => fold(other) === fold(part)) < position ||
    (has("bool") && part === "false") ||
    (has("object") && /^(?:\\|self$|parent$|static$)/.test(part)) ||
    (has("iterable") && /^(?:array|\\Traversable)$/i.test(part));
  return parts.filter((part, position) => !isRedundant(part, position)).join("|");
}

/**
 * (A&B)|null  =>  A|null, and true  =>  bool
 *
 * @param pick Chooses the class that stands for an intersection.
 */
export function widened(type: string, pick = (classes: string[]): string => classes[0]): string {
  if (!lacksType(type)) return type;
  const parts = partsOf(type);
  if (parts.every((part) => part === "null" || part === "false")) return type === "false" ? "bool" : "bool|null";
  return unionOf(parts.map((part) => (part === "true" ? "bool" : part.includes("&") ? pick(classesOf(part)) : part)));
}

const PRINTING_ORDER = "static callable object array string int float bool false true null".split(" ");

/** As PHP's messages spell it. */
export function printedType(type: string): string {
  const rank = (part: string): number => PRINTING_ORDER.indexOf(part);
  const parts = partsOf(type.replace("iterable", "\\Traversable|array")).toSorted((a, b) => rank(a) - rank(b));
  const isNullable = parts.length === 2 && parts[1] === "null" && !parts[0].includes("&");
  return (isNullable ? `?${parts[0]}` : parts.join("|")).replace(/(^|[|(&?])\\/g, "$1");
}
