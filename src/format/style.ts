import type { Options } from "prettier";

/** The options of Prettier and of its PHP plugin that decide a file's layout. */
export interface Style extends Pick<Options, "printWidth" | "tabWidth" | "useTabs" | "endOfLine" | "singleQuote"> {
  trailingCommaPHP?: boolean;
  braceStyle?: string;
  phpVersion?: string;
}

const KEYS = [
  "printWidth",
  "tabWidth",
  "useTabs",
  "endOfLine",
  "singleQuote",
  "trailingCommaPHP",
  "braceStyle",
  "phpVersion",
] satisfies (keyof Style)[];

export function styleOf(options: Style): Style {
  return Object.fromEntries(KEYS.flatMap((key) => (options[key] === undefined ? [] : [[key, options[key]]])));
}

/** As in Prettier, `auto` follows the first line. */
export function lineEndingOf({ endOfLine = "lf" }: Style, source: string): string {
  if (endOfLine === "auto") return /\r\n?|\n/.exec(source)?.[0] ?? "\n";
  return { lf: "\n", crlf: "\r\n", cr: "\r" }[endOfLine];
}
