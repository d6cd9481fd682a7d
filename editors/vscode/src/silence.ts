// Other PHP extensions flag extended syntax in a `.php` file. This offers to change the workspace's settings for them.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { isFromLinter } from "./php-extension";

const DECLINED = "declinedSilence";

interface Noise {
  isExtendedPhp: boolean;
  directories: string[];
}

type Change = [key: string, value: unknown];

/** Only a setting that an installed extension declares can be written. */
function changesFor(directories: string[], scope: vscode.Uri): Change[] {
  const settings = vscode.workspace.getConfiguration(undefined, scope);
  const isDeclared = (key: string): boolean => settings.inspect(key)?.defaultValue !== undefined;
  const switchOff = (key: string): Change[] => (settings.get(key) === true ? [[key, false]] : []);
  const exclude = (key: string, entry: (directory: string) => [string, unknown]): Change[] => {
    const before = settings.inspect<Record<string, unknown>>(key)?.workspaceValue ?? {};
    const added = directories.map(entry).filter(([name]) => !(name in before));
    return isDeclared(key) && added.length > 0 ? [[key, { ...before, ...Object.fromEntries(added) }]] : [];
  };
  // VS Code's own check runs `php -l`, on views too. The others are at fault only where `.php` files are sources.
  const linter = switchOff("php.validate.enable");
  if (directories.length === 0) return linter;
  return [
    ...linter,
    ...exclude("php.problems.exclude", (directory) => [`${directory}/`, true]),
    ...switchOff("intelephense.diagnostics.enable"),
  ];
}

function flagsView(uri: vscode.Uri): boolean {
  return uri.path.includes("/.howdah-cache/editor/") && vscode.languages.getDiagnostics(uri).some(isFromLinter);
}

export function offerSilence(client: () => LanguageClient | undefined, state: vscode.Memento): vscode.Disposable[] {
  let hasOffered = state.get(DECLINED, false);

  const offer = async (
    document: vscode.TextDocument | undefined,
    cause: "command" | "document" | "view",
  ): Promise<void> => {
    const wasAskedFor = cause === "command";
    if (!document || !vscode.workspace.getWorkspaceFolder(document.uri) || (hasOffered && !wasAskedFor)) return;
    const noise = await client()?.sendRequest<Noise | null>("howdah/noise", {
      textDocument: { uri: document.uri.toString() },
    });
    if (!wasAskedFor && (hasOffered || (cause === "document" && !noise?.isExtendedPhp))) return;
    const directories = noise?.directories.map((uri) => vscode.workspace.asRelativePath(vscode.Uri.parse(uri), false));
    const changes = directories ? changesFor(directories, document.uri) : [];
    if (changes.length === 0) {
      if (wasAskedFor) void vscode.window.showInformationMessage("There is nothing to silence for this file.");
      return;
    }
    hasOffered = true;
    const keys = changes.map(([key]) => key).join(", ");
    const question = `Other PHP extensions flag syntax that Howdah compiles. Silence them in this workspace, by setting ${keys}?`;
    const choice = await vscode.window.showInformationMessage(question, "Silence", "Never");
    if (choice === "Never") await state.update(DECLINED, true);
    if (choice !== "Silence") return;
    for (const [key, value] of changes)
      await vscode.workspace.getConfiguration().update(key, value, vscode.ConfigurationTarget.Workspace);
  };

  const active = (): vscode.TextDocument | undefined => vscode.window.activeTextEditor?.document;
  const offerIfPhp = (): void => void (active()?.languageId === "php" && offer(active(), "document"));
  offerIfPhp();
  return [
    vscode.commands.registerCommand("howdah.silence", () => offer(active(), "command")),
    vscode.window.onDidChangeActiveTextEditor(offerIfPhp),
    vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.some(flagsView) && offer(active(), "view")),
    vscode.workspace.onDidSaveTextDocument(offerIfPhp),
  ];
}
