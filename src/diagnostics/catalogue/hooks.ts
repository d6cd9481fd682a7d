import { error } from "./entry.js";

// Each entry is a family of the declarations that PHP 8.4 refuses. `rule` says which.

export const invalidHook = error("invalid-hook", (rule: string, fix: string) => [rule, fix]);
export const invalidProperty = error("invalid-property", (rule: string, fix: string) => [rule, fix]);
export const invalidParentHook = error("invalid-parent-hook", (rule: string, fix: string) => [rule, fix]);
export const invalidOverride = error("invalid-override", (rule: string, fix: string) => [rule, fix]);

export const missingHook = error("missing-hook", (owner: string, required: string, declaration: string) => [
  `${owner} does not implement ${required}`,
  `Declare ${declaration}, or make the class abstract`,
]);

export const cannotLower = error("cannot-lower", (reason: string) => [
  `This class cannot be compiled for PHP before 8.4, because ${reason}`,
  "Change that declaration, or raise the target to 8.4",
]);

export const hidesLoweredHooks = error("hides-lowered-hooks", (member: string, parent: string) => [
  `${member} would hide the hooks of ${parent}, whose package was compiled for PHP before 8.4`,
  "Set the target to 8.3 or lower, so that this class is compiled the same way",
]);
