// Which files a project has.
export { adoptionFix } from "./adoption-fix.js";
export { discover, type Discovered } from "./discovery.js";
export {
  describeFile,
  extendedName,
  isExtended,
  kindOf,
  outputName,
  type Source,
  type SourceFile,
} from "./file-kinds.js";
export { frameworkDirectories } from "./foreign-directories.js";
export { Selection } from "./selection.js";
