// Prettier with its PHP plugin, loaded on first use.
import type { Doc, Plugin } from "prettier";
import type { Target } from "../options.js";

/** The plugin knows no later version. */
export const NEWEST_LAYOUT = "8.5";

/** A longer list stays as it is, or a deep tree would copy it at every level. */
const MAX_SPLICED = 32;

/** The plugin wraps every token in lists of its own. Joining them leaves Prettier less to walk, for the same text. */
function joined(doc: Doc): Doc {
  if (!Array.isArray(doc)) return doc;
  const parts: Doc[] = [];
  let text = "";
  const add = (list: Doc[]): void => {
    for (const part of list) {
      if (typeof part === "string") text += part;
      else if (Array.isArray(part) && part.length <= MAX_SPLICED) add(part);
      else {
        if (text !== "") parts.push(text);
        parts.push(part);
        text = "";
      }
    }
  };
  add(doc);
  if (text !== "" || parts.length === 0) parts.push(text);
  return parts.length === 1 ? parts[0] : parts;
}

async function loadPlugin(): Promise<Plugin> {
  const { parsers, printers, options, defaultOptions } = (await import("@prettier/plugin-php")) as Plugin;
  const printer = printers!.php;
  const print: typeof printer.print = (path, settings, printChild) => joined(printer.print(path, settings, printChild));
  return { parsers, printers: { php: { ...printer, print } }, options, defaultOptions };
}

let loading: Promise<[typeof import("prettier/standalone"), Plugin]> | undefined;

export async function prettify(text: string, target: Target): Promise<string> {
  const [{ format }, plugin] = await (loading ??= Promise.all([import("prettier/standalone"), loadPlugin()]));
  const phpVersion = target > NEWEST_LAYOUT ? NEWEST_LAYOUT : target;
  return format(text, { parser: "php", plugins: [plugin], phpVersion, printWidth: 120, singleQuote: true });
}
