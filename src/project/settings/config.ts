// howdah.json, composer.json and the caller's options, settled into one description of a project.
import os from "node:os";
import path from "node:path";
import type { ErrorObject } from "ajv";
import { invalidConfig } from "../../diagnostics/catalogue/project.js";
import type { Message } from "../../diagnostics/diagnostic.js";
import { nearest } from "../../diagnostics/nearest.js";
import { type ApproxSettings, DEFAULT_SETTINGS, type Settings, type Target, TARGETS } from "../../options.js";
import { lowestTarget, readComposer } from "../composer/index.js";
import {
  about,
  ConfigurationError,
  usageError,
  between,
  contains,
  digestOf,
  displayPath,
  realPath,
  statIfAny,
  isRecord,
  JsonFile,
  violationsOf,
} from "../system/index.js";

export const CONFIG_FILE = "howdah.json";

/** The keys of howdah.json that decide what a file compiles to. */
export interface LanguageOptions {
  target?: Target;
  format?: Settings["format"];
  operators?: Settings["operators"];
  properties?: Settings["properties"];
  approx?: Partial<ApproxSettings>;
  warnings?: Settings["warnings"];
}

/** The keys of howdah.json. */
export interface Config extends LanguageOptions {
  src?: string | string[];
  out?: string;
  exclude?: string[];
  extensions?: string[];
  cache?: string;
}

export interface SourceRoot {
  directory: string;
  /** Where its files go below the output directory: empty, or a path that ends with a slash. */
  prefix: string;
}

export interface Project {
  cwd: string;
  /** The directory of howdah.json and composer.json. */
  root: string;
  sources: SourceRoot[];
  out: string;
  cache: string;
  vendor: string;
  exclude: string[];
  extensions: string[];
  settings: Settings;
  /** The files, present or not, that this description comes from. */
  configFiles: string[];
}

function explain({ keyword, instancePath, params, data, parentSchema, message }: ErrorObject): Message {
  const key = instancePath.slice(1).replaceAll("/", ".") || "The configuration";
  const choose = (given: string, valid: string[]): string => {
    const best = nearest(given, valid);
    return best === undefined
      ? `Use one of ${valid.map((choice) => `"${choice}"`).join(", ")}`
      : `Did you mean "${best}"?`;
  };
  if (keyword === "additionalProperties") {
    const name: string = params.additionalProperty;
    return invalidConfig(
      `Unknown key "${name}"${instancePath ? ` in ${key}` : ""}`,
      choose(name, Object.keys(parentSchema!.properties)),
    );
  }
  if (keyword === "enum")
    return invalidConfig(`${key} cannot be ${JSON.stringify(data)}`, choose(String(data), params.allowedValues));
  return invalidConfig(`${key} ${message?.replace(",", " or ")}, not ${JSON.stringify(data)}`);
}

const CHOICES: Record<string, readonly unknown[]> = {
  target: TARGETS,
  format: ["pretty", "preserve"],
  operators: ["used", "all"],
  properties: ["guarded", "open"],
};

function isPlainlyValid([key, value]: [string, unknown]): boolean {
  const isText = (item: unknown): boolean => typeof item === "string" && item !== "";
  if (!Array.isArray(value)) {
    if (["$schema", "src", "out", "cache"].includes(key)) return isText(value);
    return Object.hasOwn(CHOICES, key) && CHOICES[key].includes(value);
  }
  return ["src", "exclude", "extensions"].includes(key) && value.length > 0 && [...value].every(isText);
}

/** The usual keys need no schema, which takes longer to load than most builds take to run. */
function checked(config: unknown, file?: JsonFile): Config {
  if (isRecord(config) && Object.entries(config).every(isPlainlyValid)) return config;
  const violations = violationsOf("howdah", config).filter(({ keyword }) => keyword !== "if");
  if (violations.length === 0) return config as Config;
  throw new ConfigurationError(
    violations.map((violation) => {
      const keys = violation.instancePath
        .split("/")
        .slice(1)
        .map((key) => (/^\d+$/.test(key) ? Number(key) : key));
      const unknown: string | undefined = violation.params.additionalProperty;
      return (
        file?.diagnose(unknown === undefined ? keys : [...keys, unknown], explain(violation), unknown !== undefined) ??
        about("", explain(violation))
      );
    }),
  );
}

