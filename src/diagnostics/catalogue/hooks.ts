import { error, warning } from "./entry.js";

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

// Before PHP 8.4, libraries that reflect or list a class see its fields, and not its properties.

const OPEN = "Mark it #[Howdah\\Open] to keep it a real property, whose writes only compiled code checks";

function getterFor(name: string): string {
  return `get${name[0].toUpperCase()}${name.slice(1)}()`;
}

export const markSkipsGetHook = warning("attribute-skips-hook", (mark: string, name: string) => [
  `Before PHP 8.4, a library that reads $${name} by reflection for ${mark} does not run its get hook`,
  `Move it to a method ${getterFor(name)} that returns $this->${name}`,
]);

export const markMissesField = warning(
  "attribute-misses-property",
  (mark: string, name: string, field: string, canBeOpen: boolean) => [
    `Before PHP 8.4, a library finds ${mark} on a field $${field}, and not on $${name}`,
    canBeOpen ? OPEN : "Move it to a plain property, and let the hooks read and write that one",
  ],
);

export const listingMisses = warning("library-misses-property", (lister: string, name: string, canBeOpen: boolean) => [
  `Before PHP 8.4, the properties that are listed for ${lister} do not include $${name}`,
  canBeOpen ? OPEN : "Make it a plain property that the constructor fills, or hand its value to the library yourself",
]);

export const argumentMisses = warning(
  "argument-misses-property",
  (method: string, names: string[], canBeOpen: boolean) => [
    `Before PHP 8.4, ${method} lists the properties of this object without $${names.join(", $")}`,
    `Pass the values in an array or a plain object${canBeOpen ? ", or mark their class #[Howdah\\Open]" : ""}`,
  ],
);

export const traitSkipsHooks = warning("trait-skips-hooks", (trait: string, name: string) => [
  `Before PHP 8.4, ${trait} is not compiled and may reach the mapped field $${name} without its hooks`,
  "Map a plain property of another name, and let the hooks read and write that one",
]);

export const serializerSkipsHooks = warning("serializer-skips-hooks", (serializer: string, name: string) => [
  `Before PHP 8.4, ${serializer} reads and writes the fields of this class, and does not run the hooks of $${name}`,
  serializer === "PropertyNormalizer"
    ? "Use ObjectNormalizer for this class"
    : `Give the property #[Accessor], with a getter and a setter that use $this->${name}`,
]);

export const testMisses = warning("test-misses-property", (test: string, name: string) => [
  `Before PHP 8.4, ${test} does not find $${name} on a double or by reflection, because that test is not compiled`,
  'Add its directory to "src" in howdah.json and run it from the output, or in place run "howdah adopt" on it',
]);

export const jsonMisses = warning("json-misses-property", (names: string[], reason: string, canBeOpen: boolean) => [
  `Before PHP 8.4, json_encode() and serializers in libraries leave out $${names.join(", $")}. ` +
    `The class is not made JsonSerializable, which could reveal more than 8.4 does, because ${reason}`,
  canBeOpen
    ? "Mark the class #[Howdah\\Open] to keep real properties, whose writes only compiled code checks. " +
      "A serializer that also writes is better served by a getter for each"
    : "Implement JsonSerializable and return what may be shown. A serializer is served by a getter for each",
]);

export const inheritsJson = warning("inherits-json-serializable", (parent: string, reason: string) => [
  `${parent} was made JsonSerializable when its package was compiled, so a serializer or a logger will show ` +
    `all public properties of this class, although ${reason}`,
  "Implement JsonSerializable here, and return only what may be shown",
]);

export const notOpen = warning("not-open", (name: string) => [
  `$${name} stays guarded: an open property is stored, has no get hook, and is open in every class that hooks it`,
  "Remove the attribute, or change the other declarations",
]);
