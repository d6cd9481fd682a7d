// Brings an output directory up to date. Everything is written aside first, so that a full disk leaves the old output
// whole, and moved into place by renames. The ledger names a file before it appears, so a killed build is repaired.
import fs from "node:fs";
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { patiently, readIfAny, replaceFile, writeAtomically } from "../system/index.js";
import { type Changes, compare, foldName } from "./compare-with-disk.js";
import type { OutputEntry, OutputPlan } from "./entries.js";
import { LEDGER_PATH, type LedgerHead, ledgerText } from "./ledger.js";
import { lock } from "./lock.js";
import { LOCK, type OutputDirectory, STAGING, type Untouched } from "./output-directory.js";
import { closeDirectory, setMode, writeWithMode } from "./permissions.js";

function stage(file: string, entry: OutputEntry): void {
  if (entry.kind === "file") writeWithMode(file, entry);
  else if (entry.kind === "link") fs.symlinkSync(entry.target, file, entry.isDirectory ? "dir" : "file");
}

/** Removes a file, and the directories that this leaves empty. */
function remove(output: OutputDirectory, name: string, plan: OutputPlan): void {
  if (!output.stat(name)?.isDirectory()) patiently(() => fs.rmSync(output.pathOf(name), { force: true }));
  output.written.forget(name);
  let directory = output.stat(name) ? name : path.posix.dirname(name);
  try {
    while (output.ownsDirectory(directory) && plan.get(directory)?.kind !== "empty directory") {
      fs.rmdirSync(output.pathOf(directory));
      directory = path.posix.dirname(directory);
    }
  } catch {
    // The directory holds something else.
  }
}

/** A private directory is closed before anything is in it. */
function makeDirectory(output: OutputDirectory, name: string, plan: OutputPlan, made: Set<string>): void {
  if (made.has(name)) return;
  makeDirectory(output, path.posix.dirname(name), plan, made);
  fs.mkdirSync(output.pathOf(name), { recursive: true, mode: directoryMode(plan, name) });
  made.add(name);
}

function directoryMode({ privateDirectories }: OutputPlan, name: string): number {
  return (privateDirectories?.get(name) ?? 0o777) | 0o700;
}

/** The removals that must come first: a file where a directory is wanted, the reverse, or a name in another case. */
function obstaclesAmong(removals: string[], writes: string[]): Set<string> {
  const withAncestors = (name: string): string[] =>
    name === "." ? [] : [name, ...withAncestors(path.posix.dirname(name))];
  const wanted = new Set(removals.length > 0 ? writes.map(foldName) : []);
  const needed = new Set([...wanted].flatMap(withAncestors));
  return new Set(
    removals.filter(
      (name) => needed.has(foldName(name)) || withAncestors(foldName(name)).some((above) => wanted.has(above)),
    ),
  );
}

/** Throws for a directory that would refuse its part once others had taken theirs. */
function checkWritable(output: OutputDirectory, names: string[]): void {
  for (const directory of new Set(names.map((name) => path.posix.dirname(name))))
    if (output.stat(directory)?.isDirectory()) fs.accessSync(output.pathOf(directory), fs.constants.W_OK);
}

function apply(output: OutputDirectory, plan: OutputPlan, head: LedgerHead, changes: Changes): void {
  const { writes, modes, removals, owned, isLedgerCurrent } = changes;
  const staged = (name: string | number): string => output.pathOf(`${STAGING}/${name}`);
  // A file may need a new part of the runtime as soon as it is in place.
  const ordered = writes.toSorted(
    (a, b) => Number(b.startsWith(RUNTIME_DIRECTORY)) - Number(a.startsWith(RUNTIME_DIRECTORY)),
  );
  checkWritable(output, [...writes, ...removals]);
  ordered.forEach((name, position) => stage(staged(position), plan.get(name)!));
  const record = (files: Iterable<string>, hasRecords?: true): void => {
    const text = ledgerText({ ...head, hasRecords, files: [...files].toSorted() });
    if (readIfAny(output.pathOf(LEDGER_PATH))?.toString() !== text)
      writeAtomically(output.pathOf(LEDGER_PATH), text, { scratch: staged("ledger") });
  };
  if (!isLedgerCurrent) record(new Set([...owned, ...plan.keys()]));
  for (const name of modes) {
    const entry = plan.get(name);
    if (entry?.kind === "file") {
      setMode(output.pathOf(name), entry);
      output.remember(name, entry);
    } else closeDirectory(output.pathOf(name), directoryMode(plan, name));
  }
  const obstacles = obstaclesAmong(removals, writes);
  for (const name of obstacles) remove(output, name, plan);
  const made = new Set(["."]);
  ordered.forEach((name, position) => {
    const entry = plan.get(name)!;
    const isDirectory = entry.kind === "empty directory";
    // Only a file of ours, or directories with nothing else in them, can still be here.
    if (output.stat(name)?.isDirectory() === !isDirectory) fs.rmSync(output.pathOf(name), { recursive: true });
    makeDirectory(output, isDirectory ? name : path.posix.dirname(name), plan, made);
    if (!isDirectory) replaceFile(staged(position), output.pathOf(name));
    if (entry.kind === "file") output.remember(name, entry);
    else output.written.forget(name);
  });
  for (const name of removals) if (!obstacles.has(name)) remove(output, name, plan);
  if (!isLedgerCurrent) record(plan.keys(), head.hasRecords);
}

/** Returns what it changed. If any of that is `foreign`, it has changed nothing. */
export async function publish(
  output: OutputDirectory,
  plan: OutputPlan,
  head: LedgerHead,
  isUntouched?: Untouched,
): Promise<Changes> {
  const ledgerNow = (): string | undefined => output.stampOf(LEDGER_PATH);
  const ledgerBefore = ledgerNow();
  const wasBusy = output.isBusy;
  let changes = compare(output, plan, head, isUntouched);
  const isStill = !wasBusy && !output.isBusy && ledgerBefore === ledgerNow();
  const isCurrent =
    changes.writes.length + changes.modes.length + changes.removals.length === 0 && changes.isLedgerCurrent;
  if ((isStill && (isCurrent || changes.foreign.length > 0)) || changes.foreign.includes(RUNTIME_DIRECTORY))
    return changes;

  const isNew = fs.mkdirSync(output.directory, { recursive: true }) !== undefined;
  if (isNew) closeDirectory(output.directory, directoryMode(plan, "."));
  fs.mkdirSync(output.pathOf(RUNTIME_DIRECTORY), { recursive: true });
  const started = Date.now();
  const unlock = await lock(output.pathOf(LOCK));
  try {
    // Another build has been at work since the comparison.
    if (!isStill || Date.now() - started > 10 || ledgerBefore !== ledgerNow()) changes = compare(output, plan, head);
    fs.rmSync(output.pathOf(STAGING), { recursive: true, force: true });
    if (changes.foreign.length > 0) return changes;
    fs.mkdirSync(output.pathOf(STAGING), { mode: 0o700 });
    apply(output, plan, head, changes);
    return changes;
  } finally {
    fs.rmSync(output.pathOf(STAGING), { recursive: true, force: true });
    unlock();
  }
}
