// The members that stand for a lowered property. The runtime and other packages rely on these names.
import { fold } from "../../syntax/names.js";
import { KEYS } from "../program/file-facts.js";
import type { ProgramIndex } from "../program/program-index.js";

export type Role = "get" | "set" | "peek" | "hooked" | "virtual";

/** The name that a member has unless that is taken. The runtime is told of any other. */
export function usualName(role: Role, property: string): string {
  return `__${role}_${property}`;
}

/** Of PHP's magic methods, only this one has the form of a generated name. */
export function isMagicName(name: string): boolean {
  return fold(name) === "__set_state";
}

/**
 * `__set_total`, or `__set2_total` and so on if a class of the build declares that. A name reads back to one role and
 * one property, since a role has no digit and a number no underscore, so generated names never meet each other.
 */
export function freeName(index: ProgramIndex, role: Role, property: string): string {
  const isTaken = (name: string): boolean => isMagicName(name) || index.has(KEYS.lookalike(name));
  const numbered = (number: number): string =>
    number === 1 ? usualName(role, property) : `__${role}${number}_${property}`;
  // Methods ignore case, so `$id` and `$Id` take turns at the numbers.
  const others = role === "hooked" || role === "virtual" ? [] : index.distinct<string>(KEYS.spellings(property));
  const spellings = [...new Set([property, ...others])].toSorted();
  let number = spellings.indexOf(property) + 1;
  while (isTaken(numbered(number))) number += spellings.length;
  return numbered(number);
}
