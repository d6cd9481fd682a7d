import type { Command } from "commander";
import { finish } from "../flags.js";

export function declare(program: Command): void {
  program
    .command("view")
    .description("write each source as plain PHP 8.4 with the same lines, for static analysers")
    .argument("[src]", "the source directory (default: as howdah.json says, else src)")
    .option("--out <dir>", "where the views go (default: .howdah-views)")
    .option("--config <file>", "read this in place of ./howdah.json")
    .addHelpText("after", "\nExample:\n  howdah view && vendor/bin/psalm .howdah-views")
    .action((src, flags) =>
      finish("text", process.stdout, async (reporter) =>
        (await import("../commands/view.js")).viewCommand(src, flags, reporter),
      ),
    );
}
