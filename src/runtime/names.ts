/**
 * Helpers live under a revision, so that packages compiled by different releases load side by side.
 * Any copy of a revision serves all, so raise it with any change or addition once it has been released.
 */
export const RUNTIME_NAMESPACE = "Howdah\\V3";

export const RUNTIME_DIRECTORY = "_howdah";
/** Below the runtime's directory. Composer's files name it, so it stays the same in every revision. */
export const AUTOLOADER = "autoload.php";
export const MANIFEST_PATH = `${RUNTIME_DIRECTORY}/manifest.json`;

/** Stands where an embedded runtime goes until the file has been formatted. */
export const RUNTIME_SLOT = "howdah_runtime_slot;";
