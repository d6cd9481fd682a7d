import type { Expression } from "../../syntax/tree.js";
import type { Checker } from "../checks/checker.js";
import type { Hierarchy } from "../program/hierarchy.js";
import { isOnly, mayBe, NULL, OBJECT, valueOf } from "../types/value-type.js";

export type Place = Pick<Checker, "index" | "inference" | "scope">;

/** The classes that a value may be of, if it is certain to be an object of one of them wherever it is not null. */
export function certainClasses(value: Expression, { inference, scope }: Place): Hierarchy[] {
  const type = valueOf(inference.typeOf(value, scope));
  if (!isOnly(type, OBJECT | NULL) || !mayBe(type, OBJECT)) return [];
  const classes = type.classes.map((name) => inference.members(scope).classNamed(name));
  return classes.every((known) => known !== undefined) ? classes : [];
}
