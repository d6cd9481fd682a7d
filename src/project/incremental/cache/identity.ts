import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { digestOf } from "../../system/index.js";

let identity: string | undefined;

function scriptsIn(directory: string): string[] {
  return fs.readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
    const file = directory + path.sep + entry.name;
    return entry.isDirectory() ? scriptsIn(file) : file.endsWith(".js") ? [file] : [];
  });
}

/** Changes with the compiler's own code, and not only with its version number. */
export function compilerIdentity(): string {
  if (identity !== undefined) return identity;
  const home = fileURLToPath(new URL("../../..", import.meta.url));
  const files = [path.join(home, "../package.json"), ...scriptsIn(home).toSorted()];
  return (identity = digestOf(...files.map((file) => fs.readFileSync(file))));
}
