// Prettier's PHP plugin can change what a program does and can lose a comment, so nothing is taken on trust.
import type { Range } from "../diagnostics/diagnostic.js";
import { compare, type Version } from "../emit/equivalence.js";
import type { Comment, Node } from "../syntax/tree.js";

/** A comment may be indented anew. */
function wordsOf({ source }: Version, { start, end }: Comment): string {
  return source
    .slice(start, end)
    .replace(/[ \t]*(?:\r\n?|\n|$)[ \t]*/g, "\n")
    .replace(/\n+$/, "");
}

function nodeAround(node: Node, range: Range): Node {
  const child = node.children!.find(({ start, end }) => start <= range.start && range.end <= end);
  return child ? nodeAround(child, range) : node;
}

/** The node of the source in which the result differs, by its tree or by its comments. */
export function differenceIn(before: Version, after: Version): Node | null {
  const { difference } = compare(before, after);
  if (difference) return difference;
  const { comments } = before.program;
  const newComments = after.program.comments;
  const changed = comments.find(
    (comment, position) => !newComments[position] || wordsOf(before, comment) !== wordsOf(after, newComments[position]),
  );
  if (changed) return nodeAround(before.program, changed);
  return comments.length === newComments.length ? null : before.program;
}
