// The expressions, statements and members that stay as they are written.
import type { Range } from "../diagnostics/diagnostic.js";
import type { Version } from "../emit/equivalence.js";
import { codeRange, expressionAround } from "../emit/format.js";
import { firstFrom } from "../syntax/ranges.js";
import { nextToken } from "../syntax/tokens.js";
import type { Comment, Node } from "../syntax/tree.js";

const IGNORE = /prettier-ignore(?!-)/;
const PREAMBLE = /^(?:\xef\xbb\xbf)?(?:#![^\n]*\n)?$/;
const LITERALS = new Set<Node["kind"]>(["String", "Template", "Html", "Halt"]);

export function isStatementOrMember(node: Node): boolean {
  const { parent, kind } = node;
  if (parent?.kind === "Class") return (parent.members as Node[]).includes(node);
  const isListed = parent?.kind === "Program" || parent?.kind === "Block" || parent?.kind === "Case";
  return isListed && (parent.body as Node[]).includes(node) && !/^(?:Html|Halt|Namespace)$/.test(kind);
}

function nodeAround(node: Node, range: Range): Node {
  const child = node.children![firstFrom(node.children!, range.start + 1) - 1];
  return child && range.end <= child.end ? nodeAround(child, range) : node;
}

function statementAround(node: Node | undefined, kept?: ReadonlySet<Node>): Node | undefined {
  return node && (kept?.has(node) || !isStatementOrMember(node)) ? statementAround(node.parent, kept) : node;
}

/** The smallest part around a difference that can be left as it is, and is not already. */
export function partToKeep(difference: Node, kept: ReadonlySet<Node>): Node | undefined {
  const expression = isStatementOrMember(difference) ? null : expressionAround(difference);
  if (expression && !kept.has(expression) && expression.kind !== "ArmPattern") return expression;
  return statementAround(difference, kept);
}

/** Between two statements, it is often the layout of one of them that draws a comment in. */
export function partToKeepFor(comment: Comment, { program }: Version, kept: ReadonlySet<Node>): Node | undefined {
  const around = nodeAround(program, comment);
  const next = firstFrom(around.children!, comment.end);
  const neighbours = around.children!.slice(Math.max(0, next - 1), next + 1);
  return neighbours.find((node) => isStatementOrMember(node) && !kept.has(node)) ?? partToKeep(around, kept);
}

function statementsIn(node: Node): Node[] {
  return node.children!.flatMap((child) => (isStatementOrMember(child) ? [child] : statementsIn(child)));
}

/**
 * Where Prettier only throws, or breaks the syntax, halving finds the innermost statement in `root` that makes it do
 * so. `hidden` are the statements after `root`, which may have faults of their own.
 */
export async function searchForFault(
  root: Node,
  hidden: Node[],
  isSoundWithout: (parts: Node[]) => Promise<boolean>,
): Promise<Node[]> {
  const statements = statementsIn(root);
  const from = (position: number): Node[] => [...hidden, ...statements.slice(position)];
  if (statements.length === 0 || !(await isSoundWithout(from(0)))) return root.parent ? [root] : [];
  let sound = 0;
  for (let faulty = statements.length; sound + 1 < faulty;) {
    const middle = (sound + faulty) >> 1;
    if (await isSoundWithout(from(middle))) sound = middle;
    else faulty = middle;
  }
  return searchForFault(statements[sound], from(sound + 1), isSoundWithout);
}

/** What follows a `prettier-ignore`. Left to itself, the plugin would print the placeholders in it. */
function ignoredParts({ source, program }: Version): Node[] {
  const marks = program.comments.filter(({ start, end }) => IGNORE.test(source.slice(start, end)));
  return marks.flatMap((mark) => {
    const start = nextToken(source, mark.end);
    const node = nodeAround(program, mark).children!.find((child) => child.start === start);
    return (node?.kind === "ArrayItem" ? node : node && partToKeep(node, new Set())) ?? [];
  });
}

/** Where a template leaves PHP, and where it starts if it does so outside `<?php`. */
function tagsIn({ source, program }: Version): Range[] {
  const { body, comments } = program;
  const closers = Array.from(source.matchAll(/\?>/g), ({ index }) => ({ start: index, end: index + 2 })).filter(
    (tag) =>
      !LITERALS.has(nodeAround(program, tag).kind) && !(comments[firstFrom(comments, tag.start) - 1]?.end > tag.start),
  );
  const start = body[0]?.kind === "Html" && PREAMBLE.test(body[0].text) ? body[0].end : 0;
  return /^<\?php/i.test(source.slice(start, start + 5)) ? closers : [{ start, end: start }, ...closers];
}

function functionAround(node: Node | undefined): Node | undefined {
  return !node || (node.kind === "Block" && node.scope!.node === node.parent) ? node : functionAround(node.parent);
}

/** The end of the last statement that has its line to itself, before the statement with a template's first tag. */
function endBefore(tag: Range, { source, program: { body } }: Version): number {
  const touching = body.findIndex(({ end }) => end > tag.start);
  let next = Math.min(body[touching]?.start ?? Infinity, tag.start);
  for (const statement of body.slice(0, touching < 0 ? undefined : touching).toReversed()) {
    if (/[\r\n]/.test(source.slice(statement.end, next))) return statement.end;
    next = statement.start;
  }
  return 0;
}

export interface Extent {
  /** The part of the file that is laid out. */
  range: Range;
  /** What stays as written within it. */
  kept: Set<Node>;
  endsInTemplate: boolean;
}

/**
 * Prettier is never shown a template's tags, so they stay on their lines. A function with one stays as written, and
 * so does the file from the first statement that has one outside a function.
 */
export function extentOf(version: Version): Extent {
  const kept = new Set(ignoredParts(version));
  const range = codeRange(version.program);
  for (const tag of tagsIn(version)) {
    const holder = statementAround(functionAround(nodeAround(version.program, tag))?.parent);
    if (!holder) return { range: { start: range.start, end: endBefore(tag, version) }, kept, endsInTemplate: true };
    kept.add(holder);
  }
  return { range, kept, endsInTemplate: false };
}
