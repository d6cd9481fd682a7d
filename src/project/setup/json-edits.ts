// Edits to JSON text that leave every other byte as it is. jsonc-parser's own insertion reformats the line before it.
import type { JSONPath, Node } from "jsonc-parser";
import { jsonc } from "../system/index.js";

function nodeAt(text: string, keys: JSONPath): Node {
  return jsonc().findNodeAtLocation(jsonc().parseTree(text)!, keys)!;
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))![0];
}

function lineEnding(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

/** A value in the file's own style, to start on a line with this indentation. */
function printed(text: string, value: unknown, indent: string): string {
  return JSON.stringify(value, null, /^[ \t]+(?=")/m.exec(text)?.[0]).replaceAll("\n", lineEnding(text) + indent);
}

export function replaced(text: string, keys: JSONPath, value: unknown): string {
  const { offset, length } = nodeAt(text, keys);
  return text.slice(0, offset) + printed(text, value, indentAt(text, offset)) + text.slice(offset + length);
}

/** Adds to the end of the object at `keys`, or without a `key` to the end of the list. */
export function appended(text: string, keys: JSONPath, value: unknown, key?: string): string {
  const container = nodeAt(text, keys);
  const last = container.children?.at(-1);
  if (!last) return replaced(text, keys, key === undefined ? [value] : { [key]: value });
  const [indent, end] = [indentAt(text, last.offset), last.offset + last.length];
  const label = key === undefined ? "" : `${JSON.stringify(key)}: `;
  const member = text.slice(container.offset, last.offset).includes("\n")
    ? lineEnding(text) + indent + label + printed(text, value, indent)
    : ` ${label}${JSON.stringify(value)}`;
  return `${text.slice(0, end)},${member}${text.slice(end)}`;
}
