import * as lsp from "vscode-languageserver";
import { isAmongSourceText, namesViewOnly, rangeInSource, type Translator } from "./translator.js";
import type { ViewedFile } from "./view-tree.js";

const REDECLARED = /\bduplicate (?:symbol|class|declaration)|already (?:been )?(?:declared|defined)|\bredeclar/i;

function textOf({ message }: lsp.Diagnostic): string {
  return typeof message === "string" ? message : message.value;
}

/** `seesCopies` is for a server that indexes a source's output beside its view, and so finds each name twice. */
export function holdsForSource(diagnostic: lsp.Diagnostic, viewed: ViewedFile, seesCopies: boolean): boolean {
  const text = textOf(diagnostic);
  if (namesViewOnly(text) || (seesCopies && REDECLARED.test(text))) return false;
  // `$price + 'x'` is an error in a generated call, but the parentheses of `$price * ($a / $b)` are needless only there.
  const isAdvice = (diagnostic.severity ?? lsp.DiagnosticSeverity.Error) > lsp.DiagnosticSeverity.Warning;
  if (!isAdvice) return true;
  const { start } = diagnostic.range;
  // An operator must take its position, whether or not it uses it.
  const before = viewed.text.slice(viewed.text.offsetsOf({ start: { ...start, character: 0 }, end: start }));
  return isAmongSourceText(viewed, diagnostic.range) && !/\bOperandPosition\s+$/.test(before);
}

export function diagnosticInSource(
  diagnostic: lsp.Diagnostic,
  viewed: ViewedFile,
  translator: Translator,
): lsp.Diagnostic {
  const { severity, code, codeDescription, source, tags } = diagnostic;
  const { range } = rangeInSource(viewed, diagnostic.range);
  return { range, message: translator.text(textOf(diagnostic)), severity, code, codeDescription, source, tags };
}
