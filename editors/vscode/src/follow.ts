// Another extension's "Go to Definition" may land in a generated file. This goes on to the source.
import * as vscode from "vscode";
import type { LanguageClient, Location } from "vscode-languageclient/node";

/** A jump opens an editor and then places its caret. A later move is the user's own. */
const ARRIVAL_MS = 500;

export function followGeneratedFiles(client: () => LanguageClient | undefined): vscode.Disposable[] {
  const seen = new Set(vscode.window.visibleTextEditors.map(({ document }) => document.uri.toString()));
  let arrival: { editor: vscode.TextEditor; until: number } | undefined;

  const follow = async (editor: vscode.TextEditor): Promise<void> => {
    const { document, selection, viewColumn } = editor;
    const running = client();
    const isWanted =
      vscode.workspace.getConfiguration("howdah").get("followGeneratedFiles") && !vscode.debug.activeDebugSession;
    // A file that is opened by its name has its caret at the very start.
    const isJump = !selection.start.isEqual(new vscode.Position(0, 0));
    if (!running || !isWanted || !isJump || document.isDirty || arrival?.editor !== editor) return;
    arrival = undefined;
    const params = running.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.start);
    const source = await running.sendRequest<Location | null>("howdah/sourceOf", params);
    if (!source || vscode.window.activeTextEditor !== editor) return;
    const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
    const { start } = running.protocol2CodeConverter.asRange(source.range);
    // VS Code remembers the caret, and the file must still open by its name, such as for a breakpoint.
    editor.selection = new vscode.Selection(0, 0, 0, 0);
    if (tab?.input instanceof vscode.TabInputText) await vscode.window.tabGroups.close(tab, true);
    await vscode.window.showTextDocument(vscode.Uri.parse(source.uri), {
      viewColumn,
      selection: new vscode.Range(start, start),
    });
  };

  return [
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      // The editor of a peek has no column, and no tab of its own to close.
      if (!editor?.viewColumn || editor.document.languageId !== "php" || editor.document.uri.scheme !== "file") return;
      // Whoever has a generated file open on purpose may come back to its tab.
      const uri = editor.document.uri.toString();
      if (seen.has(uri)) return;
      seen.add(uri);
      arrival = { editor, until: Date.now() + ARRIVAL_MS };
      void follow(editor);
    }),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
      const isByHand =
        kind === vscode.TextEditorSelectionChangeKind.Mouse || kind === vscode.TextEditorSelectionChangeKind.Keyboard;
      if (arrival && Date.now() < arrival.until && !isByHand) void follow(textEditor);
    }),
    vscode.window.tabGroups.onDidChangeTabs(() => {
      const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
      const open = new Set(tabs.map(({ input }) => input instanceof vscode.TabInputText && input.uri.toString()));
      for (const uri of seen) if (!open.has(uri)) seen.delete(uri);
    }),
  ];
}
