// Lays compiled files out as their sources are, so that relative paths hold, among links to everything else.
import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { RUNTIME_DIRECTORY, runtimeFiles } from "../../runtime/index.js";
import { toBytes } from "../../syntax/bytes.js";
import { quote } from "../../syntax/literals.js";
import { hasLauncher, LAUNCHER } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { extendedName } from "../sources/index.js";
import { between, contains, displayPath, realPath, statIfAny } from "../system/index.js";
import { type Reach, scratchDirectories } from "./reach.js";
import { withIncludesInCopy } from "./relative-includes.js";
import type { TemporaryTree } from "./temporary-tree.js";

/** PHP resolves links in __DIR__, so Composer's autoloader must be a copy to find the project's classes here. */
function copyAutoloader(temporary: TemporaryTree, tree: string, vendor: string): void {
  const directory = path.join(vendor, "composer");
  const parts = statIfAny(directory)?.isDirectory() ? fs.readdirSync(directory) : [];
  for (const file of [path.join(vendor, "autoload.php"), ...parts.map((name) => path.join(directory, name))])
    if (statIfAny(file)?.isFile()) temporary.file(between(tree, file), fs.readFileSync(file));
}

/** What the project loads from its output directory comes from the sources just compiled. */
function redirectOutput(temporary: TemporaryTree, tree: string, { out, sources }: Project): void {
  const copyOf = (file: string): string => path.join(temporary.root, between(tree, file));
  const runtime = path.join(temporary.root, RUNTIME_DIRECTORY);
  for (const { directory, prefix } of sources.filter((source) => contains(tree, source.directory))) {
    const home = prefix === "" ? directory : out;
    temporary.link(between(tree, path.join(home, RUNTIME_DIRECTORY)), runtime);
    temporary.link(between(tree, path.join(out, prefix)), copyOf(directory));
  }
}

/** The script reads and writes its data where it really is. */
function linkTheRest(temporary: TemporaryTree, tree: string, leftEmpty: string[]): void {
  for (const directory of temporary.directories) {
    const original = path.join(tree, directory);
    if (leftEmpty.includes(original)) continue;
    for (const name of statIfAny(original)?.isDirectory() ? fs.readdirSync(original) : []) {
      const real = realPath(path.join(original, name));
      // A link to a directory that has a copy leads to the copy.
      const hasCopy = temporary.directories.has(between(tree, real));
      temporary.link(path.posix.join(directory, name), hasCopy ? path.join(temporary.root, between(tree, real)) : real);
    }
  }
}

/** Returns the real path that each temporary one stands for. */
export function mirror(
  temporary: TemporaryTree,
  { tree, isProject, plan, compiled, diagnostics }: Reach,
  script: string,
  project: Project,
  describe: (diagnostic: Diagnostic) => string,
): Map<string, string> {
  const realPaths = new Map([[temporary.root, tree]]);
  // The copy is fresh. What loads the real output, here or in a child process, still meets the check for stale output.
  if (isProject && hasLauncher(tree) && script !== path.join(tree, LAUNCHER)) temporary.file(LAUNCHER, "");
  for (const [name, entry] of plan) {
    if (entry.kind === "link") temporary.link(name, entry.target);
    if (entry.kind !== "file") continue;
    const extended = extendedName(name);
    const source = statIfAny(path.join(tree, extended)) ? extended : name;
    const original = path.join(tree, source);
    if (!compiled.unitOf(name) && !name.startsWith(`${RUNTIME_DIRECTORY}/`)) continue;
    if (source !== name) realPaths.set(path.join(temporary.root, name), original);

    const shown = displayPath(original, project.cwd);
    const errors = diagnostics.filter((found) => found.severity === "error" && found.path === shown);
    const staysPlain = project.inPlace && source === name && original !== script && compiled.unitOf(name);
    const mode = statIfAny(original)?.mode;
    if (staysPlain || errors.length === 0) {
      const code = staysPlain ? fs.readFileSync(original) : entry.read();
      temporary.file(name, withIncludesInCopy(code, { cwd: project.cwd, tree, copy: temporary.root }), mode);
    } else {
      // A file that the script may never load reports its errors when it is loaded.
      const report = quote(toBytes(errors.map(describe).join("\n")));
      temporary.file(name, Buffer.from(`<?php \\file_put_contents('php://stderr', ${report}); exit(1);`, "latin1"));
    }
  }
  if (isProject) {
    // Composer may load the runtime though no file does.
    for (const [name, text] of runtimeFiles())
      temporary.file(`${RUNTIME_DIRECTORY}/${name}`, Buffer.from(text, "latin1"));
    if (!project.inPlace) redirectOutput(temporary, tree, project);
  }
  copyAutoloader(temporary, tree, project.vendor);
  const scratch = isProject ? scratchDirectories(project).filter((cache) => statIfAny(path.dirname(cache))) : [];
  for (const name of scratch.map((directory) => between(tree, directory)))
    if (temporary.directory(name)) temporary.scratch.add(name);
  linkTheRest(temporary, tree, scratch);
  return realPaths;
}
