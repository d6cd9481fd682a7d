// Which project a command is about, when it is started in a subdirectory or is given another project's files.
import path from "node:path";
import { type Config, CONFIG_FILE, loadProject, type Project } from "../project/settings/index.js";
import { ancestry, realPath, statIfAny } from "../project/system/index.js";

export function nearestConfig(start: string): string | undefined {
  return ancestry(realPath(path.resolve(start)))
    .map((directory) => path.join(directory, CONFIG_FILE))
    .find((file) => statIfAny(file));
}

/** A package of its own is a project even without a configuration, as it is to a build. */
export function currentProject(options: Config, config: string | undefined): Project {
  return loadProject(options, process.cwd(), config ?? (statIfAny("composer.json") ? undefined : nearestConfig(".")));
}

/** Each path goes to the project that it is in, unless `config` names one for all. */
export function projectsOf(paths: string[], options: Config, config: string | undefined): [Project, string[]][] {
  if (paths.length === 0) return [[currentProject(options, config), []]];
  const groups = new Map<string | undefined, string[]>();
  for (const name of paths) {
    const file = config ?? nearestConfig(name) ?? nearestConfig(".");
    groups.set(file, [...(groups.get(file) ?? []), name]);
  }
  return Array.from(groups, ([file, names]) => [loadProject(options, process.cwd(), file), names]);
}
