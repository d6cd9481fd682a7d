import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

export const DIGEST_LENGTH = 24;

export function digestOf(...parts: (string | Uint8Array)[]): string {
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

export function readIfAny(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

/** No reader sees part of the file. */
export function writeAtomically(
  file: string,
  content: string | Uint8Array,
  scratch = `${file}.${process.pid}.tmp`,
): void {
  try {
    fs.writeFileSync(scratch, content);
    fs.renameSync(scratch, file);
  } catch (error) {
    fs.rmSync(scratch, { force: true });
    throw error;
  }
}

/** The relative path with forward slashes. */
export function between(from: string, to: string): string {
  return path.relative(from, to).split(path.sep).join("/");
}

export function contains(directory: string, file: string): boolean {
  const way = between(directory, file);
  return way !== ".." && !way.startsWith("../") && !path.isAbsolute(way);
}

/** Resolves links in as much of the path as exists. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return path.dirname(file) === file ? file : path.join(realPath(path.dirname(file)), path.basename(file));
  }
}

/** How messages name a file: from the working directory if it is below that. */
export function displayPath(file: string, cwd: string): string {
  return contains(cwd, file) ? between(cwd, file) || "." : file;
}

/** The directory and those above it. */
export function ancestry(directory: string): string[] {
  return path.dirname(directory) === directory ? [directory] : [directory, ...ancestry(path.dirname(directory))];
}
