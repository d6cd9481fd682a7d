import type { Command } from "commander";
import { finish } from "../flags.js";

export function declare(program: Command): void {
  program
    .command("init")
    .description("write howdah.json and wire up composer.json")
    .option("--dry-run", "say what would change, and change nothing")
    .action((flags) =>
      finish("text", process.stderr, async () => (await import("../commands/init.js")).initCommand(flags)),
    );
}
