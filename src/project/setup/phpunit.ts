// PHPUnit loads test files by path, so its configuration must follow them.
import path from "node:path";
import { fromBytes, toBytes } from "../../syntax/bytes.js";
import { runtimePath } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { readIfAny, statIfAny } from "../system/index.js";
import type { Edit, Move } from "./index.js";
import { hasPhpUnitConfiguration, PHPUNIT_CONFIGURATIONS, PHPUNIT_SETUP } from "../vendor/index.js";

const COMMENT = /<!--[^]*?-->/g;
/** A comment, to be skipped, or what leads up to a path and then the path. */
const PATH = new RegExp(
  String.raw`${COMMENT.source}|((?:<(?:directory|file|exclude)\b[^>]*(?<!/)>\s*))([^<\s](?:[^<]*[^<\s])?)|(\bbootstrap\s*=\s*["'])((?<=")[^"]+|(?<=')[^']+)`,
  "g",
);
/** The code to cover: `source` since PHPUnit 10, `coverage` in 9, and `whitelist` before. */
const COVERED = /<(source|coverage|whitelist)\b[^>]*(?<!\/)>[^]*?<\/\1>/g;
const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'" };

const decoded = (text: string): string => fromBytes(text).replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity);
const encoded = (text: string): string =>
  toBytes(text.replace(/[&<>"']/g, (mark) => Object.keys(ENTITIES).find((entity) => ENTITIES[entity] === mark)!));

/** Adds the runtime to the exclusions of a section that covers the whole output directory. */
function withoutRuntime(section: string, project: Project): string {
  const runtime = encoded(runtimePath(project));
  // Blanks keep the offsets.
  const live = section.replace(COMMENT, (comment) => " ".repeat(comment.length));
  const coversOutput = Array.from(live.matchAll(PATH)).some(
    ([, , way]) => way !== undefined && path.resolve(project.root, decoded(way)) === project.out,
  );
  if (!coversOutput || live.includes(runtime)) return section;
  const directory = `<directory>${runtime}</directory>`;
  const open = /<exclude>(\s*)/.exec(live);
  if (open)
    return (
      section.slice(0, open.index) +
      open[0].replace(/\s*$/, (gap) => gap + directory) +
      section.slice(open.index + "<exclude>".length)
    );
  const last = /(\s*)<\/include>/.exec(live) ?? /(\s*)<directory\b(?![^]*<directory\b)[^]*<\/directory>/.exec(live)!;
  const end = last.index + last[0].length;
  return `${section.slice(0, end)}${last[1]}<exclude>${directory}</exclude>${section.slice(end)}`;
}

function editOf(name: string, xml: string, project: Project, move: Move): Edit {
  const changes: string[] = [];
  const moved = xml.replace(PATH, (all, element?: string, text?: string, attribute?: string, value?: string) => {
    const way = text ?? value;
    const target = way === undefined ? undefined : move(decoded(way));
    if (target === undefined) return all;
    changes.push(`"${decoded(way!)}" is now "${target}"`);
    return (element ?? attribute) + encoded(target);
  });
  const text = project.inPlace ? moved : moved.replace(COVERED, (section) => withoutRuntime(section, project));
  if (text !== moved) changes.push(`"${runtimePath(project)}" is left out of coverage`);
  return { name, text: Buffer.from(text, "latin1"), changes };
}

export function phpUnitEdits(project: Project, move: Move, remarks: string[] = []): Edit[] {
  if (hasPhpUnitConfiguration(project.root) && !statIfAny(project.configFiles[1]))
    remarks.push(
      `Require ${runtimePath(project)}/${PHPUNIT_SETUP} in PHPUnit's bootstrap file, so that assertions honour overloads.`,
    );
  return PHPUNIT_CONFIGURATIONS.flatMap((name) => {
    const xml = readIfAny(path.join(project.root, name))?.toString("latin1");
    return xml === undefined ? [] : [editOf(name, xml, project, move)];
  });
}
