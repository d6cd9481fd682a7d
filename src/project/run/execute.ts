// Runs PHP as if it were started in our place: with our streams, our signals and the sources' names.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import type { Readable } from "node:stream";
import { type Target, targetHas, TARGETS } from "../../options.js";
import { toBytes } from "../../syntax/bytes.js";
import { isSystemError, readIfAny } from "../system/index.js";

/** A terminal sends these to every process in its foreground, so the script has them already. */
const FROM_KEYBOARD: NodeJS.Signals[] = ["SIGINT", "SIGQUIT"];
const SIGNALS: NodeJS.Signals[] = [...FROM_KEYBOARD, "SIGTERM", "SIGHUP"];
/** How long the start of a temporary path may wait for its rest. A prompt may end the same way. */
const HOLD_MS = 20;

function isInForeground(): boolean {
  if (process.platform === "win32") return true;
  // After the program's name: state, parent, group, session, terminal, and the terminal's foreground group.
  const fields = readIfAny("/proc/self/stat")?.toString().split(") ").at(-1)!.split(" ");
  if (fields) return fields[2] === fields[5];
  try {
    fs.closeSync(fs.openSync("/dev/tty", "r"));
    return true;
  } catch {
    return false;
  }
}

/** Copies a stream, with temporary paths replaced by the real ones. */
function relay(from: Readable | null, to: NodeJS.WriteStream, realPaths: Map<string, string>): void {
  const replacements = new Map(Array.from(realPaths, ([temporary, real]) => [toBytes(temporary), toBytes(real)]));
  const needles = [...replacements.keys()].toSorted((a, b) => b.length - a.length);
  const pattern = new RegExp(needles.map((needle) => needle.replace(/[^\w]/g, "\\$&")).join("|"), "g");
  const write = (text: string): boolean =>
    to.write(
      text.replace(pattern, (needle) => replacements.get(needle)!),
      "latin1",
    );
  const mayGoOn = (tail: string): boolean => needles.some((needle) => needle !== tail && needle.startsWith(tail));
  let held = "";
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    if (held !== "") write(held);
    held = "";
  };
  from
    ?.setEncoding("latin1")
    .on("end", flush)
    .on("data", (chunk: string) => {
      clearTimeout(timer);
      const text = held + chunk;
      let start = Math.max(0, text.length - needles[0].length + 1);
      while (start < text.length && !mayGoOn(text.slice(start))) start++;
      write(text.slice(0, start));
      held = text.slice(start);
      if (held !== "") timer = setTimeout(flush, HOLD_MS);
    });
}

/** Returns the exit status, or undefined if there is no such program. */
export async function execute(
  command: string,
  args: string[],
  realPaths: Map<string, string>,
): Promise<number | undefined> {
  const forward = (signal: NodeJS.Signals): void => {
    if (!(FROM_KEYBOARD.includes(signal) && isInForeground())) child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, forward);
  const child = spawn(command, args, {
    stdio: ["inherit", process.stdout.isTTY ? "inherit" : "pipe", "pipe"],
  });
  relay(child.stdout, process.stdout, realPaths);
  relay(child.stderr, process.stderr, realPaths);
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

/** The entry files of WebAssembly PHP and of an engine that runs the target, from the project's packages or our own. */
export function findEmbedded(target: Target, root: string): [library: string, engine: string] | undefined {
  for (const { resolve } of [createRequire(path.join(root, "index.js")), createRequire(import.meta.url)]) {
    for (const version of TARGETS.filter((candidate) => targetHas(candidate, target)).toReversed()) {
      try {
        return [resolve("@php-wasm/universal"), resolve(`@php-wasm/node-${version.replace(".", "-")}`)];
      } catch {
        // Try the next one.
      }
    }
  }
  return undefined;
}
