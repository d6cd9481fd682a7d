// Small pieces that quick fixes are made of. Their text is bytes, as the source is.
import type { Range } from "../../diagnostics/diagnostic.js";
import { fold, NameScope, type NameKind, shortName } from "../../syntax/names.js";
import type { Namespace, Node, Statement } from "../../syntax/tree.js";
import type { Parsed } from "../parsed.js";

export interface Edit extends Range {
  text: string;
}

export interface Fix {
  title: string;
  edits: Edit[];
}

export function replace({ start, end }: Range, text: string): Edit {
  return { start, end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Removes a word with the blanks after it. */
export function removeWord({ start, end }: Range, { text }: Parsed): Edit {
  let after = end;
  while (text.bytes[after] === " " || text.bytes[after] === "\t") after++;
  return { start, end: after, text: "" };
}

/** Removes an item of a list with one comma. */
export function removeItem(item: Node, list: readonly Node[], parsed: Parsed): Edit {
  const position = list.indexOf(item);
  if (position + 1 < list.length) return { start: item.start, end: list[position + 1].start, text: "" };
  if (position > 0) return { start: list[position - 1].end, end: item.end, text: "" };
  const next = parsed.nextToken(item.end);
  return { start: item.start, end: parsed.text.bytes[next] === "," ? next + 1 : item.end, text: "" };
}

/** The namespace that an offset is in, and its statements before the offset. */
function namespaceAt({ program }: Parsed, offset: number): { namespace?: Namespace; statements: Statement[] } {
  const before = program.body.filter(({ start }) => start <= offset);
  const namespace = before.findLast((statement) => statement.kind === "Namespace");
  const statements = namespace?.body?.body ?? before.slice(namespace ? before.indexOf(namespace) + 1 : 0);
  return { namespace, statements: statements.filter(({ start }) => start <= offset) };
}

/** The shortest name that means the class at this place. */
export function spelling(className: string, parsed: Parsed, offset: number): string {
  const { namespace, statements } = namespaceAt(parsed, offset);
  const scope = new NameScope(namespace?.name ?? "");
  const candidates = [shortName(className)];
  for (const entry of statements.flatMap((statement) => (statement.kind === "Use" ? statement.imports : []))) {
    const [kind, name, alias] = entry.split(" ");
    scope.import(kind as NameKind, name, alias);
    candidates.push(alias);
  }
  return candidates.find((name) => fold(scope.resolve("class", name).resolved) === fold(className)) ?? `\\${className}`;
}

/** Adds a `use` below the imports that are in force at the offset. */
export function addImport(className: string, parsed: Parsed, offset: number): Edit {
  const { lineBreak } = parsed.text;
  const { namespace, statements } = namespaceAt(parsed, offset);
  const last = statements.findLast(({ kind }) => kind === "Use");
  if (last) return insert(last.end, `${lineBreak}${parsed.text.indentAt(last.start)}use ${className};`);
  if (namespace?.body)
    return insert(
      namespace.body.start + 1,
      `${lineBreak}${parsed.text.indentAt(statements[0].start)}use ${className};${lineBreak}`,
    );
  const above = namespace ?? statements.find((node) => node.kind === "Declare" && !node.body);
  if (above) return insert(above.end, `${lineBreak}${lineBreak}use ${className};`);
  const { start } = statements.find(({ kind }) => kind !== "Html" && kind !== "Nop")!;
  const isEcho = parsed.text.bytes.startsWith("<?=", start);
  return insert(start, isEcho ? `<?php use ${className}; ?>` : `use ${className};${lineBreak}${lineBreak}`);
}
