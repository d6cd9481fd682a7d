// Output is open to no one to whom its source is closed.
import fs from "node:fs";
import { isSystemError, statIfAny } from "../system/index.js";
import type { OutputFile } from "./entries.js";

const OWNER_RUNS = 0o100;
const OWNER_WRITES = 0o600;
const GROUP_READS = 0o040;
const OTHERS_READ = 0o004;
const SHARED = GROUP_READS | OTHERS_READ;

let umask: number | undefined;

function wantedMode({ mode }: OutputFile): number {
  umask ??= process.umask();
  return (mode | OWNER_WRITES) & ~umask;
}

/** The bits that are compared. Git keeps no others, and a deployment may set the rest as it likes. */
export function modeKey({ mode }: OutputFile): number {
  return mode & (OWNER_RUNS | SHARED);
}

export function hasModeOf(file: OutputFile, { mode }: fs.Stats): boolean {
  if (process.platform === "win32") return true;
  const isTooOpen = (mode & SHARED & ~file.mode) !== 0;
  const isStillPrivate = (mode & SHARED) === 0 && (wantedMode(file) & OTHERS_READ) !== 0;
  return (mode & OWNER_RUNS) === (file.mode & OWNER_RUNS) && !isTooOpen && !isStillPrivate;
}

/** What only a group may read goes to that group, or to none. */
function applyMode(place: string, mode: number, group: number | undefined): void {
  let allowed = mode;
  try {
    if (group !== undefined && (mode & SHARED) === GROUP_READS && fs.statSync(place).gid !== group)
      fs.chownSync(place, -1, group);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    allowed &= ~0o070;
  }
  fs.chmodSync(place, allowed);
}

export function setMode(place: string, file: OutputFile): void {
  applyMode(place, wantedMode(file), file.group);
}

export function writeWithMode(place: string, file: OutputFile): void {
  const isForGroup = (wantedMode(file) & SHARED) === GROUP_READS;
  fs.writeFileSync(place, file.read(), { mode: file.mode | OWNER_WRITES });
  if (isForGroup) setMode(place, file);
}

export function isTooOpen(directory: string, mode: number): boolean {
  return process.platform !== "win32" && ((statIfAny(directory)?.mode ?? 0) & 0o055 & ~mode) !== 0;
}

export function closeDirectory(directory: string, mode: number): void {
  if (isTooOpen(directory, mode)) fs.chmodSync(directory, fs.statSync(directory).mode & (mode | 0o7700));
}
