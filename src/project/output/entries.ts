// What a build can ask for in its output.
import { digestOf } from "../system/index.js";

export interface OutputFile {
  kind: "file";
  /** Equal for equal bytes. */
  identity: string;
  /** The permission bits of its source, and the group that they speak of. */
  mode: number;
  group?: number;
  read(): Buffer;
}

export type OutputEntry =
  OutputFile | { kind: "link"; target: string; isDirectory: boolean } | { kind: "empty directory" };

/** By path below the output directory. */
export interface OutputPlan extends Map<string, OutputEntry> {
  /** The permission bits of the directories that not everyone may read. */
  privateDirectories?: ReadonlyMap<string, number>;
}

/** A file that has no source. */
export function generated(bytes: Buffer): OutputFile {
  return { kind: "file", identity: digestOf(bytes), mode: 0o666, read: () => bytes };
}
