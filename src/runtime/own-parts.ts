// Static operators belong to a build, and helpers that meet them are many calls deep. So a build that has any gets
// its own copy of each part that leads to their table, in a namespace that no other build has.
import type { DispatchTable, Shortcut } from "../dispatch.js";
import { quote } from "../syntax/literals.js";
import { shortName } from "../syntax/names.js";
import { RUNTIME_NAMESPACE } from "./names.js";
import { type Part, partOf, partsReachedFrom, partsUsedBy, runtimeParts } from "./parts.js";

export type { DispatchTable };

const TABLE_CLASS = `${RUNTIME_NAMESPACE}\\StaticOperators`;

let leading: Map<string, Part> | undefined;

/** By the names that they declare. */
function partsLeadingToTable(): Map<string, Part> {
  if (leading) return leading;
  const parts = new Set(runtimeParts().filter(({ declarations }) => declarations[0]?.name === TABLE_CLASS));
  for (const part of parts) for (const user of runtimeParts()) if (partsUsedBy(user).includes(part)) parts.add(user);
  return (leading = new Map([...parts].flatMap((part) => part.declarations.map(({ name }) => [name, part]))));
}

function moved(name: string, build: string): string {
  return name.replace(RUNTIME_NAMESPACE, `${RUNTIME_NAMESPACE}\\${build}`);
}

/** The name that a class of the runtime, or a member of one, has in a build. Public names never move. */
export function ownName(name: string, build: string | null): string {
  return build !== null && partsLeadingToTable().has(name.split("::")[0]) ? moved(name, build) : name;
}

/** The symbols are sorted, so that the text depends on no class that is left out. */
function rowsText(rows: DispatchTable["rows"], takes: (owner: string) => boolean): string {
  const lines = Object.keys(rows)
    .toSorted()
    .flatMap((symbol) => {
      const taken = rows[symbol].filter(([method]) => takes(method.split("::")[0]));
      const texts = taken.map((row) => `            [${row.map(quote).join(", ")}],\n`);
      return texts.length > 0 ? [`        ${quote(symbol)} => [\n`, ...texts, "        ],\n"] : [];
    });
  return `[\n${lines.join("")}    ]`;
}

/** A jump table, which spares a preset's arithmetic the lookup and one call. */
function shortcutsText({ shortcuts }: DispatchTable): string {
  const indented = (lines: string[]): string[] => lines.map((line) => `    ${line}`);
  const block = (head: string, body: string[]): string[] => [`${head} {`, ...indented(body), "}"];
  const caseOf = (label: string, body: string[]): string[] => [`case ${label}:`, ...indented([...body, "break;"])];
  const test = (type: string): string => (type[0] === "\\" ? `$right instanceof ${type}` : `\\is_${type}($right)`);
  const call = ({ symbol, right, method }: Shortcut): string[] =>
    caseOf(quote(symbol), block(`if (${right.map(test).join(" || ")})`, [`return $left->${method}($right);`]));
  const cases = [...new Set(shortcuts.map(({ left }) => left))].flatMap((name) =>
    caseOf(`${name}::class`, block("switch ($symbol)", shortcuts.filter(({ left }) => left === name).flatMap(call))),
  );
  const lines = cases.length > 0 ? block("if (\\is_object($left))", block("switch ($left::class)", cases)) : [];
  return lines.map((line) => `        ${line}\n`).join("");
}

function splitClasses({ isSplit, ownClasses }: DispatchTable): DispatchTable["ownClasses"] {
  return isSplit ? ownClasses : [];
}

/** The files of a split table, by their paths below the runtime's directory. */
export function tableFiles(table: DispatchTable): [path: string, text: string][] {
  return splitClasses(table).map(([name, rank]) => [
    `${table.build.toLowerCase()}/operators/rows/${encodeURIComponent(name.replaceAll("\\", "."))}.php`,
    `<?php\n\nreturn [\n    ${quote(rank)} => ${rowsText(table.rows, (owner) => owner === name)},\n];\n`,
  ]);
}

function ownCopy(part: Part, table: DispatchTable): Part {
  if (!partsLeadingToTable().has(part.declarations[0].name)) return part;
  const namespace = moved(part.namespace, table.build);
  const leftBehind = partsUsedBy(part)
    .filter((used) => namespace !== part.namespace && used.namespace === part.namespace)
    .flatMap(({ declarations }) => declarations.map(({ name }) => name))
    .filter((name) => !partsLeadingToTable().has(name) && !part.source.includes(`\\${shortName(name)};`));
  const split = new Set(splitClasses(table).map(([name]) => name));
  const source = part.source
    .replace(/(?<=^use |[ (]\\)Howdah\\[\w\\]+/gm, (name) => ownName(name, table.build))
    .replace(/^namespace .+\n/m, () =>
      [`namespace ${namespace};\n`, ...leftBehind.map((name) => `use ${name};\n`)].join(""),
    )
    .replace(/^ *\/\/ @shortcuts.*\n/m, () => shortcutsText(table))
    .replace("IS_SPLIT = false;", `IS_SPLIT = ${split.size > 0};`)
    .replace("TABLE = [];", () => `TABLE = ${rowsText(table.rows, (owner) => !split.has(owner))};`);
  return partOf(namespace === part.namespace ? part.path : `${table.build.toLowerCase()}/${part.path}`, source);
}

/** The parts that code which names these classes can reach, as a build with this table ships them. */
export function partsFor(classes: Iterable<string>, table: DispatchTable | null): Part[] {
  const parts = partsReachedFrom(classes);
  if (!table || !parts.includes(partsLeadingToTable().get(TABLE_CLASS)!)) return parts;
  const presets = Object.values(table.rows).flatMap((rows) => rows.map(([method]) => method.split("::")[0]));
  return [...new Set([...parts, ...partsReachedFrom(presets)])].map((part) => ownCopy(part, table));
}
