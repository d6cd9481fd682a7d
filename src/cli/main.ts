#!/usr/bin/env node
import fs from "node:fs";
import module from "node:module";
import { Command, CommanderError } from "commander";
import { COMMANDS } from "./usage.js";

// Node 22 and later can keep compiled code between runs.
(module as { enableCompileCache?: () => void }).enableCompileCache?.();

const { version, description } = JSON.parse(fs.readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

const program = new Command("howdah")
  .description(`${description}.`)
  .version(version)
  .enablePositionalOptions()
  .exitOverride()
  .showHelpAfterError("(add --help for usage)")
  .addHelpText(
    "after",
    "\nExit status: 0 success, 1 compile errors or a difference under --check, 2 bad usage or configuration.",
  );

for (const declare of COMMANDS) declare(program);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE")
    process.stderr.write(`howdah: error[file-system]: Cannot write to standard output: ${error.message}\n`);
  process.exit(error.code === "EPIPE" ? (process.exitCode ?? 0) : 1);
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : 2;
}
