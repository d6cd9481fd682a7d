import path from "node:path";
import { isForDevelopment, readComposer } from "../composer/index.js";
import { contains, displayPath, statIfAny, usageError } from "../system/index.js";
import type { Project, SourceRoot } from "./project.js";

function checkSource(source: SourceRoot, { root, sources, inPlace, out, cache, cwd }: Project): void {
  const { directory, prefix } = source;
  const shown = (file: string): string => displayPath(file, cwd);
  const stat = statIfAny(directory);
  if (!stat && !isForDevelopment(readComposer(root, cwd), directory))
    throw usageError(
      `The source directory ${shown(directory)} does not exist`,
      'Name one, as in "howdah build app --out out", or set "src" in howdah.json',
    );
  if (stat && !stat.isDirectory())
    throw usageError(`${shown(directory)} is not a directory`, 'Use "howdah compile" for one file');
  if (!inPlace && contains(out, directory))
    throw usageError(
      `The output directory ${shown(out)} ${out === directory ? "is" : "contains"} the source directory`,
      "Choose one beside it, or build with --in-place",
    );
  const isBelowRoot = prefix !== "/" && !prefix.startsWith("../") && !path.isAbsolute(prefix);
  if (!isBelowRoot)
    throw usageError(
      `${shown(directory)} is not below the project's directory, as ${inPlace ? "what is built in place" : "each of several sources"} must be`,
      inPlace ? "Run the build there, or name its howdah.json with --config" : undefined,
    );
  // In place, an inner one takes back what the walk of the outer one skips.
  if (!inPlace && sources.some((other) => other !== source && contains(other.directory, directory)))
    throw usageError(`The source directory ${shown(directory)} is within another one`, "List only the outer one");
  if (contains(cache, directory))
    throw usageError(
      `The cache directory ${shown(cache)} contains the source directory`,
      "Give the cache a directory of its own",
    );
}

/** Refuses directories that a build cannot read from or must not write to. */
export function checkLayout(project: Project): void {
  for (const source of project.sources) checkSource(source, project);
  if (statIfAny(project.out)?.isDirectory() === false)
    throw usageError(`The output directory ${displayPath(project.out, project.cwd)} is a file`);
}
