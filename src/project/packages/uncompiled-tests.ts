// PHPUnit tests that run against the output, but are no part of the build.
import fs from "node:fs";
import path from "node:path";
import { MAY_DOUBLE, TESTED, testedKey } from "../../analysis/hooks/doubles.js";
import { type FactWriter, KEYS } from "../../analysis/program/file-facts.js";
import type { ProgramIndex } from "../../analysis/program/program-index.js";
import { targetHas } from "../../options.js";
import { toBytes } from "../../syntax/bytes.js";
import { type InstalledPackage, isLoaded, readComposer } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { extendedName, Selection } from "../sources/index.js";
import { between, contains, isSystemError, readIfAny, realPath, statIfAny } from "../system/index.js";
import { type Survey, valuesIn } from "./vendor-classes.js";

const NO_TESTS = new Set(["vendor", "node_modules"]);

function* phpFilesIn(directory: string): Generator<string> {
  let entries: fs.Dirent[] = [];
  try {
    entries = fs.readdirSync(directory, { withFileTypes: true });
  } catch (error) {
    // What the build cannot read, it has nothing to say about.
    if (!isSystemError(error)) throw error;
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const file = path.join(directory, entry.name);
    if (entry.isDirectory() && !NO_TESTS.has(entry.name)) yield* phpFilesIn(file);
    else if (entry.isFile() && entry.name.endsWith(".php")) yield file;
  }
}

/** Those of `autoload-dev`, and `tests`, which PHPUnit needs no autoloader for. */
function testDirectories({ root, cwd, out, inPlace }: Project): Set<string> {
  const entries = readComposer(root, cwd).autoload.filter(
    (entry) => entry.keys[0] === "autoload-dev" && isLoaded(entry),
  );
  const directories = ["tests", ...entries.map(({ way }) => way)].map((way) => realPath(path.resolve(root, way)));
  return new Set(directories.filter((directory) => directory !== root && (inPlace || !contains(out, directory))));
}

/** The code that they test is compiled, and must know of their doubles. */
export async function addUncompiledTests(
  writer: FactWriter,
  project: Project,
  packages: InstalledPackage[],
  index: ProgramIndex,
  survey: Survey,
): Promise<void> {
  const hasPhpunit = packages.some(({ names }) => names.includes("phpunit/phpunit"));
  if (!hasPhpunit || targetHas(project.settings.target, "8.4") || !index.hasHookedProperties()) return;
  const selection = new Selection(project);
  const isCompiled = (file: string): boolean =>
    project.inPlace ? statIfAny(extendedName(file)) !== undefined : selection.homeOf(file) !== undefined;
  for (const directory of testDirectories(project)) {
    for (const file of phpFilesIn(directory)) {
      const bytes = isCompiled(file) ? undefined : readIfAny(file);
      if (!bytes || !MAY_DOUBLE.test(bytes.toString("latin1"))) continue;
      const facts = await survey(bytes);
      for (const [key] of facts)
        if (key.startsWith(KEYS.doubled(""))) for (const value of valuesIn(facts, key)) writer.add(key, value);
      for (const [owner, property] of valuesIn<[string, string]>(facts, TESTED))
        writer.add(testedKey(owner, property), toBytes(between(project.root, file)));
    }
  }
}
