// Compiles what has changed, and remembers the rest.
export { Cache, type Climb, LostEntry, retryingOnLoss } from "./cache/index.js";
export { compilerIdentity } from "./cache/identity.js";
export type { Memo } from "./cache/memo.js";
export type { Table } from "./cache/table.js";
export { Compilation, type Compiled } from "./compilation.js";
export {
  FactTable,
  hasAnyTag,
  NO_FACTS,
  type Outline,
  outlineOf,
  type PackedFacts,
  packFacts,
  recording,
  type Tags,
  tagsOf,
} from "./fact-table.js";
export { OUTSIDE, outsideOutline } from "./whole-build.js";
export { loadTasks, type Progress } from "./pool.js";
export { compileAlone } from "./single-file.js";
