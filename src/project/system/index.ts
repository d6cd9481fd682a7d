// Files, paths and JSON, and what to say when the system refuses.
export { about, ConfigurationError, isSystemError, refusal, usageError } from "./failure.js";
export {
  DIGEST_LENGTH,
  digestOf,
  OWNER_ONLY,
  quickHash,
  readIfAny,
  stampIfAny,
  stampOf,
  statIfAny,
  writeAtomically,
} from "./files.js";
export { git, gitRows, repositoryOf } from "./git.js";
export { isRecord, jsonc, JsonFile, schemaPath, violationsOf } from "./json-file.js";
export { ancestry, between, contains, displayPath, realPath, urlBetween } from "./paths.js";
export { canMakeLinks, isRunning, patiently, replaceFile } from "./portability.js";
export { uninterrupted, writeUserFile } from "./user-files.js";
