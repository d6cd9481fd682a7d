// Turns a project into plain PHP for good: the output becomes the source, and the runtime the project's own code.
import fs from "node:fs";
import path from "node:path";
import { withoutHeader } from "../../emit/header.js";
import { AUTOLOADER, RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { toBytes } from "../../syntax/bytes.js";
import type { Unwritten } from "../build/index.js";
import { hasLauncher, LAUNCHER } from "../composer/index.js";
import { isBookkeeping, LEDGER_PATH, readLedger } from "../output/index.js";
import type { Project } from "../settings/index.js";
import { unwiring } from "../setup/index.js";
import { isExtended, outputName } from "../sources/index.js";
import {
  between,
  contains,
  displayPath,
  git,
  gitRows,
  readIfAny,
  realPath,
  statIfAny,
  usageError,
} from "../system/index.js";
import type { Change } from "./journal.js";

export { Journal } from "./journal.js";

export interface Ejection {
  /** In an order that keeps the project running throughout. */
  changes: Change[];
  /** What is done, by heading. */
  summary: [heading: string, items: string[]][];
  remarks: string[];
}

const RUNTIME_REQUIRE = new RegExp(
  String.raw`(?<=__DIR__\s*\.\s*(['"]))(?:/\.\.)*/(?:[\w.-]+/)*${RUNTIME_DIRECTORY}/${AUTOLOADER}(?=\1)`,
  "g",
);

/** A free name that git does not ignore. Copies of libraries find their originals by a path, so they keep their depth. */
function runtimeHome({ root, out, compileVendor }: Project, asked: string | undefined): string {
  if (asked !== undefined) {
    const home = path.resolve(root, asked);
    if (statIfAny(home) || !contains(root, home) || !/^[\w./-]+$/.test(between(root, home)))
      throw usageError(`The runtime cannot go to ${asked}`, "Name a new directory in the project, in plain letters");
    if (
      compileVendor.length > 0 &&
      between(root, path.join(home, "..")).split("/").filter(Boolean).length !==
        between(root, out).split("/").filter(Boolean).length
    )
      throw usageError(
        `The copies of "compileVendor" need a directory as deep as ${between(root, path.join(out, RUNTIME_DIRECTORY))}`,
      );
    return home;
  }
  const parent = compileVendor.length > 0 ? out : root;
  const candidates = ["runtime", "php-runtime", "ejected-runtime"]
    .map((name) => path.join(parent, name))
    .filter((home) => !statIfAny(home));
  const home =
    candidates.find((free) => !git(root, ["check-ignore", path.join(free, AUTOLOADER)]).output) ?? candidates[0];
  if (home === undefined) throw usageError("The runtime needs a directory", "Name a new one with --runtime");
  return home;
}

/** Points a file's `require` of the runtime at its new place. The file used to run from `from`, and will from `to`. */
function withRuntimeAt(home: string, { out }: Project, text: string, from: string, to: string): string {
  return text.replace(RUNTIME_REQUIRE, (way) =>
    path.join(path.dirname(from), way) === path.join(out, RUNTIME_DIRECTORY, AUTOLOADER)
      ? toBytes(`/${between(path.dirname(realPath(to)), home)}/${AUTOLOADER}`)
      : way,
  );
}

/** The configuration of other tools, which only its owner can mend. */
function mentions({ root }: Project, handled: Set<string>): string[] {
  const workflows = ".github/workflows";
  const inWorkflows = statIfAny(path.join(root, workflows)) ? fs.readdirSync(path.join(root, workflows)) : [];
  return [...fs.readdirSync(root), ...inWorkflows.map((name) => `${workflows}/${name}`)].filter((name) => {
    const stat = statIfAny(path.join(root, name));
    const isConfiguration = stat?.isFile() && stat.size > 0 && stat.size < 100_000 && !/lock|cache|\.php$/.test(name);
    return (
      isConfiguration && !handled.has(name) && /howdah|\.hphp/i.test(readIfAny(path.join(root, name))?.toString() ?? "")
    );
  });
}

export function planEjection(project: Project, { discovered, plan, orphans }: Unwritten, runtime?: string): Ejection {
  const { root, out, cwd, vendor, inPlace } = project;
  const home = runtimeHome(project, runtime);
  const nameOf = (file: string): string => between(root, file);
  const writes: Change[] = [];
  const removals: Change[] = [];
  const compiled: string[] = [];
  const remarks: string[] = [];

  for (const [name, entry] of plan) {
    if (entry.kind !== "file" || !name.startsWith(`${RUNTIME_DIRECTORY}/`) || isBookkeeping(name)) continue;
    if (entry.origin && name.endsWith(".same")) continue;
    writes.push({ name: nameOf(path.join(home, name.slice(RUNTIME_DIRECTORY.length))), bytes: entry.read() });
  }
  const runtimeFiles = writes.length;
  for (const [name, source] of discovered.sources) {
    if (
      source.kind === "link" &&
      !source.isDirectory &&
      project.sources.some(
        ({ directory, prefix }) =>
          name.startsWith(prefix) && !statIfAny(path.join(directory, name.slice(prefix.length))),
      )
    )
      throw usageError(
        `The source of ${name} is a link to a .hphp file`,
        "Replace it with a file that requires the other",
      );
    if (source.kind !== "php" && source.kind !== "plain") continue;
    const { file, mode } = source;
    const entry = plan.get(name);
    const written = fs.readFileSync(file, "latin1");
    const output = entry?.kind === "file" ? entry.read().toString("latin1") : written;
    const plain = outputName(file);
    const text = withRuntimeAt(
      home,
      project,
      inPlace && entry ? withoutHeader(output) : output,
      path.join(out, name),
      plain,
    );
    if (text.includes(`${RUNTIME_DIRECTORY}/`) && nameOf(file) !== LAUNCHER)
      remarks.push(`${nameOf(plain)} names ${RUNTIME_DIRECTORY}/, which is now ${nameOf(home)}/.`);
    if (plain === file && text === written) continue;
    if (!contains(root, realPath(plain)) || contains(vendor, file))
      throw usageError(
        `${displayPath(file, cwd)} is compiled, and is not the project's to change`,
        'Copy it into the project, or take it out of "src"',
      );
    writes.push({ name: nameOf(plain), bytes: Buffer.from(text, "latin1"), mode, isGenerated: plain !== file });
    if (isExtended(file)) removals.push({ name: nameOf(file) });
    compiled.push(plain === file ? nameOf(file) : `${nameOf(plain)}, in place of ${path.basename(file)}`);
  }

  const edits = unwiring(project, nameOf(home), remarks);
  for (const { name, text } of edits)
    (text.length > 0 ? writes : removals).push({ name, ...(text.length > 0 && { bytes: Buffer.from(text) }) });
  const ledger = readLedger(out);
  const listed = typeof ledger === "string" ? [] : ledger.files;
  const maps = listed.filter((name) => name.endsWith(".php.map"));
  const output = inPlace
    ? [...listed.filter((name) => name.startsWith(`${RUNTIME_DIRECTORY}/`)), ...maps, ...orphans]
    : listed;
  for (const name of new Set([...output, LEDGER_PATH]))
    removals.push({ name: nameOf(path.join(out, name)), isGenerated: true });
  const own = [...(hasLauncher(root) ? [LAUNCHER] : []), nameOf(project.configFiles[0])];
  const changes = [...writes, ...removals, ...own.map((name) => ({ name }))];

  const handled = new Set(changes.map(({ name }) => name));
  for (const name of mentions(project, handled)) remarks.push(`${name} still mentions Howdah.`);
  return {
    changes,
    summary: [
      ["the compiled code as the source", compiled],
      [`the runtime, ${runtimeFiles} files`, runtimeFiles > 0 ? [`${nameOf(home)}/`] : []],
      ...edits.map(({ name, changes: items }): [string, string[]] => [name, items]),
    ],
    remarks,
  };
}

/** Throws unless git could bring back all that the changes replace or remove. */
export function checkRestorable({ root }: Project, changes: Change[]): void {
  const refuse = (reason: string): never => {
    throw usageError(`Git could not undo this, because ${reason}`, "Commit the project first, or add --force");
  };
  const tracked = new Set(gitRows(root, "ls-files") ?? refuse("the project is not in a repository that it can read"));
  const [changed] =
    gitRows(root, "status", "--porcelain", "--untracked-files=no", "--", ".") ?? refuse("it fails here");
  if (changed !== undefined) refuse(`${changed.slice("XY ".length)} has changes that are not committed`);
  for (const { name, isGenerated } of changes)
    if (!isGenerated && !tracked.has(name) && statIfAny(path.join(root, name))) refuse(`it does not track ${name}`);
}
