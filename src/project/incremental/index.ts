// Compiles what has changed, and remembers the rest.
export { Cache, LostEntry } from "./cache/index.js";
export type { Memo } from "./cache/memo.js";
export type { Table } from "./cache/table.js";
export { Compilation, type Compiled, type Progress } from "./compilation.js";
export { type PackedFacts, packFacts } from "./fact-table.js";
export { compileAlone } from "./single-file.js";
