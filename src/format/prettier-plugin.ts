// `howdah/prettier`: the formatter as a plugin. Its parser does all the work, since the result must be checked whole.
import type { ChoiceSupportOption, ParserOptions, Plugin } from "prettier";
import { locate } from "../diagnostics/locate.js";
import { fromBytes, toBytes } from "../syntax/bytes.js";
import { formatSource } from "./index.js";
import { PHP_PLUGIN } from "./printer.js";

interface Result {
  text: string;
}

function leftAlone(text: string, { filepath }: ParserOptions, reason: string): Result {
  console.warn(`${filepath ?? "howdah"}: left as it is, because ${reason}`);
  return { text };
}

async function parse(text: string, options: ParserOptions): Promise<Result> {
  // Prettier has read the file as UTF-8, and would write this character in place of each other byte.
  if (text.includes("\ufffd")) return leftAlone(text, options, 'it is not in UTF-8. "howdah format" can format it');
  const source = toBytes(text);
  // Prettier itself converts the line endings, on the way in and on the way out.
  const result = await formatSource(source, { ...options, endOfLine: "lf" });
  if ("text" in result) return { text: fromBytes(result.text) };
  if ("failure" in result) return leftAlone(text, options, result.failure);
  const [{ message, line, column }] = locate([result.problem], "", source);
  throw Object.assign(new SyntaxError(`${message} (${line}:${column})`), { loc: { start: { line, column } } });
}

const phpVersion = PHP_PLUGIN.options.phpVersion as ChoiceSupportOption;
const NEWER_PHP = { value: "8.6", description: "" };

const plugin: Plugin<Result> = {
  languages: [
    { name: "Howdah", parsers: ["howdah"], extensions: [".hphp", ".php"], vscodeLanguageIds: ["howdah", "php"] },
  ],
  parsers: { howdah: { parse, astFormat: "howdah", locStart: () => 0, locEnd: ({ text }) => text.length } },
  printers: { howdah: { print: ({ node }) => node.text } },
  options: { ...PHP_PLUGIN.options, phpVersion: { ...phpVersion, choices: [...phpVersion.choices, NEWER_PHP] } },
  defaultOptions: PHP_PLUGIN.defaultOptions,
};

export const { languages, parsers, printers, options, defaultOptions } = plugin;
