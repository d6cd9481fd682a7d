import { type Command, Option } from "commander";

export function declare(program: Command): void {
  program
    .command("lsp")
    .description("serve an editor through the Language Server Protocol")
    .argument("[php-server...]", "the command of the PHP language server to ask about everything else")
    .option("--stdio", "speak on standard input and output, which is the default")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .addHelpText("after", "\nExample:\n  howdah lsp --stdio -- intelephense --stdio")
    .action(async (phpCommand: string[]) => (await import("../../lsp/index.js")).serve(phpCommand));
}
