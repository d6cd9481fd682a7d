// Puts compiled files on disk, and touches nothing else.
import { readIfAny, repositoryOf } from "../system/index.js";
import { compare } from "./compare-with-disk.js";
import type { OutputPlan } from "./entries.js";
import type { LedgerHead } from "./ledger.js";
import type { OutputDirectory, Untouched } from "./output-directory.js";

export { generated, type OutputFile, type OutputPlan } from "./entries.js";
export { type Ledger, LEDGER_PATH, ledgerHead, readLedger, sourceName } from "./ledger.js";
export { OutputDirectory, type Untouched } from "./output-directory.js";
export { ProjectDirectory } from "./project-directory.js";
export { addRecords, isBookkeeping, recordPath } from "./records.js";
export { WrittenFiles } from "./stamps.js";
export { isLeftByMerge, isOrphan, twinFault } from "./twins.js";
export { planOutput, tableOf } from "./wanted-files.js";
export { publish } from "./write-changes.js";

/** What `publish` would change, as a unified diff. */
export async function preview(
  output: OutputDirectory,
  plan: OutputPlan,
  head: LedgerHead,
  shownAs: string,
  isUntouched?: Untouched,
): Promise<string> {
  const { unifiedDiff } = await import("./unified-diff.js");
  const changes = compare(output, plan, head, isUntouched);
  // Git may give a checkout other line endings than the build saw or wrote.
  const mayBeCheckout = head.hasRecords || repositoryOf(output.directory);
  const textOf = (bytes: Buffer): string => bytes.toString("latin1").replaceAll("\r\n", "\n");
  const differs = (name: string): boolean => {
    const entry = plan.get(name);
    const present = mayBeCheckout && output.stat(name)?.isFile() ? readIfAny(output.pathOf(name)) : undefined;
    return !present || present.includes(0) || entry?.kind !== "file" || textOf(present) !== textOf(entry.read());
  };
  return unifiedDiff(output, plan, { ...changes, writes: changes.writes.filter(differs) }, shownAs);
}
