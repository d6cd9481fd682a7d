// howdah.json, composer.json and the caller's options, settled into one description of a project.
import os from "node:os";
import path from "node:path";
import { invalidConfig } from "../../diagnostics/catalogue/project.js";
import type { Settings } from "../../options.js";
import { type ComposerProject, dig, lowestTarget, readComposer, strings } from "../composer/index.js";
import {
  between,
  ConfigurationError,
  contains,
  digestOf,
  displayPath,
  JsonFile,
  realPath,
  statIfAny,
  usageError,
} from "../system/index.js";
import { checked, checkedOptions, type Config, CONFIG_FILE, settingsOf } from "./config-keys.js";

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
  /** Tells it from other projects in one process, and stays as its sources change. Null if composer.json has nothing. */
  identity: string | null;
  /** Whether each .hphp file compiles to a .php file beside it. Then `out` is `root`. */
  inPlace: boolean;
  /** Whether the caller has chosen the sources, so that the project may have others. */
  isPartial: boolean;
  out: string;
  cache: string;
  vendor: string;
  /** Paths below `vendor` whose operators are compiled. */
  compileVendor: string[];
  exclude: string[];
  extensions: string[];
  settings: Settings;
  /** The files, present or not, that this description comes from. */
  configFiles: string[];
}

/** The caller's `out` or `inPlace` wins over either key of the file. */
function buildsInPlace(stored: Config, given: Config, json: JsonFile | undefined): boolean {
  const isTorn = ({ inPlace, out }: Config): boolean => inPlace === true && out !== undefined;
  const message = "A build in place has no output directory";
  if (isTorn(given)) throw usageError(message, "Leave out one of --in-place and --out");
  if (isTorn(stored))
    throw new ConfigurationError([json!.diagnose(["out"], invalidConfig(message, 'Remove "out" or "inPlace"'), true)]);
  return given.inPlace ?? (given.out === undefined && stored.inPlace === true);
}

/** Copies of one skeleton differ in their namespace, and two builds of one package in their sources. */
function identityOf({ root, value, autoload }: ComposerProject, sources: SourceRoot[]): string | null {
  const namespace = autoload.find(({ keys }) => keys[0] === "autoload" && keys[1] === "psr-4")?.keys[2];
  const names = strings([dig(value, "name"), namespace]).filter((name) => name !== "");
  return names.length > 0 ? [...names, ...sources.map(({ directory }) => between(root, directory))].join("\n") : null;
}

function userCache(root: string): string {
  return path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache"), "howdah", digestOf(root));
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
  const stored = json ? checked(json.requireUtf8().value, json) : {};
  const given = checkedOptions(options);
  const config = {
    ...stored,
    ...given,
    approx: { ...stored.approx, ...given.approx },
    warnings: { ...stored.warnings, ...given.warnings },
  };
  const root = realPath(path.dirname(file));
  const composer = readComposer(root, cwd);
  const inPlace = buildsInPlace(stored, given, json);
  // A path on the command line starts from the working directory, and one in the file from the file.
  const resolve = (key: keyof Config, value: string): string => path.resolve(key in given ? cwd : root, value);
  const { src = stored.inPlace || inPlace ? "." : "src", out = "out", cache = ".howdah-cache" } = config;
  const sources = [src].flat().map((way): SourceRoot => {
    const directory = realPath(resolve("src", way));
    if (inPlace) return { directory, prefix: directory === root ? "" : `${between(root, directory)}/` };
    return { directory, prefix: typeof src === "string" ? "" : `${between(root, resolve("src", way))}/` };
  });
  const cacheDirectory = realPath(resolve("cache", cache));
  const isCacheAmongSources = sources.some(({ directory }) => contains(directory, cacheDirectory));
  const endings = [...(config.extensions ?? [".php", ".phtml", ".inc"]), ".hphp"];
  return {
    cwd,
    root,
    sources,
    identity: identityOf(composer, inPlace ? [] : sources),
    inPlace,
    isPartial: given.src !== undefined,
    out: inPlace ? root : realPath(resolve("out", out)),
    cache: !inPlace && config.cache === undefined && isCacheAmongSources ? userCache(root) : cacheDirectory,
    vendor: path.resolve(root, composer.vendorDirectory),
    compileVendor: config.compileVendor ?? [],
    exclude: config.exclude ?? [],
    extensions: [...new Set(endings.map((ending) => `.${ending.replace(/^\./, "")}`.toLowerCase()))],
    settings: settingsOf(config, {
      target: lowestTarget(composer.phpConstraint),
      ...(inPlace && { format: "preserve" }),
      ...defaults,
    }),
    configFiles: [file, composer.file],
  };
}
