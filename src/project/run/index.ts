// Runs a script from a temporary copy of its tree, and leaves the real one as it is.
export { execute, findEmbedded } from "./execute.js";
export { compileAround, patternsFor, projectAround } from "./reach.js";
export { mirror } from "./mirror.js";
export { TemporaryTree } from "./temporary-tree.js";
