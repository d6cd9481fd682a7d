import fs from "node:fs";
import path from "node:path";

/** The relative path with forward slashes. */
export function between(from: string, to: string): string {
  return path.relative(from, to).split(path.sep).join("/");
}

/** The relative URL of a file. None leads to another drive, so there it is the file's name alone. */
export function urlBetween(directory: string, file: string): string {
  const way = between(directory, file);
  return (path.isAbsolute(way) ? path.basename(way) : way).split("/").map(encodeURIComponent).join("/");
}

export function contains(directory: string, file: string): boolean {
  const way = between(directory, file);
  return way !== ".." && !way.startsWith("../") && !path.isAbsolute(way);
}

/** Resolves links in as much of the path as exists. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    return path.dirname(file) === file ? file : path.join(realPath(path.dirname(file)), path.basename(file));
  }
}

/** How messages name a file: from the working directory if it is below that. */
export function displayPath(file: string, cwd: string): string {
  return contains(cwd, file) ? between(cwd, file) || "." : file;
}

/** The directory and those above it. */
export function ancestry(directory: string): string[] {
  return path.dirname(directory) === directory ? [directory] : [directory, ...ancestry(path.dirname(directory))];
}
