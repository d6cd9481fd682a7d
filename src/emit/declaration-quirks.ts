// Declarations that Prettier's PHP plugin gets wrong.
import { hasModifier } from "../syntax/queries.js";
import type { Node, Parameter, PropertyGroup } from "../syntax/tree.js";

/** The plugin adds `public` to `private(set) int $a`, misplaces `readonly int $a`, and cannot read a `final` parameter. */
export function hasUnusualModifiers(node: Node): node is PropertyGroup | Parameter {
  if ((node.kind !== "PropertyGroup" && node.kind !== "Parameter") || node.modifiers.length === 0) return false;
  const hasVisibility = node.modifiers.some(({ text }) => /^(?:public|protected|private|var)$/.test(text));
  return !hasVisibility || (node.kind === "Parameter" && hasModifier(node, "final"));
}

/** In `$name = null { get; }` the plugin takes the brace for PHP 7's offset, as it does after any name or variable. */
export function isDefaultBeforeHooks(node: Node): boolean {
  const { parent } = node;
  const declaration = parent?.kind === "Declarator" ? parent.parent : parent;
  const isDefault = (parent?.kind === "Declarator" || parent?.kind === "Parameter") && node === parent.value;
  return isDefault && "hooks" in declaration! && declaration.hooks !== null;
}

/** In `if ($a) { #[A] class B {} }` the plugin loses the attribute. */
export function isAttributeOfNestedClass({ kind, parent }: Node): boolean {
  const isOnNamedClass = kind === "AttributeGroup" && parent?.kind === "Class" && parent.name !== null;
  return isOnNamedClass && parent.parent!.kind !== "Program" && parent.parent!.kind !== "Namespace";
}
