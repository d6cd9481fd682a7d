// The project's composer.json, read as Composer reads it under the present environment.
import os from "node:os";
import path from "node:path";
import { contains, displayPath, isRecord, JsonFile, readIfAny, realPath, statIfAny } from "../system/index.js";

export const LAUNCHER = "howdah.php";

export interface AutoloadPath {
  /** The section, the kind (`psr-4`, `classmap`, ...), and the keys below that. */
  keys: (string | number)[];
  /** As it is written, perhaps with wildcards. */
  way: string;
}

export interface ComposerProject {
  /** composer.json, or what the COMPOSER variable names. It may be missing. */
  file: string;
  root: string;
  phpConstraint: string | undefined;
  vendorDirectory: string;
  /** Of `autoload` and `autoload-dev`. */
  autoload: AutoloadPath[];
  /** The whole file, or undefined without one. */
  value: unknown;
}

/** The value at a path of keys, whatever shape the file turns out to have. */
export function dig(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);
}

export function strings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

export function autoloadPaths(composer: unknown): AutoloadPath[] {
  const within = (value: unknown, keys: AutoloadPath["keys"]): AutoloadPath[] => {
    if (typeof value === "string") return [{ keys, way: value }];
    if (Array.isArray(value)) return value.flatMap((inner, index) => within(inner, [...keys, index]));
    return isRecord(value) ? Object.entries(value).flatMap(([key, inner]) => within(inner, [...keys, key])) : [];
  };
  return ["autoload", "autoload-dev"].flatMap((section) => within(dig(composer, section), [section]));
}

/** Whether Composer loads code of the project's from it. */
export function isLoaded({ keys, way }: AutoloadPath): boolean {
  return keys[1] !== "exclude-from-classmap" && way !== LAUNCHER;
}

function composerHome(): string | undefined {
  const { COMPOSER_HOME, APPDATA, XDG_CONFIG_HOME } = process.env;
  if (COMPOSER_HOME) return COMPOSER_HOME;
  if (process.platform === "win32") return APPDATA && path.join(APPDATA, "Composer");
  const modern = path.join(XDG_CONFIG_HOME || path.join(os.homedir(), ".config"), "composer");
  return [modern, path.join(os.homedir(), ".composer")].find((directory) => statIfAny(directory));
}

function globalVendorDirectory(): string | undefined {
  const home = composerHome();
  const text = home && readIfAny(path.join(home, "config.json"))?.toString();
  try {
    return text ? strings(dig(JSON.parse(text), "config", "vendor-dir"))[0] : undefined;
  } catch {
    // Composer reports its own damaged file.
    return undefined;
  }
}

/** A directory may start with `~/`, `$NAME` or `%NAME%`, and may hold `{$home}`. */
function expanded(directory: string): string {
  return directory
    .replace("{$home}", () => composerHome() ?? "")
    .replace(/^~(?=[\\/])/, () => os.homedir())
    .replace(/^\$(\w+)|^%(\w+)%/, (_, unix?: string, windows?: string) => process.env[unix ?? windows!] ?? "");
}

export function readComposer(root: string, cwd: string): ComposerProject {
  const file = path.resolve(root, process.env.COMPOSER?.trim() || "composer.json");
  const value = statIfAny(file) ? new JsonFile(file, displayPath(file, cwd)).value : undefined;
  const [phpConstraint] = strings(dig(value, "require", "php") ?? dig(value, "require", "php-64bit"));
  const vendor =
    process.env.COMPOSER_VENDOR_DIR || strings(dig(value, "config", "vendor-dir"))[0] || globalVendorDirectory();
  const vendorDirectory = expanded(vendor ?? "vendor");
  return { file, root, phpConstraint, vendorDirectory, autoload: autoloadPaths(value), value };
}

/** Whether only `autoload-dev` loads from a source directory, as it is or compiled. A deployment may leave it out. */
export function isForDevelopment({ root, autoload }: ComposerProject, directory: string): boolean {
  const name = `/${path.relative(root, directory).replaceAll(path.sep, "/")}/`;
  const users = autoload.filter(
    (entry) =>
      isLoaded(entry) &&
      (contains(directory, realPath(path.resolve(root, entry.way))) || `/${entry.way}/`.includes(name)),
  );
  return users.length > 0 && users.every(({ keys }) => keys[0] === "autoload-dev");
}
