import os from "node:os";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { howdahCommand, projectDirectories } from "./command";
import { showCompiledPhp } from "./compiled";
import { followGeneratedFiles } from "./follow";
import { PhpExtension } from "./php-extension";
import { renameFromPhp } from "./rename";
import { offerSilence } from "./silence";
import { taskProvider } from "./tasks";

const NOT_FOUND =
  "Howdah is not installed in this project. Install it with npm, or name it in the setting howdah.path.";

let client: LanguageClient | undefined;
let php: PhpExtension | undefined;

async function start(outputChannel: vscode.OutputChannel): Promise<void> {
  const projects = await projectDirectories();
  const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  const command = howdahCommand([...projects, ...folders]);
  if (!command) return void vscode.window.showWarningMessage(NOT_FOUND);
  const phpServer = vscode.workspace.getConfiguration("howdah").get<string[]>("phpServer", []);
  const phpFiles = projects.length > 0 ? [{ language: "php", scheme: "file" }] : [];
  const starting = new LanguageClient(
    "howdah",
    "Howdah",
    // Windows looks for a program in the working directory first, so that must not be the project's.
    { command: command.program, args: [...command.args, "lsp", "--stdio"], options: { cwd: os.homedir() } },
    {
      documentSelector: [
        { language: "howdah", scheme: "file" },
        { language: "howdah", scheme: "untitled" },
        ...phpFiles,
      ],
      initializationOptions: { phpServer: phpServer.length > 0 ? { command: phpServer } : "editor" },
      outputChannel,
      middleware: {
        provideRenameEdits: (document, position, name, token, next) =>
          php?.isRenaming ? undefined : next(document, position, name, token),
      },
    },
  );
  php = new PhpExtension(starting);
  // The client reports a failure itself.
  client = await starting.start().then(
    () => starting,
    () => undefined,
  );
  await vscode.commands.executeCommand("setContext", "howdah.isRunning", client !== undefined);
}

export async function deactivate(): Promise<void> {
  const running = client;
  client = undefined;
  php?.dispose();
  await running?.stop().catch(() => {});
}

async function activateTrusted({ subscriptions, workspaceState }: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("Howdah");
  let started = start(output);
  const restart = (): Promise<void> => (started = started.then(deactivate).then(() => start(output)));
  const current = (): LanguageClient | undefined => client;
  const configs = vscode.workspace.createFileSystemWatcher("**/howdah.json", false, true, true);
  subscriptions.push(
    output,
    configs,
    configs.onDidCreate(restart),
    vscode.commands.registerCommand("howdah.restart", restart),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (["path", "node", "phpServer"].some((key) => event.affectsConfiguration(`howdah.${key}`))) void restart();
    }),
    vscode.tasks.registerTaskProvider("howdah", taskProvider),
    ...showCompiledPhp(current),
    ...renameFromPhp(current),
    ...followGeneratedFiles(current),
  );
  await started;
  subscriptions.push(...offerSilence(current, workspaceState));
}

/** The server is the project's own code, so nothing runs until the workspace is trusted. */
export async function activate(context: vscode.ExtensionContext): Promise<void> {
  if (vscode.workspace.isTrusted) return activateTrusted(context);
  context.subscriptions.push(vscode.workspace.onDidGrantWorkspaceTrust(() => activateTrusted(context)));
}
