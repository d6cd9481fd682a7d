// The compiler knows a file by its real path. The editor must get back the name that it gave.
import os from "node:os";
import path from "node:path";
import { URI } from "vscode-uri";
import { contains, digestOf, realPath } from "../project/system/index.js";

const editorsUris = new Map<string, string>();
/** The editor's path of each of its folders, by the real path. */
const editorsFolders = new Map<string, string>();

export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? realPath(parsed.fsPath) : undefined;
}

/** For a document of the editor. One that is no file, such as `untitled:1`, gets a path at which there is none. */
export function fileOf(uri: string): string {
  const file = pathOf(uri) ?? path.join(realPath(os.tmpdir()), `howdah-unsaved-${digestOf(uri)}`, "Untitled.hphp");
  editorsUris.set(file, uri);
  return file;
}

export function folderOf(uri: string): string | undefined {
  const directory = pathOf(uri);
  if (directory) editorsFolders.set(directory, URI.parse(uri).fsPath);
  return directory;
}

export function uriOf(file: string): string {
  const known = editorsUris.get(file);
  if (known) return known;
  for (const [real, shown] of editorsFolders)
    if (real !== shown && contains(real, file)) return URI.file(path.join(shown, path.relative(real, file))).toString();
  return URI.file(file).toString();
}
