// Lends the installed PHP extension to the server, which asks it about views: plain PHP files in the project's cache.
import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient/node";
import { type Params, phpAnswers } from "./php-answers";

/** How long VS Code may take to notice that a view has changed on disk. */
const RELOAD_MS = 3000;
/** VS Code closes a document that no editor shows after three minutes. */
const KEEP_OPEN_MS = 60_000;

interface PhpRequest {
  method: string;
  params: Params & { textDocument?: { uri: string } };
  text?: string;
}

/** Whether VS Code's copy of the view comes to have this text. An answer about any other would be misplaced. */
function hasText(document: vscode.TextDocument, text: string): Promise<boolean> {
  const lines = (whole: string): string => whole.replace(/\r\n?/g, "\n");
  const isCurrent = (): boolean => lines(document.getText()) === lines(text);
  if (isCurrent()) return Promise.resolve(true);
  return new Promise((resolve) => {
    const finish = (): void => {
      listener.dispose();
      clearTimeout(timer);
      resolve(isCurrent());
    };
    const listener = vscode.workspace.onDidChangeTextDocument(
      (event) => event.document === document && isCurrent() && finish(),
    );
    const timer = setTimeout(finish, RELOAD_MS);
  });
}

/** VS Code runs `php -l` by itself and names no source. An older PHP cannot read a view. */
export function isFromLinter({ source }: vscode.Diagnostic): boolean {
  return !source;
}

export class PhpExtension implements vscode.Disposable {
  private readonly client: lsp.LanguageClient;
  /** By the view's URI. A watcher of one file is told sooner than the workspace's. */
  private readonly views = new Map<string, vscode.FileSystemWatcher>();
  private readonly subscriptions: vscode.Disposable[];
  private readonly timer = setInterval(() => this.views.forEach((_, uri) => void this.open(uri)), KEEP_OPEN_MS);
  private renames = 0;

  constructor(client: lsp.LanguageClient) {
    this.client = client;
    const answers = phpAnswers(client);
    this.subscriptions = [
      client.onRequest("howdah/askPhp", async ({ method, params, text }: PhpRequest) => {
        if (!params.textDocument || text === undefined || !Object.hasOwn(answers, method)) return null;
        const document = await this.open(params.textDocument.uri);
        if (!document || !(await hasText(document, text))) return null;
        const step = method === "textDocument/rename" ? 1 : 0;
        this.renames += step;
        return (await answers[method](document.uri, params).finally(() => (this.renames -= step))) ?? null;
      }),
      client.onNotification("howdah/viewState", ({ uri, isOpen }: { uri: string; isOpen: boolean }) =>
        this.track(uri, isOpen),
      ),
      vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.forEach((uri) => void this.passDiagnostics(uri))),
    ];
  }

  /** While it is, our own provider must keep quiet, or a question about a plain file would come back to the server. */
  get isRenaming(): boolean {
    return this.renames > 0;
  }

  dispose(): void {
    clearInterval(this.timer);
    for (const one of [...this.subscriptions, ...this.views.values()]) one.dispose();
  }

  private async open(uri: string): Promise<vscode.TextDocument | undefined> {
    return vscode.workspace.openTextDocument(vscode.Uri.parse(uri)).then(undefined, () => undefined);
  }

  private track(uri: string, isOpen: boolean): void {
    this.views.get(uri)?.dispose();
    this.views.delete(uri);
    const file = vscode.Uri.parse(uri);
    if (isOpen) {
      this.views.set(uri, vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(file, "*")));
      void this.open(uri);
    }
    void this.passDiagnostics(file, true);
  }

  private async passDiagnostics(file: vscode.Uri, isForced = false): Promise<void> {
    const uri = file.toString();
    if (!this.views.has(uri) && !isForced) return;
    const found = this.views.has(uri) ? vscode.languages.getDiagnostics(file).filter((one) => !isFromLinter(one)) : [];
    const diagnostics = await this.client.code2ProtocolConverter.asDiagnostics(found);
    await this.client.sendNotification("howdah/viewDiagnostics", { uri, diagnostics });
  }
}
