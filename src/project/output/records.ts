// What each output file was made from. Every one has a small file of its own for that, because git can merge two
// branches that add files, but not two that add lines to one list.
//
//   _howdah/records/app/Money.php.record          {"source":"app/Money.hphp","sourceDigest":"…","outputDigest":"…"}
//   _howdah/records/app/Rate.php.DIGEST.relied    empty: compiled code relies on what this plain file declares
//   _howdah/manifest/classes.App.Money.json       {"classes":[…]}: a part of the manifest
import fs from "node:fs";
import path from "node:path";
import { MANIFEST_PATH, RUNTIME_DIRECTORY } from "../../runtime/index.js";
import {
  coversOutput,
  declarationsDigest,
  dig,
  hasLauncher,
  MANIFEST_PARTS,
  SOURCE_RECORD_PATH,
  sourceRecord,
  splitManifest,
  strings,
  textDigest,
} from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { between, contains, digestOf, readIfAny, statIfAny } from "../system/index.js";
import { generated, type OutputFile, type OutputPlan } from "./entries.js";

const RECORDS = `${RUNTIME_DIRECTORY}/records`;
const ENDING = ".record";

export function recordPath(name: string): string {
  return `${RECORDS}/${name}${ENDING}`;
}

/** Whether the output may be committed. Any other is spared the many small files, and has one list. */
export function keepsRecords(project: Project): boolean {
  const { root, out, sources, inPlace } = project;
  if (![out, ...sources.map(({ directory }) => directory)].every((place) => contains(root, place))) return false;
  return inPlace || hasLauncher(root) || coversOutput(project, ".gitattributes");
}

/** Whether a file only describes others. */
export function isBookkeeping(name: string): boolean {
  return (
    [MANIFEST_PATH, SOURCE_RECORD_PATH].includes(name) ||
    [RECORDS, MANIFEST_PARTS].some((directory) => name.startsWith(`${directory}/`))
  );
}

/** The digests are the same in a checkout with either line ending. A copy needs none, being compared with its source. */
function recordOf(root: string, entry: OutputFile): OutputFile {
  const { origin } = entry;
  const source = origin && between(root, origin.file);
  const read = (): Buffer => {
    const bytes = origin?.digest === undefined ? undefined : readIfAny(origin.file);
    // A source that has changed since it was compiled must not pass for built.
    const sourceDigest = bytes && digestOf(bytes) === origin!.digest ? textDigest(bytes) : origin?.digest;
    const outputDigest = origin && sourceDigest === undefined ? undefined : textDigest(entry.read());
    return Buffer.from(`${JSON.stringify({ source, sourceDigest, outputDigest })}\n`);
  };
  const identity = origin && origin.digest === undefined ? source! : `${entry.identity} ${origin?.digest} ${source}`;
  return { kind: "file", mode: 0o666, identity, read };
}

/** `reliedOn` gives the plain files whose declarations went into generated code. */
export function addRecords(project: Project, plan: OutputPlan, reliedOn: () => string[]): void {
  const { root } = project;
  const add = (name: string, text: string): unknown => plan.set(name, generated(Buffer.from(text)));
  for (const [name, entry] of Array.from(plan)) {
    if (isBookkeeping(name)) continue;
    const isChecked = entry.kind === "file" && (entry.origin || name.startsWith(`${RUNTIME_DIRECTORY}/`));
    if (isChecked) plan.set(recordPath(name), recordOf(root, entry));
    // Git would take records that are alike for renames of each other.
    else add(recordPath(name), `${JSON.stringify({ output: name })}\n`);
  }
  // The names in a private directory are private too.
  for (const [name, mode] of Array.from(plan.privateDirectories ?? []))
    if (name !== ".") plan.privateDirectories!.set(`${RECORDS}/${name}`, mode);
  const manifest = plan.get(MANIFEST_PATH);
  if (manifest?.kind === "file") for (const [name, text] of splitManifest(manifest.read().toString())) add(name, text);
  if (!hasLauncher(root)) return;
  add(SOURCE_RECORD_PATH, sourceRecord(project));
  // With the digest in its name, one branch may drop this while another changes the declarations.
  for (const file of reliedOn())
    add(`${RECORDS}/${between(root, file)}.${declarationsDigest(readIfAny(file))}.relied`, "");
}

function filesBelow(out: string, directory: string): string[] {
  if (!statIfAny(path.join(out, directory), fs.lstatSync)?.isDirectory()) return [];
  return fs
    .readdirSync(path.join(out, directory), { withFileTypes: true })
    .flatMap((entry) =>
      entry.isDirectory() ? filesBelow(out, `${directory}/${entry.name}`) : `${directory}/${entry.name}`,
    );
}

/** The files that have records, and those that describe them. */
export function recordedFiles(out: string): string[] {
  const records = filesBelow(out, RECORDS);
  const described = records.filter((name) => name.endsWith(ENDING));
  return [
    ...described.map((name) => name.slice(RECORDS.length + 1, -ENDING.length)),
    ...records,
    ...filesBelow(out, MANIFEST_PARTS),
    ...[MANIFEST_PATH, SOURCE_RECORD_PATH].filter((name) => statIfAny(path.join(out, name))),
  ];
}

/** The source of an output file as seen from the project's root, if its record names one. */
export function recordedSource(out: string, name: string): string | undefined {
  try {
    return strings(dig(JSON.parse(fs.readFileSync(path.join(out, recordPath(name)), "utf8")), "source"))[0];
  } catch {
    return undefined;
  }
}
