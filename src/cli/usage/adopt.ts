import type { Command } from "commander";
import { finish } from "../flags.js";

export function declare(program: Command): void {
  program
    .command("adopt")
    .description("rename .php files to .hphp, through git where it tracks them, and build")
    .argument("<files...>", "the plain PHP files to compile from now on")
    .option("--in-place", "build in place, whatever howdah.json says")
    .option("--config <file>", "read this in place of the nearest howdah.json")
    .addHelpText("after", "\nExample:\n  howdah adopt app/Money.php")
    .action((files, flags) =>
      finish(undefined, process.stdout, async (reporter) =>
        (await import("../commands/adopt.js")).adoptCommand(files, flags, reporter),
      ),
    );
}
