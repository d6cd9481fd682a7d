#!/usr/bin/env node
// Each command's module loads only when it runs, which keeps start-up short.
import fs from "node:fs";
import module from "node:module";
import { Command, CommanderError, Option } from "commander";
import { TARGETS } from "../options.js";
import { ConfigurationError } from "../project/failure.js";
import { type Reporter, reporterFor } from "./reporter.js";

// Node 22 and later can keep compiled code between runs.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

const { version, description } = JSON.parse(fs.readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

const program = new Command("howdah")
  .description(`${description}.`)
  .version(version)
  .enablePositionalOptions()
  .exitOverride()
  .showHelpAfterError("(add --help for usage)")
  .addHelpText(
    "after",
    "\nExit status: 0 success, 1 compile errors or a difference under --check, 2 bad usage or configuration.",
  );

function withLanguageOptions(command: Command, operators: string): Command {
  return command
    .addOption(
      new Option(
        "--target <version>",
        "oldest PHP to run on (default: the lowest that composer.json allows, else 8.1)",
      ).choices(TARGETS),
    )
    .addOption(
      new Option(
        "--operators <which>",
        `rewrite the operators that something overloads, or all (default: ${operators})`,
      ).choices(["used", "all"]),
    )
    .option("--config <file>", "read this in place of ./howdah.json");
}

function withOutputOptions(command: Command): Command {
  return command
    .addOption(
      new Option(
        "--format <style>",
        "run rewritten files through Prettier, or keep their lines (default: pretty)",
      ).choices(["pretty", "preserve"]),
    )
    .addOption(new Option("--reporter <kind>", "how to print results (default: text)").choices(["text", "json"]));
}

/** Runs a command, whose result is the exit status. */
async function finish(
  kind: string | undefined,
  resultsTo: NodeJS.WriteStream,
  run: (reporter: Reporter) => Promise<number>,
): Promise<void> {
  const reporter = reporterFor(kind, resultsTo);
  try {
    process.exitCode = await run(reporter);
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    reporter.diagnostics(error.diagnostics);
    process.exitCode = 2;
  }
}

withOutputOptions(withLanguageOptions(program.command("build"), "used"))
  .description("compile a tree; with no arguments, as howdah.json says")
  .argument("[src]", "the source directory (default: src)")
  .option("--out <dir>", "the output directory (default: out)")
  .option("--check", "write nothing; print a diff and exit 1 if the output is not up to date")
  .addOption(new Option("--watch", "build again after every change").conflicts("check"))
  .option("--no-cache", "neither read nor write the cache")
  .addHelpText("after", "\nExamples:\n  howdah build src --out out\n  howdah build --check")
  .action((src, flags) =>
    finish(flags.reporter, process.stdout, async (reporter) =>
      (await import("./build.js")).buildCommand(src, flags, reporter),
    ),
  );

withOutputOptions(withLanguageOptions(program.command("compile"), "all"))
  .description("compile one file to standard output")
  .argument("<file>", 'the file, or "-" for standard input')
  .option("--runtime <dir>", "load the runtime from a build's _howdah directory, and do not embed it")
  .action((file, flags) =>
    finish(flags.reporter, process.stderr, async (reporter) =>
      (await import("./compile.js")).compileCommand(file, flags, reporter),
    ),
  );

withLanguageOptions(program.command("run"), "used")
  .description("compile a script to a temporary place and run it with PHP")
  .argument("<file>", "the script")
  .argument("[args...]", "its arguments")
  .option("--php <binary>", "the PHP to use (default: php from PATH, else the embedded one)")
  .passThroughOptions()
  .action((file, args, flags) =>
    finish("text", process.stderr, async (reporter) =>
      (await import("./run.js")).runCommand(file, args, flags, reporter),
    ),
  );

program
  .command("init")
  .description("write howdah.json and wire up composer.json")
  .option("--dry-run", "say what would change, and change nothing")
  .action((flags) => finish("text", process.stderr, async () => (await import("./init.js")).initCommand(flags)));

program
  .command("trace")
  .description("filter: rewrite output locations in PHP's errors to source locations")
  .option("--config <file>", "read this in place of ./howdah.json")
  .addHelpText("after", "\nExample:\n  php out/main.php 2>&1 | howdah trace")
  .action((flags) => finish("text", process.stderr, async () => (await import("./trace.js")).traceCommand(flags)));

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE")
    process.stderr.write(`howdah: error[file-system]: Cannot write to standard output: ${error.message}\n`);
  process.exit(error.code === "EPIPE" ? (process.exitCode ?? 0) : 1);
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : 2;
}
