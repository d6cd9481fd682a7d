import type { Command } from "commander";
import { finish } from "../flags.js";

export function declare(program: Command): void {
  program
    .command("init")
    .description("write howdah.json, and wire up Composer, PHPUnit and git")
    .option("--in-place", "compile Money.hphp to Money.php beside it (default for an application)")
    .option("--no-in-place", "compile into an output directory (default for a library)")
    .option("--out <dir>", "compile into this output directory")
    .option("--ignore-generated", "have git ignore the generated files, not mark them")
    .option("--dry-run", "say what would change, and change nothing")
    .action((flags) =>
      finish("text", process.stderr, async (reporter) =>
        (await import("../commands/init.js")).initCommand(flags, reporter),
      ),
    );
}
