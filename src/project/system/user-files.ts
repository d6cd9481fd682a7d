// Changes a file that a person owns. Whatever goes wrong, it keeps either its old bytes or its new ones.
import fs from "node:fs";
import path from "node:path";
import { isSystemError } from "./failure.js";
import { statIfAny } from "./files.js";
import { realPath } from "./paths.js";
import { isRunning, replaceFile } from "./portability.js";

const SCRATCH = /^\.howdah-(\d+)\.tmp$/;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A signal that arrives during `action` ends the process only afterwards. */
export function uninterrupted<T>(action: () => T): T {
  const held = ENDING_SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  const release = (): void => held.forEach((signal) => process.off(signal, raise));
  const raise = (signal: NodeJS.Signals): void => {
    release();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of held) process.on(signal, raise);
  try {
    return action();
  } finally {
    // The event loop delivers signals between these two turns.
    if (held.length > 0) setImmediate(() => setImmediate(release));
  }
}

const swept = new Set<string>();

/** Removes what a process that was killed outright has left. */
function sweep(directory: string): void {
  if (swept.has(directory)) return;
  swept.add(directory);
  for (const name of fs.readdirSync(directory)) {
    const pid = Number(SCRATCH.exec(name)?.[1]);
    if (pid === process.pid || (pid && !isRunning(pid))) fs.rmSync(path.join(directory, name), { force: true });
  }
}

/** Where a link leads, even if nothing is there yet. */
function destinationOf(file: string, hops = 40): string {
  if (hops === 0 || !statIfAny(file, fs.lstatSync)?.isSymbolicLink()) return file;
  return destinationOf(path.resolve(realPath(path.dirname(file)), fs.readlinkSync(file)), hops - 1);
}

/** False if this user may not give a file to the owner and the group of `old`. */
function takesOwner(descriptor: number, { uid, gid }: fs.Stats): boolean {
  const own = fs.fstatSync(descriptor);
  try {
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** Returns whether the new file can stand for the old one. Nobody new can read it meanwhile. */
function writeAside(scratch: string, bytes: Buffer, old: fs.Stats | undefined, mode: number): boolean {
  const descriptor = fs.openSync(scratch, "wx", old ? 0o600 : mode);
  try {
    fs.writeFileSync(descriptor, bytes);
    const isAlike = !old || (old.nlink === 1 && takesOwner(descriptor, old));
    if (old && isAlike) fs.fchmodSync(descriptor, old.mode);
    fs.fsyncSync(descriptor);
    return isAlike;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The part that needs more room goes first, so that a full disk leaves the old bytes. */
function overwrite(file: string, bytes: Buffer, { size }: fs.Stats): void {
  try {
    fs.appendFileSync(file, bytes.subarray(size));
  } catch (error) {
    fs.truncateSync(file, size);
    throw error;
  }
  fs.writeFileSync(file, bytes, { flag: "r+" });
  fs.truncateSync(file, bytes.length);
}

/**
 * Writes or replaces a file by a rename, and keeps its mode, its owner and the links to it. A rename would cut a hard
 * link, and cannot replace a file that is mounted on its own or is another user's, so those are overwritten.
 */
export function writeUserFile(file: string, content: string | Buffer, modeIfNew = 0o666): void {
  const destination = destinationOf(path.resolve(file));
  const bytes = Buffer.from(content);
  const old = fs.statSync(destination, { throwIfNoEntry: false });
  if (old) fs.accessSync(destination, fs.constants.W_OK);
  const scratch = path.join(path.dirname(destination), `.howdah-${process.pid}.tmp`);
  sweep(path.dirname(destination));
  uninterrupted(() => {
    try {
      if (writeAside(scratch, bytes, old, modeIfNew)) replaceFile(scratch, destination);
      else overwrite(destination, bytes, old!);
    } catch (error) {
      if (!old || !isSystemError(error) || error.code !== "EBUSY") throw error;
      overwrite(destination, bytes, old);
    } finally {
      fs.rmSync(scratch, { force: true });
    }
  });
}
