// $line is Line(|   offers packets, tea and total.
import * as lsp from "vscode-languageserver";
import type { Hierarchy } from "../../analysis/program/hierarchy.js";
import type { PropertyInfo } from "../../analysis/program/signatures.js";
import { fromBytes } from "../../syntax/bytes.js";
import { below } from "../../syntax/model.js";
import type { ObjectPattern } from "../../syntax/tree.js";
import type { Parsed } from "../parsed.js";
import { classNamed } from "./targets.js";

const NAME_BYTE = /[\w\x80-\xff]/;

type Field = Pick<PropertyInfo, "name" | "type"> & { isCall?: boolean };

/** The innermost object pattern in which a field starts at this offset. An unfinished one may end before it. */
function patternWithFieldAt(parsed: Parsed, start: number): ObjectPattern | undefined {
  const { bytes } = parsed.text;
  const isFollowedByField = (offset: number, separator: string): boolean => {
    const next = parsed.nextToken(offset);
    return bytes[next] === separator && next < start && parsed.nextToken(next + 1) >= start;
  };
  return below(parsed.program, "ObjectPattern").findLast(
    ({ class: name, fields }) =>
      name && (isFollowedByField(name.end, "(") || fields.some(({ end }) => isFollowedByField(end, ","))),
  );
}

function readableFields(known: Hierarchy, pattern: ObjectPattern, parsed: Parsed): Field[] {
  const members = parsed.membersAt(pattern);
  const declared = [known, ...known.supertypes()].flatMap((holder) => [...(holder?.ownProperties().values() ?? [])]);
  const fields: Field[] = declared
    .filter(({ info, owner }) => !info.isStatic && members.canAccess(info.visibility, owner))
    .map(({ info }) => info);
  if (known.info.flavor === "enum") fields.push({ name: "name", type: "string" }, { name: "value", type: null });
  return fields.filter(({ name }, position) => fields.findIndex((other) => other.name === name) === position);
}

/** The methods that need no argument and give a value. */
function getters(known: Hierarchy, pattern: ObjectPattern, parsed: Parsed): Field[] {
  const members = parsed.membersAt(pattern);
  const declared = [known, ...known.supertypes()].flatMap((holder) => [...(holder?.ownMethods().values() ?? [])]);
  const found = declared
    .filter(({ info, owner }) => !info.isStatic && members.canAccess(info.visibility, owner))
    .map(({ info }) => info)
    .filter(({ name, parameters, returns }) => parameters.length === 0 && !name.startsWith("__") && returns !== "void");
  return [...new Map(found.map(({ name, returns }) => [name, { name, type: returns, isCall: true }])).values()];
}

/** Undefined unless the caret is where a field's name goes. */
export function fieldCompletions(parsed: Parsed, offset: number): lsp.CompletionItem[] | undefined {
  const { bytes } = parsed.text;
  let start = offset;
  while (start > 0 && NAME_BYTE.test(bytes[start - 1])) start--;
  const shorthand = /:\$?$/.exec(bytes.slice(Math.max(0, start - 2), start))?.[0] ?? "";
  const fieldStart = start - shorthand.length;
  const pattern = patternWithFieldAt(parsed, fieldStart);
  const known = pattern && classNamed(pattern.class!, parsed);
  if (!known) return undefined;

  let end = offset;
  while (end < bytes.length && NAME_BYTE.test(bytes[end])) end++;
  const taken = new Set(pattern.fields.filter((field) => field.start !== fieldStart).map(({ name }) => name));
  const suffix = shorthand || bytes[parsed.nextToken(end)] === ":" ? "" : ": ";
  const range = parsed.text.rangeOf({ start: shorthand ? fieldStart + 1 : start, end });
  return [...readableFields(known, pattern, parsed), ...(shorthand ? [] : getters(known, pattern, parsed))]
    .filter(({ name }) => !taken.has(name))
    .map(({ name, type, isCall }) => {
      const label = (shorthand ? "$" : "") + fromBytes(name) + (isCall ? "()" : "");
      const detail = type === null ? undefined : fromBytes(type).replace(/(^|[|&(])\\/g, "$1");
      const kind = isCall ? lsp.CompletionItemKind.Method : lsp.CompletionItemKind.Field;
      return { label, kind, detail, textEdit: { range, newText: label + suffix } };
    });
}
