// Puts compiled files on disk, and touches nothing else.
export { OutputDirectory, type OutputPlan, type Untouched } from "./compare-with-disk.js";
export { type Ledger, readLedger } from "./owned-files.js";
export { WrittenFiles } from "./stamps.js";
export { ledgerHead, planOutput, sourceName } from "./wanted-files.js";
export { publish } from "./write-changes.js";
