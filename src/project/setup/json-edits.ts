// Edits to JSON text that leave every other byte as it is. jsonc-parser's own insertion reformats the line before it.
import type { JSONPath, Node } from "jsonc-parser";
import { isRecord, jsonc, type JsonFile } from "../system/index.js";
import type { Edit } from "./index.js";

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

function replaced(text: string, keys: JSONPath, value: unknown): string {
  const { offset, length } = nodeAt(text, keys);
  return text.slice(0, offset) + printed(text, value, indentAt(text, offset)) + text.slice(offset + length);
}

/** Adds to the end of the object at `keys`, or without a `key` to the end of the list. */
function appended(text: string, keys: JSONPath, value: unknown, key?: string): string {
  const container = nodeAt(text, keys);
  const last = container.children?.at(-1);
  if (!last) return replaced(text, keys, key === undefined ? [value] : { [key]: value });
  const indent = indentAt(text, last.offset);
  const end = last.offset + last.length;
  const label = key === undefined ? "" : `${JSON.stringify(key)}: `;
  const member = text.slice(container.offset, last.offset).includes("\n")
    ? lineEnding(text) + indent + label + printed(text, value, indent)
    : ` ${label}${JSON.stringify(value)}`;
  return `${text.slice(0, end)},${member}${text.slice(end)}`;
}

function removed(text: string, keys: JSONPath): string {
  const node = nodeAt(text, keys);
  const member = node.parent!.type === "property" ? node.parent! : node;
  const siblings = member.parent!.children!;
  const previous = siblings[siblings.indexOf(member) - 1];
  const next = siblings[siblings.indexOf(member) + 1];
  if (next) return text.slice(0, member.offset) + text.slice(next.offset);
  if (!previous) return replaced(text, keys.slice(0, -1), member === node ? [] : {});
  return text.slice(0, previous.offset + previous.length) + text.slice(member.offset + member.length);
}

/** A JSON file under change, and what has been done to it. */
export class JsonEditor {
  private text: string;
  private readonly mark: string;
  private readonly changes: string[] = [];

  constructor(file: JsonFile | string) {
    const { text, hasByteOrderMark } =
      typeof file === "string" ? { text: file, hasByteOrderMark: false } : file.requireUtf8();
    this.text = text;
    this.mark = hasByteOrderMark ? "\ufeff" : "";
  }

  get(...keys: JSONPath): unknown {
    return keys.reduce<unknown>((value, key) => Object(value)[key], JSON.parse(this.text));
  }

  /** Composer takes one string where it takes a list. */
  list(...keys: JSONPath): unknown[] {
    return [this.get(...keys) ?? []].flat();
  }

  set(keys: JSONPath, value: unknown): void {
    const old = this.get(...keys);
    this.put(keys, value);
    this.note(keys, `${old === undefined ? "" : `${JSON.stringify(old)} is now `}${JSON.stringify(value)}`);
  }

  /** Adds to a list that lacks the item, by default at its end. */
  add(keys: JSONPath, item: string, position = Infinity): void {
    const items = this.list(...keys);
    if (items.includes(item)) return;
    if (Array.isArray(this.get(...keys)) && position >= items.length) this.text = appended(this.text, keys, item);
    else this.put(keys, items.toSpliced(position, 0, item));
    this.note(keys, `added ${JSON.stringify(item)}`);
  }

  /** Removes a key, or an item from its list, and a list that is then empty. */
  remove(keys: JSONPath, item?: string): void {
    const items = this.list(...keys);
    if (item === undefined ? this.get(...keys) === undefined : !items.includes(item)) return;
    this.note(keys, `removed ${JSON.stringify(item ?? this.get(...keys))}`);
    this.text = removed(this.text, item === undefined || items.length === 1 ? keys : [...keys, items.indexOf(item)]);
  }

  editOf(name: string): Edit {
    return { name, text: this.mark + this.text, changes: this.changes };
  }

  private put(keys: JSONPath, value: unknown): void {
    const above = keys.slice(0, -1);
    const key = String(keys.at(-1));
    if (this.get(...keys) !== undefined) this.text = replaced(this.text, keys, value);
    else if (isRecord(this.get(...above))) this.text = appended(this.text, above, value, key);
    else this.put(above, { [key]: value });
  }

  private note(keys: JSONPath, change: string): void {
    this.changes.push(
      `${keys
        .filter((key) => typeof key === "string")
        .slice(0, 2)
        .join(".")}: ${change}`,
    );
  }
}
