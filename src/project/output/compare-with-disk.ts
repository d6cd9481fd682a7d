// Compares an output directory with what a build wants in it.
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import type { OutputPlan } from "./entries.js";
import { type Ledger, type LedgerHead, readLedger } from "./ledger.js";
import type { OutputDirectory, Untouched } from "./output-directory.js";
import { hasModeOf, isTooOpen } from "./permissions.js";
import { recordedFiles } from "./records.js";

export interface Changes {
  writes: string[];
  /** Files and directories of ours that are right but for their permissions. */
  modes: string[];
  removals: string[];
  /** What is in the way and is not ours. */
  foreign: string[];
  /** Everything that we have written before. */
  owned: Set<string>;
  isLedgerCurrent: boolean;
}

/** Some file systems take names for the same that differ only in case, or in how an accent is spelled. */
export function foldName(name: string): string {
  return name.normalize().toLowerCase();
}

/** Finds the file or link that stands where a directory, or one above it, should be. Links are never followed. */
function obstacleFinder(output: OutputDirectory): (directory: string) => string | null {
  const obstacles = new Map<string, string | null>([[".", null]]);
  const obstacleTo = (directory: string): string | null => {
    if (!obstacles.has(directory)) {
      const above = obstacleTo(path.posix.dirname(directory));
      obstacles.set(directory, above ?? (output.stat(directory)?.isDirectory() === false ? directory : null));
    }
    return obstacles.get(directory)!;
  };
  return obstacleTo;
}

export function compare(output: OutputDirectory, plan: OutputPlan, head: LedgerHead, isUntouched?: Untouched): Changes {
  const wanted = { ...head, files: [...plan.keys()].toSorted() };
  const ledger = readLedger(output.directory, wanted);
  const earlier: Ledger = typeof ledger === "string" ? { ...head, files: [] } : ledger;
  // Records count without their ledger too, as after a merge with a branch that still had a list.
  const recorded = head.hasRecords && earlier !== wanted ? recordedFiles(output.directory) : [];
  const owned = output.ownedFiles({ ...earlier, files: earlier.files.concat(recorded) }, plan, isUntouched);
  // Without its ledger, a file is still known to be ours by the cache, or below by its bytes.
  if (ledger === "damaged" && !head.inPlace)
    for (const name of output.written.names()) if (output.isAsWritten(name)) owned.add(name);
  const obstacleTo = obstacleFinder(output);
  const removals = [...owned].filter(
    (name) => !plan.has(name) && !obstacleTo(path.posix.dirname(name)) && output.stat(name),
  );
  const formerNames = new Map(removals.map((name) => [foldName(name), name]));
  const writes: string[] = [];
  const modes: string[] = [];
  const foreign = new Set<string>();
  if (obstacleTo(RUNTIME_DIRECTORY)) foreign.add(RUNTIME_DIRECTORY);
  plan.forEach((entry, name) => {
    const formerName = formerNames.size > 0 ? formerNames.get(foldName(name)) : undefined;
    const isKept = entry.kind === "file" && isUntouched?.(name) && output.wasGiven(name, entry);
    if (isKept && owned.has(name) && formerName === undefined) return;
    const obstacle = obstacleTo(path.posix.dirname(name));
    if (obstacle && !owned.has(obstacle)) foreign.add(obstacle);
    const stat = obstacle ? undefined : output.stat(name);
    // On such a file system, what is found here is the old file, which goes first.
    const isRenamed = formerName !== undefined && output.stampOf(formerName) === output.stampOf(name);
    if (!stat || isRenamed) return void writes.push(name);
    const isRight = output.holds(name, entry, stat);
    if (ledger === "damaged" && isRight) owned.add(name);
    if (!stat.isDirectory() || !output.ownsDirectory(name)) {
      if (!owned.has(name)) foreign.add(name);
    } else if (!isRight) for (const inner of output.filesBelow(name)) if (!owned.has(inner)) foreign.add(inner);
    if (!isRight) writes.push(name);
    else if (entry.kind === "file" && !hasModeOf(entry, stat)) modes.push(name);
  });
  for (const [name, mode] of plan.privateDirectories ?? [])
    if (output.ownsDirectory(name) && !obstacleTo(name) && isTooOpen(output.pathOf(name), mode)) modes.push(name);
  return { writes, modes, removals, foreign: [...foreign], owned, isLedgerCurrent: ledger === wanted };
}
