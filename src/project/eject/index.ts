// Turns a project into plain PHP for good: the output becomes the source, and the runtime the project's own code.
import fs from "node:fs";
import path from "node:path";
import { withoutHeader } from "../../emit/header.js";
import { AUTOLOADER, RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { toBytes } from "../../syntax/bytes.js";
import { isOutsideRuntime, type Unwritten } from "../build/index.js";
import { hasLauncher, LAUNCHER } from "../composer/index.js";
import { isBookkeeping, LEDGER_PATH, type OutputPlan, readLedger } from "../output/index.js";
import type { Project } from "../settings/index.js";
import { unwiring } from "../setup/index.js";
import { outputName } from "../sources/index.js";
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
  changes: Change[];
  /** What is done, by heading. */
  summary: [heading: string, items: string[]][];
  remarks: string[];
}

const RUNTIME_REQUIRE = new RegExp(
  String.raw`(?<=__DIR__\s*\.\s*(['"]))(?:/[\w.-]+)*/${RUNTIME_DIRECTORY}/${AUTOLOADER}(?=\1)`,
  "g",
);
const HOMES = ["runtime", "php-runtime", "ejected-runtime"];

/** A free name that git does not ignore. Copies of libraries find their originals by a path, so they keep their depth. */
function runtimeHome({ root, out }: Project, hasCopies: boolean, asked: string | undefined): string {
  if (asked === undefined) {
    const free = HOMES.map((name) => path.join(hasCopies ? out : root, name)).filter((home) => !statIfAny(home));
    if (free.length === 0) throw usageError("The runtime needs a directory", "Name a new one with --runtime");
    return free.find((home) => !git(root, ["check-ignore", path.join(home, AUTOLOADER)]).output) ?? free[0];
  }
  const home = path.resolve(root, asked);
  const former = path.join(out, RUNTIME_DIRECTORY);
  if (statIfAny(home) || !contains(root, home) || !/^[\w./-]+$/.test(between(root, home)))
    throw usageError(`The runtime cannot go to ${asked}`, "Name a new directory in the project, in plain letters");
  if (hasCopies && between(home, root) !== between(former, root))
    throw usageError(`The copies of "compileVendor" need a directory as deep as ${between(root, former)}`);
  return home;
}

/** The runtime's messages must not send anyone to a command that is gone. */
function withoutAdvice(bytes: Buffer): Buffer {
  const text = bytes
    .toString("latin1")
    .replaceAll(String.raw`\"howdah init\" and `, "")
    .replace(/Run \\?"howdah build\\?"/g, `Mend the copy, or stop loading copies.php in ${AUTOLOADER}`);
  return Buffer.from(text, "latin1");
}

function runtimeChanges({ root }: Project, plan: OutputPlan, home: string): Change[] {
  return [...plan].flatMap(([name, entry]): Change[] => {
    if (entry.kind !== "file" || isOutsideRuntime(name) || isBookkeeping(name)) return [];
    if (entry.origin && name.endsWith(".same")) return [];
    const bytes = entry.origin ? entry.read() : withoutAdvice(entry.read());
    return [{ name: between(root, path.join(home, name.slice(RUNTIME_DIRECTORY.length))), bytes }];
  });
}

/** What a source, or a plain file that loads the runtime itself, holds from now on. `name` is that of its output. */
function plainText({ out, inPlace }: Project, plan: OutputPlan, name: string, file: string, home: string): string {
  const entry = plan.get(name);
  const output = (entry?.kind === "file" ? entry.read() : fs.readFileSync(file)).toString("latin1");
  return (inPlace && entry ? withoutHeader(output) : output).replace(RUNTIME_REQUIRE, (way) =>
    path.join(out, name, "..", way) === path.join(out, RUNTIME_DIRECTORY, AUTOLOADER)
      ? toBytes(`/${between(path.dirname(realPath(outputName(file))), home)}/${AUTOLOADER}`)
      : way,
  );
}

/** In an output directory such a link gets another name, which the sources lack. */
function refuseExtendedLink({ sources }: Project, name: string): void {
  const { directory, prefix } = sources.find((source) => name.startsWith(source.prefix))!;
  if (!statIfAny(path.join(directory, name.slice(prefix.length))))
    throw usageError(
      `The source of ${name} is a link to a .hphp file`,
      "Replace it with a file that requires the other",
    );
}

function sourceChanges(project: Project, { discovered, plan }: Unwritten, home: string, remarks: string[]): Change[] {
  const { root, cwd, vendor } = project;
  return [...discovered.sources].flatMap(([name, source]): Change[] => {
    if (source.kind === "link") refuseExtendedLink(project, name);
    if ((source.kind !== "php" && source.kind !== "plain") || name === LAUNCHER) return [];
    const { file, mode } = source;
    const plain = outputName(file);
    const text = plainText(project, plan, name, file, home);
    if (text.includes(`${RUNTIME_DIRECTORY}/`))
      remarks.push(`${between(root, plain)} names ${RUNTIME_DIRECTORY}/, which is now ${between(root, home)}/.`);
    if (plain === file && text === fs.readFileSync(file, "latin1")) return [];
    if (!contains(root, realPath(plain)) || contains(vendor, file))
      throw usageError(
        `${displayPath(file, cwd)} is compiled, and is not the project's to change`,
        'Copy it into the project, or take it out of "src"',
      );
    const write = { name: between(root, plain), bytes: Buffer.from(text, "latin1"), mode };
    return plain === file ? [write] : [{ ...write, isGenerated: true }, { name: between(root, file) }];
  });
}

/** All output but the twins that stay. */
function outputRemovals({ root, out, inPlace }: Project, orphans: string[]): Change[] {
  const ledger = readLedger(out);
  const listed = typeof ledger === "string" ? [] : ledger.files;
  const names = listed.filter((name) => !inPlace || !isOutsideRuntime(name) || name.endsWith(".map"));
  return Array.from(new Set([...names, ...orphans, LEDGER_PATH]), (name) => ({
    name: between(root, path.join(out, name)),
    isGenerated: true,
  }));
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

export function planEjection(project: Project, built: Unwritten, runtime?: string): Ejection {
  const { root } = project;
  const hasCopies = built.plan.has(`${RUNTIME_DIRECTORY}/copies.php`);
  const home = runtimeHome(project, hasCopies, runtime);
  const shownHome = between(root, home);
  const remarks: string[] = [];
  const ofRuntime = runtimeChanges(project, built.plan, home);
  const ofSources = sourceChanges(project, built, home, remarks);
  const edits = unwiring(project, shownHome, remarks);
  const own = [...(hasLauncher(root) ? [LAUNCHER] : []), between(root, project.configFiles[0])];
  const changes: Change[] = [
    ...ofRuntime,
    ...ofSources,
    ...edits.map(({ name, text }) => (text.length > 0 ? { name, bytes: Buffer.from(text) } : { name })),
    ...outputRemovals(project, built.orphans),
    ...own.map((name) => ({ name })),
  ];
  if (hasCopies)
    remarks.push(
      `${shownHome}/copies/ holds compiled copies of vendor files, which stop the program once their originals change. Before you update those packages, stop passing them overloading objects, and remove copies.php from ${shownHome}/${AUTOLOADER}.`,
    );
  for (const name of mentions(project, new Set(changes.map((change) => change.name))))
    remarks.push(`${name} still mentions Howdah.`);
  return {
    changes,
    summary: [
      ["the compiled code as the source", ofSources.flatMap(({ name, bytes }) => (bytes ? name : []))],
      [`the runtime, ${ofRuntime.length} files`, ofRuntime.length > 0 ? [`${shownHome}/`] : []],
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
