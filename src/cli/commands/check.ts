import { checkProject } from "../../project/checking/index.js";
import { type LanguageOptions, loadProject } from "../../project/settings/index.js";
import { counted, type Reporter } from "../reporter.js";

export interface CheckFlags extends Pick<LanguageOptions, "target" | "operators"> {
  config?: string;
  cache: boolean;
  reporter?: string;
}

export async function checkCommand(paths: string[], flags: CheckFlags, reporter: Reporter): Promise<number> {
  const project = loadProject({ target: flags.target, operators: flags.operators }, process.cwd(), flags.config);
  const diagnostics = await checkProject(project, paths, { useCache: flags.cache, onProgress: reporter.progress });
  reporter.diagnostics(diagnostics);
  const count = (wanted: string): number => diagnostics.filter(({ severity }) => severity === wanted).length;
  if (flags.reporter !== "json")
    process.stdout.write(`${counted(count("error"), "error")}, ${counted(count("warning"), "warning")}\n`);
  return count("error") > 0 ? 1 : 0;
}
