// Requests whose answer is another form of the whole file.
import path from "node:path";
import { diffLines } from "diff";
import type * as lsp from "vscode-languageserver";
import { formatFile } from "../../project/formatting/index.js";
import { between, ConfigurationError, displayPath } from "../../project/system/index.js";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { toBytes } from "../../syntax/bytes.js";
import { compilerFor } from "../../templates/index.js";
import type { OpenProject } from "../open-project.js";
import type { CompiledPhp } from "../protocol.js";
import type { SourceText } from "../source-text.js";

/** Beyond this many changed lines, one edit replaces everything. */
const LONGEST_DIFF = 2000;

/** Only the lines that differ are replaced, so that carets and marks on the others stay. */
function editsBetween(text: SourceText, formatted: string): lsp.TextEdit[] {
  const edit = (start: number, end: number, bytes: string): lsp.TextEdit => ({
    range: text.rangeOf({ start, end }),
    newText: text.decode(bytes),
  });
  const changes = diffLines(text.bytes, formatted, { maxEditLength: LONGEST_DIFF });
  if (!changes) return [edit(0, text.bytes.length, formatted)];
  const edits: lsp.TextEdit[] = [];
  let offset = 0;
  changes.forEach(({ value, added, removed }, position) => {
    const start = offset;
    if (!added) offset += value.length;
    const next = changes[position + 1];
    if (removed) edits.push(edit(start, offset, next?.added ? next.value : ""));
    else if (added && !changes[position - 1]?.removed) edits.push(edit(start, start, value));
  });
  return edits;
}

/** A text says why the file stays as it is. A syntax error needs none, since it is marked. */
export async function formattingEdits(file: string, text: SourceText): Promise<lsp.TextEdit[] | string> {
  try {
    const result = await formatFile(file, text.bytes);
    if ("text" in result) return editsBetween(text, result.text);
    return "failure" in result ? `The file is left as it is, because ${result.failure}.` : [];
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    return error.message;
  }
}

export async function compiledPhp(file: string, text: SourceText, project: OpenProject): Promise<CompiledPhp> {
  const { settings, out, cwd } = project.project;
  const output = project.outputs.of(file) ?? path.join(out, path.basename(file));
  const runtimeDirectory = toBytes(between(path.dirname(output), path.join(out, RUNTIME_DIRECTORY)));
  const input = { path: displayPath(file, cwd), source: text.bytes, settings, runtimeDirectory };
  project.settle();
  const { code, diagnostics } = await compilerFor(file)(input, project.factsFor(file));
  const error = diagnostics.find(({ severity }) => severity === "error");
  return error
    ? { text: null, reason: `Line ${error.line}: ${error.message}` }
    : { text: text.decode(code ?? text.bytes) };
}
