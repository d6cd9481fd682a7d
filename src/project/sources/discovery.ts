import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type Picomatch from "picomatch";
import { outputClash, skippedFile } from "../../diagnostics/catalogue/project.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import type { Project, SourceRoot } from "../settings/index.js";
import { about, refusal, between, contains, displayPath, realPath, stampOf, statIfAny } from "../system/index.js";

const VERSION_CONTROL = new Set([".git", ".hg", ".svn"]);

export interface SourceFile {
  kind: "php" | "other";
  file: string;
  size: number;
  stamp: string;
  changedAt: number;
  /** The permission bits that allow execution. */
  executable: number;
}

/** A link to another place in the sources stays a link, so that PHP still sees one file behind both names. */
export type Source = SourceFile | { kind: "link"; target: string } | { kind: "empty directory" };

export interface Discovered {
  /** By path below the output directory, in a stable order. */
  sources: Map<string, Source>;
  diagnostics: Diagnostic[];
}

export function describeFile(kind: SourceFile["kind"], file: string, stat: fs.Stats): SourceFile {
  return { kind, file, size: stat.size, stamp: stampOf(stat), changedAt: stat.ctimeMs, executable: stat.mode & 0o111 };
}

/** Tells whether a file or directory, given by its absolute path, stays out of the build. */
export function exclusionTest({ exclude, root, out, cache, sources }: Project): (file: string) => boolean {
  const picomatch: typeof Picomatch | null = exclude.length > 0 ? createRequire(import.meta.url)("picomatch") : null;
  const matches = picomatch?.(
    exclude.map((glob) => glob.replace(/^\.\/|\/$/g, "")),
    { dot: true },
  );
  const bases = [root, ...sources.map(({ directory }) => directory)];
  return (file) =>
    file === out ||
    file === cache ||
    VERSION_CONTROL.has(path.basename(file)) ||
    (matches !== undefined &&
      bases.some((base) => base !== file && contains(base, file) && matches(between(base, file))));
}

export function discover(project: Project): Discovered {
  const sources = new Map<string, Source>();
  const diagnostics: Diagnostic[] = [];
  const isExcluded = exclusionTest(project);
  const report = (file: string, message: Parameters<typeof about>[1]): void =>
    void diagnostics.push(about(displayPath(file, project.cwd), message));
  const isBuilt = (file: string, { directory }: SourceRoot): boolean =>
    file === directory || (!isExcluded(file) && isBuilt(path.dirname(file), { directory, prefix: "" }));

  const visitLink = (file: string, name: string, open: string[]): void => {
    const stat = statIfAny(file);
    if (!stat) return report(file, skippedFile("the link leads nowhere"));
    const real = realPath(file);
    const home = project.sources.find((root) => contains(root.directory, real) && isBuilt(real, root));
    if (home)
      return void sources.set(name, {
        kind: "link",
        target:
          path.posix.relative(`/${path.posix.dirname(name)}`, `/${home.prefix}${between(home.directory, real)}`) || ".",
      });
    if (contains(project.out, real)) return report(file, skippedFile("the link leads into the output"));
    if (open.some((directory) => contains(real, directory)))
      return report(file, skippedFile("the link leads to a directory that holds it"));
    visit(file, name, stat, [...open, real]);
  };

  /** `open` are the real directories that the walk has entered. */
  const visit = (file: string, name: string, stat: fs.Stats, open: string[]): void => {
    if (stat.isSymbolicLink()) return visitLink(file, name, open);
    if (stat.isDirectory()) return visitDirectory(file, `${name}/`, open);
    if (!stat.isFile()) return report(file, skippedFile("it is not a regular file"));
    const lowerCase = name.toLowerCase();
    sources.set(
      name,
      describeFile(project.extensions.some((ending) => lowerCase.endsWith(ending)) ? "php" : "other", file, stat),
    );
  };

  const visitDirectory = (directory: string, prefix: string, open: string[]): void => {
    let file = directory;
    try {
      const entries = fs.readdirSync(directory).toSorted();
      if (entries.length === 0 && prefix !== "") sources.set(prefix.slice(0, -1), { kind: "empty directory" });
      for (const entry of entries) {
        file = directory + path.sep + entry;
        if (isExcluded(file)) continue;
        const stat = fs.lstatSync(file, { throwIfNoEntry: entry.includes("\ufffd") });
        if (prefix + entry === RUNTIME_DIRECTORY) report(file, outputClash(entry));
        else if (stat) visit(file, prefix + entry, stat, open);
      }
    } catch (error) {
      report(file, refusal("read this", error));
    }
  };

  for (const { directory, prefix } of project.sources) visitDirectory(directory, prefix, [directory]);
  return { sources, diagnostics };
}
