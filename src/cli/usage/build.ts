import { type Command, Option } from "commander";
import { finish, withLanguageOptions, withOutputOptions } from "../flags.js";

export function declare(program: Command): void {
  withOutputOptions(withLanguageOptions(program.command("build"), "used"))
    .description("compile a tree; with no arguments, as howdah.json says")
    .argument("[src]", "the source directory (default: src, or in place the whole project)")
    .option("--out <dir>", "the output directory (default: out)")
    .option("--in-place", "compile each .hphp file to a .php file beside it")
    .option("--check", "write nothing; print a diff and exit 1 if the output is not up to date")
    .addOption(new Option("--watch", "build again after every change").conflicts("check"))
    .option("--prune", "delete all output that is no longer needed, even if every source is gone")
    .option("--no-cache", "neither read nor write the cache")
    .addHelpText(
      "after",
      "\nExamples:\n  howdah build src --out out\n  howdah build --in-place --watch\n  howdah build --check",
    )
    .action((src, flags) =>
      finish(flags.reporter, process.stdout, async (reporter) =>
        (await import("../commands/build.js")).buildCommand(src, flags, reporter),
      ),
    );
}
