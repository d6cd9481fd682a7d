import { buffer } from "node:stream/consumers";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { formatProjects, formatText } from "../../project/formatting/index.js";
import { usageError } from "../../project/system/index.js";
import { projectsOf } from "../projects.js";
import type { Reporter } from "../reporter.js";

export interface FormatFlags {
  check?: boolean;
  stdinPath?: string;
  config?: string;
  reporter?: string;
}

function report(reporter: Reporter, diagnostics: Diagnostic[]): number {
  reporter.diagnostics(diagnostics);
  return diagnostics.some(({ severity }) => severity === "error") ? 1 : 0;
}

async function formatInput({ check = false, stdinPath }: FormatFlags, reporter: Reporter): Promise<number> {
  const source = (await buffer(process.stdin)).toString("latin1");
  const { text, diagnostics } = await formatText(stdinPath ?? "stdin.php", stdinPath ?? "<stdin>", source, check);
  if (!check && text !== undefined) process.stdout.write(Buffer.from(text, "latin1"));
  return report(reporter, diagnostics);
}

export async function formatCommand(paths: string[], flags: FormatFlags, reporter: Reporter): Promise<number> {
  if (paths.length === 1 && paths[0] === "-") return formatInput(flags, reporter);
  if (paths.includes("-")) throw usageError("Standard input cannot be formatted together with files");
  if (flags.stdinPath !== undefined) throw usageError("--stdin-path is for standard input", 'Add "-" as the path');
  const groups = projectsOf(paths, {}, flags.config);
  const { files, changed, diagnostics } = await formatProjects(groups, flags.check === true, reporter.progress);
  const status = report(reporter, diagnostics);
  if (!flags.check && flags.reporter !== "json")
    process.stdout.write(`${changed} formatted, ${files - changed} unchanged\n`);
  return status;
}
