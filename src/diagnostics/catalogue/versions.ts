import { error, warning } from "./entry.js";

export const newerSyntax = error("newer-syntax", (feature: string, since: string, target: string) => [
  `This ${feature} needs PHP ${since}, but the target is ${target}`,
  `Rewrite it, or raise the target to ${since}`,
]);

export const newerFunction = warning(
  "newer-function",
  (name: string, since: string, target: string, polyfill: string | null) => [
    `${name}() came with PHP ${since}, but the target is ${target}`,
    polyfill
      ? `Require ${polyfill}, or raise the target`
      : "Symfony has no polyfill for it: guard the call with function_exists(), or raise the target",
  ],
);

export const readonlyInClone = warning("readonly-in-clone", (name: string, target: string) => [
  `Assigning readonly $${name} again in __clone() needs PHP 8.3, but the target is ${target}`,
  "Build the copy with new, or raise the target",
]);
