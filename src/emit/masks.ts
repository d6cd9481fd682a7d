// Hides from Prettier what it would change, misread or refuse, behind placeholders of the same width.
import type { Range } from "../diagnostics/diagnostic.js";
import { unparen } from "../syntax/queries.js";
import type { Node, Program } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";
import { hasUnusualModifiers, isAttributeOfNestedClass, isDefaultBeforeHooks } from "./declaration-quirks.js";

const MAX_WIDTH = 60;
/** Bytes from 0x7F on move here, where JavaScript takes none of them for white space. */
const PRIVATE_USE = 0xe000;
/** To php-parser this is a letter, and Prettier measures it as quickly as one. */
const MARK = "\x7f";
const FILL = "_";
const PLACEHOLDER = /\/\*\* \x7f(\d+) \*\/|'\x7f(\d+)_*'|(?:public \x7f|\$)?\x7f(\d+)_*/g;
/** Printable ASCII in single quotes, with no quote or backslash in it. Prettier leaves such a string alone. */
const PLAIN_STRING = /^'[ !#-&(-[\]-~]*'$/;

type Disguise = "variable" | "string" | "name" | "doc" | "modifiers";

/** `padded` gives the placeholder's number, as wide as the hidden text less a margin. */
const PLACEHOLDERS: Record<Disguise, (padded: (margin: number) => string) => string> = {
  variable: (padded) => `$${padded(1)} `,
  string: (padded) => `'${padded(2)}'`,
  name: (padded) => padded(0),
  doc: (padded) => `/** ${padded(MAX_WIDTH)} */`,
  modifiers: (padded) => `public ${MARK}${padded("public ".length + MARK.length)}`,
};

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

/** What must stand in for the node, if Prettier cannot be shown it. */
export function disguiseOf(node: Node): Disguise | null {
  if (node.kind === "String") return PLAIN_STRING.test(node.text) && !/\?>|<\?/.test(node.text) ? null : "string";
  if (node.kind === "Template") return "string";
  if (node.kind === "CompoundType") return node.types.some(({ kind }) => kind === "CompoundType") ? "name" : null;
  if (node.kind === "Unary" && node.operator === "(void)") return "variable";
  if (node.kind === "Construct" && node.keyword === "clone") return "variable";
  // A line break in `(...)` gains a comma.
  if (node.kind === "Call" && node.args.isPlaceholder) return "variable";
  if (node.kind === "Number") return /^\d+(?:\.\d+)?$/.test(node.text) && !/\.\d+0$/.test(node.text) ? null : "string";
  return node.kind !== "Program" &&
    node.kind !== "Name" &&
    node.kind !== "Class" &&
    node.kind !== "Arguments" &&
    isMisgrouped(node)
    ? "variable"
    : null;
}

/** What the source formatter, which shares `disguiseOf`, hides in its own way. */
function declarationDisguiseOf(node: Node): Disguise | null {
  if (isAttributeOfNestedClass(node)) return "doc";
  return isDefaultBeforeHooks(node) && node.kind !== "Array" ? "string" : null;
}

export interface Masked {
  text: string;
  restore(formatted: string): string;
}

/** Masks the part of `source` within `range`. `extra` are further expressions to keep as they are. */
export function mask(source: string, program: Program, range: Range, extra: ReadonlySet<Node>): Masked {
  const hidden: (Range & { disguise: Disguise })[] = [];
  walk(program, (node) => {
    if (hasUnusualModifiers(node)) {
      const { modifiers, type } = node;
      hidden.push({ start: modifiers[0].start, end: (type ?? modifiers.at(-1)!).end, disguise: "modifiers" });
    }
    const disguise = declarationDisguiseOf(node) ?? (extra.has(node) ? "variable" : disguiseOf(node));
    if (disguise) hidden.push({ start: node.start, end: node.end, disguise });
    return disguise === null;
  });
  for (const { style, start, end } of program.comments)
    if (style === "doc") hidden.push({ start, end, disguise: "doc" });
  const originals: string[] = [];
  const visible = (start: number, end: number): string =>
    source.slice(start, end).replace(/[\x7f-\xff]/g, (byte) => String.fromCharCode(PRIVATE_USE + byte.charCodeAt(0)));
  let text = "";
  let copied = range.start;
  for (const { start, end, disguise } of hidden.toSorted((a, b) => a.start - b.start)) {
    if (start < copied) continue;
    const id = MARK + (originals.push(source.slice(start, end)) - 1);
    const padded = (margin: number): string => id.padEnd(Math.min(end - start, MAX_WIDTH) - margin, FILL);
    text += visible(copied, start) + PLACEHOLDERS[disguise](padded);
    copied = end;
  }
  text += visible(copied, range.end);
  return {
    text: text.replace(/\r\n?/g, "\n"),
    restore: (formatted) =>
      formatted
        .replace(PLACEHOLDER, (_, doc, string, other) => originals[doc ?? string ?? other])
        .replace(/[\ue07f-\ue0ff]/g, (moved) => String.fromCharCode(moved.charCodeAt(0) - PRIVATE_USE)),
  };
}
