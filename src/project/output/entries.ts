// What a build can ask for in its output.
import { digestOf } from "../system/index.js";

export interface OutputFile {
  kind: "file";
  /** Equal for equal bytes. */
  identity: string;
  /** The permission bits of its source, and the group that they speak of. */
  mode: number;
  group?: number;
  /** The file that it is made from, with the digest of the bytes that were compiled unless it is a copy. */
  origin?: { file: string; digest?: string };
  read(): Buffer;
}

export type OutputEntry =
  OutputFile | { kind: "link"; target: string; isDirectory: boolean } | { kind: "empty directory" };

/** By path below the output directory. */
export interface OutputPlan extends Map<string, OutputEntry> {
  /** The permission bits of the directories that not everyone may read. */
  privateDirectories?: Map<string, number>;
}

/** A file that has no source. */
export function generated(bytes: Buffer): OutputFile {
  return { kind: "file", identity: digestOf(bytes), mode: 0o666, read: () => bytes };
}
