// Which Howdah runs. The settings have machine scope, so a checked-out project cannot set them.
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";

const INSTALLED = path.join("node_modules", "howdah", "dist", "cli", "main.js");

export interface Command {
  program: string;
  args: string[];
}

/** The copy that Node would find from a directory, as far up as the workspace is trusted. */
function installedFor(directory: string): string | undefined {
  if (!vscode.workspace.getWorkspaceFolder(vscode.Uri.file(directory))) return undefined;
  const main = path.join(directory, INSTALLED);
  if (fs.existsSync(main)) return main;
  return path.dirname(directory) === directory ? undefined : installedFor(path.dirname(directory));
}

/** Windows starts no `howdah.cmd` without a shell, so the script behind it is looked for. */
function onPath(): string | undefined {
  const directories = (process.env.PATH ?? "").split(path.delimiter).filter((one) => path.isAbsolute(one));
  const candidates = directories.flatMap((directory) => [
    path.join(directory, INSTALLED),
    path.join(directory, "howdah"),
  ]);
  return candidates.find((file) => fs.existsSync(file));
}

export function howdahCommand(directories: string[]): Command | undefined {
  const settings = vscode.workspace.getConfiguration("howdah");
  const main = directories.map(installedFor).find(Boolean) || settings.get<string>("path") || onPath();
  if (!main) return undefined;
  const isScript = fs.existsSync(main) && /\.[cm]?js$/.test(fs.realpathSync(main));
  return isScript ? { program: settings.get<string>("node") || "node", args: [main] } : { program: main, args: [] };
}

/** The directories that have a howdah.json. */
export async function projectDirectories(): Promise<string[]> {
  const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  const atTop = folders.filter((folder) => fs.existsSync(path.join(folder, "howdah.json")));
  if (atTop.length === folders.length) return atTop;
  const found = await vscode.workspace.findFiles("**/howdah.json", "**/{vendor,node_modules}/**");
  return [...new Set([...atTop, ...found.map(({ fsPath }) => path.dirname(fsPath)).sort()])];
}
