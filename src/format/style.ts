import fs from "node:fs";
import path from "node:path";
import type { Options } from "prettier";
import { NEWEST_LAYOUT } from "../emit/prettier.js";

/** The options of Prettier and of its PHP plugin that decide a file's layout. */
export interface Style extends Pick<Options, "printWidth" | "tabWidth" | "useTabs" | "endOfLine" | "singleQuote"> {
  trailingCommaPHP?: boolean;
  braceStyle?: string;
  phpVersion?: string;
  requirePragma?: boolean;
  checkIgnorePragma?: boolean;
  /** The file, from which composer.json is looked for. */
  filepath?: string;
}

/** No output runs on an earlier version. */
const OLDEST_LAYOUT = "8.1";
const LOWER_BOUND = /(?<![\d.]|(?:<=?|!=| -)\s*)\d+(?:\.\d+)?/g;
const FIRST_COMMENT = /^(?:\xef\xbb\xbf)?(?:#![^\n]*\n)?<\?php\s(?:\s|(?:\/\/|#)[^\r\n]*[\r\n])*\/\*([^]*?)\*\//i;

const KEYS = [
  "printWidth",
  "tabWidth",
  "useTabs",
  "endOfLine",
  "singleQuote",
  "trailingCommaPHP",
  "braceStyle",
] satisfies (keyof Style)[];

/** What the printer is given. */
export function styleOf(options: Style): Style {
  const set = KEYS.flatMap((key) => (options[key] === undefined ? [] : [[key, options[key]]]));
  return { ...Object.fromEntries(set), phpVersion: phpVersionOf(options) };
}

/** As in Prettier, `auto` follows the first line. */
export function lineEndingOf({ endOfLine = "lf" }: Style, source: string): string {
  if (endOfLine === "auto") return /\r\n?|\n/.exec(source)?.[0] ?? "\n";
  return { lf: "\n", crlf: "\r\n", cr: "\r" }[endOfLine];
}

function requiredPhp(directory: string): unknown {
  try {
    const file = path.join(directory, "composer.json");
    return fs.statSync(file).isFile() ? JSON.parse(fs.readFileSync(file, "utf8")).require?.php : undefined;
  } catch (error) {
    const parent = path.dirname(directory);
    return (error as NodeJS.ErrnoException).code === "ENOENT" && parent !== directory ? requiredPhp(parent) : undefined;
  }
}

/** The plugin would look for composer.json from the working directory, which an editor and a shell do not share. */
function phpVersionOf({ phpVersion = "auto", filepath = "stdin.php" }: Style): string {
  if (phpVersion !== "auto" && phpVersion !== "composer") return phpVersion === "8.6" ? NEWEST_LAYOUT : phpVersion;
  const constraint = String(requiredPhp(path.dirname(path.resolve(filepath))));
  const versions = (constraint.match(LOWER_BOUND) ?? [OLDEST_LAYOUT]).map(Number);
  return Math.min(Math.max(Math.min(...versions), Number(OLDEST_LAYOUT)), Number(NEWEST_LAYOUT)).toFixed(1);
}

/** As in the PHP plugin, the pragma stands in the first block comment, before any code. */
export function optsOut({ requirePragma, checkIgnorePragma }: Style, source: string): boolean {
  const comment = FIRST_COMMENT.exec(source)?.[1] ?? "";
  if (checkIgnorePragma && /@no(?:format|prettier)\b/.test(comment)) return true;
  return requirePragma === true && !/@(?:format|prettier)\b/.test(comment);
}
