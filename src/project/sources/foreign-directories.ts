// What a build in place leaves alone: other people's code, other builds' output, and what programs write as they run.
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { CONFIG_FILE, type Project } from "../settings/index.js";
import { readIfAny, realPath, statIfAny } from "../system/index.js";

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

/** As seen from the project's root. */
export function frameworkDirectories(root: string): string[] {
  const frameworks = Object.entries(WRITTEN_AT_RUN_TIME).filter(([sign]) => statIfAny(path.join(root, sign)));
  return [...new Set([...CACHES, ...frameworks.flatMap(([, directories]) => directories)])];
}

/** A project of its own, a build's output directory, a cache, or the packages of some tool. */
function showsItselfForeign(directory: string): boolean {
  const has = (entry: string): boolean => statIfAny(directory + path.sep + entry) !== undefined;
  if (has(CONFIG_FILE) || has("CACHEDIR.TAG")) return true;
  if (has(RUNTIME_DIRECTORY)) {
    // A build in place that was once started in one of our directories does not take it from us.
    const wasBuiltInPlace = readIfAny(path.join(directory, RUNTIME_DIRECTORY, "files.json"))?.includes('"inPlace"');
    return !wasBuiltInPlace || has("composer.json");
  }
  // Laravel's resources/views/vendor is the application's own.
  return path.basename(directory) === "vendor" && has("composer");
}

export function foreignDirectoryTest({ root, vendor }: Project): (directory: string) => boolean {
  const known = new Set([realPath(vendor), ...frameworkDirectories(root).map((name) => path.join(root, name))]);
  return (directory) => {
    const name = path.basename(directory);
    const isKnown =
      known.has(directory) || name.startsWith(".") || name === "node_modules" || name === RUNTIME_DIRECTORY;
    return isKnown || showsItselfForeign(directory);
  };
}
