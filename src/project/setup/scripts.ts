// Has Composer build before anything needs the output.
import path from "node:path";
import { autoloadPaths, hasLauncher, LAUNCHER, launcherText } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { isRecord, readIfAny, statIfAny, usageError } from "../system/index.js";
import type { Edit } from "./index.js";
import type { JsonEditor } from "./json-edits.js";

const BUILD = `@php ${LAUNCHER} build`;
/** These call Howdah directly, and so fail on a host without Node. */
const DIRECT_BUILDS = ["howdah build", "npx --no-install howdah build"];
const DUMP = "pre-autoload-dump";
const FIRST_EVENTS = ["pre-install-cmd", "pre-update-cmd"];
const BEFORE_DUMP = /^(?:pre-(?:install|update)-cmd|(?:pre|post)-package-\w+|pre-operations-exec)$/;

const isBuild = (script: unknown): boolean => /\bhowdah\b.* build\b/.test(String(script));
/** As Composer tells `App\Setup::run` from a shell command. */
const isCallback = (script: unknown): boolean => /^[^ @]*::[^ ]*$/.test(String(script));
/** `@name` runs another script, which may be a callback. */
const mayLoadClasses = (script: unknown): boolean =>
  isCallback(script) || /^@(?!php |putenv |composer )/.test(String(script));

/** Whether an install on a fresh clone would look for one of the project's classes before the build of `DUMP`. */
function needsEarlyBuild(composer: JsonEditor, project: Project): boolean {
  const scripts = composer.get("scripts");
  const paths = autoloadPaths(composer.get());
  const hasClassMap = paths.some(({ keys }) => keys[1] === "classmap") && !project.inPlace;
  const isByNamespace = (callback: string): boolean =>
    paths.some(({ keys: [, kind, prefix], way }) => {
      if (!String(kind).startsWith("psr-") || !callback.startsWith(String(prefix))) return false;
      const name = callback.slice(kind === "psr-4" ? String(prefix).length : 0, callback.indexOf("::"));
      return !project.inPlace || statIfAny(path.join(project.root, way, `${name.replaceAll("\\", "/")}.hphp`));
    });
  return Object.keys(isRecord(scripts) ? scripts : {}).some((event) =>
    composer
      .list("scripts", event)
      .filter((script) => isCallback(script) && !String(script).startsWith("Composer\\"))
      // Composer scans the class map once for an event, before its first script.
      .some((callback) =>
        isByNamespace(String(callback))
          ? BEFORE_DUMP.test(event)
          : hasClassMap && (event === DUMP || BEFORE_DUMP.test(event)),
      ),
  );
}

export function wireScripts(composer: JsonEditor, project: Project, remarks: string[]): void {
  for (const event of needsEarlyBuild(composer, project) ? [...FIRST_EVENTS, DUMP] : [DUMP]) {
    const keys = ["scripts", event];
    const direct = composer.list(...keys).find((script) => DIRECT_BUILDS.includes(String(script)));
    const own = composer.list(...keys).find((script) => isBuild(script) && script !== direct);
    if (own !== undefined) {
      if (!String(own).includes(LAUNCHER))
        remarks.push(`The script ${JSON.stringify(own)} needs Node on every host. "${BUILD}" does not.`);
      continue;
    }
    // Commands that come first may generate sources, so the build goes no earlier than it must.
    const first = composer.list(...keys).findIndex((script) => script === direct || mayLoadClasses(script));
    composer.add(keys, BUILD, first < 0 ? Infinity : first);
    if (direct !== undefined) composer.remove(keys, String(direct));
  }
  // Loaded this way, it stops a program whose output is stale. An install with --no-dev leaves it out.
  composer.add(["autoload-dev", "files"], LAUNCHER);
}

export function launcherEdit({ root }: Project): Edit {
  const present = readIfAny(path.join(root, LAUNCHER));
  if (statIfAny(path.join(root, LAUNCHER)) && !hasLauncher(root))
    throw usageError(`Howdah needs the name ${LAUNCHER} for the script that Composer runs`, "Rename your file");
  const text = launcherText();
  const isCurrent = present?.toString().replaceAll("\r\n", "\n") === text;
  return {
    name: LAUNCHER,
    text,
    changes: isCurrent ? [] : ["builds for Composer, and stops tests that would run stale output"],
  };
}
