// The work on one file, as it runs on the main thread or in a worker.
import fs from "node:fs";
import { type FactSource, mergeFacts } from "../../analysis/program/fact-source.js";
import { internal } from "../../diagnostics/catalogue/project.js";
import type { Settings } from "../../options.js";
import type { Program } from "../../syntax/tree.js";
import { compileUnit, survey, type UnitInput, type UnitOutput } from "../../unit.js";
import { type PackedFacts, packFacts } from "./fact-table.js";
import { about, isSystemError, refusal, digestOf } from "../system/index.js";

export type Task =
  | { kind: "survey"; file: string }
  | { kind: "compile"; file: string; path: string; settings: Settings; runtimeDirectory: string }
  | { kind: "alone"; input: UnitInput };

export interface Outcomes {
  /** A file that cannot be read has no digest. Compiling it says why. */
  survey: { digest: string | null; facts: PackedFacts };
  /** `keys` are those of the facts that the file used. Without a digest, the result must not be cached. */
  compile: UnitOutput & { digest: string | null; keys: string[] };
  alone: UnitOutput;
}

export type Outcome = Outcomes[Task["kind"]];

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

export function failedOutput(path: string, error: unknown): UnitOutput {
  const message = isSystemError(error) ? refusal("read this file", error) : internal(String(error));
  return { code: null, mappings: null, usesRuntime: false, diagnostics: [about(path, message)] };
}

export function failed(task: Task, error: unknown): Outcome {
  if (task.kind === "survey") return { digest: null, facts: [] };
  return task.kind === "alone"
    ? failedOutput(task.input.path, error)
    : { ...failedOutput(task.path, error), digest: null, keys: [] };
}

/** `trees` saves a small build from parsing twice. */
export async function perform(task: Task, facts: FactSource, trees?: Map<string, Program>): Promise<Outcome> {
  if (task.kind === "alone") {
    const { facts: own, program } = survey(task.input.source);
    return compileUnit(task.input, mergeFacts([own]), program);
  }
  const bytes = fs.readFileSync(task.file);
  const [digest, source] = [digestOf(bytes), bytes.toString("latin1")];
  if (task.kind === "survey") {
    const { facts: own, program } = survey(source, !trees);
    if (program) trees?.set(digest, program);
    return { digest, facts: packFacts(own) };
  }
  const keys = new Set<string>();
  const recording: FactSource = { get: (key) => (keys.add(key), facts.get(key)) };
  const output = await compileUnit({ ...task, source }, recording, trees?.get(digest));
  return { ...output, digest, keys: [...keys] };
}
