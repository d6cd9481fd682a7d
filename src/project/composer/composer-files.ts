// What Composer's own files say about the project and the packages that it has installed.
import path from "node:path";
import { type Target, TARGETS } from "../../options.js";
import { displayPath, statIfAny, isRecord, JsonFile } from "../system/index.js";

/** The value at a path of keys, whatever shape the file turns out to have. */
export function dig(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);
}

function strings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

export function readComposer(
  root: string,
  cwd: string,
): { phpConstraint: string | undefined; vendorDirectory: string } {
  const file = path.join(root, "composer.json");
  const json = statIfAny(file) ? new JsonFile(file, displayPath(file, cwd)).value : undefined;
  const [phpConstraint] = strings(dig(json, "require", "php") ?? dig(json, "require", "php-64bit"));
  return { phpConstraint, vendorDirectory: strings(dig(json, "config", "vendor-dir"))[0] ?? "vendor" };
}

/** Whether one comparison of a constraint, such as `^8.2`, allows some release of a minor version. */
function allows(comparison: string, target: Target): boolean {
  const match = /^(\^|~|[<>]=?|==?|!=)?v?(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(comparison);
  if (!match) return true;
  const [, operator = "=", major, minor, patch] = match;
  const [wantedMajor, wantedMinor] = target.split(".").map(Number);
  const order = wantedMajor - Number(major) || wantedMinor - Number(minor ?? 0);
  const sameMajor = wantedMajor === Number(major);
  if (operator === "^" || (operator === "~" && patch === undefined)) return sameMajor && order >= 0;
  if (operator[0] === ">") return order >= 0;
  if (operator[0] === "<") return order < 0 || (order === 0 && (operator === "<=" || Number(patch ?? 0) > 0));
  return operator === "!=" || order === 0 || (sameMajor && minor === undefined);
}

export function lowestTarget(constraint: string | undefined): Target {
  const alternatives = (constraint ?? "*").split(/\s*\|\|?\s*/).map((alternative) =>
    alternative
      .replace(/(\S+) - (\S+)/, ">=$1 <=$2")
      .replace(/([<>=^~])\s+/g, "$1")
      .split(/[\s,]+/),
  );
  const allowed = TARGETS.find((target) =>
    alternatives.some((comparisons) => comparisons.every((comparison) => allows(comparison, target))),
  );
  // A constraint above every target runs the newest one's output, and one below them the oldest one's at best.
  return allowed ?? (/(?:^|[^\d.])(?:8\.(?:[6-9]|\d\d)|9)/.test(constraint!) ? TARGETS.at(-1)! : TARGETS[0]);
}

export interface InstalledPackage {
  /** Its name and those of the packages that it replaces. */
  names: string[];
  /** Whether only `require-dev` asks for it. */
  isDev: boolean;
  directory: string;
  /** Directories by namespace prefix. */
  psr4: [prefix: string, directory: string][];
  psr0: [prefix: string, directory: string][];
  /** Files and directories that hold classes under any names. */
  others: string[];
}

export function installedRecord(vendor: string): string {
  return path.join(vendor, "composer", "installed.json");
}

export function installedPackages(vendor: string, cwd: string): InstalledPackage[] {
  const record = installedRecord(vendor);
  if (!statIfAny(record)) return [];
  const { value } = new JsonFile(record, displayPath(record, cwd));
  const devNames = strings(dig(value, "dev-package-names"));
  return [dig(value, "packages") ?? value].flat().flatMap((entry) => {
    const [name] = strings(dig(entry, "name"));
    if (name === undefined) return [];
    const directory = path.resolve(vendor, "composer", strings(dig(entry, "install-path"))[0] ?? `../${name}`);
    const mapped = (standard: string): [string, string][] =>
      Object.entries(dig(entry, "autoload", standard) ?? {}).flatMap(([prefix, paths]) =>
        strings(paths).map((way): [string, string] => [prefix, path.resolve(directory, way)]),
      );
    const others = ["classmap", "files"]
      .flatMap((kind) => strings(dig(entry, "autoload", kind)))
      .map((way) => path.resolve(directory, way));
    return [
      {
        names: [name, ...Object.keys(dig(entry, "replace") ?? {})],
        isDev: devNames.includes(name),
        directory,
        psr4: mapped("psr-4"),
        psr0: mapped("psr-0"),
        others,
      },
    ];
  });
}
