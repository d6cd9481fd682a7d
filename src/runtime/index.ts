// The runtime shim is the PHP files in the folders beside this one. Compiled code loads one autoloader, and with it
// each class when it is first needed.
export { embeddedRuntime } from "./embedding.js";
export { AUTOLOADER, MANIFEST_PATH, RUNTIME_DIRECTORY, RUNTIME_NAMESPACE, RUNTIME_SLOT } from "./names.js";
export { type DispatchTable, ownName } from "./own-parts.js";
export { isRuntimeName, partsReachedFrom, runtimeNamesIn } from "./parts.js";
export { runtimeFiles } from "./shipping.js";
