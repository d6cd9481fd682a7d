// howdah.php, which checks the output from PHP, and what a build writes down for it besides the records.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type Picomatch from "picomatch";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import type { Project } from "../settings/index.js";
import { frameworkDirectories } from "../sources/index.js";
import { between, readIfAny, writeUserFile } from "../system/index.js";
import { installedPackages, manifestsOf } from "./installed.js";
import { manifestParts } from "./manifest-parts.js";
import { LAUNCHER, readComposer } from "./root-package.js";

// Most builds need neither of the modules that this loads.
const require = createRequire(import.meta.url);

export const SOURCE_RECORD_PATH = `${RUNTIME_DIRECTORY}/sources.json`;
/** The launcher reads this format. Format 1 listed the files too. */
const FORMAT = 2;

export function launcherText(): string {
  return fs.readFileSync(new URL(`../../../src/runtime/composer/${LAUNCHER}.dist`, import.meta.url), "utf8");
}

export function hasLauncher(root: string): boolean {
  return readIfAny(path.join(root, LAUNCHER))?.includes('Written by "howdah init"') === true;
}

/** The launcher of an earlier release cannot read what this build has written. */
export function upgradeLauncher({ root }: Project): void {
  const file = path.join(root, LAUNCHER);
  const format = hasLauncher(root) ? /^const FORMAT = (\d+);/m.exec(fs.readFileSync(file, "latin1"))?.[1] : undefined;
  if (Number(format) < FORMAT) writeUserFile(file, launcherText());
}

/** Development checks every source at each request, and PHP's SHA-256 is too slow for that. */
function checksumOf(text: string): string {
  const { crc32 }: typeof import("node:zlib") = require("node:zlib");
  return `${text.length}-${crc32(Buffer.from(text, "latin1")).toString(16).padStart(8, "0")}`;
}

/** The same in every checkout, whatever git has done to the line endings. */
export function textDigest(bytes: Buffer | undefined): string {
  return checksumOf(bytes?.toString("latin1").replaceAll("\r\n", "\n") ?? "");
}

/** In syntax that PCRE reads alike. Only what is no comment is captured. */
const TOKEN = new RegExp(
  [
    String.raw`/\*.*?\*/|(?://|#(?!\[))[^\n]*`,
    String.raw`(<<<[ \t]*['"]?(\w+).*?\n[ \t]*\2\b|'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"|(?:\$|->|::)?\w+|[^ \t\n])`,
  ].join("|"),
  "gs",
);

/**
 * Stands for what a plain file declares. The launcher's `declarationsOf` takes the same steps in PHP.
 *
 *   class A { function f(): int { return 1; } }   =>   class A { function f ( ) : int }
 */
export function declarationsDigest(bytes: Buffer | undefined): string {
  let declarations = "";
  let depth = 0;
  let awaitsBody = false;
  for (const [, token] of (bytes?.toString("latin1") ?? "").replaceAll("\r\n", "\n").matchAll(TOKEN)) {
    if (depth > 0 || (awaitsBody && token === "{")) depth += Number(token === "{") - Number(token === "}");
    else if (token !== undefined) declarations += `${token} `;
    awaitsBody = depth === 0 && (token === "function" || (awaitsBody && token !== ";"));
  }
  return checksumOf(declarations);
}

/** The globs of "exclude" as regular expressions, each with whether it takes files back in. */
function exclusions(globs: string[]): [pattern: string, isNegated: boolean][] {
  return globs.map((glob) => {
    const { makeRe }: typeof Picomatch = require("picomatch");
    const isNegated = /^!(?!\()/.test(glob);
    const pattern = glob.slice(Number(isNegated)).replace(/^\.\/|\/$/g, "") || ".";
    return [makeRe(pattern, { dot: true, nonegate: true }).source, isNegated];
  });
}

/** Nothing in it depends on the sources, so that branches agree on it. */
export function sourceRecord(project: Project): string {
  const { root, sources, vendor, cwd } = project;
  const manifests = installedPackages(vendor, cwd).flatMap(manifestsOf).toSorted();
  const wholeOf = (manifest: string): Buffer =>
    Buffer.concat([manifest, ...manifestParts(manifest)].flatMap((file) => readIfAny(file) ?? []));
  const record = {
    format: FORMAT,
    config: textDigest(readIfAny(project.configFiles[0])),
    target: project.settings.target,
    php: readComposer(root, cwd).phpConstraint ?? null,
    manifests: Object.fromEntries(manifests.map((file) => [between(vendor, file), textDigest(wholeOf(file))])),
    directories: sources.map(({ directory }) => between(root, directory) || "."),
    endings: project.inPlace ? [".hphp"] : project.extensions,
    exclude: exclusions(project.exclude),
    skipped: project.inPlace ? frameworkDirectories(root) : [],
    token: TOKEN.source,
  };
  return `${JSON.stringify(record, null, 1)}\n`;
}
