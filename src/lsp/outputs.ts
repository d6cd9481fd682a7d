// What a build has generated, and the way from there back to the source.
import path from "node:path";
import type * as lsp from "vscode-languageserver";
import { methodName } from "../analysis/member-syntax.js";
import type { Range } from "../diagnostics/diagnostic.js";
import { isTwin } from "../emit/header.js";
import { extendedName } from "../project/sources/index.js";
import { contains, readIfAny, statIfAny } from "../project/system/index.js";
import type { Workspace } from "../project/workspace/index.js";
import { RUNTIME_DIRECTORY } from "../runtime/index.js";
import { below } from "../syntax/model.js";
import type { Parsed, Sources } from "./parsed.js";
import { readText, type SourceText } from "./source-text.js";
import { uriOf } from "./uris.js";

const DECLARED_NAME = /\b(?:class|interface|trait|enum|function|case)\s+&?(\w+)|\$(\w+)/;

/** The name that a position points at. A server may point at the start of its declaration. */
function nameAt(text: SourceText, position: lsp.Position): string | undefined {
  const start = text.offsetAt(position);
  const rest = text.bytes.slice(start, text.offsetAt({ ...position, character: Infinity }));
  const isKeyword =
    /^\s*(?:abstract|final|readonly|public|protected|private|static|class|interface|trait|enum|function|case)\b/.test(
      rest,
    );
  const found = isKeyword ? DECLARED_NAME.exec(rest) : /^\$?([\w\x80-\xff]+)/.exec(rest);
  return found?.[1] ?? found?.[2];
}

/** Formatted output has other lines than its source, so the name counts for more than the line. */
function nearestNamed(name: string, line: number, { program, text }: Parsed): lsp.Range | undefined {
  const declared: Range[] = [];
  const used: Range[] = [];
  for (const node of below(program, "Variable", "Identifier", "Name")) {
    const parent = node.parent!;
    const own = node.kind === "Variable" ? node.name : node.text;
    if ((parent.kind === "Method" && parent.name === node ? methodName(parent) : own) !== name) continue;
    const isDeclared = node.kind === "Identifier" && !("object" in parent) && !("class" in parent);
    (isDeclared ? declared : used).push(node);
  }
  const ranges = (declared.length > 0 ? declared : used).map((range) => text.rangeOf(range));
  return ranges.toSorted((a, b) => Math.abs(a.start.line - line) - Math.abs(b.start.line - line))[0];
}

export class Outputs {
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  has(file: string): boolean {
    const { inPlace, out, cache } = this.workspace.project;
    if (contains(cache, file) || contains(inPlace ? path.join(out, RUNTIME_DIRECTORY) : out, file)) return true;
    return extendedName(file) !== file && !!statIfAny(extendedName(file)) && isTwin(readIfAny(file) ?? "");
  }

  of(source: string): string | undefined {
    return this.workspace.outputOf(source);
  }

  sourceOf(output: string): string | undefined {
    if (!this.has(output)) return undefined;
    const { inPlace, out, sources } = this.workspace.project;
    const name = path.relative(out, output);
    const beside = sources
      .filter(({ prefix }) => contains(path.join(out, prefix), output))
      .map(({ directory, prefix }) => path.join(directory, path.relative(prefix, name)));
    const candidates = (inPlace ? [output] : beside).flatMap((file) => [extendedName(file), file]);
    return candidates.find((file) => file !== output && statIfAny(file));
  }

  sourceLocation(output: string, position: lsp.Position, sources: Sources): lsp.Location | undefined {
    const source = this.sourceOf(output);
    if (!source) return undefined;
    const text = readText(output);
    const name = text && nameAt(text, position);
    const parsed = sources.parsed(source);
    const lineStart = { line: position.line, character: 0 };
    const range = name && parsed ? nearestNamed(name, position.line, parsed) : undefined;
    return { uri: uriOf(source), range: range ?? { start: lineStart, end: lineStart } };
  }
}
