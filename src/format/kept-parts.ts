// The expressions, statements and members that stay as they are written.
import type { Version } from "../emit/equivalence.js";
import { expressionAround } from "../emit/format.js";
import type { Node } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";
import { nextToken } from "../view/tokens.js";

const IGNORE = /prettier-ignore(?!-)/;

export function isStatementOrMember(node: Node): boolean {
  const { parent, kind } = node;
  if (parent?.kind === "Class") return (parent.members as Node[]).includes(node);
  const isListed = parent?.kind === "Program" || parent?.kind === "Block" || parent?.kind === "Case";
  return isListed && (parent.body as Node[]).includes(node) && !/^(?:Html|Halt|Namespace)$/.test(kind);
}

/** The smallest part around a difference that can be left as it is, and is not already. */
export function partToKeep(difference: Node, kept: ReadonlySet<Node>): Node | undefined {
  const expression = isStatementOrMember(difference) ? null : expressionAround(difference);
  if (expression && !kept.has(expression) && expression.kind !== "ArmPattern") return expression;
  let part: Node | undefined = difference;
  while (part && (kept.has(part) || !isStatementOrMember(part))) part = part.parent;
  return part;
}

/** What follows a `prettier-ignore`. Left to itself, the plugin would print the placeholders in it. */
export function ignoredParts({ source, program }: Version): Set<Node> {
  const marks = program.comments.filter(({ start, end }) => IGNORE.test(source.slice(start, end)));
  const starts = new Set(marks.map(({ end }) => nextToken(source, end)));
  const parts = new Set<Node>();
  walk(program, (node) => {
    if (node === program || !starts.delete(node.start)) return starts.size > 0;
    const part = node.kind === "ArrayItem" ? node : partToKeep(node, new Set());
    if (part) parts.add(part);
    return false;
  });
  return parts;
}
