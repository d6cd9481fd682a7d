// The work on one file, as it runs on the main thread or in a worker.
import fs from "node:fs";
import { climbingPaths } from "../../analysis/climbing-paths.js";
import { type FactSource, mergeFacts } from "../../analysis/program/fact-source.js";
import { internal, strayPath } from "../../diagnostics/catalogue/project.js";
import { withLevels } from "../../diagnostics/diagnostic.js";
import { locate } from "../../diagnostics/locate.js";
import { readHeader } from "../../emit/header.js";
import type { Settings } from "../../options.js";
import type { Program } from "../../syntax/tree.js";
import { compileUnit, survey, type UnitInput, type UnitOutput } from "../../unit.js";
import { about, isSystemError, refusal } from "../system/index.js";
import type { Climb, Notes } from "./cache/index.js";
import { type PackedFacts, packFacts, recording } from "./fact-table.js";
import { analysePlain, surveyPlain } from "./plain-file.js";
import { sourceDigest } from "./source-digest.js";

export { analysePlain, surveyPlain };

export type Task =
  | { kind: "survey"; file: string; isPlain: boolean }
  | { kind: "compile"; file: string; isPlain: boolean; path: string; settings: Settings; runtimeDirectory: string }
  | { kind: "alone"; input: UnitInput };

export interface Outcomes {
  /** A file that cannot be read has no digest. Compiling it says why. */
  survey: { digest: string | null; facts: PackedFacts };
  /** `keys` are those of the facts that the file used. Without a digest, the result must not be cached. */
  compile: UnitOutput & { digest: string | null; keys: string[]; notes?: Notes };
  alone: UnitOutput;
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
  if (task.kind === "alone") return failedOutput(task.input.path, error);
  // Nothing is made of a plain file, so nothing is missing.
  return { ...(task.isPlain ? NO_OUTPUT : failedOutput(task.path, error)), digest: null, keys: [] };
}

/** Where each leads depends on the file's place, so the message is filled in later. */
export function climbsIn(source: string, tree?: Program): Climb[] {
  const program = tree ?? (/__(?:DIR|FILE)__/i.test(source) ? survey(source).program : undefined);
  return (program ? climbingPaths(program) : []).map(({ way, start, end }) => ({
    way,
    place: locate([{ ...strayPath("", ""), start, end }], "", source)[0],
  }));
}

function inspect(input: UnitInput, facts: FactSource, tree?: Program): UnitOutput & { notes?: Notes } {
  const header = readHeader(input.source);
  if (header?.isIntact) return { ...NO_OUTPUT, notes: { header } };
  const problems = withLevels(analysePlain(input, facts, tree).problems, input.settings.warnings);
  return {
    ...NO_OUTPUT,
    diagnostics: locate(problems, input.path, input.source),
    ...(header && { notes: { header } }),
  };
}

async function compile(input: UnitInput, facts: FactSource, tree?: Program): Promise<UnitOutput & { notes?: Notes }> {
  const program = tree ?? (/__(?:DIR|FILE)__/i.test(input.source) ? survey(input.source).program : undefined);
  const climbs = climbsIn(input.source, program);
  return { ...(await compileUnit(input, facts, program)), ...(climbs.length > 0 && { notes: { climbs } }) };
}

/** `trees` saves parsing twice. */
export async function perform(task: Task, facts: FactSource, trees?: Map<string, Program>): Promise<Outcome> {
  if (task.kind === "alone") {
    const { facts: own, program } = survey(task.input.source);
    return compileUnit(task.input, mergeFacts([own]), program);
  }
  const bytes = fs.readFileSync(task.file);
  const digest = sourceDigest(bytes, task.isPlain);
  const source = bytes.toString("latin1");
  if (task.kind === "survey") {
    const { facts: own, program } = (task.isPlain ? surveyPlain : survey)(source);
    if (program) trees?.set(digest, program);
    return { digest, facts: packFacts(own) };
  }
  const keys = new Set<string>();
  const tree = trees?.get(digest);
  trees?.delete(digest);
  const output = await (task.isPlain ? inspect : compile)({ ...task, source }, recording(facts, keys), tree);
  return { ...output, digest, keys: [...keys] };
}
