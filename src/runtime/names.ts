/**
 * Helpers live under a revision, so that packages compiled by different releases load side by side.
 * The first copy of a revision serves all, so raise it with any change or addition once it has been released.
 */
export const RUNTIME_NAMESPACE = "Howdah\\V3";
/** A constant that is defined once some package has registered this revision's autoloader. */
export const RUNTIME_LOADED = `${RUNTIME_NAMESPACE}\\LOADED`;

export const RUNTIME_DIRECTORY = "_howdah";
/** Below the runtime's directory. Composer's files name it, so it stays the same in every revision. */
export const AUTOLOADER = "autoload.php";
export const MANIFEST_PATH = `${RUNTIME_DIRECTORY}/manifest.json`;

/** Stands where an embedded runtime goes until the file has been formatted. */
export const RUNTIME_SLOT = "howdah_runtime_slot;";
