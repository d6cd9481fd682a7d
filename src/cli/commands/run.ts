import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { CONFIG_FILE, type LanguageOptions, loadProject } from "../../project/settings/index.js";
import { isSystemError, usageError, between, realPath } from "../../project/system/index.js";
import { mirror, projectAround } from "../../project/run/index.js";
import { toBytes } from "../../syntax/bytes.js";
import { readArgument } from "./compile.js";
import { findEmbedded } from "../../project/run/embedded.js";
import { diagnosticText, type Reporter } from "../reporter.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How long the start of the temporary path may wait for its rest. A prompt may end the same way. */
const HOLD_MS = 20;

export interface RunFlags extends LanguageOptions {
  config?: string;
  php?: string;
}

/** Copies a stream, with the temporary directory's name replaced by the real one's. */
function relay(from: Readable | null, to: NodeJS.WriteStream, temporary: string, real: string): void {
  const [needle, replacement] = [temporary, real].map(toBytes);
  let held = "";
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    if (held !== "") to.write(held, "latin1");
    held = "";
  };
  from
    ?.setEncoding("latin1")
    .on("end", flush)
    .on("data", (chunk: string) => {
      clearTimeout(timer);
      const text = (held + chunk).replaceAll(needle, () => replacement);
      let start = Math.max(0, text.length - needle.length + 1);
      while (start < text.length && !needle.startsWith(text.slice(start))) start++;
      to.write(text.slice(0, start), "latin1");
      held = text.slice(start);
      if (held !== "") timer = setTimeout(flush, HOLD_MS);
    });
}

/** Returns the exit status, or undefined if there is no such program. */
async function execute(command: string, args: string[], temporary: string, tree: string): Promise<number | undefined> {
  const child = spawn(command, args, { stdio: ["inherit", process.stdout.isTTY ? "inherit" : "pipe", "pipe"] });
  relay(child.stdout, process.stdout, temporary, tree);
  relay(child.stderr, process.stderr, temporary, tree);
  const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, forward);
  try {
    const [status, signal] = await once(child, "close");
    return status ?? 128 + os.constants.signals[signal as NodeJS.Signals];
  } catch (error) {
    if (isSystemError(error)) return undefined;
    throw error;
  } finally {
    for (const signal of SIGNALS) process.off(signal, forward);
  }
}

export async function runCommand(
  file: string,
  args: string[],
  { target, operators, config, php }: RunFlags,
  reporter: Reporter,
): Promise<number> {
  readArgument(file);
  const script = realPath(path.resolve(file));
  const home = projectAround(script);
  const stored =
    config ?? (home && fs.existsSync(path.join(home, CONFIG_FILE)) ? path.join(home, CONFIG_FILE) : undefined);
  const cwd = realPath(process.cwd());
  const project = { ...loadProject({ target, operators }, stored === undefined ? (home ?? cwd) : cwd, stored), cwd };
  const temporary = realPath(fs.mkdtempSync(path.join(os.tmpdir(), "howdah-run-")));
  process.on("exit", () => fs.rmSync(temporary, { recursive: true, force: true }));

  const { tree, diagnostics } = await mirror(script, project, temporary, (diagnostic) => diagnosticText(diagnostic));
  reporter.diagnostics(diagnostics);
  if (diagnostics.some(({ severity }) => severity === "error")) return 1;
  // A terminal goes straight to the script, so errors must take the stream whose paths are rewritten.
  const phpArgs = [
    ...(process.stdout.isTTY ? ["-d", "display_errors=stderr", "-d", "log_errors=0"] : []),
    path.join(temporary, between(tree, script)),
    ...args,
  ];
  const status = await execute(php ?? "php", phpArgs, temporary, tree);
  if (status !== undefined) return status;
  if (php !== undefined) throw usageError(`Cannot run ${php}`, "Give --php the path of a PHP binary");
  const embedded = findEmbedded(project.settings.target, project.root);
  if (!embedded) {
    throw usageError(
      "There is no php on the PATH",
      `Install PHP ${project.settings.target} or later, or the embedded one with "npm install --save-dev @php-wasm/universal@3.1.50 @php-wasm/node-8-5@3.1.50"`,
    );
  }
  const launcher = fileURLToPath(new URL("../../project/run/embedded-main.js", import.meta.url));
  return (await execute(process.execPath, [launcher, ...embedded, ...phpArgs], temporary, tree)) ?? 1;
}
