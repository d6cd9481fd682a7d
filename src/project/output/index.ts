// Puts compiled files on disk, and touches nothing else.
import { compare } from "./compare-with-disk.js";
import type { OutputPlan } from "./entries.js";
import type { LedgerHead } from "./ledger.js";
import type { OutputDirectory, Untouched } from "./output-directory.js";

export { generated, type OutputPlan } from "./entries.js";
export { type Ledger, LEDGER_PATH, ledgerHead, readLedger, sourceName } from "./ledger.js";
export { OutputDirectory, type Untouched } from "./output-directory.js";
export { ProjectDirectory } from "./project-directory.js";
export { WrittenFiles } from "./stamps.js";
export { planOutput } from "./wanted-files.js";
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
  return unifiedDiff(output, plan, compare(output, plan, head, isUntouched), shownAs);
}
