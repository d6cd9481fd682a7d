// The work on one file, as it runs on the main thread or in a worker.
import fs from "node:fs";
import { climbingPaths } from "../../analysis/climbing-paths.js";
import { dispatchTableOf } from "../../analysis/operators/dispatch-table.js";
import { type FactSource, mergeFacts } from "../../analysis/program/fact-source.js";
import { addPackagePatterns, keyOf, type NamedPattern } from "../../analysis/patterns/facts.js";
import { FactWriter } from "../../analysis/program/file-facts.js";
import { ProgramIndex } from "../../analysis/program/program-index.js";
import { internal, strayPath } from "../../diagnostics/catalogue/project.js";
import { withLevels } from "../../diagnostics/diagnostic.js";
import { locate } from "../../diagnostics/locate.js";
import type { Formatted } from "../../emit/format.js";
import { readHeader } from "../../emit/header.js";
import type { Settings, Target } from "../../options.js";
import type { DispatchTable } from "../../runtime/index.js";
import type { Program } from "../../syntax/tree.js";
import { formatHere, type Formatter, survey, type UnitInput, type UnitOutput } from "../../unit.js";
import { adapterFacts } from "../packages/index.js";
import { about, isSystemError, refusal } from "../system/index.js";
import type { Climb, Notes } from "./cache/index.js";
import { type PackedFacts, packFacts, recording } from "./fact-table.js";
import { analysePlain, surveyPlain } from "./plain-file.js";
import { sourceDigest } from "./known-sources.js";
import { compilerFor, phpIn, problemsInBlade } from "../../templates/index.js";
import { templateKind } from "../../templates/names.js";

export { analysePlain, surveyPlain };

export type Task =
  | { kind: "survey"; file: string; isPlain: boolean }
  | { kind: "compile"; file: string; isPlain: boolean; path: string; settings: Settings; runtimeDirectory: string }
  | { kind: "alone"; input: UnitInput; patterns: NamedPattern[] }
  | { kind: "format"; text: string; target: Target };

/** What a thread has to work with. */
export interface Means {
  facts: FactSource;
  /** By file. Surveying leaves a tree here, and compiling takes it. */
  trees?: Map<string, { digest: string; program: Program }>;
  format?: Formatter;
}

export interface Outcomes {
  /** A file that cannot be read has no digest. Compiling it says why. */
  survey: { digest: string | null; facts: PackedFacts };
  /** `keys` are those of the facts that the file used. Without a digest, the result must not be cached. */
  compile: UnitOutput & { digest: string | null; keys: string[]; notes?: Notes };
  alone: UnitOutput & { dispatch?: DispatchTable | null };
  format: Formatted | { error: string };
}

export type Outcome = Outcomes[Task["kind"]];

const NO_OUTPUT: UnitOutput = { code: null, mappings: null, runtimeNames: null, diagnostics: [] };

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

function failedOutput(path: string, error: unknown): UnitOutput {
  const message = isSystemError(error) ? refusal("read this file", error) : internal(String(error));
  return { ...NO_OUTPUT, diagnostics: [about(path, message)] };
}

export function failed(task: Task, error: unknown): Outcome {
  if (task.kind === "survey") return { digest: null, facts: [] };
  if (task.kind === "format") return { error: String(error) };
  if (task.kind === "alone") return failedOutput(task.input.path, error);
  // Nothing is made of a plain file, so nothing is missing.
  return { ...(task.isPlain ? NO_OUTPUT : failedOutput(task.path, error)), digest: null, keys: [] };
}

function treeIfMayClimb(source: string): Program | undefined {
  return /__(?:DIR|FILE)__/i.test(source) ? survey(source).program : undefined;
}

/** Where each leads depends on the file's place, so the message is filled in later. */
export function climbsIn(source: string, program = treeIfMayClimb(source)): Climb[] {
  return (program ? climbingPaths(program) : []).map(({ way, start, end }) => ({
    way,
    place: locate([{ ...strayPath("", ""), start, end }], "", source)[0],
  }));
}

function inspect(input: UnitInput, facts: FactSource, tree?: Program): UnitOutput & { notes?: Notes } {
  const header = readHeader(input.source);
  if (header?.isIntact) return { ...NO_OUTPUT, notes: { header } };
  const found =
    problemsInBlade(input.path, input.source, (source) => analysePlain({ ...input, source }, facts).problems) ??
    analysePlain(input, facts, tree).problems;
  const problems = withLevels(found, input.settings.warnings);
  return {
    ...NO_OUTPUT,
    diagnostics: locate(problems, input.path, input.source),
    ...(header && { notes: { header } }),
  };
}

async function compile(
  input: UnitInput,
  facts: FactSource,
  tree?: Program,
  format?: Formatter,
): Promise<UnitOutput & { notes?: Notes }> {
  const program = tree ?? treeIfMayClimb(input.source);
  const climbs = program ? climbsIn(input.source, program) : [];
  return {
    ...(await compilerFor(input.path)(input, facts, program, format)),
    ...(climbs.length > 0 && { notes: { climbs } }),
  };
}

export async function perform(task: Task, { facts, trees, format }: Means): Promise<Outcome> {
  if (task.kind === "format") return formatHere(task.text, task.target);
  if (task.kind === "alone") {
    const { facts: own, program } = survey(phpIn(task.input.path, task.input.source));
    const others = new FactWriter();
    addPackagePatterns(
      others,
      task.patterns.filter(({ name }) => !(keyOf(name) in own)),
    );
    const all = mergeFacts([own, others.facts, await adapterFacts(task.input.settings.adapters)]);
    return {
      ...(await compilerFor(task.input.path)(task.input, all, program)),
      dispatch: dispatchTableOf(new ProgramIndex(all)),
    };
  }
  const bytes = fs.readFileSync(task.file);
  const digest = sourceDigest(bytes, task.isPlain);
  const source = bytes.toString("latin1");
  if (task.kind === "survey") {
    const { facts: own, program } = task.isPlain ? surveyPlain(source) : survey(phpIn(task.file, source));
    if (program && templateKind(task.file) !== "blade") trees?.set(task.file, { digest, program });
    return { digest, facts: packFacts(own) };
  }
  const keys = new Set<string>();
  const kept = trees?.get(task.file);
  trees?.delete(task.file);
  const tree = kept?.digest === digest ? kept.program : undefined;
  const input = { ...task, source };
  const used = recording(facts, keys);
  const output = await (task.isPlain ? inspect(input, used, tree) : compile(input, used, tree, format));
  return { ...output, digest, keys: [...keys] };
}
