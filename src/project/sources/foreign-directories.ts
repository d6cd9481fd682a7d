// What a build in place leaves alone: other people's code, other builds' output, and what programs write as they run.
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { CONFIG_FILE, type Project } from "../settings/index.js";
import { realPath, statIfAny } from "../system/index.js";

/** By a file that shows the framework. These hold uploads too, and an uploaded .hphp file must never become PHP. */
const WRITTEN_AT_RUN_TIME: Record<string, string[]> = {
  artisan: ["storage", "bootstrap/cache"],
  "bin/console": ["var"],
  "bin/cake": ["tmp", "logs"],
  spark: ["writable"],
  yii: ["runtime"],
  "wp-content": ["wp-content/cache", "wp-content/uploads"],
};
const CACHES = ["storage/framework", "storage/logs", "bootstrap/cache", "var/cache", "var/log"];
/** A directory with one of these is a project of its own, a build's output or a cache. */
const SIGNS = [CONFIG_FILE, RUNTIME_DIRECTORY, "CACHEDIR.TAG"];

/** As seen from the project's root. */
export function frameworkDirectories(root: string): string[] {
  const frameworks = Object.entries(WRITTEN_AT_RUN_TIME).filter(([sign]) => statIfAny(path.join(root, sign)));
  return [...new Set([...CACHES, ...frameworks.flatMap(([, directories]) => directories)])];
}

export function foreignDirectoryTest({ root, vendor }: Project): (directory: string) => boolean {
  const known = new Set([realPath(vendor), ...frameworkDirectories(root).map((name) => path.join(root, name))]);
  return (directory) => {
    const name = path.basename(directory);
    if (known.has(directory) || name.startsWith(".") || name === "node_modules" || name === RUNTIME_DIRECTORY)
      return true;
    const has = (entry: string): boolean => statIfAny(directory + path.sep + entry) !== undefined;
    // Laravel's resources/views/vendor is the application's own.
    return SIGNS.some(has) || (name === "vendor" && has("composer"));
  };
}
