import { error, warning } from "./entry.js";

export const unwritableInTemplate = error("template-expression", () => [
  "Blade would misread this expression once it is compiled",
  "Assign it to a variable in a @php block, and use the variable here",
]);

export const unreadableTemplate = warning("template-skipped", () => [
  "This has a syntax error, so no Blade expression of the template is compiled",
  "Correct it. If a precompiler reads it, turn this warning off",
]);

export const invalidVendorPath = error("vendor-path", (entry: string, reason: string) => [
  `"${entry}" in "compileVendor" ${reason}`,
  'Name a file or directory of a package, such as "laravel/framework/src/Illuminate/Collections"',
]);

export const missingPackage = warning("vendor-not-installed", (entry: string) => [
  `"${entry}" in "compileVendor" is not installed, so the output has no copy of it`,
  'Run "composer install", or remove the entry',
]);

export const unreadableVendorFile = warning("vendor-file-skipped", (reason: string) => [
  `This file is not compiled, so its operators ignore overloads: ${reason}`,
  'Narrow its entry in "compileVendor" to the files that compare or compute',
]);

export const unwiredCopies = warning("vendor-not-wired", () => [
  'Composer is not set up to load the compiled copies of what "compileVendor" lists',
  'Run "howdah init", and then "composer dump-autoload"',
]);

export const unlistedLibrary = warning("unlisted-library", (use: string, className: string, entry: string) => [
  `${use} runs in a library that is not compiled, and so ignores the overloads of ${className}`,
  `Add "${entry}" to "compileVendor" in howdah.json, or run "howdah init"`,
]);
