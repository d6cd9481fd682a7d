// The keys of the facts that lowering for older versions reads.
import { fold } from "../../syntax/names.js";

export const VERSION_KEYS = {
  /** ClassValues */
  values: (name: string) => `values:${fold(name)}`,
  /** The PortableValue of a global constant. */
  value: (name: string) => `value:${name.replace(/^.*\\/, fold)}`,
  /** The class of a global constant whose value is a `new`. */
  instance: (name: string) => `instance:${name.replace(/^.*\\/, fold)}`,
  /** The Defaults of a function. */
  functionDefaults: (name: string) => `function-defaults:${fold(name)}`,
  /** The Defaults of a class's methods by their names in lower case, for those that have any. */
  methodDefaults: (name: string) => `method-defaults:${fold(name)}`,
  /** The names of the classes and traits whose `__clone` writes a property of this name. */
  recloned: (property: string) => `recloned:${property}`,
  /** Each HookWrite. */
  hookWrites: "hook-writes",
  /** True, if the class is readonly. */
  readonlyClass: (name: string) => `readonly-class:${fold(name)}`,
  /** True, if any class is. */
  anyReadonlyClass: "readonly-class",
  /** True, if a property of this name has a type that PHP 8.1 lacks. */
  widensProperty: (name: string) => `widens-property:${name}`,
  /** True, if any property has. */
  widensAnyProperty: "widens-property",
  /** True, if any readonly property has a default. */
  readonlyDefault: "readonly-default",
  /** True, if the build names a class of Symfony's PropertyAccess. */
  usesAccessor: "uses-accessor",
  /** True, if a method of this name has a parameter whose type PHP 8.1 lacks. */
  widensParameter: (method: string) => `widens:${fold(method)}`,
  /** True, if any method has. */
  widensAnyParameter: "widens",
  /** The names of the classes that lowering wants to know, even if they are a vendor's. */
  wanted: "versions-wanted",
  /** True, if the project is plainly written for a PHP after 8.1. */
  newerSource: "newer-source",
  /** True, if Composer has installed the package for development alone. */
  devPackage: (name: string) => `dev-package:${name}`,
  /** The namespace prefixes of `autoload-dev`. */
  devNamespaces: "dev-namespaces",
};
