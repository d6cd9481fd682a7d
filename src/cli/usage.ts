// Every command's arguments and help. Its module loads only when it runs, which keeps start-up short.
import { type Command, Option } from "commander";
import { TARGETS } from "../options.js";
import { finish } from "./reporter.js";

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
    .option("--config <file>", "read this in place of howdah.json");
}

function withReporterOption(command: Command): Command {
  const option = new Option("--reporter <kind>", "how to print results (default: text)");
  return command.addOption(option.choices(["text", "json", "github"]));
}

function formatOption(): Option {
  const description =
    "run rewritten files through Prettier, or keep their lines (default: pretty, and preserve in place)";
  return new Option("--format <style>", description).choices(["pretty", "preserve"]);
}

function withOutputOptions(command: Command): Command {
  return withReporterOption(command.addOption(formatOption()));
}

function declareBuild(program: Command): void {
  withOutputOptions(withLanguageOptions(program.command("build"), "used"))
    .description("compile a project; with no arguments, as howdah.json says")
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
        (await import("./commands/build.js")).buildCommand(src, flags, reporter),
      ),
    );
}

function declareCheck(program: Command): void {
  withReporterOption(withLanguageOptions(program.command("check"), "used"))
    .description("report errors and warnings, and write nothing")
    .argument("[paths...]", "report only on these files and directories (default: the project's sources)")
    .option("--no-cache", "do not read the cache")
    .addHelpText("after", "\nExamples:\n  howdah check\n  howdah check src/Billing --reporter github")
    .action((paths: string[], flags) =>
      finish(flags.reporter, process.stdout, async (reporter) =>
        (await import("./commands/check.js")).checkCommand(paths, flags, reporter),
      ),
    );
}

function declareFormat(program: Command): void {
  withReporterOption(program.command("format"))
    .description("format source files where they are, with the project's Prettier options")
    .argument("[paths...]", 'files and directories, or "-" for standard input (default: the project\'s sources)')
    .option("--check", "write nothing; name the files that are not formatted and exit 1")
    .option("--stdin-path <file>", "with standard input: the path whose options apply")
    .option("--config <file>", "read this in place of the nearest howdah.json")
    .addHelpText(
      "after",
      "\nExamples:\n  howdah format\n  howdah format --check src tests\n  howdah format - < Money.hphp",
    )
    .action((paths: string[], flags) =>
      finish(flags.reporter, paths.includes("-") ? process.stderr : process.stdout, async (reporter) =>
        (await import("./commands/format.js")).formatCommand(paths, flags, reporter),
      ),
    );
}

function declareCompile(program: Command): void {
  withOutputOptions(withLanguageOptions(program.command("compile"), "all"))
    .description("compile one file to standard output")
    .argument("<file>", 'the file, or "-" for standard input')
    .option("--runtime <dir>", "load the runtime from a build's _howdah directory, and do not embed it")
    .action((file, flags) =>
      finish(flags.reporter, process.stderr, async (reporter) =>
        (await import("./commands/compile.js")).compileCommand(file, flags, reporter),
      ),
    );
}

function declareRun(program: Command): void {
  withLanguageOptions(program.command("run"), "used")
    .description("compile a script to a temporary place and run it with PHP")
    .argument("<file>", "the script")
    .argument("[args...]", "its arguments")
    .option("--php <binary>", "the PHP to use (default: php from PATH, else the embedded one)")
    .passThroughOptions()
    .action((file, args, flags) =>
      finish("text", process.stderr, async (reporter) =>
        (await import("./commands/run.js")).runCommand(file, args, flags, reporter),
      ),
    );
}

function declareInit(program: Command): void {
  program
    .command("init")
    .description("write howdah.json, and wire up Composer, PHPUnit and git")
    .option("--in-place", "compile Money.hphp to Money.php beside it (default for an application)")
    .option("--no-in-place", "compile into an output directory (default for a library)")
    .option("--out <dir>", "compile into this output directory")
    .option("--ignore-generated", "have git ignore the output, which is otherwise committed")
    .option("--dry-run", "say what would change, and change nothing")
    .action((flags) =>
      finish("text", process.stderr, async (reporter) =>
        (await import("./commands/init.js")).initCommand(flags, reporter),
      ),
    );
}

