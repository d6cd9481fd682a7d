// Has git ignore the cache, and either ignore the generated files or mark them, which folds them away in a review.
import path from "node:path";
import { toBytes } from "../../syntax/bytes.js";
import { GIT_FILES, type GitFile, gitList, gitPattern, gitRule, hasGitList } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { between, contains, readIfAny } from "../system/index.js";
import type { Edit } from "./edit.js";

/** Whether some line is about this directory, however it is spelled: `out`, `/out/`, `out/** -diff`. */
function mentions(text: string, name: string): boolean {
  const spellings = [toBytes(name), toBytes(gitPattern(name)).slice(1)];
  return text.split("\n").some((line) => spellings.includes(line.replace(/^\/|\/?\**(?:\s.*)?\r?$/g, "")));
}

export function gitEdits(project: Project, ignoresGenerated: boolean): Edit[] {
  const { root, cache, out } = project;
  const textOf = (file: GitFile): string => readIfAny(path.join(root, file))?.toString("latin1") ?? "";
  const coversOutput = (file: GitFile): boolean =>
    project.inPlace ? hasGitList(textOf(file)) : mentions(textOf(file), between(root, out));
  const chosen: GitFile = ignoresGenerated || coversOutput(".gitignore") ? ".gitignore" : ".gitattributes";

  return GIT_FILES.map((file) => {
    const text = textOf(file);
    const lines: string[] = [];
    const changes: string[] = [];
    if (file === ".gitignore" && contains(root, cache) && !mentions(text, between(root, cache))) {
      lines.push(`${gitPattern(between(root, cache))}/`);
      changes.push("ignores the cache");
    }
    if (file === chosen && contains(root, out) && !coversOutput(file)) {
      lines.push(...(project.inPlace ? gitList(file, []) : [gitRule(file, `${gitPattern(between(root, out))}/**`)]));
      changes.push(
        file === ".gitignore" ? "ignores the generated files" : "marks the generated files, which you commit",
      );
    }
    const ending = text.includes("\r\n") ? "\r\n" : "\n";
    const added = (text === "" || text.endsWith("\n") ? lines : ["", ...lines]).map((line) => toBytes(line) + ending);
    return { name: file, text: Buffer.from(text + added.join(""), "latin1"), changes };
  });
}
