// Has overloads hold in the libraries that the project uses.
import { dig, installedPackages, runtimePath } from "../composer/index.js";
import { CONFIG_FILE, type Project } from "../settings/index.js";
import { JsonFile } from "../system/index.js";
import {
  hasPhpUnitConfiguration,
  HOOK,
  HOOK_DIRECTORY,
  HOOK_NAMESPACE,
  listedFiles,
  PHPUNIT_SETUP,
  unlistedEntries,
} from "../vendor/index.js";
import { JsonEditor } from "./json-edits.js";
import type { Edit } from "./index.js";
import path from "node:path";

const TEST_RUNNERS = ["phpunit/phpunit", "pestphp/pest", "symfony/phpunit-bridge"];
const DEVELOPMENT_FILES = ["autoload-dev", "files"];
const HOOK_PATH = ["autoload", "psr-4", HOOK_NAMESPACE];
const DUMP = ["scripts", "pre-autoload-dump"];

/** Adds to "compileVendor", on top of any edit of howdah.json that `edits` has. */
function listEntries(project: Project, entries: string[], edits: Edit[]): void {
  const position = edits.findIndex(({ name }) => name === CONFIG_FILE);
  const [earlier] = position < 0 ? [] : edits.splice(position, 1);
  const config = new JsonEditor(earlier ? String(earlier.text) : new JsonFile(project.configFiles[0], CONFIG_FILE));
  for (const entry of entries) config.add(["compileVendor"], entry);
  const edit = config.editOf(CONFIG_FILE);
  edits.unshift({ ...edit, changes: [...(earlier?.changes ?? []), ...edit.changes] });
}

/** The build's script must be in place, since it writes what the hook runs. */
export function wireLibraries(composer: JsonEditor, project: Project, edits: Edit[]): void {
  const packages = installedPackages(project.vendor, project.cwd);
  const entries = unlistedEntries(project, packages).map(({ entry }) => entry);
  if (entries.length > 0) listEntries(project, entries, edits);
  if (entries.length + project.compileVendor.length > 0) {
    const directory = `${runtimePath(project)}/${HOOK_DIRECTORY}`;
    if (composer.get(...HOOK_PATH) !== directory) composer.set(HOOK_PATH, directory);
    composer.add(DUMP, HOOK);
  }
  const hasRunner = TEST_RUNNERS.some(
    (name) =>
      dig(composer.get(), "require-dev", name) !== undefined || packages.some(({ names }) => names.includes(name)),
  );
  if (hasRunner || hasPhpUnitConfiguration(project.root))
    composer.add(DEVELOPMENT_FILES, `${runtimePath(project)}/${PHPUNIT_SETUP}`);
}

export function forgetComparator(composer: JsonEditor, project: Project): void {
  composer.remove(DEVELOPMENT_FILES, `${runtimePath(project)}/${PHPUNIT_SETUP}`);
}

/** For a project that leaves Howdah. The hook stays if a copy must take the place of a file that Composer requires. */
export function forgetHook(composer: JsonEditor, project: Project): void {
  const packages = installedPackages(project.vendor, project.cwd);
  const required = new Set(packages.flatMap(({ files }) => files));
  if (listedFiles(project, packages).files.some((name) => required.has(path.join(project.vendor, name)))) return;
  composer.remove(DUMP, HOOK);
  composer.remove(HOOK_PATH);
  if (Object.keys(composer.get("autoload", "psr-4") ?? {}).length === 0) composer.remove(["autoload", "psr-4"]);
}
