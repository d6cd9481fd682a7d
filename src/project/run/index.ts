// A temporary copy of a script's tree with its PHP compiled, laid out as the original so that relative paths hold.
import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { quote } from "../../syntax/literals.js";
import { Builder } from "../build/index.js";
import { CONFIG_FILE, type Project } from "../settings/index.js";
import { ancestry, between, contains, displayPath, statIfAny } from "../system/index.js";

const INCLUDES = /\b(?:require|include)(?:_once)?\b[^;]*/gi;

/** The directory of the project that a script is in, if it is in one. */
export function projectAround(script: string): string | undefined {
  return ancestry(path.dirname(script)).find((directory) =>
    [CONFIG_FILE, "composer.json"].some((name) => statIfAny(path.join(directory, name))),
  );
}

/** Outside a project: the script's directory, or the one above it that its includes reach. */
function treeOf(script: string, includes: string[]): string {
  const climbs = includes.map((include) => (include.match(/\.\.\/|dirname\s*\(\s*(?!__FILE__)/gi) ?? []).length);
  const above = ancestry(path.dirname(script));
  return above[Math.min(Math.max(0, ...climbs), above.length - 1)];
}

/** Composer's autoloader finds the project from its own place, so it is copied while the packages are linked. */
function mirrorVendor(vendor: string, target: string): void {
  fs.mkdirSync(target, { recursive: true });
  for (const name of fs.readdirSync(vendor)) {
    if (name === "composer" || name === "autoload.php")
      fs.cpSync(path.join(vendor, name), path.join(target, name), { recursive: true });
    else fs.symlinkSync(path.join(vendor, name), path.join(target, name));
  }
}

export interface Mirror {
  /** The directory that the copy stands for. */
  tree: string;
  /** The script's own. A file that it may never load reports its errors when it is loaded. */
  diagnostics: Diagnostic[];
}

export async function mirror(
  script: string,
  project: Project,
  target: string,
  describe: (diagnostic: Diagnostic) => string,
): Promise<Mirror> {
  const includes = fs.readFileSync(script, "latin1").match(INCLUDES) ?? [];
  const isProject = projectAround(script) === project.root;
  const tree = includes.length === 0 ? path.dirname(script) : isProject ? project.root : treeOf(script, includes);
  const name = between(tree, script);
  const isCompiled = (entry: string): boolean =>
    entry === name.split("/")[0] ||
    (includes.length > 0 &&
      !/^(?:\.|node_modules$|_howdah$)/.test(entry) &&
      ![project.vendor, project.out].includes(path.join(tree, entry)));
  const entries = fs.readdirSync(tree);
  const literal = (text: string): string => text.replace(/[^\w/]/g, "\\$&");
  const sources = [{ directory: tree, prefix: "" }];
  const exclude = entries.filter((entry) => !isCompiled(entry)).map(literal);
  const settings = { ...project.settings, format: "preserve" as const };
  const copy: Project = {
    ...project,
    root: tree,
    sources,
    out: target,
    exclude,
    settings,
    extensions: [...project.extensions, name.toLowerCase()],
  };
  const { compiled, plan, diagnostics } = await new Builder(copy, { useCache: false }).compileOnly();

  for (const [entryName, entry] of plan) {
    const [original, file] = [path.join(tree, entryName), path.join(target, entryName)];
    const errors = diagnostics.filter(
      (found) => found.severity === "error" && found.path === displayPath(original, project.cwd),
    );
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (errors.length > 0)
      fs.writeFileSync(
        file,
        `<?php \\file_put_contents('php://stderr', ${quote(errors.map(describe).join("\n"))}); exit(1);`,
      );
    else if (entry.kind === "link") fs.symlinkSync(entry.target, file);
    else if (entry.kind === "file" && (compiled.unitOf(entryName) || !statIfAny(original)))
      fs.writeFileSync(file, entry.read());
    // The script reads and writes its data files where they really are.
    else fs.symlinkSync(original, file);
  }
  for (const entry of entries.filter(
    (candidate) => !isCompiled(candidate) && !fs.existsSync(path.join(target, candidate)),
  )) {
    const original = path.join(tree, entry);
    if (original === project.vendor) mirrorVendor(original, path.join(target, entry));
    else if (original !== project.out || !isProject) fs.symlinkSync(original, path.join(target, entry));
  }
  // What the project loads from its output comes from the sources just compiled.
  for (const { directory, prefix } of isProject && includes.length > 0 && contains(tree, project.out)
    ? project.sources
    : []) {
    const link = path.resolve(target, between(tree, project.out), prefix);
    if (!contains(tree, directory) || !statIfAny(directory)) continue;
    fs.rmSync(link, { recursive: true, force: true });
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(target, between(tree, directory)), link);
  }
  return { tree, diagnostics: diagnostics.filter((found) => found.path === displayPath(script, project.cwd)) };
}
