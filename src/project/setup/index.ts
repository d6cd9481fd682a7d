// The edits that `howdah init` makes. Running it again finds nothing left to do.
import { compiledPath, coversOutput, formerSource, readComposer, sourcePath, webRoots } from "../composer/index.js";
import { loadProject, type Project } from "../settings/index.js";
import { between, displayPath, isRecord, JsonFile, statIfAny, usageError } from "../system/index.js";
import { forgetRuntime, movePaths, remarkOnPaths, wirePackages, wireRuntime } from "./autoload.js";
import { gitEdits } from "./git.js";
import { JsonEditor } from "./json-edits.js";
import { chooseLayout, type LayoutFlags, reasonToStay } from "./layout.js";
import { turnOnPresets } from "./presets.js";
import { phpUnitEdits } from "./phpunit.js";
import { launcherEdit, wireScripts } from "./scripts.js";
import { forgetComparator, wireLibraries } from "./libraries.js";

export { unwiring } from "./unwiring.js";

export interface Edit {
  /** From the project's root. */
  name: string;
  text: string | Buffer;
  /** For the user to read. Without any, the file is left alone. */
  changes: string[];
}

/** Where a path in a tool's configuration must lead from now on, or undefined if it is right. */
export type Move = (way: string) => string | undefined;

export interface SetupFlags extends LayoutFlags {
  ignoreGenerated?: boolean;
}

export interface Setup {
  project: Project;
  /** How the project is built, and why. */
  choice: string;
  edits: Edit[];
  remarks: string[];
  /** What the user does next. */
  steps: string[];
  /** Composer cannot start its scripts until the output is there. */
  needsBuild: boolean;
}

function moveBetween(stored: Project, project: Project, isMovingInPlace: boolean): Move {
  if (isMovingInPlace) return (way) => sourcePath(stored, way);
  return (way) => (project.inPlace ? undefined : compiledPath(project, formerSource(project, way) ?? way));
}

function layoutRemarks(project: Project): string[] {
  const shown = (directory: string): string => `${between(project.root, directory) || "."}/`;
  if (project.inPlace)
    return webRoots(project).map(
      (directory) =>
        `A web server sends .hphp files under ${shown(directory)} as text. Keep them out of it, or deny *.hphp there.`,
    );
  return project.sources
    .filter(({ directory }) => !statIfAny(directory))
    .map(({ directory }) => `Put your code in ${shown(directory)}, which does not exist yet.`);
}

export function planSetup(cwd: string, flags: SetupFlags): Setup {
  const stored = loadProject({}, cwd);
  const { root } = stored;
  const composer = readComposer(root, root);
  const name = displayPath(composer.file, root);
  if (composer.value !== undefined && !isRecord(composer.value)) throw usageError(`${name} does not hold an object`);
  const { project, reason, edits } = chooseLayout(composer, stored, flags);
  const isMovingInPlace = statIfAny(stored.configFiles[0]) !== undefined && project.inPlace && !stored.inPlace;
  const move = moveBetween(stored, project, isMovingInPlace);
  const remarks = layoutRemarks(project);
  turnOnPresets(project, edits, remarks);
  const toStay = reasonToStay(composer);
  if (toStay !== undefined && !project.inPlace && flags.inPlace === undefined && flags.out === undefined)
    remarks.push(`"howdah init --in-place" may suit this project better, because ${toStay}.`);
  if (isMovingInPlace) remarks.push(`${between(root, stored.out)}/ is no longer used, and you may delete it.`);

  let needsBuild = false;
  if (composer.value !== undefined) {
    const editor = new JsonEditor(new JsonFile(composer.file, name));
    if (isMovingInPlace) forgetRuntime(editor, stored);
    if (isMovingInPlace) forgetComparator(editor, stored);
    movePaths(editor, move);
    if (!project.inPlace) {
      wirePackages(editor, project, remarks);
      remarkOnPaths(editor, project, remarks);
      const classMap = ["autoload", "autoload-dev"].flatMap((section) => editor.list(section, "classmap"));
      needsBuild = classMap.some((way) => String(way).includes("*"));
    }
    wireRuntime(editor, project);
    wireScripts(editor, project, remarks);
    wireLibraries(editor, project, edits);
    edits.push(launcherEdit(project), editor.editOf(name));
  }
  edits.push(...phpUnitEdits(project, move, remarks), ...gitEdits(project, flags.ignoreGenerated === true));

  const how = project.inPlace
    ? "in place: Money.hphp compiles to Money.php beside it"
    : `into ${between(root, project.out)}/`;
  const steps = [
    ...(project.inPlace ? ['Write sources as .hphp files. "howdah adopt FILE" turns a plain .php file into one.'] : []),
    composer.value === undefined ? 'Run "howdah build".' : 'Run "composer install", which builds.',
    'Keep "howdah build --watch" running while you work.',
    `In CI, run "npx howdah ${coversOutput(project, ".gitignore") || flags.ignoreGenerated ? "build" : "build --check"}".`,
  ];
  const choice = `Howdah builds ${how}, because ${reason}.`;
  return { project, choice, edits: edits.filter(({ changes }) => changes.length > 0), remarks, steps, needsBuild };
}
