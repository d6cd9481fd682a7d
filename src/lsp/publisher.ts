// A file's diagnostics: Howdah's own, with those of the PHP server.
import * as lsp from "vscode-languageserver";
import type { Diagnostic, Message, Problem } from "../diagnostics/diagnostic.js";
import type { Editor } from "./editor.js";
import type { SourceText } from "./source-text.js";
import { uriOf } from "./uris.js";

/** A file that is not PHP at all may have thousands. */
const MOST_DIAGNOSTICS = 200;
const { Error: ERROR, Warning, Information } = lsp.DiagnosticSeverity;
const SEVERITIES = { error: ERROR, warning: Warning, note: Information };

function diagnosticAt(range: lsp.Range, { severity, code, message, fix }: Message): lsp.Diagnostic {
  return {
    range,
    severity: SEVERITIES[severity],
    code,
    source: "howdah",
    message: fix ? `${message}. ${fix}` : message,
  };
}

export function fromProblem(problem: Problem, text: SourceText): lsp.Diagnostic {
  const { message, fix } = problem;
  return diagnosticAt(text.rangeOf(problem), {
    ...problem,
    message: text.decode(message),
    fix: fix && text.decode(fix),
  });
}

export function fromProblems(problems: Problem[], text: SourceText): lsp.Diagnostic[] {
  const first = problems.toSorted((a, b) => a.start - b.start).slice(0, MOST_DIAGNOSTICS);
  return first.map((problem) => fromProblem(problem, text));
}

export function fromLocated(diagnostic: Diagnostic): lsp.Diagnostic {
  const start = { line: diagnostic.line - 1, character: diagnostic.column - 1 };
  return diagnosticAt({ start, end: start }, diagnostic);
}

export class Publisher {
  private readonly editor: Editor;
  private readonly versionOf: (uri: string) => number | undefined;
  private readonly shown = { howdah: new Map<string, lsp.Diagnostic[]>(), php: new Map<string, lsp.Diagnostic[]>() };

  constructor(editor: Editor, versionOf: (uri: string) => number | undefined) {
    this.editor = editor;
    this.versionOf = versionOf;
  }

  set(author: "howdah" | "php", file: string, diagnostics: lsp.Diagnostic[]): void {
    const hadAny = this.shown[author].delete(file);
    if (diagnostics.length > 0) this.shown[author].set(file, diagnostics);
    if (!hadAny && diagnostics.length === 0 && author === "php") return;
    const uri = uriOf(file);
    const version = this.versionOf(uri);
    if (!hadAny && diagnostics.length === 0 && version === undefined) return;

    const own = this.shown.howdah.get(file) ?? [];
    // Both servers see a syntax error, and only Howdah sees the text that has it.
    const faulty = new Set(own.filter(({ severity }) => severity === ERROR).map(({ range }) => range.start.line));
    const others = (this.shown.php.get(file) ?? []).filter(({ range }) => !faulty.has(range.start.line));
    const all = [...own, ...others].map((diagnostic) => this.editor.diagnostic(diagnostic));
    void this.editor.connection.sendDiagnostics({ uri, version, diagnostics: all });
  }

  clear(): void {
    for (const author of ["php", "howdah"] as const)
      for (const file of this.shown[author].keys()) this.set(author, file, []);
  }
}
