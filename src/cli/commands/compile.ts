import fs from "node:fs";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { type LanguageOptions, loadProject } from "../../project/settings/index.js";
import { about, ConfigurationError, contains, realPath, refusal, statIfAny } from "../../project/system/index.js";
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
  const project = loadProject({ target, format, operators }, process.cwd(), config, { operators: "all" });
  const source = file === "-" ? await buffer(process.stdin) : readArgument(file);
  const hasProject =
    statIfAny(project.configFiles[0]) ??
    project.sources.some(({ directory }) => contains(directory, realPath(path.resolve(file))));
  const patterns = hasProject
    ? await (await import("../../project/run/index.js")).patternsFor(source.toString("latin1"), project)
    : [];
  const shownAs = file === "-" ? "<stdin>" : file;
  const { bytes, diagnostics } = await compileAlone(source, shownAs, project.settings, runtime, patterns);
  reporter.diagnostics(diagnostics);
  if (bytes) process.stdout.write(bytes);
  return bytes ? 0 : 1;
}
