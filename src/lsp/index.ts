// The language server. docs/guides/editors.md says what it offers.
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isRecord } from "../project/system/index.js";
import { DiskChanges, Watchers } from "./disk-changes.js";
import { Editor } from "./editor.js";
import { connectToEditor } from "./lifecycle.js";
import { Projects } from "./projects.js";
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
  const connection = connectToEditor();
  const documents = new lsp.TextDocuments(TextDocument);
  const editor = new Editor(connection);
  const publisher = new Publisher(editor, (uri) => documents.get(uri)?.version);
  const report = (error: unknown): void => connection.console.error(String((error as Error)?.stack ?? error));
  const watchers = new Watchers(editor, report);
  const projects = new Projects(editor, publisher, (project) => watchers.cover(project));
  const disk = new DiskChanges(projects, report);
  const directoriesOf = (folders: { uri: string }[]): string[] => folders.flatMap(({ uri }) => folderOf(uri) ?? []);

  connection.onInitialize(({ capabilities: offered, initializationOptions, workspaceFolders, rootUri }) => {
    const given: unknown =
      initializationOptions?.phpServer ?? (phpCommand.length > 0 ? { command: phpCommand } : undefined);
    if (isPhpServer(given)) editor.phpServer = given;
    else editor.show(BAD_SETTING, lsp.MessageType.Error);
    editor.capabilities = offered ?? {};
    editor.folders = directoriesOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    return { serverInfo: { name: "howdah" }, capabilities: capabilities(editor) };
  });
  connection.onInitialized(() => {
    // The library sets a handler of its own during `initialize`.
    connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      const removed = directoriesOf(event.removed);
      editor.folders = [...editor.folders.filter((one) => !removed.includes(one)), ...directoriesOf(event.added)];
      disk.reopen();
    });
    watchers.start();
    projects.openConfigured();
  });

  documents.onDidChangeContent(({ document }) =>
    projects.edit(fileOf(document.uri), SourceText.ofText(document.getText())),
  );
  documents.onDidClose(({ document }) => projects.edit(fileOf(document.uri), undefined));
  for (const event of [documents.onDidOpen, documents.onDidSave]) event(() => void (editor.watchesFiles || disk.add()));
  connection.onDidChangeWatchedFiles(({ changes }) => disk.add(changes));
  connection.onNotification(VIEW_DIAGNOSTICS, async (params: lsp.PublishDiagnosticsParams) => {
    for (const { views } of await projects.all()) views?.receiveDiagnostics(params);
  });
  answerRequests(editor, projects);

  connection.onShutdown(() => {
    disk.stop();
    return projects.shutDown();
  });
  process.on("exit", () => projects.kill());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));
  // A write to a PHP server that has just died fails where no caller can catch it.
  process.on("unhandledRejection", report);
  documents.listen(connection);
  connection.listen();
}
