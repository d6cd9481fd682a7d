import fs from "node:fs";
import os from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { isRunning, isSystemError, readIfAny, statIfAny } from "../system/index.js";

const POLL_MS = 25;
/** How long a lock counts when its owner cannot be asked after: it is on another machine, or has not written its name. */
const FOREIGN_MS = 30_000;
const UNNAMED_MS = 1000;
/** Process numbers are reused, so even a lock whose owner seems alive runs out. */
const LONGEST_MS = 300_000;

const held = new Set<string>();

function isAbandoned(file: string): boolean {
  const age = Date.now() - (statIfAny(file)?.mtimeMs ?? Date.now());
  const owner = /^([1-9]\d*) (.*)$/.exec(readIfAny(file)?.toString() ?? "");
  if (!owner) return age > UNNAMED_MS;
  if (owner[2] !== os.hostname()) return age > FOREIGN_MS;
  return Number(owner[1]) === process.pid ? !held.has(file) : age > LONGEST_MS || !isRunning(Number(owner[1]));
}

/** Waits for other builds to finish with a directory, and returns the function that lets the next one in. */
export async function lock(file: string): Promise<() => void> {
  for (;;) {
    try {
      fs.writeFileSync(file, `${process.pid} ${os.hostname()}`, { flag: "wx" });
      held.add(file);
      return () => {
        held.delete(file);
        fs.rmSync(file, { force: true });
      };
    } catch (error) {
      if (!isSystemError(error) || error.code !== "EEXIST") throw error;
    }
    if (isAbandoned(file)) fs.rmSync(file, { force: true, recursive: true });
    else await sleep(POLL_MS);
  }
}
