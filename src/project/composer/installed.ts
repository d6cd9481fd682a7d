// The packages that Composer has installed.
import path from "node:path";
import { MANIFEST_PATH } from "../../runtime/index.js";
import { ancestry, contains, displayPath, JsonFile, statIfAny } from "../system/index.js";
import { dig, strings } from "./root-package.js";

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
  /** Those of `others` that Composer requires in every process. */
  files: string[];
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
    const listed = (kind: string): string[] =>
      strings(dig(entry, "autoload", kind)).map((way) => path.resolve(directory, way));
    return [
      {
        names: [name, ...Object.keys(dig(entry, "replace") ?? {})],
        isDev: devNames.includes(name),
        directory,
        psr4: mapped("psr-4"),
        psr0: mapped("psr-0"),
        others: [...listed("classmap"), ...listed("files")],
        files: listed("files"),
      },
    ];
  });
}

/** A package's output directory is one that it autoloads from, or one above that. */
export function manifestsOf({ directory, psr4, psr0, others }: InstalledPackage): string[] {
  const autoloaded = [...[...psr4, ...psr0].map(([, way]) => way), ...others];
  const candidates = new Set(autoloaded.flatMap(ancestry).filter((candidate) => contains(directory, candidate)));
  return [...candidates].map((candidate) => path.join(candidate, MANIFEST_PATH)).filter((file) => statIfAny(file));
}
