// What is known of each PHP file, kept from one build for the next: in memory under a watch, and in a memo.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { CompiledUnit, Notes } from "./cache/index.js";
import type { Source } from "../sources/index.js";
import { digestOf } from "../system/index.js";
import { hasAnyTag, type Outline, splitTags, type Tags } from "./fact-table.js";

export interface KnownSource {
  /** While the file has this stamp, it has this digest. Empty if the stamp proves nothing. */
  stamp: string;
  /** Null if the file could not be read. */
  digest: string | null;
  outline: Outline;
  /** What it compiles to, until a fact changes under one of the keys that it `uses`. */
  unit: CompiledUnit | null;
  uses: Tags;
}

export type SourceRow = [
  name: string,
  stamp: string,
  digest: string | null,
  factsDigest: number,
  declares: Tags,
  uses?: Tags,
  code?: string | null,
  mappings?: string | null,
  runtimeNames?: string[] | null,
  diagnostics?: Diagnostic[],
  notes?: Notes | null,
];

/** Most files come to this, and their rows leave it out. */
const COPIED: CompiledUnit = { code: null, mappings: null, runtimeNames: null, diagnostics: [] };

export function rowOf(name: string, { stamp, digest, outline, unit, uses }: KnownSource): SourceRow {
  const row: SourceRow = [name, stamp, digest, outline.digest, outline.tags];
  if (unit) row.push(uses);
  if (unit && (unit.code !== null || unit.diagnostics.length > 0 || unit.notes))
    row.push(unit.code, unit.mappings, unit.runtimeNames, unit.diagnostics, unit.notes);
  return row;
}

export function fromRow(row: SourceRow): KnownSource {
  const unit = row[9]
    ? { code: row[6]!, mappings: row[7]!, runtimeNames: row[8]!, diagnostics: row[9], notes: row[10] ?? undefined }
    : COPIED;
  return {
    stamp: row[1],
    digest: row[2],
    outline: { digest: row[3], tags: row[4] },
    unit: row[5] === undefined ? null : unit,
    uses: row[5] ?? "",
  };
}

export function reliedOn(sources: Map<string, Source>, known: Map<string, KnownSource>): string[] {
  const used = new Set(
    [...known].flatMap(([name, { uses }]) => (sources.get(name)?.kind === "php" ? splitTags(uses) : [])),
  );
  return [...known].flatMap(([name, { outline }]) => {
    const source = sources.get(name);
    return source?.kind === "plain" && hasAnyTag(outline.tags, used) ? [source.file] : [];
  });
}

/** What the cache knows a source by. The same bytes give other results where they are only read. */
export function sourceDigest(bytes: Buffer, isPlain: boolean): string {
  return isPlain ? digestOf("plain\0", bytes) : digestOf(bytes);
}
