// Which files `howdah format` takes.
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { checkLayout, type Project } from "../settings/index.js";
import { discover, type Discovered, Selection, type Source, type SourceFile } from "../sources/index.js";
import { contains, realPath, statIfAny, usageError } from "../system/index.js";

/** What a link leads to belongs to somebody else, as do the plain files of an in-place project. */
function filesIn({ sources }: Discovered, takesPlain: boolean): string[] {
  const isTaken = (source: Source): source is SourceFile =>
    source.kind === "php" || (takesPlain && source.kind === "plain");
  return [...sources.values()]
    .filter(isTaken)
    .map(({ file }) => file)
    .filter((file) => realPath(file) === file);
}

/** Walks as a build in place does, past installed packages, caches and other builds' output. */
function filesBelow(project: Project, directory: string): string[] {
  const found = discover({ ...project, inPlace: true, sources: [{ directory, prefix: "" }] });
  const selection = new Selection(project);
  const isExcluded = (file: string): boolean =>
    project.sources.some((source) => contains(source.directory, file)) && !selection.homeOf(file);
  return filesIn(found, !project.inPlace).filter((file) => !isExcluded(file));
}

/** Real paths. With no `paths`, the project's sources. Its output is never among them. */
export function filesToFormat(project: Project, paths: string[]): { files: string[]; diagnostics: Diagnostic[] } {
  if (paths.length === 0) {
    checkLayout(project);
    const found = discover(project);
    return {
      files: filesIn(found, false),
      diagnostics: found.diagnostics.filter(({ code }) => code === "file-system"),
    };
  }
  const files = paths.flatMap((name) => {
    const real = realPath(path.resolve(project.cwd, name));
    const stat = statIfAny(real);
    if (!stat?.isFile() && !stat?.isDirectory()) throw usageError(`There is no file or directory ${name}`);
    return stat.isFile() ? [real] : filesBelow(project, real);
  });
  const isOutput = (file: string): boolean => !project.inPlace && contains(project.out, file);
  return { files: [...new Set(files)].filter((file) => !isOutput(file)), diagnostics: [] };
}
