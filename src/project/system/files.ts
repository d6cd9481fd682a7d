import { createHash, hash as hashOf } from "node:crypto";
import fs from "node:fs";
import { replaceFile } from "./portability.js";

export const DIGEST_LENGTH = 24;
export const OWNER_ONLY = { mode: 0o600 };
// Node takes a number for the flag, although its types do not.
const AT_ONCE = { flag: (fs.constants.O_RDONLY | fs.constants.O_NONBLOCK) as unknown as string };

export function digestOf(...parts: (string | Uint8Array)[]): string {
  // A build hashes every fact, and one call is several times quicker than a Hash object.
  if (parts.length === 1) return hashOf("sha256", parts[0], "base64url").slice(0, DIGEST_LENGTH);
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("base64url").slice(0, DIGEST_LENGTH);
}

/** FNV-1a, for where a collision costs only time. */
export function quickHash(text: string): number {
  let hash = 0x811c9dc5;
  for (let position = 0; position < text.length; position++)
    hash = Math.imul(hash ^ text.charCodeAt(position), 0x01000193);
  return hash >>> 2;
}

/** Changes whenever the file does. */
export function stampOf({ size, mtimeMs, ctimeMs, ino }: fs.Stats): string {
  return `${size}:${Math.round((ctimeMs - mtimeMs) * 1000)}:${Math.round(ctimeMs * 1000)}:${ino}`;
}

export function stampIfAny(file: string): string | undefined {
  const stat = statIfAny(file);
  return stat && stampOf(stat);
}

/** Undefined also where a part of the path is not a directory. */
export function statIfAny(
  file: string,
  stat: (file: string, options: { throwIfNoEntry: false }) => fs.Stats | undefined = fs.statSync,
): fs.Stats | undefined {
  try {
    return stat(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Never waits, as it would for a FIFO to be written to. */
export function readIfAny(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file, AT_ONCE);
  } catch {
    return undefined;
  }
}

/** No reader sees part of the file. */
export function writeAtomically(
  file: string,
  content: string | Uint8Array,
  { scratch = `${file}.${process.pid}.tmp`, mode = 0o666 } = {},
): void {
  try {
    fs.writeFileSync(scratch, content, { mode });
    replaceFile(scratch, file);
  } catch (error) {
    fs.rmSync(scratch, { force: true });
    throw error;
  }
}
