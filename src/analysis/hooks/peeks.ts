// A class gets a method that reads a stored property quietly only if the build has a test to spend it on.
import type { FactWriter } from "../program/file-facts.js";
import type { ProgramIndex } from "../program/program-index.js";

/** `isset($line->id)`, `empty($line->id)` and `$line->id ?? 0`. A test that this misses is only slower. */
const QUIET_READ = /->(?<!\$this->)(\w+)(?:\)(?<=(?:isset|empty)\(\$\w+\??->\w+\))| \?\?(?!=))/g;

const keyOf = (property: string): string => `peeked:${property}`;

/** From the text, since a survey skips the bodies of functions. */
export function addPeekFacts(writer: FactWriter, source: string): void {
  for (const [, property] of source.matchAll(QUIET_READ)) writer.add(keyOf(property));
}

export function isPeeked(index: ProgramIndex, property: string): boolean {
  return index.has(keyOf(property));
}
