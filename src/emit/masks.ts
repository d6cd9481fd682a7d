// Hides from Prettier what it would change, misread or refuse, behind placeholders of the same width.
import type { Range } from "../diagnostics/diagnostic.js";
import type { Node, Program } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";
import {
  type Disguise,
  disguiseOf,
  hasUnusualModifiers,
  isAttributeOfNestedClass,
  isDefaultBeforeHooks,
} from "./plugin-faults.js";

const MAX_WIDTH = 60;
/** Bytes from 0x7F on move here, where JavaScript takes none of them for white space. */
const PRIVATE_USE = 0xe000;
/** To php-parser this is a letter, and Prettier measures it as quickly as one. */
const MARK = "\x7f";
const FILL = "_";
const PLACEHOLDER = /\/\*\* \x7f(\d+) \*\/|'\x7f(\d+)_*'|(?:public \x7f|\$)?\x7f(\d+)_*/g;

/** `padded` gives the placeholder's number, as wide as the hidden text less a margin. */
const PLACEHOLDERS: Record<Disguise, (padded: (margin: number) => string) => string> = {
  variable: (padded) => `$${padded(1)} `,
  string: (padded) => `'${padded(2)}'`,
  name: (padded) => padded(0),
  doc: (padded) => `/** ${padded(MAX_WIDTH)} */`,
  modifiers: (padded) => `public ${MARK}${padded("public ".length + MARK.length)}`,
};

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
