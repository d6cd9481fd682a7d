import fs from "node:fs";
import path from "node:path";
import type { Project } from "../../project/settings/index.js";
import { isSystemError } from "../../project/system/index.js";

/** The PHP files that a project has beside its sources and packages, such as its tests. A rename must reach them too. */
export function otherPhpFiles({ root, sources, out, vendor, inPlace }: Project): string[] {
  const skipped = new Set([out, vendor, ...sources.map(({ directory }) => directory)]);
  const filesIn = (directory: string): string[] => {
    try {
      return fs.readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
        const file = path.join(directory, entry.name);
        if (skipped.has(file) || /^(?:\.|node_modules$|vendor$)/.test(entry.name)) return [];
        return entry.isDirectory() ? filesIn(file) : entry.isFile() && file.endsWith(".php") ? file : [];
      });
    } catch (error) {
      if (!isSystemError(error)) throw error;
      return [];
    }
  };
  return inPlace ? [] : filesIn(root);
}
