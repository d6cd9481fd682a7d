// No pattern of git's can say "a .php file beside a .hphp file", so twins are listed by name. Two branches that added to
// a committed list would conflict. So only `init` adds to that one, and a build keeps a full list in the clone's own files.
import fs from "node:fs";
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import type { Project } from "../settings/index.js";
import { between, isSystemError, readIfAny, repositoryOf, statIfAny, writeUserFile } from "../system/index.js";
import { fromBytes, toBytes } from "../../syntax/bytes.js";

const START = "# howdah: generated files";
const END = "# howdah: end";
/** A line that a build may have put in a list, or git in merging two. */
const LISTED = /^(?:\/\S+\.(?:php|phtml|map)|\/_howdah\/\*\*)(?: linguist-generated(?: eol=lf)?)?$|^[<=>|]{7}/;

export const GIT_FILES = [".gitignore", ".gitattributes"] as const;
export type GitFile = (typeof GIT_FILES)[number];
const LOCAL_FILES = { ".gitignore": "info/exclude", ".gitattributes": "info/attributes" };

/** With one character for each byte, as in all of these functions. */
export function gitText(root: string, file: string): string {
  return readIfAny(path.join(root, file))?.toString("latin1") ?? "";
}

/** With their endings. A carriage return may be part of a name, as in macOS's `Icon\r`. */
export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

export function endingOf(text: string): string {
  return /^[^\n]*\r\n/.test(text) ? "\r\n" : "\n";
}

/** A line that ignores or marks what a pattern matches. */
export function gitRule(file: GitFile, pattern: string): string {
  return toBytes(file === ".gitignore" ? pattern : `${pattern} linguist-generated`);
}

/** The pattern for just this path. A space would end it in .gitattributes, and a line break anywhere. */
export function gitPattern(name: string): string {
  const literal = name.replace(/[\\*?[]/g, "\\$&");
  return `/${literal.replaceAll(" ", "[[:space:]]").replace(/[\x00-\x1f]/g, "?")}`;
}

function nameIn(rule: string): string {
  return fromBytes(rule.split(" ")[0].replaceAll("[[:space:]]", " ").replace(/\\(.)/g, "$1"));
}

/** Whether a line is about this directory, however it is spelled: `out`, `/out/`, `out/** -diff`. */
export function isAbout(line: string, name: string): boolean {
  const spellings = [toBytes(name), toBytes(gitPattern(name)).slice(1)];
  return spellings.includes(line.replace(/^\/|\/?\**(?:\s.*)?\r?$/g, ""));
}

/** Whether one of git's files says what to do with the output. */
export function coversOutput({ root, out, inPlace }: Project, file: GitFile): boolean {
  const lines = gitText(root, file).split("\n");
  return lines.some((line) => (inPlace ? line.trimEnd() === START : isAbout(line, between(root, out))));
}

/** `names` start from the directory of the file. */
export function gitRules(file: GitFile, names: string[]): string[] {
  // A build writes the runtime with LF everywhere.
  const runtime = gitRule(file, `/${RUNTIME_DIRECTORY}/**`) + (file === ".gitattributes" ? " eol=lf" : "");
  return [runtime, ...names.toSorted().map((name) => gitRule(file, gitPattern(name)))];
}

/**
 * Gives a list other rules, or with null removes it. A list that has lost its end cannot be told from the user's lines
 * after it, so none of those goes unless it is wanted in the list anyway.
 */
export function withGitList(text: string, rulesFor: (old: string[]) => string[] | null, start = START): string {
  const ending = endingOf(text);
  const lines = linesOf(text);
  const bare = lines.map((line) => line.trimEnd());
  const ours = new Set<number>();
  bare.forEach((line, first) => {
    if (line !== start) return;
    ours.add(first);
    const last = bare.findIndex((other, index) => index > first && (other === END || other.startsWith(START)));
    if (bare[last] !== END) return;
    for (let index = first; index <= last; index++) if (index === last || LISTED.test(bare[index])) ours.add(index);
  });
  const rules = rulesFor(bare.filter((line, index) => ours.has(index) && line.startsWith("/")));
  const list = rules ? [start, ...rules, END].join(ending) + ending : "";
  const first = bare.indexOf(start);
  if (first < 0) return text + (list === "" || text === "" || text.endsWith("\n") ? "" : ending) + list;
  const wanted = new Set(rules);
  const rest = lines.filter((_, index) => index > first && !ours.has(index) && !wanted.has(bare[index]));
  return lines.slice(0, first).join("") + list + rest.join("");
}

function rewrite(directory: string, file: string, change: (text: string) => string): void {
  const text = gitText(directory, file);
  const changed = change(text);
  if (changed === text) return;
  fs.mkdirSync(path.dirname(path.join(directory, file)), { recursive: true });
  writeUserFile(path.join(directory, file), Buffer.from(changed, "latin1"));
}

/** Lists twins in the clone's own files, or with null forgets them. False if git will not learn of them this way. */
export function listLocally(root: string, file: GitFile, twins: string[] | null): boolean {
  const repository = repositoryOf(root);
  if (!repository || !statIfAny(repository.store)) return false;
  const { top, store } = repository;
  const rules = twins?.map((name) => gitRule(file, gitPattern(between(top, path.join(root, name))))).toSorted();
  const start = `${START} of ${toBytes(gitPattern(between(store, root)).slice(1))}`;
  try {
    rewrite(store, LOCAL_FILES[file], (text) => withGitList(text, () => rules ?? null, start));
    return true;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return false;
  }
}

/** For whichever of git's files has a list. `twins` start from the project's root. */
export function updateGitLists(project: Project, twins: string[]): void {
  const { root } = project;
  for (const file of GIT_FILES) {
    const isListed = coversOutput(project, file);
    const isLocal = listLocally(root, file, isListed ? twins : null);
    if (!isListed) continue;
    const rules = gitRules(file, twins);
    const wanted = new Set(rules);
    // A hand-written file that has taken a twin's name must not be hidden.
    const isHarmless = (rule: string): boolean => wanted.has(rule) || !statIfAny(path.join(root, nameIn(rule)));
    const rulesFor = (old: string[]): string[] => {
      if (file === ".gitignore") return isLocal ? [rules[0]] : rules;
      return repositoryOf(root) ? [...new Set([rules[0], ...old.filter(isHarmless)])] : rules;
    };
    rewrite(root, file, (text) => withGitList(text, rulesFor));
  }
}
