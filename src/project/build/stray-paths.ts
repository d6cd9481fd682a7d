// From out/tests, `__DIR__ . "/../vendor"` no longer leads to vendor.
import path from "node:path";
import { strayPath } from "../../diagnostics/catalogue/project.js";
import { type Diagnostic, withLevels } from "../../diagnostics/diagnostic.js";
import { type Climb, loadTasks } from "../incremental/index.js";
import type { Project } from "../settings/index.js";
import { discover, outputName, Selection } from "../sources/index.js";
import { contains, displayPath, readIfAny, statIfAny } from "../system/index.js";

/** `name` is the file's path below the output directory. */
export function strayPathsOf(project: Project, file: string, name: string, climbs: Climb[]): Diagnostic[] {
  const { out, root, vendor, cwd } = project;
  return climbs.flatMap(({ way, place }) => {
    const meant = path.resolve(file, "..", way);
    const reached = path.resolve(out, name, "..", way);
    if (meant === reached) return [];
    const home = new Selection({ ...project, exclude: [] }).homeOf(meant, true);
    const copy = home && path.join(out, home.prefix, path.relative(home.directory, meant));
    if (copy !== undefined && outputName(path.resolve(copy)) === outputName(reached)) return [];
    // A path to nothing may be one of several that a script tries, or may be written for the output.
    const isToBeMade = contains(vendor, meant) || (contains(root, meant) && statIfAny(path.dirname(meant)));
    if (!statIfAny(meant) && (!isToBeMade || statIfAny(reached))) return [];
    const shown = (target: string): string => (target === root ? "the project's directory" : displayPath(target, cwd));
    return [{ ...place, ...strayPath(shown(meant), shown(reached)), path: displayPath(file, cwd) }];
  });
}

/** The warnings that a build would give, found without one. */
export async function strayPaths(project: Project): Promise<Diagnostic[]> {
  if (project.inPlace) return [];
  const { climbsIn } = await loadTasks();
  const found = [...discover(project).sources].flatMap(([name, source]) =>
    source.kind === "php"
      ? strayPathsOf(project, source.file, name, climbsIn(readIfAny(source.file)?.toString("latin1") ?? ""))
      : [],
  );
  return withLevels(found, project.settings.warnings);
}
