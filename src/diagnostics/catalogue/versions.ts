import { error, warning } from "./entry.js";

export const newerSyntax = error(
  "newer-syntax",
  (feature: string, since: string, target: string, obstacle?: string) => [
    `This ${feature} needs PHP ${since}, but the target is ${target}`,
    `${obstacle ? `It cannot be compiled, because ${obstacle}. ` : ""}Rewrite it, or raise the target to ${since}`,
  ],
);

/** A polyfill package, and whether Composer has installed it for development alone. */
type Polyfill = { name: string; isDev: boolean } | null;

function remedy(polyfill: Polyfill, otherwise: string): string {
  if (!polyfill) return `${otherwise}, or raise the target`;
  return polyfill.isDev
    ? `Move ${polyfill.name} from require-dev to require, or raise the target`
    : `Require ${polyfill.name}, or raise the target`;
}

export const newerFunction = warning(
  "newer-function",
  (name: string, since: string, target: string, polyfill: Polyfill) => [
    `${name}() came with PHP ${since}, but the target is ${target}`,
    remedy(polyfill, "Symfony has no polyfill for it: guard the call with function_exists()"),
  ],
);

export const newerLibrary = warning(
  "newer-library",
  (what: string, since: string, target: string, polyfill: Polyfill) => [
    `${what} came with PHP ${since}, but the target is ${target}`,
    remedy(polyfill, "Guard it with a test of PHP_VERSION_ID"),
  ],
);

export const newerBehaviour = warning(
  "newer-behaviour",
  (now: string, since: string, before: string, target: string, fix: string) => [
    `Since PHP ${since} ${now}, but on ${target} ${before}`,
    fix,
  ],
);

export const readonlyInClone = warning("readonly-in-clone", (name: string, target: string) => [
  `$${name} is not readonly on PHP ${target}, because __clone() writes it again`,
  "Nothing stops other code from writing it there. Make it private, or raise the target to 8.3",
]);

export const misplacedPlaceholder = error("misplaced-placeholder", (fault: string, fix: string) => [fault, fix]);

export const constantType = error("constant-type", (name: string, type: string, fault: string) => [
  `The constant ${name} is declared as ${type}, but ${fault}`,
  "Make the two agree. PHP 8.3 refuses this, and an older target would let it pass",
]);

export const olderPhpAllowed = warning("older-php-allowed", (version: string, target: string) => [
  `composer.json allows PHP ${version}, which cannot run the output: the oldest target is 8.1`,
  `Require "php": "^${target}"`,
]);
