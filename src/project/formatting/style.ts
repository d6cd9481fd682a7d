// A file's layout is the project's to decide, in Prettier's configuration and in .editorconfig.
import { once } from "node:events";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { Worker } from "node:worker_threads";
import { clearConfigCache, getFileInfo, resolveConfig, resolveConfigFile } from "prettier";
import { invalidConfig } from "../../diagnostics/catalogue/project.js";
import { checkStyle, type Formatted, formatSource, type Style } from "../../format/index.js";
import { about, ancestry, ConfigurationError, statIfAny } from "../system/index.js";

/** A thread of its own has read no configuration before. Node would never load a changed module again. */
const RESOLVE_AFRESH = `
  const { parentPort, workerData: { prettier, file } } = require("node:worker_threads");
  import(prettier)
    .then(({ resolveConfig }) => resolveConfig(file, { editorconfig: true }))
    .then((options) => parentPort.postMessage(JSON.stringify({ ...options, plugins: undefined })));
`;

async function resolveAfresh(file: string): Promise<Style> {
  await clearConfigCache();
  if (!(await resolveConfigFile(file))) return (await resolveConfig(file, { editorconfig: true })) ?? {};
  const workerData = { prettier: import.meta.resolve("prettier"), file };
  // What a configuration prints must not reach the language server's output.
  const worker = new Worker(RESOLVE_AFRESH, { eval: true, workerData, stdout: true });
  try {
    return JSON.parse((await once(worker, "message"))[0]);
  } finally {
    void worker.terminate();
  }
}

async function styleFor(file: string, isFresh: boolean): Promise<Style> {
  try {
    const options = await (isFresh ? resolveAfresh(file) : resolveConfig(file, { editorconfig: true }));
    const style = { ...options, filepath: file };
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
 * as it is. Throws a ConfigurationError if the configuration is not valid. `isFresh` reads that anew.
 */
export async function formatFile(file: string, source: string, { isFresh = true } = {}): Promise<Formatted> {
  const absolute = path.resolve(file);
  return (await isIgnored(absolute)) ? { text: source } : formatSource(source, await styleFor(absolute, isFresh));
}
