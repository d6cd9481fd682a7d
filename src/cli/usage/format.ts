import type { Command } from "commander";
import { finish, withReporterOption } from "../flags.js";

export function declare(program: Command): void {
  withReporterOption(program.command("format"))
    .description("format source files where they are, with the project's Prettier options")
    .argument("[paths...]", 'files and directories, or "-" for standard input (default: the project\'s sources)')
    .option("--check", "write nothing; name the files that are not formatted and exit 1")
    .option("--stdin-path <file>", "with standard input: the path whose options apply")
    .option("--config <file>", "read this in place of ./howdah.json")
    .addHelpText(
      "after",
      "\nExamples:\n  howdah format\n  howdah format --check src tests\n  howdah format - < Money.hphp",
    )
    .action((paths: string[], flags) =>
      finish(flags.reporter, paths.includes("-") ? process.stderr : process.stdout, async (reporter) =>
        (await import("../commands/format.js")).formatCommand(paths, flags, reporter),
      ),
    );
}
