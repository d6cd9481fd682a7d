// No pattern of git's can say "a .php file beside a .hphp file", so the build keeps a list of them in git's files.
import path from "node:path";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import type { Project } from "../settings/index.js";
import { readIfAny, writeUserFile } from "../system/index.js";
import { toBytes } from "../../syntax/bytes.js";

const START = "# howdah: generated files";
const END = "# howdah: end";
const LIST = new RegExp(`^${START}(\\r?\\n)[^]*?^${END}(?=\\r?$)`, "m");

export const GIT_FILES = [".gitignore", ".gitattributes"] as const;
export type GitFile = (typeof GIT_FILES)[number];

export function hasGitList(text: string): boolean {
  return LIST.test(text);
}

/** A line that ignores or marks what a pattern matches. */
export function gitRule(file: GitFile, pattern: string): string {
  return file === ".gitignore" ? pattern : `${pattern} linguist-generated`;
}

/** The pattern for just this path. A space would end it in .gitattributes, and a line break anywhere. */
export function gitPattern(name: string): string {
  const literal = name.replace(/[\\*?[]/g, "\\$&");
  return `/${literal.replaceAll(" ", "[[:space:]]").replace(/[\x00-\x1f]/g, "?")}`;
}

export function gitList(file: GitFile, names: string[]): string[] {
  const own = names.filter((name) => !name.startsWith(`${RUNTIME_DIRECTORY}/`)).toSorted();
  // A build writes the runtime with LF everywhere, and would find a checkout with CRLF stale.
  const runtime = gitRule(file, `/${RUNTIME_DIRECTORY}/**`) + (file === ".gitattributes" ? " eol=lf" : "");
  return [START, runtime, ...own.map((name) => gitRule(file, gitPattern(name))), END];
}

/** Rewrites the list in whichever of git's files has one. `names` start from the project's root. */
export function updateGitLists({ root }: Project, names: string[]): void {
  for (const file of GIT_FILES) {
    const text = readIfAny(path.join(root, file))?.toString("latin1") ?? "";
    const updated = text.replace(LIST, (_, lineEnding: string) => toBytes(gitList(file, names).join(lineEnding)));
    if (updated !== text) writeUserFile(path.join(root, file), Buffer.from(updated, "latin1"));
  }
}
