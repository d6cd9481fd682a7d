import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { digestOf } from "../../system/index.js";

/** What `codeDigest` gave when the command was bundled, which spares it reading every module. */
declare const BUNDLED_DIGEST: string | undefined;

const HOME = fileURLToPath(new URL("../../..", import.meta.url));
/** The bundle is made of the other files, and the command and the API must agree with or without it. */
const BUNDLE = [path.join(HOME, "chunks"), path.join(HOME, "cli", "main.js")];

let identity: string | undefined;

function scriptsIn(directory: string): string[] {
  return fs.readdirSync(directory, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(directory, entry.name);
    if (BUNDLE.includes(file)) return [];
    return entry.isDirectory() ? scriptsIn(file) : file.endsWith(".js") ? [file] : [];
  });
}

export function codeDigest(): string {
  const files = scriptsIn(HOME).toSorted();
  return digestOf(...files.map((file) => fs.readFileSync(file)));
}

/** Changes with the compiler's own code, and not only with its version number. */
export function compilerIdentity(): string {
  return (identity ??= digestOf(
    fs.readFileSync(path.join(HOME, "../package.json")),
    typeof BUNDLED_DIGEST === "undefined" ? codeDigest() : BUNDLED_DIGEST,
  ));
}
