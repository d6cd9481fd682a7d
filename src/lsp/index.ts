// The language server. docs/guides/editors.md says what it offers.
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isRecord } from "../project/system/index.js";
import { DiskChanges, WATCHERS } from "./disk-changes.js";
import { type Editor, Projects } from "./projects.js";
import { type InitializationOptions, VIEW_DIAGNOSTICS } from "./protocol.js";
import { Publisher } from "./publisher.js";
import { answerRequests, capabilities } from "./requests.js";
import { SourceText } from "./source-text.js";
import { fileOf, folderOf } from "./uris.js";

const BAD_SETTING =
  'The setting phpServer needs a command as a list, such as { "command": ["intelephense", "--stdio"] }.';

function isPhpServer(value: unknown): value is InitializationOptions["phpServer"] {
  if (!isRecord(value)) return value === undefined || value === "editor";
  const { command } = value;
  return (
    Array.isArray(command) && command.length > 0 && command.every((word) => typeof word === "string" && word !== "")
  );
}

/** Speaks the protocol on standard input and output. `phpCommand` serves unless the editor names another. */
export function serve(phpCommand: string[]): void {
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const documents = new lsp.TextDocuments(TextDocument);
  const publisher = new Publisher(connection, (uri) => documents.get(uri)?.version);
  const editor: Editor = { connection, capabilities: {}, phpServer: undefined, folders: [], publisher };
  const projects = new Projects(editor);
  const report = (error: unknown): void => connection.console.error(String((error as Error)?.stack ?? error));
  const disk = new DiskChanges(projects, report);
  const isWatching = (): boolean => editor.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;

  connection.onInitialize(({ capabilities: offered, initializationOptions, workspaceFolders, rootUri }) => {
    const given: unknown =
      initializationOptions?.phpServer ?? (phpCommand.length > 0 ? { command: phpCommand } : undefined);
    if (isPhpServer(given)) editor.phpServer = given;
    else
      void connection.sendNotification(lsp.ShowMessageNotification.type, {
        type: lsp.MessageType.Error,
        message: BAD_SETTING,
      });
    editor.capabilities = offered ?? {};
    const folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    editor.folders = folders.flatMap((uri) => folderOf(uri) ?? []);
    return { serverInfo: { name: "howdah" }, capabilities: capabilities(editor.phpServer !== undefined) };
  });
  connection.onInitialized(() => {
    if (isWatching())
      connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers: WATCHERS }).catch(report);
    projects.openConfigured();
  });

  documents.onDidChangeContent(({ document }) =>
    projects.edit(fileOf(document.uri), SourceText.ofText(document.getText())),
  );
  documents.onDidClose(({ document }) => projects.edit(fileOf(document.uri), undefined));
  for (const event of [documents.onDidOpen, documents.onDidSave]) event(() => void (isWatching() || disk.add()));
  connection.onDidChangeWatchedFiles(({ changes }) => disk.add(changes));
  connection.onNotification(VIEW_DIAGNOSTICS, async (params: lsp.PublishDiagnosticsParams) => {
    for (const { views } of await projects.all()) views?.receiveDiagnostics(params);
  });
  answerRequests(connection, projects);

  connection.onShutdown(() => projects.stop());
  process.on("exit", () => projects.stop());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
  // A write to a PHP server that has just died fails where no caller can catch it.
  process.on("unhandledRejection", report);
  documents.listen(connection);
  connection.listen();
}
