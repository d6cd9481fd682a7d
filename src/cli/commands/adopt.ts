import { printable } from "../../diagnostics/printable.js";
import { Builder, loadAdoption } from "../../project/build/index.js";
import { loadProject, type Project } from "../../project/settings/index.js";
import { displayPath, statIfAny } from "../../project/system/index.js";
import { nearestConfig } from "../projects.js";
import type { Reporter } from "../reporter.js";

export interface AdoptFlags {
  inPlace?: boolean;
  config?: string;
}

function projectFor({ inPlace, config }: AdoptFlags): Project {
  const cwd = process.cwd();
  const nearest = nearestConfig(cwd);
  const project = loadProject({ inPlace }, cwd, config ?? nearest);
  // With neither a configuration nor an output directory, the advice to adopt came from `build --in-place`.
  return (config ?? nearest ?? statIfAny(project.out)) ? project : loadProject({ inPlace: true }, cwd);
}

export async function adoptCommand(names: string[], flags: AdoptFlags, reporter: Reporter): Promise<number> {
  const { adopt, adoptable } = await loadAdoption();
  const project = projectFor(flags);
  const builder = new Builder(project, { onProgress: reporter.progress });
  const shown = (file: string): string => printable(displayPath(file, project.cwd));
  for (const file of adoptable(names, project))
    process.stdout.write(`Renamed ${shown(file)} to ${shown(adopt(file, project.cwd))}\n`);
  const result = await builder.build();
  builder.saveCache();
  reporter.result(result);
  if (!result.ok && project.inPlace)
    process.stderr.write("What was renamed has no .php file until a build succeeds.\n");
  return result.ok ? 0 : 1;
}
