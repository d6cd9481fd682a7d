import type { Command } from "commander";
import { finish } from "../flags.js";

export function declare(program: Command): void {
  program
    .command("trace")
    .description("filter: rewrite output locations in PHP's errors to source locations")
    .option("--config <file>", "read this in place of ./howdah.json")
    .addHelpText("after", "\nExample:\n  php out/main.php 2>&1 | howdah trace")
    .action((flags) =>
      finish("text", process.stderr, async () => (await import("../commands/trace.js")).traceCommand(flags)),
    );
}
