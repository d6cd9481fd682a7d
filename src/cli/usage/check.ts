import type { Command } from "commander";
import { finish, withLanguageOptions, withReporterOption } from "../flags.js";

export function declare(program: Command): void {
  withReporterOption(withLanguageOptions(program.command("check"), "used"))
    .description("report errors and warnings, and write nothing")
    .argument("[paths...]", "report only on these files and directories (default: the project's sources)")
    .option("--no-cache", "do not read the cache")
    .addHelpText("after", "\nExamples:\n  howdah check\n  howdah check src/Billing --reporter github")
    .action((paths: string[], flags) =>
      finish(flags.reporter, process.stdout, async (reporter) =>
        (await import("../commands/check.js")).checkCommand(paths, flags, reporter),
      ),
    );
}
