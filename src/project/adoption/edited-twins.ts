// Carries an edit of a twin into its source. An edit applies cleanly if it touches only lines that both have.
import fs from "node:fs";
import path from "node:path";
import { createTwoFilesPatch, diffArrays, FILE_HEADERS_ONLY } from "diff";
import { readHeader, withoutHeader } from "../../emit/header.js";
import { fromBytes } from "../../syntax/bytes.js";
import type { Builder } from "../build/index.js";
import { endingOf, linesOf } from "../composer/index.js";
import { extendedName } from "../sources/index.js";
import {
  about,
  between,
  ConfigurationError,
  displayPath,
  git,
  refusal,
  uninterrupted,
  writeUserFile,
} from "../system/index.js";

/** Texts have one character for each byte. */
export interface Carried {
  twin: string;
  /** The twin without the edit. */
  original: string;
  /** The source with it, or undefined if it does not apply cleanly. */
  source: string | undefined;
  /** The edit, for a person to read. */
  diff: string;
}

const withUnixLines = (text: string): string => text.replaceAll("\r\n", "\n");

/** Replaces the lines from `start` up to `end`. */
interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

function hunksBetween(from: string, to: string): Hunk[] {
  const hunks: Hunk[] = [];
  let position = 0;
  for (const { added, removed, value } of diffArrays(linesOf(withUnixLines(from)), linesOf(withUnixLines(to)))) {
    if ((added || removed) && hunks.at(-1)?.end !== position) hunks.push({ start: position, end: position, lines: [] });
    if (added) hunks.at(-1)!.lines = value;
    else position += value.length;
    if (removed) hunks.at(-1)!.end = position;
  }
  return hunks;
}

function merged(original: string, edited: string, source: string): string | undefined {
  const differences = hunksBetween(original, source);
  const lines = linesOf(source);
  const ending = endingOf(source);
  for (const { start, end, lines: added } of hunksBetween(original, edited).toReversed()) {
    // Where both sides have put lines into one gap, their order is anyone's guess.
    const clashes = (other: Hunk): boolean =>
      (other.start < end && start < other.end) || (other.start === other.end && start === end && other.start === start);
    if (differences.some(clashes)) return undefined;
    const above = differences.filter((other) => other.end <= start);
    const shift = above.reduce((sum, other) => sum + other.lines.length - (other.end - other.start), 0);
    lines.splice(start + shift, end - start, ...added.map((line) => line.replace("\n", ending)));
  }
  return lines.join("");
}

/** The intact twin with this checksum, if it was ever committed. */
function committed(twin: string, checksum: string): string | undefined {
  const ask = (...args: string[]): string => git(path.dirname(twin), args).output?.toString("latin1") ?? "";
  const name = `./${path.basename(twin)}`;
  for (const commit of ask(
    "--literal-pathspecs",
    "log",
    "--all",
    "-m",
    "-s",
    "--format=%H",
    `-S${checksum}`,
    "--",
    name,
  ).match(/\w+/g) ?? []) {
    const text = ask("cat-file", "blob", `${commit}:${name}`);
    const header = readHeader(text);
    if (header?.isIntact && header.checksum === checksum) return text;
  }
  return undefined;
}

export async function carriedEdits(twins: Set<string>, builder: Builder): Promise<Carried[]> {
  if (twins.size === 0) return [];
  const { root, cwd } = builder.project;
  const { plan, diagnostics } = await builder.compileOnly();
  return Array.from(twins, (twin) => {
    const errors = diagnostics.filter(
      (found) => found.severity === "error" && found.path === displayPath(extendedName(twin), cwd),
    );
    if (errors.length > 0) throw new ConfigurationError(errors);
    const entry = plan.get(between(root, twin));
    const fresh = entry?.kind === "file" ? entry.read().toString("latin1") : "";
    const edited = fs.readFileSync(twin, "latin1");
    const { checksum } = readHeader(edited)!;
    // Compared with the twin of a later source, the edit would seem to undo what has changed since.
    const isFresh = readHeader(fresh)?.checksum === checksum || withoutHeader(fresh) === withoutHeader(edited);
    const original = isFresh ? fresh : committed(twin, checksum);
    const [before, after] = [original ?? fresh, edited].map(withoutHeader);
    const source = original && merged(before, after, fs.readFileSync(extendedName(twin), "latin1"));
    const shown = displayPath(twin, cwd);
    const [oldText, newText] = [before, after].map((text) => fromBytes(withUnixLines(text)));
    const diff = createTwoFilesPatch(`a/${shown}`, `b/${shown}`, oldText, newText, undefined, undefined, {
      context: 3,
      headerOptions: FILE_HEADERS_ONLY,
    });
    // Markers are no edit, and the source must not get them.
    return { twin, original: original ?? fresh, source: /^\+<{7} /m.test(diff) ? undefined : source, diff };
  });
}

/** The twin loses the edit only once the source has it. */
export function carry({ twin, original, source }: Carried, cwd: string): void {
  const write = (file: string, text: string): void => {
    try {
      writeUserFile(file, Buffer.from(text, "latin1"));
    } catch (error) {
      throw new ConfigurationError([about(displayPath(file, cwd), refusal("write this file", error))]);
    }
  };
  uninterrupted(() => {
    write(extendedName(twin), source!);
    write(twin, original);
  });
}
