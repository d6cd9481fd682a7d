// A twin is the .php file that has a .hphp file's name. One that a build did not write, or not as it is, stops it.
import fs from "node:fs";
import path from "node:path";
import { editedOutput, handWrittenTwin } from "../../diagnostics/catalogue/project.js";
import type { Message } from "../../diagnostics/diagnostic.js";
import { type Header, readHeader } from "../../emit/header.js";
import { outputName } from "../sources/index.js";
import { git, gitRows, readIfAny, statIfAny } from "../system/index.js";

const MARKER = /^(?:<{7,}|={7,}|>{7,}|\|{7,})(?: |$)/;
const CONFLICT = /^<{7,} [^]*^={7,}\r?$[^]*^>{7,} /m;

/** A twin as one side of a merge had it, or their common ancestor. */
interface Version {
  isBase: boolean;
  text: string;
}

function ask(twin: string, ...args: string[]): string {
  return git(path.dirname(twin), ["--literal-pathspecs", ...args]).output?.toString("latin1") ?? "";
}

/** Git remembers the sides of a conflict after "git add" too. */
function versionsInIndex(twin: string): Version[] {
  const [rows = []] = ["--unmerged", "--resolve-undo"]
    .map((kind) => gitRows(path.dirname(twin), "ls-files", kind, "--", path.basename(twin)) ?? [])
    .filter((found) => found.length > 0);
  return rows.map((row) => {
    const [, blob, stage] = row.split(/\s/);
    return { isBase: stage === "1", text: ask(twin, "cat-file", "blob", blob) };
  });
}

/** If the twin is as a merge commit left it: a hosting site's editor and `-X ours` make one with no build. */
function versionsInHistory(twin: string, text: string): Version[] {
  const name = `./${path.basename(twin)}`;
  const [commit, ...parents] = ask(twin, "log", "-1", "--format=%H %P", "--", name).trim().split(" ");
  const textAt = (at: string): string => ask(twin, "cat-file", "blob", `${at}:${name}`).replaceAll("\r\n", "\n");
  if (parents.length < 2 || textAt(commit) !== text.replaceAll("\r\n", "\n")) return [];
  return parents.map((parent) => ({ isBase: false, text: textAt(parent) }));
}

function isMixtureOf(versions: Version[], text: string): boolean {
  const known = new Set(versions.flatMap((version) => version.text.split(/\r?\n/)));
  return (
    versions.every((version) => version.isBase || readHeader(version.text)?.isIntact) &&
    text.split(/\r?\n/).every((line) => known.has(line) || MARKER.test(line))
  );
}

/** Whether all that keeps a twin from being intact is git's attempt to merge two that were. */
export function isLeftByMerge(twin: string): boolean {
  const text = readIfAny(twin)?.toString("latin1") ?? "";
  if (!readHeader(text)) return false;
  const versions = versionsInIndex(twin);
  if (versions.length > 0) return isMixtureOf(versions, text);
  return CONFLICT.test(text) || isMixtureOf(versionsInHistory(twin, text), text);
}

/** What is wrong with the twin of a .hphp file, if it has one. */
export function twinFault(source: string): Message | undefined {
  const twin = outputName(source);
  const stat = statIfAny(twin, fs.lstatSync);
  if (!stat) return undefined;
  const header = stat.isFile() ? readHeader(readIfAny(twin) ?? "") : undefined;
  if (!header) return handWrittenTwin(path.basename(source));
  return header.isIntact || isLeftByMerge(twin) ? undefined : editedOutput(path.basename(source), true);
}

/** Whether a file with no source beside it was generated where it stands. A copy of one is its maker's. */
export function isOrphan(name: string, header: Header | undefined): header is Header {
  return header !== undefined && outputName(header.from) === name;
}
