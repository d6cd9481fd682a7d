// What earlier builds wrote and this one does not. Most of it is deleted. This finds what must not be.
import path from "node:path";
import { leftOutTwin, sourcesGone } from "../../diagnostics/catalogue/project.js";
import { type Diagnostic, withLevels } from "../../diagnostics/diagnostic.js";
import { readHeader } from "../../emit/header.js";
import { type DispatchTable, RUNTIME_DIRECTORY, runtimeFiles } from "../../runtime/index.js";
import { coversOutput } from "../composer/index.js";
import {
  generated,
  isBookkeeping,
  isOrphan,
  type Ledger,
  type OutputDirectory,
  type OutputPlan,
  ProjectDirectory,
  readLedger,
  recordPath,
  sourceName,
} from "../output/index.js";
import type { Project } from "../settings/index.js";
import { isExtended } from "../sources/index.js";
import { about, displayPath, readIfAny, repositoryOf, statIfAny } from "../system/index.js";

export function isOutsideRuntime(name: string): boolean {
  return !name.startsWith(`${RUNTIME_DIRECTORY}/`);
}

/** The twins among `names`, by what has become of their sources. */
function sortTwins(
  { root, isPartial }: Project,
  names: Iterable<string>,
): { sourceless: string[]; leftOut: string[]; kept: string[] } {
  const twins = [...names].flatMap((name) => {
    const header = readHeader(readIfAny(path.join(root, name)) ?? "");
    return isOrphan(name, header) ? [{ name, header, hasSource: statIfAny(path.join(root, header.from)) }] : [];
  });
  const leftOut = twins.filter(({ hasSource }) => hasSource);
  return {
    sourceless: twins.filter(({ hasSource }) => !hasSource).map(({ name }) => name),
    leftOut: leftOut.map(({ name }) => name),
    kept: leftOut.filter(({ header }) => isPartial || !header.isIntact).map(({ name }) => name),
  };
}

/** The error for a project in place whose recorded twins have all lost their sources. A new source would hide that. */
export function lostSources(project: Project): Diagnostic[] {
  const ledger = project.inPlace ? readLedger(project.out) : "missing";
  const { sourceless, leftOut } = sortTwins(
    project,
    typeof ledger === "string" ? [] : ledger.files.filter(isOutsideRuntime),
  );
  return sourceless.length > 0 && leftOut.length === 0 ? [about("", sourcesGone(sourceless.length))] : [];
}

/** What an output directory would lose if it has no source left, or none of its .hphp files. */
function lostOutput(
  output: OutputDirectory,
  earlier: Ledger,
  plan: OutputPlan,
  unwanted: string[],
  isEmpty: boolean,
): string[] {
  const gone = new Set(unwanted.filter((name) => output.stat(name)));
  if (isEmpty) return [...gone].filter((name) => !name.endsWith(".map") || !gone.has(name.slice(0, -".map".length)));
  const lost = [...gone].filter((name) => isExtended(sourceName(output.directory, earlier, name) ?? ""));
  return [...plan.values()].some((entry) => entry.kind === "file" && isExtended(entry.origin?.file ?? "")) ? [] : lost;
}

function keepRuntime(plan: OutputPlan, written: string[], table: DispatchTable | null): void {
  const unused = written.filter((name) => !isOutsideRuntime(name) && !isBookkeeping(name) && !plan.has(name));
  const parts = unused.length > 0 ? runtimeFiles(undefined, table) : undefined;
  for (const name of unused) {
    const text = parts!.get(name.slice(RUNTIME_DIRECTORY.length + 1));
    if (text !== undefined) plan.set(name, generated(Buffer.from(text, "latin1")));
  }
}

/** Adds to the plan what stays. Returns the twins that stay although the build does not make them, and what to report. */
export function settleLeftovers(
  project: Project,
  output: OutputDirectory,
  plan: OutputPlan,
  table: DispatchTable | null,
  { check = false, prune = false, hasRecords = false },
): { kept: string[]; findings: Diagnostic[] } {
  const { root, cwd, settings } = project;
  const isEmpty = !Array.from(plan.keys()).some(isOutsideRuntime);
  const ledger = hasRecords || isEmpty ? readLedger(project.out) : "missing";
  const earlier = typeof ledger === "string" ? undefined : ledger;
  const written = earlier?.files ?? [];
  const unwanted = written.filter((name) => isOutsideRuntime(name) && !plan.has(name));
  let lost = earlier && !project.inPlace ? lostOutput(output, earlier, plan, unwanted, isEmpty) : [];
  let kept: string[] = [];
  if (output instanceof ProjectDirectory) {
    const twins = sortTwins(project, new Set([...unwanted, ...output.orphans]));
    const wanted = [...plan].flatMap(([name, entry]) =>
      entry.kind === "file" && entry.origin && isOutsideRuntime(name) ? name : [],
    );
    // With as many new sources as lost ones, they were renamed.
    const isAllGone = twins.sourceless.length > wanted.length && !wanted.some((name) => output.stat(name));
    lost = isAllGone && twins.leftOut.length === 0 ? twins.sourceless : [];
    kept = twins.kept;
    output.kept = new Set(kept);
  }
  // To delete a project's only source where it was built is ordinary work. A deployed copy has other time stamps.
  const isDeliberate = lost.length === 1 && output.isAsWritten(lost[0]);
  if (lost.length > 0 && !isDeliberate && !check && !prune)
    return { kept, findings: [about("", sourcesGone(lost.length))] };

  for (const name of kept.flatMap((twin) => [recordPath(twin), recordPath(`${twin}.map`)])) {
    const record = readIfAny(output.pathOf(name));
    if (record) plan.set(name, generated(record));
  }
  // Another branch may have begun to use a part of the runtime that this one no longer does.
  const mayBeMerged = earlier?.hasRecords && coversOutput(project, ".gitattributes") && (check || repositoryOf(root));
  if (kept.length > 0 || (mayBeMerged && !prune)) keepRuntime(plan, written, table);
  const warnings = kept
    .slice(0, 1)
    .map((name) => about(displayPath(output.pathOf(name), cwd), leftOutTwin(kept.length - 1)));
  return { kept, findings: withLevels(warnings, settings.warnings) };
}
