// Syntax that Prettier's PHP plugin gets wrong in source, beyond what compiled output needs hidden.
import { hasModifier, unparen } from "../syntax/queries.js";
import type { Node, Parameter, PropertyGroup } from "../syntax/tree.js";

const ORDERING = /^[<>]=?$/;

/** The plugin would join `($a < $b) < $c` into one chain, without the parentheses that PHP needs. */
export function isChainedOrdering(node: Node): boolean {
  const isOrdering = (part: Node): boolean =>
    part.kind === "Is" || (part.kind === "Binary" && ORDERING.test(part.operator));
  return node.kind === "Paren" && isOrdering(unparen(node)) && isOrdering(node.parent!);
}

export function isPipe(node: Node | undefined): boolean {
  return node?.kind === "Binary" && node.operator === "|>";
}

/** The plugin adds `var` to `private(set) int $a` and to `readonly int $a`, and cannot read a `final` parameter. */
export function hasUnusualModifiers(node: Node): node is PropertyGroup | Parameter {
  if ((node.kind !== "PropertyGroup" && node.kind !== "Parameter") || node.modifiers.length === 0) return false;
  const hasVisibility = node.modifiers.some(({ text }) => /^(?:public|protected|private|var)$/.test(text));
  return !hasVisibility || (node.kind === "Parameter" && hasModifier(node, "final"));
}

/** In `$name = 'a' { get; }` the plugin takes the brace for PHP 7's offset, after anything but a number. */
export function isDefaultBeforeHooks(node: Node): boolean {
  const { parent } = node;
  const declaration = parent?.kind === "Declarator" ? parent.parent : parent;
  const isDefault = (parent?.kind === "Declarator" || parent?.kind === "Parameter") && node === parent.value;
  return isDefault && "hooks" in declaration! && declaration.hooks !== null;
}

/** Whether an operand that the plugin would group wrongly, as in `'a' . ($b + 1)`, could be a call's argument. */
export function canBeWrapped(node: Node): boolean {
  const isOperand = node.parent?.kind === "Binary" || node.parent?.kind === "Unary";
  const mustBeHidden =
    node.kind === "Number" ||
    (node.kind === "Call" && node.args.isPlaceholder) ||
    (node.kind === "Construct" && node.keyword === "clone");
  return isOperand && !mustBeHidden;
}
