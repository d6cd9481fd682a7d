// What the commands' declarations share.
import { type Command, Option } from "commander";
import { TARGETS } from "../options.js";
import { ConfigurationError } from "../project/system/index.js";
import { type Reporter, reporterFor } from "./reporter.js";

export function withLanguageOptions(command: Command, operators: string): Command {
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

export function withReporterOption(command: Command): Command {
  const option = new Option("--reporter <kind>", "how to print results (default: text)");
  return command.addOption(option.choices(["text", "json", "github"]));
}

export function withOutputOptions(command: Command): Command {
  const description =
    "run rewritten files through Prettier, or keep their lines (default: pretty, and preserve in place)";
  return withReporterOption(
    command.addOption(new Option("--format <style>", description).choices(["pretty", "preserve"])),
  );
}

/** Runs a command, whose result is the exit status. */
export async function finish(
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
