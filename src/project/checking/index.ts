// What a build would report, with nothing written.
import fs from "node:fs";
import path from "node:path";
import { notFormatted } from "../../diagnostics/catalogue/syntax.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { Builder } from "../build/index.js";
import { compileAlone, type Progress } from "../incremental/index.js";
import type { Project, SourceRoot } from "../settings/index.js";
import { extendedName, kindOf, outputName, Selection } from "../sources/index.js";
import { about, between, contains, displayPath, realPath, refusal, statIfAny, usageError } from "../system/index.js";

export interface CheckOptions {
  useCache: boolean;
  onProgress?: Progress;
}

/** A twin stands for its source. */
function resolved(name: string, { cwd }: Project): { file: string; isDirectory: boolean } {
  const file = realPath(path.resolve(cwd, name));
  const stat = statIfAny(file);
  if (!stat?.isFile() && !stat?.isDirectory()) throw usageError(`There is no file or directory ${name}`);
  return { file: statIfAny(extendedName(file)) ? extendedName(file) : file, isDirectory: stat.isDirectory() };
}

/** Whether a directory is the output, or one within the sources that a build does not enter. */
function isLeftOut(directory: string, project: Project): boolean {
  if (!project.inPlace && contains(project.out, directory)) return true;
  const isWithin = project.sources.some((source) => contains(source.directory, directory));
  return isWithin && !new Selection(project).homeOf(directory, true);
}

/** The project's sources, and the named directories that lie beside them. */
function withDirectories(project: Project, directories: string[]): Project {
  const sources: SourceRoot[] = project.sources.filter(({ directory }) => statIfAny(directory));
  const { length } = sources;
  for (const directory of directories.toSorted()) {
    const overlaps = sources.some((root) => contains(root.directory, directory) || contains(directory, root.directory));
    if (!overlaps) sources.push({ directory, prefix: `_checked${sources.length}/` });
  }
  if (sources.length === length) return { ...project, sources };
  const exclude = [...project.exclude, "**/node_modules", between(project.root, project.vendor)];
  return { ...project, sources, exclude };
}

async function checkAlone(file: string, { cwd, settings }: Project): Promise<Diagnostic[]> {
  const shownAs = displayPath(file, cwd);
  try {
    return (await compileAlone(fs.readFileSync(file), shownAs, { ...settings, format: "preserve" }, "")).diagnostics;
  } catch (error) {
    return [about(shownAs, refusal("read this file", error))];
  }
}

async function diagnose(project: Project, options: CheckOptions): Promise<Diagnostic[]> {
  // A build's results can be used only under its own settings. With none to use, formatting would be wasted.
  const hasResults = options.useCache && statIfAny(project.cache) !== undefined;
  const settings = hasResults ? project.settings : { ...project.settings, format: "preserve" as const };
  const { diagnostics } = await new Builder({ ...project, settings }, options).diagnose();
  return diagnostics.filter(({ code }) => code !== notFormatted.code);
}

/** The whole project is read, and `paths` choose what is reported. A named file outside it is checked on its own. */
export async function checkProject(project: Project, paths: string[], options: CheckOptions): Promise<Diagnostic[]> {
  if (paths.length === 0) return diagnose(project, options);
  const named = paths.map((name) => resolved(name, project));
  const directories = named.filter(({ isDirectory }) => isDirectory).map(({ file }) => file);
  const leftOut = directories.find((directory) => isLeftOut(directory, project));
  if (leftOut !== undefined)
    throw usageError(
      `A build takes no sources from ${displayPath(leftOut, project.cwd)}`,
      'Name its files, or see "src" and "exclude" in howdah.json',
    );
  const widened = withDirectories(project, directories);
  const selection = new Selection(widened);
  const isInside = (file: string): boolean => selection.homeOf(file) !== undefined && kindOf(file, widened) !== "other";
  const loose = named.filter(({ file, isDirectory }) => !isDirectory && !isInside(file));
  // A fault of a twin is one of its source too.
  const isWanted = (found: Diagnostic): boolean =>
    named.some(({ file }) => contains(outputName(file), outputName(path.resolve(project.cwd, found.path))));
  const diagnostics = loose.length < named.length ? (await diagnose(widened, options)).filter(isWanted) : [];
  for (const file of new Set(loose.map((entry) => entry.file))) diagnostics.push(...(await checkAlone(file, project)));
  return diagnostics;
}
