// Whether two trees are the same program. Formatting may change spelling, but nothing that PHP can see.
import { isDeepStrictEqual } from "node:util";
import { stringValue } from "../syntax/literals.js";
import { fold } from "../syntax/names.js";
import { keywordConstant, unparen } from "../syntax/queries.js";
import type { Comment, Node, Program } from "../syntax/tree.js";
import { CHILD_FIELDS, type ChildSlot, slotOf } from "../syntax/walk.js";

const POSITIONS = new Set(["start", "end", "parent", "children", "scope", "headerEnd", "comments", "kind"]);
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

function hasBlock(node: Node): boolean {
  return (node.kind === "Closure" || node.kind === "Hook" || node.kind === "Method") && node.body?.kind === "Block";
}

/** Whether each field of `node` that is neither a position nor a child has the same value in `other`. */
function hasFieldsOf(node: Node, other: Node): boolean {
  const children = CHILD_FIELDS[node.kind] as readonly string[];
  for (const key in node) {
    const ours = node[key as keyof Node];
    const theirs = other[key as keyof Node];
    if (ours !== theirs && !POSITIONS.has(key) && !children.includes(key) && !isDeepStrictEqual(ours, theirs))
      return false;
  }
  return true;
}

/** For two nodes of one kind. */
function haveSameDetails(a: Node, b: Node, before: Version, after: Version): boolean {
  if (a.kind === "Template") return before.source.slice(a.start, a.end) === after.source.slice(b.start, b.end);
  if (a.kind === "String") return b.kind === "String" && stringValue(a.text) === stringValue(b.text);
  if (a.kind === "Name") return b.kind === "Name" && a.resolved === b.resolved;
  const hasSameModifiers = !("modifiers" in a) || modifiersOf(a) === modifiersOf(b);
  return hasFieldsOf(a, b) && hasFieldsOf(b, a) && hasSameModifiers && hasBlock(a) === hasBlock(b);
}

/** How many doc comments end at or before an offset. */
function docsBefore(docs: Comment[], offset: number): number {
  let low = 0;
  let high = docs.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (docs[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function docsOf({ program }: Version): Comment[] {
  return program.comments.filter(({ style }) => style === "doc");
}

/** Whether the doc comments, which reflection shows, have kept their bytes. */
export function hasSameDocs(before: Version, after: Version): boolean {
  const textsOf = (version: Version): string[] =>
    docsOf(version).map(({ start, end }) => version.source.slice(start, end));
  return isDeepStrictEqual(textsOf(before), textsOf(after));
}

/** Compares the trees, and which declaration each doc comment belongs to. */
export function compare(before: Version, after: Version): Comparison {
  const docs = docsOf(before);
  const newDocs = docsOf(after);
  const pairs: [number, number][] = [];

  /** Then there is nothing in it to compare, and no line starts in it. */
  const isSameOnOneLine = (a: Node, b: Node): boolean => {
    if (a.end - a.start !== b.end - b.start) return false;
    const text = before.source.slice(a.start, a.end);
    return (
      after.source.startsWith(text, b.start) &&
      !/[\r\n]/.test(text) &&
      docsBefore(docs, a.start) === docsBefore(newDocs, b.start)
    );
  };

  const differenceIn = (outer: Node, other: Node): Node | null => {
    const a: Node = unparen(outer);
    const b: Node = unparen(other);
    if (a.kind !== b.kind) return a;
    pairs.push([a.start, b.start]);
    if (isSameOnOneLine(a, b)) return null;
    if (keywordConstant(a)) return keywordConstant(a) === keywordConstant(b) ? null : a;
    if (!haveSameDetails(a, b, before, after) && !(a.kind === "Identifier" && fold(a.text) === "class")) return a;
    if (DOCUMENTED.has(a.kind) && docsBefore(docs, namePosition(a)) !== docsBefore(newDocs, namePosition(b))) return a;
    for (const field of CHILD_FIELDS[a.kind] as readonly string[]) {
      if (field === "modifiers") continue;
      const ours = childrenOf(a, field);
      const theirs = childrenOf(b, field);
      if (ours.length !== theirs.length) return a;
      for (const [position, child] of ours.entries()) {
        const twin = theirs[position];
        const difference = child && twin ? differenceIn(child, twin) : child === twin ? null : a;
        if (difference) return difference;
      }
    }
    return null;
  };

  return { difference: differenceIn(before.program, after.program), pairs };
}

function namePosition(node: Node): number {
  return "name" in node && typeof node.name === "object" && node.name ? node.name.start : node.start;
}
