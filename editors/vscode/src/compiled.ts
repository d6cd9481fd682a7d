// "Show Compiled PHP": a read-only document beside the source, which follows it as it is typed.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";

const SCHEME = "howdah-compiled";
const PAUSE_MS = 300;

type CompiledPhp = { text: string } | { text: null; reason: string } | null;

export function showCompiledPhp(client: () => LanguageClient | undefined): vscode.Disposable[] {
  const changes = new vscode.EventEmitter<vscode.Uri>();
  const shown = (): vscode.TextDocument[] => vscode.workspace.textDocuments.filter(({ uri }) => uri.scheme === SCHEME);
  let pause: NodeJS.Timeout | undefined;

  const provideTextDocumentContent = async ({ query: uri }: vscode.Uri): Promise<string> => {
    const answer = await client()?.sendRequest<CompiledPhp>("howdah/compiled", { textDocument: { uri } });
    if (!answer) return "Howdah does not compile this file, or it is no longer open.\n";
    return answer.text ?? `This file does not compile. ${answer.reason}\n`;
  };
  const show = async (): Promise<void> => {
    const editor = vscode.window.activeTextEditor;
    if (!editor || editor.document.uri.scheme === SCHEME) return;
    const source = editor.document.uri;
    const path = source.path.replace(/(?:\.[^./]*)?$/, " (compiled).php");
    const uri = vscode.Uri.from({ scheme: SCHEME, path, query: source.toString() });
    changes.fire(uri);
    const beside = await vscode.window.showTextDocument(uri, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
    beside.revealRange(editor.visibleRanges[0], vscode.TextEditorRevealType.InCenter);
  };
  return [
    changes,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent,
    }),
    vscode.commands.registerCommand("howdah.showCompiled", show),
    // Any source may change what another compiles to.
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.uri.scheme === SCHEME || !/^(?:howdah|php)$/.test(document.languageId)) return;
      clearTimeout(pause);
      pause = setTimeout(() => shown().forEach(({ uri }) => changes.fire(uri)), PAUSE_MS);
    }),
  ];
}
