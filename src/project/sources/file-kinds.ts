// What a build does with a file, and what it calls the result.
import fs from "node:fs";
import path from "node:path";
import type { Project } from "../settings/index.js";
import { stampOf } from "../system/index.js";

const INTERPRETER_LINE = /^#![^\n]*(?:[/ ]php[\d.]*\s|\n<\?php\s)/;
const PEEKED_BYTES = 256;
/** A phar ends with this, after a signature that any change to its stub would break. */
const PHAR_END = "GBMB";

export interface SourceFile {
  /** A `php` file is compiled. In place, a `plain` one is only read. With an output directory, `other` ones are copied. */
  kind: "php" | "plain" | "other";
  file: string;
  size: number;
  stamp: string;
  changedAt: number;
  /** Its permission bits, and the group that they speak of. */
  mode: number;
  group: number;
}

/** A link to another place in the sources stays a link, so that PHP still sees one file behind both names. */
export type Source = SourceFile | { kind: "link"; target: string; isDirectory: boolean } | { kind: "empty directory" };

export function describeFile(kind: SourceFile["kind"], file: string, stat: fs.Stats): SourceFile {
  const { size, ctimeMs, mode, gid } = stat;
  // The same bytes under the same name mean something else once they are compiled.
  const stamp = kind === "plain" ? `${stampOf(stat)} plain` : stampOf(stat);
  return { kind, file, size, stamp, changedAt: ctimeMs, mode: mode & 0o777, group: gid };
}

export function isExtended(name: string): boolean {
  // It is asked of every file several times, and a pattern would scan each path from its start.
  return name.slice(-".hphp".length).toLowerCase() === ".hphp";
}

/** Money.hphp => Money.php, and page.phtml.hphp => page.phtml */
export function outputName(name: string): string {
  return name.replace(/(?<=\.phtml)\.hphp$/i, "").replace(/\.hphp$/i, ".php");
}

/** Money.php => Money.hphp */
export function extendedName(name: string): string {
  return name.replace(/\.php$|(?<=\.phtml)$/i, ".hphp");
}

/** Such as bin/tool, which only its first line shows to be PHP. A generator's template starts with `<?php` too. */
function isScript(file: string): boolean {
  let descriptor: number | undefined;
  const peek = (position: number): string => {
    const bytes = Buffer.alloc(PEEKED_BYTES);
    return bytes.toString("latin1", 0, fs.readSync(descriptor!, bytes, 0, PEEKED_BYTES, Math.max(0, position)));
  };
  try {
    descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const { size, mode } = fs.fstatSync(descriptor);
    const start = peek(0);
    const isCommand = (mode & 0o100) !== 0 || path.basename(path.dirname(file)) === "bin";
    const startsAsPhp = INTERPRETER_LINE.test(start) || (isCommand && /^<\?php\s/.test(start));
    return startsAsPhp && !peek(size - PHAR_END.length).startsWith(PHAR_END);
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

export function kindOf(file: string, { extensions, inPlace }: Project): SourceFile["kind"] {
  if (isExtended(file)) return "php";
  const lowerCase = file.toLowerCase();
  const hasEnding = file.lastIndexOf(".") > file.lastIndexOf(path.sep);
  const isPhp = extensions.some((ending) => lowerCase.endsWith(ending)) || (!hasEnding && isScript(file));
  if (!isPhp) return "other";
  return inPlace ? "plain" : "php";
}

/** How to mend whatever is reported of a plain file, given as messages name it. */
export function adoptionFix(shownAs: string): string {
  if (extendedName(shownAs) === shownAs) return "Move this code to a .hphp file, and require that one's output";
  const argument = shownAs.startsWith("-") ? `./${shownAs}` : shownAs;
  const quoted = /^[\p{L}\p{N}_./:@+-]+$/u.test(argument) ? argument : `'${argument.replaceAll("'", "'\\''")}'`;
  return `Run "howdah adopt ${quoted}"`;
}
