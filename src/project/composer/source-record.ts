// What a build was made from, for the launcher to check on a host without Node.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type Picomatch from "picomatch";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import type { Project } from "../settings/index.js";
import { frameworkDirectories } from "../sources/index.js";
import { between, contains, digestOf, readIfAny } from "../system/index.js";
import { declarationsDigest, TOKEN } from "./declarations.js";
import { installedPackages, manifestsOf } from "./installed.js";
import { readComposer } from "./root-package.js";

export const LAUNCHER = "howdah.php";
export const SOURCE_RECORD_PATH = `${RUNTIME_DIRECTORY}/sources.json`;
/** The launcher reads this format. */
const FORMAT = 1;

export interface RecordedFile {
  /** Below the output directory. */
  output: string;
  /** Absolute. The runtime's files have none. */
  source?: string;
  /** A copy needs no digests, since the launcher compares it with its source. */
  sourceDigest?: string;
  outputDigest?: string;
}

export function launcherText(): string {
  return fs.readFileSync(new URL(`../../../src/runtime/composer/${LAUNCHER}.dist`, import.meta.url), "utf8");
}

export function isLauncher(text: Buffer | undefined): boolean {
  return text?.includes('Written by "howdah init"') === true;
}

/** The globs of "exclude" as regular expressions, each with whether it takes files back in. */
function exclusions(globs: string[]): [pattern: string, isNegated: boolean][] {
  return globs.map((glob) => {
    const { makeRe }: typeof Picomatch = createRequire(import.meta.url)("picomatch");
    const isNegated = /^!(?!\()/.test(glob);
    const pattern = glob.slice(Number(isNegated)).replace(/^\.\/|\/$/g, "") || ".";
    return [makeRe(pattern, { dot: true, nonegate: true }).source, isNegated];
  });
}

/** One file to a line keeps a change small in a diff, and lets branches merge. */
function listOf(rows: unknown[]): string {
  return `[${rows.map((row) => `\n${JSON.stringify(row)}`).toSorted()}\n]`;
}

/** The same in every checkout, whatever git has done to the line endings. */
export function textDigest(bytes: Buffer | undefined): string {
  return digestOf(Buffer.from(bytes?.toString("latin1").replaceAll("\r\n", "\n") ?? "", "latin1"));
}

/**
 * Null for a project without the launcher, or with sources or output that do not travel with it.
 * `reliedOn` gives the plain files whose declarations went into generated code.
 */
export function sourceRecord(project: Project, files: () => RecordedFile[], reliedOn: () => string[]): string | null {
  const { root, out, sources, vendor, cwd } = project;
  const directories = sources.map(({ directory }) => directory);
  if (!isLauncher(readIfAny(path.join(root, LAUNCHER)))) return null;
  if (![out, ...directories].every((directory) => contains(root, directory))) return null;
  const digests = (base: string, inputs: string[]): Record<string, string> =>
    Object.fromEntries(inputs.map((file) => [between(base, file), textDigest(readIfAny(file))]));
  const recorded = files();
  // A new file counts if the build has copied others of its kind, such as templates.
  const copied = directories.includes(root)
    ? []
    : recorded.map(({ source = "" }) => path.extname(source).toLowerCase());
  const head = {
    format: FORMAT,
    config: textDigest(readIfAny(project.configFiles[0])),
    target: project.settings.target,
    php: readComposer(root, cwd).phpConstraint ?? null,
    manifests: digests(vendor, installedPackages(vendor, cwd).flatMap(manifestsOf).toSorted()),
    directories: directories.map((directory) => between(root, directory) || "."),
    endings: project.inPlace ? [".hphp"] : [...new Set([...project.extensions, ...copied.filter(Boolean).toSorted()])],
    exclude: exclusions(project.exclude),
    skipped: project.inPlace ? frameworkDirectories(root) : [],
    token: TOKEN.source,
  };
  const built = recorded.map(({ output, source, sourceDigest = null, outputDigest = null }) => [
    output,
    source === undefined ? null : between(root, source),
    outputDigest,
    sourceDigest,
  ]);
  const plain = reliedOn().map((file) => [between(root, file), declarationsDigest(readIfAny(file))]);
  return `${JSON.stringify(head).slice(0, -1)},"plain":${listOf(plain)},"files":${listOf(built)}}\n`;
}
