import { build } from "../../index.js";
import { strayPaths } from "../../project/build/index.js";
import { planSetup, type SetupFlags } from "../../project/setup/index.js";
import { about, ConfigurationError, refusal, writeUserFile } from "../../project/system/index.js";
import { type Reporter, say } from "../reporter.js";

export async function initCommand(flags: SetupFlags & { dryRun?: boolean }, reporter: Reporter): Promise<number> {
  const { project, choice, edits, remarks, steps, needsBuild } = planSetup(process.cwd(), flags);
  say(choice);
  for (const { name, text, changes } of edits) {
    try {
      if (!flags.dryRun) writeUserFile(name, text);
    } catch (error) {
      throw new ConfigurationError([about(name, refusal("write this file", error))]);
    }
    say(`${flags.dryRun ? "Would write" : "Wrote"} ${name}`, changes);
  }
  if (edits.length === 0) say("Howdah is already set up here. Nothing changed.");
  else if (needsBuild && !flags.dryRun) reporter.result(await build({}));
  const strays = await strayPaths(project);
  reporter.diagnostics(strays);
  for (const file of new Set(strays.map(({ path }) => path)))
    remarks.push(`A __DIR__ path in ${file} leads elsewhere from the output. Change it, or build in place.`);
  if (remarks.length > 0) say("Take care:", remarks);
  if (edits.length > 0) say("Next:", steps);
  return 0;
}
