import type { Command } from "commander";
import { finish, withLanguageOptions } from "../flags.js";

export function declare(program: Command): void {
  withLanguageOptions(program.command("run"), "used")
    .description("compile a script to a temporary place and run it with PHP")
    .argument("<file>", "the script")
    .argument("[args...]", "its arguments")
    .option("--php <binary>", "the PHP to use (default: php from PATH, else the embedded one)")
    .passThroughOptions()
    .action((file, args, flags) =>
      finish("text", process.stderr, async (reporter) =>
        (await import("../commands/run.js")).runCommand(file, args, flags, reporter),
      ),
    );
}
