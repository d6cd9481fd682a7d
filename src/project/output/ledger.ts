// The list of what Howdah has written in an output directory: the only files that it may replace or delete. In format 1
// it names them. Format 2 leaves that to their records, so that it is the same on every branch.
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { dig, strings } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { extendedName, isExtended, type Source } from "../sources/index.js";
import { between, contains, isRecord, readIfAny } from "../system/index.js";
import { keepsRecords, recordedFiles, recordedSource } from "./records.js";

export const LEDGER_PATH = `${RUNTIME_DIRECTORY}/files.json`;

export interface Ledger {
  /** Each source directory as seen from the project's root, by its place below the output directory. */
  sources: Record<string, string>;
  /** The way from the output directory to that root, if it is within the project. */
  root: string | null;
  /** Whether every file outside the runtime's directory comes from a .hphp file beside it. */
  inPlace?: true;
  /** With an output directory: the files whose sources end in .hphp. */
  extended?: string[];
  hasRecords?: true;
  files: string[];
}

export type LedgerHead = Omit<Ledger, "files">;

/** Names the sources without a path from outside the project, which would tie the output to one machine. */
export function ledgerHead(project: Project, files: ReadonlyMap<string, Source> = new Map()): LedgerHead {
  const { root, out, sources, inPlace } = project;
  const hasRecords = keepsRecords(project);
  const nameOf = (directory: string): string =>
    contains(root, directory) ? between(root, directory) || "." : path.basename(directory);
  const isWithin = [out, ...sources.map(({ directory }) => directory)].every((directory) => contains(root, directory));
  const extended: string[] = [];
  if (!inPlace && !hasRecords)
    files.forEach((source, name) => source.kind === "php" && isExtended(source.file) && extended.push(name));
  return {
    sources: Object.fromEntries(sources.map(({ prefix, directory }) => [prefix, nameOf(directory)])),
    root: isWithin ? between(out, root) || "." : null,
    ...(inPlace && { inPlace }),
    ...(extended.length > 0 && { extended }),
    ...(hasRecords && { hasRecords }),
  };
}

/** The source of an output file, as seen from the project's root. */
export function sourceName(
  out: string,
  { sources, inPlace, extended, hasRecords }: LedgerHead,
  name: string,
): string | undefined {
  const recorded = hasRecords && recordedSource(out, name);
  if (recorded) return recorded;
  if (name.startsWith(`${RUNTIME_DIRECTORY}/`)) return undefined;
  const prefix = Object.keys(sources).find((candidate) => name.startsWith(candidate));
  if (prefix === undefined) return undefined;
  const source = path.posix.join(sources[prefix], name.slice(prefix.length));
  return inPlace || extended?.includes(name) ? extendedName(source) : source;
}

export function ledgerText({ hasRecords, files, ...head }: Ledger): string {
  return `${JSON.stringify(hasRecords ? { format: 2, ...head } : { format: 1, ...head, files }, null, 1)}\n`;
}

function staysInside(name: unknown): name is string {
  return (
    typeof name === "string" &&
    !name.includes("\0") &&
    name.split(path.sep === "/" ? "/" : /[\\/:]/).every((part) => part !== "" && part !== "." && part !== "..")
  );
}

/** What the two sides of a merge have listed, each name on a line of its own. */
function conflicted(text: string): Ledger {
  const rows = text.slice(text.indexOf('"files"')).matchAll(/^ {2}(".*"),?\r?$/gm);
  const files = Array.from(rows, ([, name]): unknown => JSON.parse(name)).filter(staysInside);
  return { sources: {}, root: null, ...(text.includes('"inPlace"') && { inPlace: true }), files };
}

/** Returns `expected` itself if the file says just that, which is quicker to see than to parse it. */
export function readLedger(out: string, expected?: Ledger): Ledger | "missing" | "damaged" {
  const text = readIfAny(path.join(out, LEDGER_PATH))?.toString();
  if (text === undefined) return "missing";
  const isAsExpected = expected !== undefined && text.replaceAll("\r\n", "\n") === ledgerText(expected);
  if (isAsExpected && !expected.hasRecords) return expected;
  try {
    if (/^<{7} /m.test(text)) return conflicted(text);
    const value: unknown = JSON.parse(text);
    const sources = dig(value, "sources");
    const root = dig(value, "root");
    const hasRecords = dig(value, "format") === 2;
    const files = hasRecords ? recordedFiles(out) : dig(value, "files");
    if (isAsExpected && (files as string[]).toSorted().join("\0") === expected.files.join("\0")) return expected;
    if (
      !Array.isArray(files) ||
      !isRecord(sources) ||
      !Object.values(sources).every((source) => typeof source === "string")
    )
      return "damaged";
    return {
      sources: sources as Ledger["sources"],
      root: typeof root === "string" ? root : null,
      ...(dig(value, "inPlace") === true && { inPlace: true }),
      extended: strings(dig(value, "extended")),
      ...(hasRecords && { hasRecords }),
      files: files.filter(staysInside),
    };
  } catch {
    return "damaged";
  }
}
