// Takes back what `howdah init` has done to the files of Composer, PHPUnit and git.
import path from "node:path";
import {
  GIT_FILES,
  gitText,
  isAbout,
  LAUNCHER,
  linesOf,
  readComposer,
  runtimePath,
  sourcePath,
  withGitList,
} from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { between, contains, isRecord, JsonFile } from "../system/index.js";
import { toBytes } from "../../syntax/bytes.js";
import { movePaths } from "./autoload.js";
import type { Edit, Move } from "./index.js";
import { JsonEditor } from "./json-edits.js";
import { phpUnitEdits } from "./phpunit.js";
import { forgetHook } from "./libraries.js";

/** A script that does nothing but run Howdah. */
const OURS = /^(?:@?php howdah\.php|(?:npx (?:--\S+ )*|\S*node_modules\/\.bin\/)?howdah)(?: [\w ./=-]*)?$/;

function composerEdits(project: Project, move: Move, remarks: string[]): Edit[] {
  const { file, value } = readComposer(project.root, project.cwd);
  if (value === undefined) return [];
  const name = between(project.root, file);
  const composer = new JsonEditor(new JsonFile(file, name));
  const size = (key: string): number => Object.keys(composer.get(key) ?? {}).length;
  const sections = ["autoload-dev", "scripts"].filter((key) => size(key) > 0);
  composer.remove(["autoload-dev", "files"], LAUNCHER);
  forgetHook(composer, project);
  movePaths(composer, move);
  const scripts = composer.get("scripts");
  for (const event of Object.keys(isRecord(scripts) ? scripts : {})) {
    for (const script of composer.list("scripts", event).map(String)) {
      // Another script may call one of the user's own by its name.
      const isCalled = JSON.stringify(scripts).includes(`"@${event}`);
      if (OURS.test(script) && isCalled && composer.list("scripts", event).length === 1)
        composer.set(["scripts", event], []);
      else if (OURS.test(script)) composer.remove(["scripts", event], script);
      else if (/\bhowdah\b/.test(script)) remarks.push(`The script "${event}" in ${name} still runs Howdah.`);
    }
  }
  for (const key of sections) if (size(key) === 0) composer.remove([key]);
  return [composer.editOf(name)];
}

function gitEdits({ root, out, cache, inPlace }: Project, runtime: string): Edit[] {
  const gone = [between(root, cache), ...(inPlace ? [] : [between(root, out)])];
  const isObsolete = (line: string): boolean =>
    gone.some((name) => isAbout(line.replace(/^!|\n/g, ""), name) || line.startsWith(toBytes(`/${name}/`))) ||
    (line.startsWith("!") && isAbout(line.slice(1).trimEnd(), runtime));
  return GIT_FILES.map((name) => {
    const before = gitText(root, name);
    const lines = linesOf(withGitList(before, () => null));
    const text = lines.filter((line) => !isObsolete(line)).join("");
    return { name, text: Buffer.from(text, "latin1"), changes: text === before ? [] : ["forgets the output"] };
  });
}

/** `runtime` is where the runtime goes, from the project's root. A file whose text is then empty is not needed. */
export function unwiring(project: Project, runtime: string, remarks: string[]): Edit[] {
  const { root } = project;
  const former = path.join(root, runtimePath(project));
  const move: Move = (way) => {
    const full = path.resolve(root, way);
    if (contains(former, full)) return path.posix.join(runtime, between(former, full)) + (way.endsWith("/") ? "/" : "");
    return project.inPlace ? undefined : sourcePath(project, way);
  };
  return [
    ...composerEdits(project, move, remarks),
    ...phpUnitEdits({ ...project, inPlace: true }, move),
    ...gitEdits(project, runtimePath(project)),
  ].filter(({ changes }) => changes.length > 0);
}
