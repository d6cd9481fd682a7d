import type { Command } from "commander";
import { finish } from "../flags.js";

export function declare(program: Command): void {
  program
    .command("explain")
    .description("say why a diagnostic is given, with a wrong example and its fix")
    .argument("[code]", "the word in a diagnostic's brackets (default: list them all)")
    .addHelpText("after", "\nExample:\n  howdah explain missing-cases")
    .action((code) =>
      finish("text", process.stderr, async () => (await import("../commands/explain.js")).explainCommand(code)),
    );
}
