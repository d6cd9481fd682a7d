// A file's layout is the project's to decide, in Prettier's configuration and in .editorconfig.
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { getFileInfo, resolveConfig } from "prettier";
import { invalidConfig } from "../../diagnostics/catalogue/project.js";
import { checkStyle, type Formatted, formatSource, type Style } from "../../format/index.js";
import { about, ancestry, ConfigurationError, statIfAny } from "../system/index.js";

async function styleFor(file: string, useCache: boolean): Promise<Style> {
  try {
    const style = (await resolveConfig(file, { editorconfig: true, useCache })) ?? {};
    await checkStyle(style);
    return style;
  } catch (error) {
    const reason = stripVTControlCharacters((error as Error).message)
      .split("\n")
      .slice(0, 2)
      .join(" ");
    throw new ConfigurationError([about("", invalidConfig(`Prettier's configuration is not valid: ${reason}`))]);
  }
}

/** Prettier reads the list in its working directory. An editor has none, so the nearest list counts. */
async function isIgnored(file: string): Promise<boolean> {
  const lists = ancestry(path.dirname(file)).map((directory) => path.join(directory, ".prettierignore"));
  const ignorePath = lists.find((list) => statIfAny(list)?.isFile());
  return ignorePath !== undefined && (await getFileInfo(file, { ignorePath, resolveConfig: false })).ignored;
}

/**
 * Formats the text of a file, which need not exist, in the style that holds at its path. An ignored file comes back
 * as it is. Throws a ConfigurationError if the configuration is not valid.
 */
export async function formatFile(file: string, source: string, { useCache = false } = {}): Promise<Formatted> {
  const absolute = path.resolve(file);
  return (await isIgnored(absolute)) ? { text: source } : formatSource(source, await styleFor(absolute, useCache));
}
