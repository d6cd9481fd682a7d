import { uncarriedEdit } from "../../diagnostics/catalogue/project.js";
import { printableLines } from "../../diagnostics/printable.js";
import { addNeeded, adopt, adoptionOf, carriedEdits, carry, errorsAfter } from "../../project/adoption/index.js";
import { Builder } from "../../project/build/index.js";
import { loadProject, type Project } from "../../project/settings/index.js";
import { extendedName } from "../../project/sources/index.js";
import { about, displayPath, statIfAny, usageError } from "../../project/system/index.js";
import { nearestConfig } from "../projects.js";
import { type Reporter, say } from "../reporter.js";

export interface AdoptFlags {
  inPlace?: boolean;
  config?: string;
  needed?: boolean;
  dryRun?: boolean;
}

function projectFor({ inPlace, config }: AdoptFlags): Project {
  const cwd = process.cwd();
  const nearest = nearestConfig(cwd);
  const project = loadProject({ inPlace }, cwd, config ?? nearest);
  // With neither a configuration nor an output directory, the advice to adopt came from `build --in-place`.
  return (config ?? nearest ?? statIfAny(project.out)) ? project : loadProject({ inPlace: true }, cwd);
}

async function buildAfter(builder: Builder, reporter: Reporter): Promise<boolean> {
  const result = await builder.build();
  builder.saveCache();
  reporter.result(result);
  if (!result.ok && builder.project.inPlace)
    process.stderr.write("What was renamed has no .php file until a build succeeds.\n");
  return result.ok;
}

export async function adoptCommand(names: string[], flags: AdoptFlags, reporter: Reporter): Promise<number> {
  const { needed, dryRun } = flags;
  if (names.length === 0 && !needed)
    throw usageError("There is nothing to adopt", "Name files or directories, or add --needed");
  const project = projectFor(flags);
  const newBuilder = (): Builder => new Builder(project, { onProgress: reporter.progress });
  const shown = (file: string): string => displayPath(file, project.cwd);
  const adoption = adoptionOf(names, project);
  const trial = newBuilder();
  if (needed) await addNeeded(adoption, trial);

  const edits = await carriedEdits(adoption.editedTwins, trial);
  const unclean = edits.filter(({ source }) => source === undefined);
  for (const { twin, diff } of unclean) {
    process.stdout.write(process.stdout.isTTY ? printableLines(diff) : diff);
    reporter.diagnostics([about(shown(twin), uncarriedEdit(shown(extendedName(twin))))]);
  }
  const errors = await errorsAfter(adoption, trial);
  reporter.diagnostics(errors);
  if (unclean.length + errors.length > 0) {
    process.stderr.write(`Nothing has changed${errors.length > 0 ? ", because the build would then fail" : ""}.\n`);
    return 1;
  }

  if (adoption.plain.size + edits.length === 0) say("No file is left to adopt.");
  let isStaged = false;
  try {
    for (const edit of edits) {
      if (!dryRun) carry(edit, project.cwd);
      say(
        `${dryRun ? "Would carry" : "Carried"} the edit of ${shown(edit.twin)} into ${shown(extendedName(edit.twin))}`,
      );
    }
    for (const file of adoption.plain) {
      if (!dryRun && adopt(file, project.cwd)) isStaged = true;
      say(`${dryRun ? "Would rename" : "Renamed"} ${shown(file)} to ${shown(extendedName(file))}`);
    }
  } catch (error) {
    // Those that were renamed need their twins all the same.
    await buildAfter(newBuilder(), reporter);
    throw error;
  }
  if (dryRun) return 0;
  if (!(await buildAfter(newBuilder(), reporter))) return 1;
  if (isStaged && project.inPlace) say("For blame to survive, commit what is staged first, and the output after it.");
  return 0;
}
