// Whether two trees are the same program. Formatting may change spelling, but nothing that PHP can see.
import { fold } from "../syntax/names.js";
import { keywordConstant, unparen } from "../syntax/queries.js";
import type { Comment, Node, Program } from "../syntax/tree.js";
import { CHILD_FIELDS, type ChildSlot, slotOf } from "../syntax/walk.js";

const POSITIONS = new Set(["start", "end", "parent", "children", "headerEnd", "comments", "kind"]);
const DOCUMENTED = new Set<Node["kind"]>([
  "Class",
  "Function",
  "Method",
  "Closure",
  "Parameter",
  "Declarator",
  "EnumCase",
  "Hook",
]);
const BODIES = new Set(["body", "otherwise", "always"]);

export interface Version {
  source: string;
  program: Program;
}

export interface Comparison {
  /** The node of the first version where they part, if they do. */
  difference: Node | null;
  /** Offsets of the same node in the first version and in the second. */
  pairs: [number, number][];
}

/** Statements without the braces and empty statements that make no difference. */
function statementsOf(slot: ChildSlot): (Node | null)[] {
  const nodes = Array.isArray(slot) ? slot : slot === null ? [] : [slot];
  return nodes.flatMap((node) =>
    node?.kind === "Block" ? statementsOf(node.body) : node?.kind === "Nop" ? [] : [node],
  );
}

function childrenOf(node: Node, field: string): (Node | null)[] {
  const slot = slotOf(node, field);
  if (BODIES.has(field)) return statementsOf(slot);
  // `new Foo` and `exit` mean the same with empty parentheses.
  if (
    field === "args" &&
    slot &&
    !Array.isArray(slot) &&
    slot.kind === "Arguments" &&
    slot.items.length === 0 &&
    !slot.isPlaceholder
  )
    return [null];
  return Array.isArray(slot) ? slot : [slot];
}

function modifiersOf(node: Node): string {
  const names = "modifiers" in node ? node.modifiers.map(({ text }) => (text === "var" ? "public" : text)) : [];
  return names.toSorted().join();
}

function detailsOf(node: Node, source: string): string {
  if (node.kind === "Template") return source.slice(node.start, node.end);
  if (node.kind === "Name") return node.resolved;
  const children = CHILD_FIELDS[node.kind] as readonly string[];
  const details = Object.entries(node).filter(([key]) => !POSITIONS.has(key) && !children.includes(key));
  const bodyShape =
    "body" in node && (node.kind === "Closure" || node.kind === "Hook" || node.kind === "Method")
      ? node.body?.kind === "Block"
      : "";
  return `${JSON.stringify(details.toSorted(([a], [b]) => (a < b ? -1 : 1)))}${modifiersOf(node)}${bodyShape}`;
}

/** How many doc comments end at or before an offset. */
function docsBefore(docs: Comment[], offset: number): number {
  let [low, high] = [0, docs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (docs[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function compare(before: Version, after: Version): Comparison {
  const docsOf = ({ program }: Version): Comment[] => program.comments.filter(({ style }) => style === "doc");
  const [docs, newDocs] = [docsOf(before), docsOf(after)];
  const pairs: [number, number][] = [];

  const differenceIn = (outer: Node, other: Node): Node | null => {
    const [a, b] = [unparen(outer), unparen(other)] as Node[];
    if (a.kind !== b.kind) return a;
    pairs.push([a.start, b.start]);
    if (keywordConstant(a)) return keywordConstant(a) === keywordConstant(b) ? null : a;
    if (
      detailsOf(a, before.source) !== detailsOf(b, after.source) &&
      !(a.kind === "Identifier" && fold(a.text) === "class")
    )
      return a;
    if (DOCUMENTED.has(a.kind) && docsBefore(docs, namePosition(a)) !== docsBefore(newDocs, namePosition(b))) return a;
    for (const field of CHILD_FIELDS[a.kind] as readonly string[]) {
      if (field === "modifiers") continue;
      const [ours, theirs] = [childrenOf(a, field), childrenOf(b, field)];
      if (ours.length !== theirs.length) return a;
      for (const [position, child] of ours.entries()) {
        const twin = theirs[position];
        const difference = child && twin ? differenceIn(child, twin) : child === twin ? null : a;
        if (difference) return difference;
      }
    }
    return null;
  };

  const textOf = ({ source }: Version, { start, end }: Comment): string => source.slice(start, end);
  const keepsDocs =
    docs.length === newDocs.length &&
    docs.every((doc, position) => textOf(before, doc) === textOf(after, newDocs[position]));
  return { difference: differenceIn(before.program, after.program) ?? (keepsDocs ? null : before.program), pairs };
}

function namePosition(node: Node): number {
  return "name" in node && typeof node.name === "object" && node.name ? node.name.start : node.start;
}
