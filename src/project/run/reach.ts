// Compiles, in memory, the files that a script may load.
import fs from "node:fs";
import path from "node:path";
import { type NamedPattern, patternsAmong } from "../../analysis/patterns/facts.js";
import { ProgramIndex } from "../../analysis/program/program-index.js";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { Builder, type Unwritten } from "../build/index.js";
import { CONFIG_FILE, type Project } from "../settings/index.js";
import { frameworkDirectories } from "../sources/index.js";
import { ancestry, between, contains, realPath, statIfAny } from "../system/index.js";
import { includeClimbs, testsNames } from "./relative-includes.js";

export type Reach = Unwritten & {
  /** The directory that the plan's names start from. */
  tree: string;
  /** Whether that is the project's root. */
  isProject: boolean;
};

/** The directory of the project that a script is in, if it is in one. */
export function projectAround(script: string): string | undefined {
  return ancestry(path.dirname(script)).find((directory) =>
    [CONFIG_FILE, "composer.json"].some((name) => statIfAny(path.join(directory, name))),
  );
}

/** A framework's caches. They hold absolute paths, so a run must neither read nor write the real ones. */
export function scratchDirectories({ root }: Project): string[] {
  return ["var/cache", "bootstrap/cache"].map((name) => path.join(root, name));
}

/** Outside a project: the script's directory, or the one above it that its includes reach. */
function treeOf(script: string, climbs: number[]): string {
  const above = ancestry(path.dirname(script));
  return above[Math.min(Math.max(0, ...climbs), above.length - 1)];
}

/** What lies beside the ways from `entry` down to the `kept` paths. */
function besides(entry: string, kept: string[]): string[] {
  if (kept.includes(entry)) return [];
  if (!kept.some((file) => contains(entry, file)) || !statIfAny(entry)) return [entry];
  return fs.readdirSync(entry).flatMap((name) => besides(path.join(entry, name), kept));
}

/** Packages, hidden directories and earlier output, but for the script's own directory and the project's sources. */
function leftAsItIs(tree: string, script: string, project: Project): string[] {
  const hidden = fs.readdirSync(tree).filter((name) => name.startsWith("."));
  const others = [
    ...[...hidden, "node_modules", RUNTIME_DIRECTORY].map((name) => path.join(tree, name)),
    ...scratchDirectories(project),
    ...(project.inPlace ? frameworkDirectories(project.root).map((name) => path.join(project.root, name)) : []),
    project.vendor,
    project.out,
  ];
  const linksToThem = fs
    .readdirSync(tree)
    .map((name) => path.join(tree, name))
    .filter(
      (entry) =>
        realPath(entry) !== entry && others.some((other) => other !== tree && contains(other, realPath(entry))),
    );
  const kept = [script, path.dirname(script), ...project.sources.map(({ directory }) => directory)];
  return [...others, ...linksToThem]
    .filter((entry) => entry !== tree && contains(tree, entry))
    .flatMap((entry) => besides(entry, kept));
}

export async function compileAround(script: string, project: Project): Promise<Reach> {
  const code = fs.readFileSync(script, "latin1");
  const includes = includeClimbs(code);
  // A named pattern of the project serves without an include.
  const isProject = (includes.length > 0 || testsNames(code)) && projectAround(script) === project.root;
  const tree = isProject ? project.root : treeOf(script, includes);
  const globOf = (entry: string): string => between(tree, entry).replace(/[^\w/]/g, "\\$&");
  const copy: Project = {
    ...project,
    root: tree,
    // The script may load the project's real output, whose static operators are others.
    identity: null,
    inPlace: false,
    compileVendor: isProject ? project.compileVendor : [],
    sources: [{ directory: tree, prefix: "" }],
    // Nothing is written there.
    out: path.join(tree, RUNTIME_DIRECTORY),
    exclude:
      includes.length === 0 && !isProject ? ["*", `!${globOf(script)}`] : leftAsItIs(tree, script, project).map(globOf),
    settings: { ...project.settings, format: "preserve" },
    extensions: [...project.extensions, between(tree, script).toLowerCase()],
  };
  return { ...(await new Builder(copy, { useCache: false }).compileOnly()), tree, isProject };
}

/** For a file that is compiled alone: the project's named patterns, which it would otherwise take for classes. */
export async function patternsFor(code: string, project: Project): Promise<NamedPattern[]> {
  const sources = project.sources.filter(({ directory }) => statIfAny(directory));
  if (sources.length === 0 || !testsNames(code)) return [];
  const copy: Project = { ...project, sources, settings: { ...project.settings, format: "preserve" } };
  const { facts } = (await new Builder(copy, { useCache: false }).compileOnly()).compiled;
  return patternsAmong(new ProgramIndex(facts.source), facts.snapshot().keys());
}
