// What Composer's files say, and what a build owes a project that "howdah init" has set up.
export { lowestTarget } from "./constraint.js";
export { GIT_FILES, type GitFile, gitList, gitPattern, gitRule, hasGitList, updateGitLists } from "./git-lists.js";
export { type InstalledPackage, installedPackages, installedRecord, manifestsOf } from "./installed.js";
export {
  autoloadsRuntime,
  autoloadWarnings,
  compiledPath,
  formerSource,
  runtimePath,
  sourcePath,
} from "./output-paths.js";
export {
  type AutoloadPath,
  autoloadPaths,
  type ComposerProject,
  isForDevelopment,
  isLoaded,
  readComposer,
} from "./root-package.js";
export {
  isLauncher,
  LAUNCHER,
  launcherText,
  type RecordedFile,
  SOURCE_RECORD_PATH,
  sourceRecord,
  textDigest,
} from "./source-record.js";
export { dig, strings } from "./values.js";
export { isWordPressExtension, webRoots, webRootWarnings } from "./web-roots.js";
