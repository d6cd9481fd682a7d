import * as lsp from "vscode-languageserver";
import { rangeInSource, type Translator, withoutRepeats } from "./translator.js";
import type { ViewedFile } from "./view-tree.js";
import { namesViewOnly } from "./wording.js";

const REDECLARED = /\bduplicate (?:symbol|class|declaration)|already (?:been )?(?:declared|defined)|\bredeclar/i;

/** `seesCopies` is for a server that indexes a source's output beside its view, and so finds each name twice. */
export function diagnosticsInSource(
  viewed: ViewedFile,
  diagnostics: lsp.Diagnostic[],
  translator: Translator,
  seesCopies: boolean,
): lsp.Diagnostic[] {
  const kept = diagnostics.flatMap(({ range, message, severity, code, codeDescription, source, tags }) => {
    const text = typeof message === "string" ? message : message.value;
    const found = rangeInSource(viewed, range);
    // `$price + 'x'` is an error in a generated call. Advice on the style of such code is no use to anyone.
    const isAdvice = (severity ?? lsp.DiagnosticSeverity.Error) > lsp.DiagnosticSeverity.Warning;
    const isAboutGeneratedText = namesViewOnly(text) || (found.origin !== "source" && isAdvice);
    if (isAboutGeneratedText || (seesCopies && REDECLARED.test(text))) return [];
    return { range: found.range, message: translator.text(text), severity, code, codeDescription, source, tags };
  });
  return withoutRepeats(kept);
}
