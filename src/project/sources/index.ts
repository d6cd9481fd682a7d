// Which files a project has.
export { discover, type Discovered } from "./discovery.js";
export {
  adoptionFix,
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
