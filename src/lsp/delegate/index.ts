// Everything that PHP developers expect comes from the PHP language server that they already use, working on views.
export { Caret, type Offer, workspaceSymbols } from "./questions.js";
export { withoutRepeats } from "./translator.js";
export { Views } from "./views.js";
