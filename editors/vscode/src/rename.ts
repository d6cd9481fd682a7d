// A rename from a plain PHP file must go through Howdah too, or it would change twins and views in place of sources.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";

const RENEWAL_MS = 1000;

/** VS Code asks the provider that was registered last, and a PHP extension may start at any time, so this one is renewed. */
export function renameFromPhp(client: () => LanguageClient | undefined): vscode.Disposable[] {
  let registration: vscode.Disposable | undefined;
  let renewedAt = 0;
  const provider: vscode.RenameProvider = {
    provideRenameEdits: (document, ...rest) =>
      client()
        ?.getFeature("textDocument/rename")
        .getProvider(document)
        ?.provideRenameEdits(document, ...rest),
  };
  const renew = (editor: vscode.TextEditor | undefined): void => {
    if (editor?.document.languageId !== "php" || Date.now() < renewedAt + RENEWAL_MS) return;
    renewedAt = Date.now();
    registration?.dispose();
    registration = vscode.languages.registerRenameProvider({ language: "php", scheme: "file" }, provider);
  };
  return [
    vscode.window.onDidChangeActiveTextEditor(renew),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => renew(textEditor)),
    { dispose: () => registration?.dispose() },
  ];
}
