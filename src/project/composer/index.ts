// What Composer's own files say.
export {
  dig,
  type InstalledPackage,
  installedPackages,
  installedRecord,
  lowestTarget,
  readComposer,
} from "./composer-files.js";
