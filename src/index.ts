// The public API. docs/reference/api.md describes it.
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import { Builder, type BuildResult } from "./project/build/index.js";
import { type Progress, compileAlone } from "./project/incremental/index.js";
import {
  checkedOptions,
  type Config,
  type LanguageOptions,
  loadProject,
  settingsOf,
} from "./project/settings/index.js";

export type { Diagnostic, Severity } from "./diagnostics/diagnostic.js";
export type { ApproxSettings, Target, WarningLevel } from "./options.js";
export type { BuildResult, Config, LanguageOptions, Progress };
export { ConfigurationError } from "./project/system/index.js";

export interface CompileOptions extends LanguageOptions {
  /** How diagnostics and the source map name the file. */
  path?: string;
  /** The `_howdah` directory of a build, as seen from where the output will be. Without it, the output embeds the runtime. */
  runtime?: string;
}

export interface SourceMap {
  version: 3;
  sources: string[];
  names: string[];
  mappings: string;
}

export interface CompileResult {
  /** The output read as UTF-8, or null if there are errors. */
  code: string | null;
  /** The output in the source's own encoding, or null if there are errors. */
  bytes: Buffer | null;
  /** Null where every line keeps its number. */
  map: SourceMap | null;
  diagnostics: Diagnostic[];
}

/** Compiles one file, knowing nothing of any other. Reads no configuration, and rewrites all operators by default. */
export async function compile(source: string | Uint8Array, options: CompileOptions = {}): Promise<CompileResult> {
  const { path = "input.php", runtime, ...language } = options;
  const settings = settingsOf(checkedOptions(language), { operators: "all" });
  const { bytes, mappings, diagnostics } = await compileAlone(Buffer.from(source), path, settings, runtime);
  const map = mappings === null ? null : { version: 3 as const, sources: [path], names: [], mappings };
  return { code: bytes && bytes.toString(), bytes, map, diagnostics };
}

/** The keys of howdah.json, which override that file, and what the command line adds to them. */
export interface BuildOptions extends Omit<Config, "cache"> {
  cwd?: string;
  /** The path of howdah.json. */
  config?: string;
  /** The cache directory, or false for none. */
  cache?: string | boolean;
  /** Write nothing, and compare the output directory with a fresh build. */
  check?: boolean;
  /** Delete all output that is no longer needed, even if every source is gone. */
  prune?: boolean;
  /** How many threads compile, with 0 for only this one. By default it depends on the work and the machine. */
  workers?: number;
  onProgress?: Progress;
}

/** Compiles a tree. Errors in the sources are in the result; bad options or configuration throw a ConfigurationError. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const started = performance.now();
  const { cwd = process.cwd(), config, cache, check, prune, workers, onProgress, ...keys } = options;
  const project = loadProject({ ...keys, cache: typeof cache === "string" ? cache : undefined }, cwd, config);
  const builder = new Builder(project, { check, prune, useCache: cache !== false, workers, onProgress });
  const result = await builder.build();
  if (!check) builder.saveCache();
  return { ...result, milliseconds: performance.now() - started };
}
