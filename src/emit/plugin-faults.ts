// Syntax that Prettier's PHP plugin misreads or misprints, in output and in source alike.
import { hasModifier, unparen } from "../syntax/queries.js";
import type { Arguments, Node, Parameter, PropertyGroup } from "../syntax/tree.js";

/** Printable ASCII in single quotes, with no quote or backslash in it. Prettier leaves such a string alone. */
const PLAIN_STRING = /^'[ !#-&(-[\]-~]*'$/;

export type Disguise = "variable" | "string" | "name" | "doc" | "modifiers";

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

const WEAKER_IN_PHP_8 = /^(?:[-+]|<<|>>)$/;
const WORD_OPERATOR = /^(?:and|or|xor)$/;

function isBinary(node: Node | null, operator: RegExp): boolean {
  const inner = node && unparen(node);
  return inner?.kind === "Binary" && operator.test(inner.operator);
}

/** Whether php-parser or the printer would group this operand with its operator differently than PHP does. */
function isMisgrouped(node: Node): boolean {
  const parent = node.parent!;
  const inner = unparen(node);
  if (parent.kind === "Instanceof") return parent.class === node ? node.kind === "Paren" : inner.kind === "Unary";
  if (parent.kind === "New") return parent.class === node && node.kind === "Paren";
  if (parent.kind === "Unary")
    return (
      isBinary(node, /^\*\*$/) ||
      (parent.operator === "clone" && node.kind === "Paren") ||
      (parent.operator !== "!" && inner.kind === "Instanceof")
    );
  if (parent.kind === "Call")
    return parent.callee === node && node.kind === "Paren" && inner.kind !== "Closure" && inner.kind !== "Ternary";
  if (parent.kind !== "Binary") return false;
  if (parent.operator === "**") return inner.kind === "Unary" || inner.kind === "Binary";
  if (WORD_OPERATOR.test(parent.operator))
    return inner.kind !== "Call" && inner.kind !== "Variable" && node.kind !== "Paren" && inner.kind !== "Binary";
  if (parent.operator === ".") return isBinary(node, WEAKER_IN_PHP_8);
  if (WEAKER_IN_PHP_8.test(parent.operator) && isBinary(node, /^\.$/)) return true;
  return (
    parent.operator === "|>" ||
    (node === parent.right &&
      node.kind === "Paren" &&
      isBinary(node, /^(?:&&|\|\|)$/) &&
      (inner as typeof parent).operator === parent.operator)
  );
}

/** A line break in `(...)` gains a comma, which PHP refuses. */
export function endsInDots({ isPlaceholder, items }: Arguments): boolean {
  return isPlaceholder && items.length === 0;
}

/** What must stand in for the node, if Prettier cannot be shown it. */
export function disguiseOf(node: Node): Disguise | null {
  if (node.kind === "String") return PLAIN_STRING.test(node.text) && !/\?>|<\?/.test(node.text) ? null : "string";
  if (node.kind === "Template") return "string";
  if (node.kind === "CompoundType") return node.types.some(({ kind }) => kind === "CompoundType") ? "name" : null;
  if (node.kind === "Unary" && node.operator === "(void)") return "variable";
  if (node.kind === "Construct" && node.keyword === "clone") return "variable";
  if (node.kind === "Placeholder" || (node.kind === "Call" && endsInDots(node.args))) return "variable";
  if (node.kind === "Number") return /^\d+(?:\.\d+)?$/.test(node.text) && !/\.\d+0$/.test(node.text) ? null : "string";
  return node.kind !== "Program" &&
    node.kind !== "Name" &&
    node.kind !== "Class" &&
    node.kind !== "Arguments" &&
    isMisgrouped(node)
    ? "variable"
    : null;
}
