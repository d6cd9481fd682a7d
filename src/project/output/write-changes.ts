// Brings an output directory up to date. Everything is written aside first, so that a full disk leaves the old output
// whole, and moved into place by renames. The ledger names a file before it appears, so a killed build is repaired.
import fs from "node:fs";
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { readIfAny, writeAtomically } from "../system/index.js";
import { LEDGER_PATH, ledgerText } from "./owned-files.js";
import { lock } from "./lock.js";
import {
  type Changes,
  type LedgerHead,
  LOCK,
  type OutputDirectory,
  type OutputEntry,
  type OutputPlan,
  STAGING,
  type Untouched,
} from "./compare-with-disk.js";

function stage(file: string, entry: OutputEntry): void {
  if (entry.kind === "file") fs.writeFileSync(file, entry.read(), { mode: 0o666 | entry.executable });
  else if (entry.kind === "link") fs.symlinkSync(entry.target, file);
}

/** Removes a file, and the directories that this leaves empty. */
function remove(output: OutputDirectory, name: string, plan: OutputPlan): void {
  if (!output.stat(name)?.isDirectory()) fs.rmSync(output.pathOf(name), { force: true });
  output.written.forget(name);
  try {
    const first = output.stat(name) ? name : path.posix.dirname(name);
    for (
      let directory = first;
      directory !== "." && plan.get(directory)?.kind !== "empty directory";
      directory = path.posix.dirname(directory)
    ) {
      fs.rmdirSync(output.pathOf(directory));
    }
  } catch {
    // The directory holds something else.
  }
}

function apply(
  output: OutputDirectory,
  plan: OutputPlan,
  head: LedgerHead,
  { writes, modes, removals, owned, isLedgerCurrent }: Changes,
): void {
  const staged = (name: string | number): string => output.pathOf(`${STAGING}/${name}`);
  // A file may need a new part of the runtime as soon as it is in place.
  const ordered = writes.toSorted(
    (a, b) => Number(b.startsWith(RUNTIME_DIRECTORY)) - Number(a.startsWith(RUNTIME_DIRECTORY)),
  );
  ordered.forEach((name, position) => stage(staged(position), plan.get(name)!));
  const record = (files: Iterable<string>): void => {
    const text = ledgerText({ ...head, files: [...files].toSorted() });
    if (readIfAny(output.pathOf(LEDGER_PATH))?.toString() !== text)
      writeAtomically(output.pathOf(LEDGER_PATH), text, staged("ledger"));
  };
  if (!isLedgerCurrent) record(new Set([...owned, ...plan.keys()]));
  const isObstacle = (name: string): boolean =>
    writes.some((wanted) => wanted.startsWith(`${name}/`) || name.startsWith(`${wanted}/`));
  for (const name of removals.filter(isObstacle)) remove(output, name, plan);
  const made = new Set<string>();
  ordered.forEach((name, position) => {
    const entry = plan.get(name)!;
    const directory = entry.kind === "empty directory" ? name : path.posix.dirname(name);
    // Only a file of ours, or directories with nothing else in them, can still be here.
    if (owned.has(name) || entry.kind !== "file" || output.stat(name)) {
      if (output.stat(name)?.isDirectory() !== (entry.kind === "empty directory"))
        fs.rmSync(output.pathOf(name), { recursive: true, force: true });
    }
    if (!made.has(directory)) fs.mkdirSync(output.pathOf(directory), { recursive: true });
    made.add(directory);
    if (entry.kind !== "empty directory") fs.renameSync(staged(position), output.pathOf(name));
    if (entry.kind === "file") output.remember(name, entry);
    else output.written.forget(name);
  });
  for (const name of modes) {
    const entry = plan.get(name)!;
    if (entry.kind !== "file") continue;
    fs.chmodSync(output.pathOf(name), (output.stat(name)!.mode & ~0o111) | entry.executable);
    output.remember(name, entry);
  }
  for (const name of removals.filter((removal) => !isObstacle(removal))) remove(output, name, plan);
  if (!isLedgerCurrent && owned.size > 0) record(plan.keys());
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
  let changes = output.compare(plan, head, isUntouched);
  const isStill = !wasBusy && !output.isBusy && ledgerBefore === ledgerNow();
  const isCurrent = changes.writes.length + changes.modes.length === 0 && changes.isLedgerCurrent;
  if ((isStill && (isCurrent || changes.foreign.length > 0)) || changes.foreign.includes(RUNTIME_DIRECTORY))
    return changes;

  fs.mkdirSync(output.pathOf(RUNTIME_DIRECTORY), { recursive: true });
  const started = Date.now();
  const unlock = await lock(output.pathOf(LOCK));
  try {
    // Another build has been at work since the comparison.
    if (!isStill || Date.now() - started > 10 || ledgerBefore !== ledgerNow()) changes = output.compare(plan, head);
    fs.rmSync(output.pathOf(STAGING), { recursive: true, force: true });
    if (changes.foreign.length > 0) return changes;
    fs.mkdirSync(output.pathOf(STAGING));
    apply(output, plan, head, changes);
    return changes;
  } finally {
    fs.rmSync(output.pathOf(STAGING), { recursive: true, force: true });
    unlock();
  }
}
