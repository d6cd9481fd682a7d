// What Windows, and file systems that are mounted side by side, refuse to do.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isSystemError } from "./failure.js";

/** A virus scanner, an indexer or PHP itself usually lets go of a file within this time. */
const PAUSES_MS = [5, 20, 50, 100, 200, 400, 800];

function isHeldOpen(error: unknown): boolean {
  return process.platform === "win32" && isSystemError(error) && ["EPERM", "EACCES", "EBUSY"].includes(error.code!);
}

/** Tries again while another process has the file open. */
export function patiently(action: () => void): void {
  for (const pause of PAUSES_MS) {
    try {
      return action();
    } catch (error) {
      if (!isHeldOpen(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  action();
}

/** Windows lets most open files be renamed, although it never lets them be replaced. */
function replaceOpenFile(from: string, to: string): void {
  const aside = `${from}.old`;
  fs.renameSync(to, aside);
  try {
    fs.renameSync(from, to);
  } catch (error) {
    fs.renameSync(aside, to);
    throw error;
  }
  fs.rmSync(aside, { force: true });
}

/** A container may mount each directory of a project on its own, and no rename crosses from one to another. */
function replaceAcrossDevices(from: string, to: string): void {
  const beside = `${to}.${process.pid}.tmp`;
  try {
    fs.cpSync(from, beside, { verbatimSymlinks: true });
    fs.renameSync(beside, to);
  } finally {
    fs.rmSync(beside, { force: true });
  }
  fs.rmSync(from);
}

/** Renames a file, over another if there is one. */
export function replaceFile(from: string, to: string): void {
  try {
    patiently(() => fs.renameSync(from, to));
  } catch (error) {
    if (isHeldOpen(error) && fs.existsSync(to)) replaceOpenFile(from, to);
    else if (isSystemError(error) && error.code === "EXDEV") replaceAcrossDevices(from, to);
    else throw error;
  }
}

/** On Windows that takes a privilege, or developer mode. */
export function canMakeLinks(): boolean {
  if (process.platform !== "win32") return true;
  const probe = path.join(os.tmpdir(), `howdah-link-${process.pid}`);
  try {
    fs.symlinkSync("nowhere", probe, "file");
    fs.unlinkSync(probe);
    return true;
  } catch {
    return false;
  }
}

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return isSystemError(error) && error.code === "EPERM";
  }
  // A killed process stays in the table until its parent collects it.
  const state = `/proc/${pid}/stat`;
  try {
    return !fs.readFileSync(state, "latin1").includes(") Z ");
  } catch {
    return true;
  }
}
