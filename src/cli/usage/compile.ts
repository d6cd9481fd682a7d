import type { Command } from "commander";
import { finish, withLanguageOptions, withOutputOptions } from "../flags.js";

export function declare(program: Command): void {
  withOutputOptions(withLanguageOptions(program.command("compile"), "all"))
    .description("compile one file to standard output")
    .argument("<file>", 'the file, or "-" for standard input')
    .option("--runtime <dir>", "load the runtime from a build's _howdah directory, and do not embed it")
    .action((file, flags) =>
      finish(flags.reporter, process.stderr, async (reporter) =>
        (await import("../commands/compile.js")).compileCommand(file, flags, reporter),
      ),
    );
}
