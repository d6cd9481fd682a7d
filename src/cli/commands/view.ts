import { printable } from "../../diagnostics/printable.js";
import { displayPath } from "../../project/system/index.js";
import { writeViews } from "../../project/views/index.js";
import { currentProject } from "../projects.js";
import type { Reporter } from "../reporter.js";

export interface ViewFlags {
  out?: string;
  config?: string;
}

export async function viewCommand(src: string | undefined, flags: ViewFlags, reporter: Reporter): Promise<number> {
  const project = currentProject({ src }, flags.config);
  const { directory, count, diagnostics } = await writeViews(project, flags.out);
  reporter.diagnostics(diagnostics);
  if (diagnostics.some(({ severity }) => severity === "error")) return 1;
  process.stdout.write(`${count} view${count === 1 ? "" : "s"} in ${printable(displayPath(directory, project.cwd))}\n`);
  return 0;
}
