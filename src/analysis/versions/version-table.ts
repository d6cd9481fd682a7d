// What each version of PHP began to accept, or changed, and what an older target gets. docs/reference/versions.md is tested against it.
import { newerSyntax } from "../../diagnostics/catalogue/versions.js";
import type { Message } from "../../diagnostics/diagnostic.js";
import { type Target, targetHas } from "../../options.js";

/**
 * - lowered: rewritten, and refused only in the forms that cannot be
 * - refused: an error
 * - warned: a warning where the result is certain to differ
 * - native: the program runs as written, and loses a check or a notice
 */
export type Treatment = "lowered" | "refused" | "warned" | "native";

/** Hooks and set visibility have lowerings of their own, and the library has a generated table. */
export const FEATURES = {
  "readonly class": ["8.2", "lowered"],
  "DNF or standalone type": ["8.2", "lowered"],
  "intersection type with a default of null": ["8.2", "lowered"],
  "arrow function of type never": ["8.2", "lowered"],
  "constant in a trait": ["8.2", "lowered"],
  "property fetch in a constant expression": ["8.2", "lowered"],
  "enum case backed by a constant": ["8.2", "lowered"],
  "array given to an iterator function": ["8.2", "lowered"],
  "sensitive parameter": ["8.2", "native"],

  "readonly anonymous class": ["8.3", "lowered"],
  "write to a readonly property while cloning": ["8.3", "lowered"],
  "typed class constant": ["8.3", "lowered"],
  "dynamic class constant": ["8.3", "lowered"],
  "computed initial value of a static variable": ["8.3", "lowered"],
  "final trait alias": ["8.3", "lowered"],
  "comment inside yield from": ["8.3", "lowered"],
  "static property of a trait that a parent has too": ["8.3", "warned"],
  "append after a negative index": ["8.3", "warned"],
  "Override on a method": ["8.3", "native"],

  "member access on new": ["8.4", "lowered"],
  "initialisation of an inherited readonly property": ["8.4", "lowered"],
  "call of exit as a function": ["8.4", "lowered"],
  "rounding mode": ["8.4", "lowered"],
  "import of a name that an earlier namespace block declares": ["8.4", "refused"],
  "exit status that is a boolean or a float": ["8.4", "warned"],
  "Deprecated on a function or a class constant": ["8.4", "native"],
  "name of a closure": ["8.4", "native"],

  "pipe operator": ["8.5", "lowered"],
  "(void) cast": ["8.5", "lowered"],
  "call of clone as a function": ["8.5", "lowered"],
  "final promoted property": ["8.5", "lowered"],
  "closure in a constant expression": ["8.5", "lowered"],
  "cast in a constant expression": ["8.5", "lowered"],
  "attribute on a global constant": ["8.5", "lowered"],
  "built-in attribute on a new target": ["8.5", "lowered"],
  "self in place of static": ["8.5", "lowered"],
  "Closure in place of callable": ["8.5", "lowered"],
  "static property with set visibility": ["8.5", "refused"],
  "trait member that overrides an inherited one": ["8.5", "refused"],
  "NoDiscard on a function": ["8.5", "native"],

  "partial application": ["8.6", "lowered"],
  "default of a readonly property": ["8.6", "lowered"],
  "write to a property of a constant": ["8.6", "lowered"],
  "Override on a constant": ["8.6", "lowered"],
  "isReadable or isWritable of a property": ["8.6", "lowered"],
  "__debugInfo in an enum": ["8.6", "refused"],
  "reference to a missing key of a WeakMap": ["8.6", "native"],
} as const satisfies Record<string, [since: Target, Treatment]>;

export type Feature = keyof typeof FEATURES;

export function since(feature: Feature): Target {
  return FEATURES[feature][0];
}

export function lacks(target: Target, feature: Feature): boolean {
  return !targetHas(target, since(feature));
}

/** `obstacle` says why this use of a feature cannot be lowered. */
export function needs(feature: Feature, target: Target, obstacle?: string): Message {
  return newerSyntax(feature, since(feature), target, obstacle);
}
