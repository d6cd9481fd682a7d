// What Composer's files say, and what a build owes a project that "howdah init" has set up.
export { constraintWarnings, lowestTarget } from "./constraint.js";
export {
  coversOutput,
  endingOf,
  GIT_FILES,
  type GitFile,
  gitPattern,
  gitRule,
  gitRules,
  gitText,
  isAbout,
  linesOf,
  listLocally,
  updateGitLists,
  withGitList,
} from "./git-lists.js";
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
  dig,
  isForDevelopment,
  isLoaded,
  LAUNCHER,
  readComposer,
  strings,
} from "./root-package.js";
export {
  declarationsDigest,
  hasLauncher,
  launcherText,
  SOURCE_RECORD_PATH,
  sourceRecord,
  textDigest,
  upgradeLauncher,
} from "./launcher.js";
export { joinManifest, MANIFEST_PARTS, splitManifest } from "./manifest-parts.js";
export { isWordPressExtension, webRoots, webRootWarnings } from "./web-roots.js";
