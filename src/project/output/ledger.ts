// The list of what Howdah has written in an output directory: the only files that it may replace or delete.
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { dig, strings } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { extendedName, isExtended, type Source } from "../sources/index.js";
import { between, contains, isRecord, readIfAny } from "../system/index.js";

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
  files: string[];
}

export type LedgerHead = Omit<Ledger, "files">;

/** Names the sources without a path from outside the project, which would tie the output to one machine. */
export function ledgerHead(
  { root, out, sources, inPlace }: Project,
  files: ReadonlyMap<string, Source> = new Map(),
): LedgerHead {
  const nameOf = (directory: string): string =>
    contains(root, directory) ? between(root, directory) || "." : path.basename(directory);
  const isWithin = [out, ...sources.map(({ directory }) => directory)].every((directory) => contains(root, directory));
  const extended: string[] = [];
  if (!inPlace)
    files.forEach((source, name) => source.kind === "php" && isExtended(source.file) && extended.push(name));
  return {
    sources: Object.fromEntries(sources.map(({ prefix, directory }) => [prefix, nameOf(directory)])),
    root: isWithin ? between(out, root) || "." : null,
    ...(inPlace && { inPlace }),
    ...(extended.length > 0 && { extended }),
  };
}

/** The source of an output file, as seen from the project's root. */
export function sourceName({ sources, inPlace, extended }: LedgerHead, name: string): string | undefined {
  const prefix = Object.keys(sources).find((candidate) => name.startsWith(candidate));
  if (prefix === undefined) return undefined;
  const source = path.posix.join(sources[prefix], name.slice(prefix.length));
  const isRenamed = inPlace ? !name.startsWith(`${RUNTIME_DIRECTORY}/`) : extended?.includes(name);
  return isRenamed ? extendedName(source) : source;
}

export function ledgerText(ledger: Ledger): string {
  return `${JSON.stringify({ format: 1, ...ledger }, null, 1)}\n`;
}

function staysInside(name: unknown): name is string {
  return (
    typeof name === "string" &&
    !name.includes("\0") &&
    name.split(path.sep === "/" ? "/" : /[\\/:]/).every((part) => part !== "" && part !== "." && part !== "..")
  );
}

/** Returns `expected` itself if the file says just that, which is quicker to see than to parse it. */
export function readLedger(out: string, expected?: Ledger): Ledger | "missing" | "damaged" {
  const text = readIfAny(path.join(out, LEDGER_PATH))?.toString();
  if (text === undefined) return "missing";
  if (expected && text === ledgerText(expected)) return expected;
  try {
    const value: unknown = JSON.parse(text);
    const sources = dig(value, "sources");
    const root = dig(value, "root");
    const files = dig(value, "files");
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
      files: files.filter(staysInside),
    };
  } catch {
    return "damaged";
  }
}
