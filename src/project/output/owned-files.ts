// The list of what Howdah has written in an output directory: the only files that it may replace or delete.
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { dig } from "../composer/index.js";
import { readIfAny, isRecord } from "../system/index.js";

export const LEDGER_PATH = `${RUNTIME_DIRECTORY}/files.json`;

export interface Ledger {
  /** Each source directory as seen from the project's root, by its place below the output directory. */
  sources: Record<string, string>;
  /** The way from the output directory to that root, if it is within the project. */
  root: string | null;
  files: string[];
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
    const [sources, root, files] = ["sources", "root", "files"].map((key) => dig(value, key));
    if (
      !Array.isArray(files) ||
      !isRecord(sources) ||
      !Object.values(sources).every((source) => typeof source === "string")
    )
      return "damaged";
    return {
      sources: sources as Ledger["sources"],
      root: typeof root === "string" ? root : null,
      files: files.filter(staysInside),
    };
  } catch {
    return "damaged";
  }
}
