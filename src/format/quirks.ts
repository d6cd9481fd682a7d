// Syntax that Prettier's PHP plugin gets wrong in source, beyond what compiled output needs hidden.
import { unparen } from "../syntax/queries.js";
import type { Node } from "../syntax/tree.js";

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

/** Whether an operand that the plugin would group wrongly, as in `'a' . ($b + 1)`, could be a call's argument. */
export function canBeWrapped(node: Node): boolean {
  const isOperand = node.parent?.kind === "Binary" || node.parent?.kind === "Unary";
  const mustBeHidden =
    node.kind === "Number" ||
    (node.kind === "Call" && node.args.isPlaceholder) ||
    (node.kind === "Construct" && node.keyword === "clone");
  return isOperand && !mustBeHidden;
}
