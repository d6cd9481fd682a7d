// Writes source on one line with its meaning intact, for code that is repeated or moved.
import { heredocBody, quote, stringValue } from "../../syntax/literals.js";
import { rangesWithin } from "../../syntax/ranges.js";
import type { Comment, Node } from "../../syntax/tree.js";
import type { Emitter } from "./emitter.js";

const LINE_BREAK = /[\r\n]/;
/** Holds an interpolation's place. Source has no character above 0xFF. */
const HOLE = "\u0200";

/** A stretch of source with no string in it that spans lines, without its comments and line breaks. */
export function flatSource(source: string, comments: readonly Comment[], start: number, end: number): string {
  const text = source.slice(start, end);
  if (!LINE_BREAK.test(text)) return text;
  let flat = "";
  let copied = start;
  for (const comment of rangesWithin(comments, start, end)) {
    flat += `${source.slice(copied, comment.start)} `;
    copied = comment.end;
  }
  return (flat + source.slice(copied, end)).replace(/[\r\n][ \t\r\n]*/g, " ");
}

/** The texts around a string's interpolations, delimiters included, as those of a string on one line. */
export function flatTemplate(texts: string[]): string[] {
  const text = texts.join(HOLE);
  const heredoc = heredocBody(text);
  // In a heredoc a quote is text, and so is a backslash before one.
  const body = heredoc?.body.replace(/\\[^"]|\\?"/g, (found) =>
    found === '"' ? '\\"' : found === '\\"' ? '\\\\\\"' : found,
  );
  const escaped = (heredoc ? `"${body}"` : text).replace(/\\[^]|[\r\n]/g, (found) =>
    found
      .replace(/^\\(?=[\r\n])/, "\\\\")
      .replace("\n", "\\n")
      .replace("\r", "\\r"),
  );
  return escaped.split(HOLE);
}

/** The one-line form of a node whose meaning depends on lines, or undefined for any other node. */
export function flatLiteral(emitter: Emitter, node: Node): string | undefined {
  if (node.kind === "MagicConstant" && node.text === "__LINE__") return emitter.lineOf(node);
  return node.kind === "String" && LINE_BREAK.test(node.text) ? quote(stringValue(node.text)) : undefined;
}
