// Which files `howdah format` takes, and how it replaces them.
import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { checkLayout, type Project } from "../settings/index.js";
import { discover } from "../sources/index.js";
import { between, contains, realPath, statIfAny, usageError } from "../system/index.js";

/** A directory's PHP files. What a link leads to outside it belongs to somebody else. */
function filesBelow(project: Project, directory: string, diagnostics: Diagnostic[]): string[] {
  const exclude = [...project.exclude, "**/node_modules", between(project.root, project.vendor)];
  const found = discover({ ...project, exclude, sources: [{ directory, prefix: "" }] });
  diagnostics.push(...found.diagnostics.filter(({ code }) => code === "file-system"));
  const files = [...found.sources.values()].flatMap((source) => (source.kind === "php" ? [source.file] : []));
  return files.filter((file) => realPath(file) === file);
}

/** Real paths. With no `paths`, the project's sources. A build's output is never among them. */
export function filesToFormat(project: Project, paths: string[]): { files: string[]; diagnostics: Diagnostic[] } {
  if (paths.length === 0) checkLayout(project);
  const diagnostics: Diagnostic[] = [];
  const named = paths.length > 0 ? paths : project.sources.map(({ directory }) => directory);
  const files = named.flatMap((name) => {
    const real = realPath(path.resolve(project.cwd, name));
    const stat = statIfAny(real);
    if (!stat?.isFile() && !stat?.isDirectory()) throw usageError(`There is no file or directory ${name}`);
    return stat.isFile() ? [real] : filesBelow(project, real, diagnostics);
  });
  return { files: [...new Set(files)].filter((file) => !contains(project.out, file)), diagnostics };
}

/** No reader sees part of the file, and nobody new can read it meanwhile. */
export function replaceFile(file: string, bytes: Buffer): void {
  fs.accessSync(file, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(file);
  const scratch = `${file}.${process.pid}.tmp`;
  const descriptor = fs.openSync(scratch, "wx", 0o600);
  try {
    try {
      fs.writeFileSync(descriptor, bytes);
      // Only root can give a file away, as when it formats a developer's checkout from a container.
      if (process.getuid?.() === 0) fs.fchownSync(descriptor, uid, gid);
      fs.fchmodSync(descriptor, mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(scratch, file);
  } catch (error) {
    fs.rmSync(scratch, { force: true });
    throw error;
  }
}
