// Formats a project's source files where they are.
import fs from "node:fs";
import { setImmediate } from "node:timers/promises";
import { leftUnformatted, unformatted } from "../../diagnostics/catalogue/formatting.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { locate } from "../../diagnostics/locate.js";
import type { Progress } from "../incremental/index.js";
import type { Project } from "../settings/index.js";
import { about, displayPath, refusal, writeUserFile } from "../system/index.js";
import { filesToFormat } from "./files.js";
import { formatFile } from "./style.js";

export { formatFile } from "./style.js";

export interface FormatResult {
  files: number;
  changed: number;
  diagnostics: Diagnostic[];
}

/** What to say about a text, and its formatted form unless it has a syntax error. */
export async function formatText(
  file: string,
  shownAs: string,
  source: string,
  check: boolean,
): Promise<{ text?: string; diagnostics: Diagnostic[] }> {
  const result = await formatFile(file, source, { isFresh: false });
  if ("problem" in result) return { diagnostics: locate([result.problem], shownAs, source) };
  if ("failure" in result) return { text: source, diagnostics: [about(shownAs, leftUnformatted(result.failure))] };
  const { text } = result;
  if (!check || text === source) return { text, diagnostics: [] };
  let start = 0;
  while (source[start] === text[start]) start++;
  return { text, diagnostics: locate([{ ...unformatted(), start, end: start }], shownAs, source) };
}

/** With `check`, writes nothing and reports each file that would change. */
export async function formatProjects(
  groups: [project: Project, paths: string[]][],
  check: boolean,
  onProgress?: Progress,
): Promise<FormatResult> {
  const found = groups.map(([project, paths]) => filesToFormat(project, paths));
  const files = found.flatMap((group) => group.files);
  const diagnostics = found.flatMap((group) => group.diagnostics);
  const [[{ cwd }]] = groups;
  let changed = 0;
  for (const [done, file] of files.entries()) {
    // A signal that was held during a write arrives here.
    await setImmediate();
    onProgress?.("reading", done, files.length);
    const shownAs = displayPath(file, cwd);
    try {
      const source = fs.readFileSync(file, "latin1");
      const { text = source, diagnostics: own } = await formatText(file, shownAs, source, check);
      diagnostics.push(...own);
      if (check || text === source) continue;
      if (fs.readFileSync(file, "latin1") === source) {
        writeUserFile(file, Buffer.from(text, "latin1"));
        changed++;
      } else diagnostics.push(about(shownAs, leftUnformatted("it was saved meanwhile")));
    } catch (error) {
      diagnostics.push(about(shownAs, refusal("format this", error)));
    }
  }
  return { files: files.length, changed, diagnostics };
}
