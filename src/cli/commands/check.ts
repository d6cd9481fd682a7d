import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { checkProject } from "../../project/checking/index.js";
import type { LanguageOptions } from "../../project/settings/index.js";
import { projectsOf } from "../projects.js";
import { counted, type Reporter } from "../reporter.js";

export interface CheckFlags extends Pick<LanguageOptions, "target" | "operators"> {
  config?: string;
  cache: boolean;
  reporter?: string;
}

export async function checkCommand(paths: string[], flags: CheckFlags, reporter: Reporter): Promise<number> {
  const options = { useCache: flags.cache, onProgress: reporter.progress };
  const diagnostics: Diagnostic[] = [];
  for (const [project, names] of projectsOf(paths, { target: flags.target, operators: flags.operators }, flags.config))
    diagnostics.push(...(await checkProject(project, names, options)));
  reporter.diagnostics(diagnostics);
  const count = (wanted: string): number => diagnostics.filter(({ severity }) => severity === wanted).length;
  if (flags.reporter !== "json")
    process.stdout.write(`${counted(count("error"), "error")}, ${counted(count("warning"), "warning")}\n`);
  return count("error") > 0 ? 1 : 0;
}
