// Makes plain files ones that are compiled.
import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { readHeader } from "../../emit/header.js";
import { type Builder, lostSources } from "../build/index.js";
import { hasLauncher, LAUNCHER } from "../composer/index.js";
import { isLeftByMerge } from "../output/index.js";
import type { Project } from "../settings/index.js";
import { adoptionFix, discover, extendedName, isExtended, outputName, Selection } from "../sources/index.js";
import {
  about,
  ConfigurationError,
  contains,
  displayPath,
  git,
  gitRows,
  readIfAny,
  realPath,
  refusal,
  statIfAny,
  usageError,
} from "../system/index.js";

export { type Carried, carriedEdits, carry } from "./edited-twins.js";

/** Absolute paths. */
export interface Adoption {
  plain: Set<string>;
  editedTwins: Set<string>;
  /** Whether the user has left it to us to choose files. */
  isBulk: boolean;
}

function isEditedTwin(file: string): boolean {
  return (
    extendedName(file) !== file &&
    !!statIfAny(extendedName(file)) &&
    readHeader(readIfAny(file) ?? "")?.isIntact === false &&
    !isLeftByMerge(file)
  );
}

/** Why a file cannot be adopted, if it cannot. */
function objection(file: string, project: Project, selection: Selection): ConfigurationError | undefined {
  const shown = displayPath(file, project.cwd);
  const stat = statIfAny(file, fs.lstatSync);
  if (!stat) return usageError(`${shown} does not exist`);
  if (!stat.isFile()) return usageError(`${shown} is not a regular file`, "Name the .php files themselves");
  if (isExtended(file)) return usageError(`${shown} is compiled already`);
  if (outputName(extendedName(file)) !== file || extendedName(file) === file)
    return usageError(
      `${shown} does not end in .php, as the output of a .hphp file does`,
      "Rename it, or move its code to a .hphp file and require that one's output",
    );
  if (file === path.join(project.root, LAUNCHER) && hasLauncher(project.root))
    return usageError(`${shown} must run before anything is built`);
  const header = readHeader(readIfAny(file) ?? "");
  if (statIfAny(extendedName(file), fs.lstatSync))
    return usageError(
      `${extendedName(shown)} exists already`,
      header ? `Edit that: ${shown} is generated from it` : "Merge the two by hand",
    );
  if (header)
    return usageError(
      `${shown} was generated from ${header.from}`,
      "Start from that source, or remove the comment that says so",
    );
  if (!selection.homeOf(file))
    return usageError(`${shown} is not among the project's sources`, 'See "src" and "exclude" in howdah.json');
  return undefined;
}

/** Throws unless every named file can be adopted. Of a directory, it takes those that can. */
export function adoptionOf(names: string[], project: Project): Adoption {
  const selection = new Selection(project);
  const adoption: Adoption = { plain: new Set(), editedTwins: new Set(), isBulk: false };
  const take = (file: string): ConfigurationError | undefined => {
    if (project.inPlace && isEditedTwin(file)) return void adoption.editedTwins.add(file);
    return objection(file, project, selection) ?? void adoption.plain.add(file);
  };
  for (const name of names.map((given) => path.resolve(project.cwd, given))) {
    if (!statIfAny(name)?.isDirectory()) {
      const refused = take(path.join(realPath(path.dirname(name)), path.basename(name)));
      if (refused) throw refused;
      continue;
    }
    const directory = realPath(name);
    if (!selection.homeOf(directory, true) && !project.sources.some((root) => contains(directory, root.directory)))
      throw usageError(
        `A build takes no sources from ${displayPath(directory, project.cwd)}`,
        'See "src" and "exclude" in howdah.json',
      );
    adoption.isBulk = true;
    for (const source of discover(project).sources.values())
      if ((source.kind === "php" || source.kind === "plain") && contains(directory, source.file))
        take(outputName(source.file));
  }
  return adoption;
}

/** Adds the files that a build would ask to have adopted, and then those that these make it ask for. */
export async function addNeeded(adoption: Adoption, builder: Builder): Promise<void> {
  const { project } = builder;
  const selection = new Selection(project);
  adoption.isBulk = true;
  for (let count = -1; count < adoption.plain.size;) {
    count = adoption.plain.size;
    for (const { path: shown, fix } of (await builder.diagnose(adoption.plain)).diagnostics) {
      const file = path.resolve(project.cwd, shown);
      if (fix === adoptionFix(shown) && !objection(file, project, selection)) adoption.plain.add(file);
    }
  }
}

/**
 * The errors that would stop the build after an adoption, and so leave the renamed files without twins. Who names files
 * one by one may be mending such errors, and is stopped only where the sources are missing.
 */
export async function errorsAfter({ plain, editedTwins, isBulk }: Adoption, builder: Builder): Promise<Diagnostic[]> {
  if (plain.size === 0) return [];
  const lost = lostSources(builder.project);
  if (lost.length > 0 || !isBulk) return lost;
  const { diagnostics } = await builder.diagnose(plain);
  return diagnostics.filter(
    (found) => found.severity === "error" && !editedTwins.has(path.resolve(builder.project.cwd, found.path)),
  );
}

/** Renames a file. Returns whether git tracks it, and so has staged that. */
export function adopt(file: string, cwd: string): boolean {
  const [directory, name] = [path.dirname(file), path.basename(file)];
  if (gitRows(directory, "ls-files", "--", name)?.length) {
    const { output, error } = git(directory, ["--literal-pathspecs", "mv", "--", name, extendedName(name)]);
    if (!output) throw usageError(`Git cannot rename ${displayPath(file, cwd)}: ${error}`);
    return true;
  }
  try {
    fs.renameSync(file, extendedName(file));
    return false;
  } catch (error) {
    throw new ConfigurationError([about(displayPath(file, cwd), refusal("rename this file", error))]);
  }
}
