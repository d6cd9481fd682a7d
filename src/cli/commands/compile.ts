import fs from "node:fs";
import { buffer } from "node:stream/consumers";
import { type LanguageOptions, loadProject } from "../../project/settings/index.js";
import { about, ConfigurationError, refusal } from "../../project/system/index.js";
import { compileAlone } from "../../project/incremental/index.js";
import type { Reporter } from "../reporter.js";

export interface CompileFlags extends LanguageOptions {
  config?: string;
  runtime?: string;
}

export function readArgument(file: string): Buffer {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    throw new ConfigurationError([about("", refusal(`read ${file}`, error))]);
  }
}

export async function compileCommand(
  file: string,
  { target, format, operators, config, runtime }: CompileFlags,
  reporter: Reporter,
): Promise<number> {
  const { settings } = loadProject({ target, format, operators }, process.cwd(), config, { operators: "all" });
  const source = file === "-" ? await buffer(process.stdin) : readArgument(file);
  const { bytes, diagnostics } = await compileAlone(source, file === "-" ? "<stdin>" : file, settings, runtime);
  reporter.diagnostics(diagnostics);
  if (bytes) process.stdout.write(bytes);
  return bytes ? 0 : 1;
}
