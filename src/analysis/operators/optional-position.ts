// Signatures keep no defaults, and an override must have one for the position exactly where it is optional above.
import { fold } from "../../syntax/names.js";
import type { Method } from "../../syntax/tree.js";
import { methodName } from "../member-syntax.js";
import type { FactWriter } from "../program/file-facts.js";
import type { Hierarchy } from "../program/hierarchy.js";
import type { ProgramIndex } from "../program/program-index.js";
import { OPERATOR_BY_METHOD } from "./operator-table.js";

const keyOf = (method: string): string => `optional-position:${fold(method)}`;

export function addOptionalPosition(writer: FactWriter, method: Method): void {
  const position = method.parameters[1];
  const isOptional = position !== undefined && (position.value !== null || position.variadic);
  if (isOptional && OPERATOR_BY_METHOD.has(fold(methodName(method)))) writer.add(keyOf(methodName(method)));
}

/** Whether every method of this name that the class inherits is certain to require a position. */
export function requiresPosition(index: ProgramIndex, heir: Hierarchy, method: string): boolean {
  const inherited = heir.supertypes().map((type) => type && type.ownMethods().get(fold(method)));
  const found = inherited.filter((declaration) => declaration !== undefined);
  const isRequired = found.every(
    ({ info, owner, trait }) => info.parameters.length === 2 && !(trait ?? owner).info.origin,
  );
  return heir.isComplete() && isRequired && !index.has(keyOf(method));
}