/** Options from the command line or the API, without those that are not given. */
export function checkedOptions(options: Config): Config {
  return checked(Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)));
}

export function settingsOf(config: Config, defaults: Partial<Settings> = {}): Settings {
  const base = { ...DEFAULT_SETTINGS, ...defaults };
  const { target = base.target, format = base.format, operators = base.operators, warnings = {} } = config;
  const properties = config.properties ?? base.properties;
  return { ...base, target, format, operators, properties, warnings, approx: { ...base.approx, ...config.approx } };
}

/** `configFile` must exist if it is given. Otherwise howdah.json in the working directory is used if there is one. */
export function loadProject(
  options: Config,
  workingDirectory: string,
  configFile?: string,
  defaults: Partial<Settings> = {},
): Project {
  const cwd = realPath(path.resolve(workingDirectory));
  const file = path.resolve(cwd, configFile ?? CONFIG_FILE);
  const json = configFile !== undefined || statIfAny(file) ? new JsonFile(file, displayPath(file, cwd)) : undefined;
  const [stored, given] = [json ? checked(json.value, json) : {}, checkedOptions(options)];
  const config = {
    ...stored,
    ...given,
    approx: { ...stored.approx, ...given.approx },
    warnings: { ...stored.warnings, ...given.warnings },
  };
  const root = realPath(path.dirname(file));
  const composer = readComposer(root, cwd);
  // A path on the command line starts from the working directory, and one in the file from the file.
  const resolve = (key: keyof Config, value: string): string => path.resolve(key in given ? cwd : root, value);
  const { src = "src", out = "out", cache = ".howdah-cache" } = config;
  const sources = [src].flat().map((directory) => ({
    directory: realPath(resolve("src", directory)),
    prefix: typeof src === "string" ? "" : `${between(root, resolve("src", directory))}/`,
  }));
  const cacheDirectory = realPath(resolve("cache", cache));
  const isInSources =
    config.cache === undefined && sources.some(({ directory }) => contains(directory, cacheDirectory));
  return {
    cwd,
    root,
    sources,
    out: realPath(resolve("out", out)),
    cache: isInSources
      ? path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache"), "howdah", digestOf(root))
      : cacheDirectory,
    vendor: path.resolve(root, composer.vendorDirectory),
    exclude: config.exclude ?? [],
    extensions: (config.extensions ?? [".php", ".phtml", ".inc"]).map((ending) =>
      `.${ending.replace(/^\./, "")}`.toLowerCase(),
    ),
    settings: settingsOf(config, { target: lowestTarget(composer.phpConstraint), ...defaults }),
    configFiles: [file, path.join(root, "composer.json")],
  };
}

/** Refuses directories that a build cannot read from or must not write to. */
export function checkLayout({ sources, out, cache, cwd }: Project): void {
  const shown = (directory: string): string => displayPath(directory, cwd);
  for (const source of sources) {
    const { directory, prefix } = source;
    const stat = statIfAny(directory);
    if (!stat)
      throw usageError(
        `The source directory ${shown(directory)} does not exist`,
        'Name one, as in "howdah build app --out out", or set "src" in howdah.json',
      );
    if (!stat.isDirectory())
      throw usageError(`${shown(directory)} is not a directory`, 'Use "howdah compile" for one file');
    if (contains(out, directory))
      throw usageError(
        `The output directory ${shown(out)} ${out === directory ? "is" : "contains"} the source directory`,
        "Choose one beside it",
      );
    if (prefix === "/" || prefix.startsWith("../") || path.isAbsolute(prefix))
      throw usageError(`${shown(directory)} is not below the project's directory, as each of several sources must be`);
    if (sources.some((other) => other !== source && contains(other.directory, directory)))
      throw usageError(`The source directory ${shown(directory)} is within another one`, "List only the outer one");
    if (contains(cache, directory))
      throw usageError(
        `The cache directory ${shown(cache)} contains the source directory`,
        "Give the cache a directory of its own",
      );
  }
  if (statIfAny(out)?.isDirectory() === false) throw usageError(`The output directory ${shown(out)} is a file`);
}
