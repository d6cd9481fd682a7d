// Makes a plain .php file one that is compiled.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { readHeader } from "../../emit/header.js";
import type { Project } from "../settings/index.js";
import { extendedName, isExtended, Selection } from "../sources/index.js";
import {
  about,
  ConfigurationError,
  displayPath,
  readIfAny,
  realPath,
  refusal,
  statIfAny,
  usageError,
} from "../system/index.js";

/** The absolute paths of the files, each once. Throws unless every one can be adopted. */
export function adoptable(names: string[], project: Project): string[] {
  const selection = new Selection(project);
  const files = names.map((name) => path.resolve(project.cwd, name));
  const settled = files.map((file) => path.join(realPath(path.dirname(file)), path.basename(file)));
  for (const file of settled) {
    const shown = displayPath(file, project.cwd);
    const stat = statIfAny(file, fs.lstatSync);
    if (!stat) throw usageError(`${shown} does not exist`);
    if (!stat.isFile()) throw usageError(`${shown} is not a regular file`, "Name the .php files themselves");
    if (isExtended(file)) throw usageError(`${shown} is compiled already`);
    if (extendedName(file) === file)
      throw usageError(
        `${shown} does not end in .php, as all output of .hphp files does`,
        "Move its code to a .hphp file, and require that one's output",
      );
    const header = readHeader(readIfAny(file) ?? "");
    if (statIfAny(extendedName(file), fs.lstatSync))
      throw usageError(
        `${extendedName(shown)} exists already`,
        header ? `Edit that: ${shown} is generated from it` : "Merge the two by hand",
      );
    if (header)
      throw usageError(
        `${shown} was generated from ${header.from}`,
        "Start from that source, or remove the comment that says so",
      );
    if (!selection.homeOf(file))
      throw usageError(`${shown} is not among the project's sources`, 'See "src" and "exclude" in howdah.json');
  }
  return [...new Set(settled)];
}

/** Renames a file, through git if that tracks it, and returns its new path. */
export function adopt(file: string, cwd: string): string {
  const target = extendedName(file);
  const git = (...args: string[]): ReturnType<typeof spawnSync> =>
    spawnSync("git", ["--literal-pathspecs", ...args], { cwd: path.dirname(file), encoding: "utf8" });
  if (git("ls-files", "--error-unmatch", "--", path.basename(file)).status === 0) {
    const { status, stderr } = git("mv", "--", path.basename(file), path.basename(target));
    if (status !== 0)
      throw usageError(`Git cannot rename ${displayPath(file, cwd)}: ${String(stderr).trim().split("\n")[0]}`);
    return target;
  }
  try {
    fs.renameSync(file, target);
  } catch (error) {
    throw new ConfigurationError([about(displayPath(file, cwd), refusal("rename this file", error))]);
  }
  return target;
}
