// Files, paths and JSON, and what to say when the system refuses.
export { about, ConfigurationError, isSystemError, refusal, usageError } from "./failure.js";
export {
  ancestry,
  between,
  contains,
  DIGEST_LENGTH,
  digestOf,
  displayPath,
  quickHash,
  readIfAny,
  realPath,
  stampOf,
  statIfAny,
  writeAtomically,
} from "./files.js";
export { isRecord, jsonc, JsonFile, schemaPath, violationsOf } from "./json-file.js";