function declareAdopt(program: Command): void {
  program
    .command("adopt")
    .description("rename .php files to .hphp, through git where it tracks them, and build")
    .argument(
      "[paths...]",
      "plain files or directories to compile from now on, or edited output to carry back to its source",
    )
    .option("--needed", "adopt every plain file that the build warns about, until none is left")
    .option("--dry-run", "say what would change, and change nothing")
    .option("--in-place", "build in place, whatever howdah.json says")
    .option("--config <file>", "read this in place of the nearest howdah.json")
    .addHelpText("after", "\nExamples:\n  howdah adopt app/Money.php\n  howdah adopt --needed --dry-run")
    .action((files, flags) =>
      finish(undefined, process.stdout, async (reporter) =>
        (await import("./commands/adopt.js")).adoptCommand(files, flags, reporter),
      ),
    );
}

function declareEject(program: Command): void {
  program
    .command("eject")
    .description("turn the project into plain PHP for good: the output becomes the source")
    .option("--dry-run", "say what would change, and change nothing")
    .option("--force", "go on although git could not restore the project")
    .option("--runtime <dir>", "the new directory for the runtime (default: runtime)")
    .addOption(formatOption())
    .option("--config <file>", "read this in place of the nearest howdah.json")
    .action((flags) =>
      finish("text", process.stderr, async (reporter) =>
        (await import("./commands/eject.js")).ejectCommand(flags, reporter),
      ),
    );
}

function declareTrace(program: Command): void {
  program
    .command("trace")
    .description("copy standard input, with places in the output turned into places in the sources")
    .option("--config <file>", "read this in place of the nearest howdah.json")
    .addHelpText("after", "\nExample:\n  php out/main.php 2>&1 | howdah trace")
    .action((flags) =>
      finish("text", process.stderr, async () => (await import("./commands/trace.js")).traceCommand(flags)),
    );
}

function declareView(program: Command): void {
  program
    .command("view")
    .description("write each source as plain PHP 8.4 with the same lines, for static analysers")
    .argument("[src]", "the source directory (default: as howdah.json says, else src)")
    .option("--out <dir>", "where the views go (default: .howdah-views)")
    .option("--config <file>", "read this in place of the nearest howdah.json")
    .addHelpText("after", "\nExample:\n  howdah view && vendor/bin/psalm .howdah-views")
    .action((src, flags) =>
      finish("text", process.stdout, async (reporter) =>
        (await import("./commands/view.js")).viewCommand(src, flags, reporter),
      ),
    );
}

function declareExplain(program: Command): void {
  program
    .command("explain")
    .description("say why a diagnostic is given, with a wrong example and its fix")
    .argument("[code]", "the word in a diagnostic's brackets (default: list them all)")
    .addHelpText("after", "\nExample:\n  howdah explain missing-cases")
    .action((code) =>
      finish("text", process.stderr, async () => (await import("./commands/explain.js")).explainCommand(code)),
    );
}

function declareLsp(program: Command): void {
  program
    .command("lsp")
    .description("serve an editor through the Language Server Protocol")
    .argument("[php-server...]", "the command of the PHP language server to ask about everything else")
    .option("--stdio", "speak on standard input and output, which is the default")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .addHelpText("after", "\nExample:\n  howdah lsp --stdio -- intelephense --stdio")
    .action(async (phpCommand: string[]) => (await import("../lsp/index.js")).serve(phpCommand));
}

export const COMMANDS = [
  declareBuild,
  declareCheck,
  declareFormat,
  declareCompile,
  declareRun,
  declareInit,
  declareAdopt,
  declareEject,
  declareTrace,
  declareView,
  declareExplain,
  declareLsp,
];
