// One file from bytes to bytes. Its output is a function of its source, the settings and the facts that it looks up.
import { check } from "./analysis/checks/index.js";
import type { FactSource, FileFacts } from "./analysis/program/fact-source.js";
import { ProgramIndex } from "./analysis/program/program-index.js";
import { summarize } from "./analysis/program/facts-from-tree.js";
import { Inference } from "./analysis/types/inference.js";
import { notFormatted, shortOpenTag } from "./diagnostics/catalogue/syntax.js";
import { type Diagnostic, type Problem, ProblemError, withLevels } from "./diagnostics/diagnostic.js";
import { locate } from "./diagnostics/locate.js";
import type { Formatted } from "./emit/format.js";
import type { Unit } from "./lower/shared/emitter.js";
import { featuresFor, lower } from "./lower/index.js";
import type { Settings, Target } from "./options.js";
import { parse } from "./syntax/parse.js";
import type { Program } from "./syntax/tree.js";

export interface UnitInput {
  /** How diagnostics name the file. */
  path: string;
  /** One character per byte. */
  source: string;
  settings: Settings;
  /** The way from the output file to the runtime, or null to leave a place for it in the file. */
  runtimeDirectory: string | null;
}

export interface UnitOutput {
  /** Null if the source needs no rewriting, or has errors. */
  code: string | null;
  /** Source map mappings, where lines have moved. */
  mappings: string | null;
  /** The runtime's classes that the code names, or null if it does not load the runtime. */
  runtimeNames: string[] | null;
  diagnostics: Diagnostic[];
}

/** A file's facts, and its tree unless it has a syntax error or reads as the rest of the build decides. */
export function survey(source: string): { facts: FileFacts; program?: Program } {
  let facts: FileFacts = {};
  for (const assumed of [false, true]) {
    let isAmbiguous = false;
    let isBroken = false;
    const declaresIs = (): boolean => {
      isAmbiguous = true;
      return assumed;
    };
    try {
      const program = parse(source, { declaresIs, onError: () => (isBroken = true) });
      facts = summarize(program, source);
      if (!isBroken) return { facts, program: isAmbiguous ? undefined : program };
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
    }
    if (!isAmbiguous) break;
  }
  return { facts };
}

export interface Analysed {
  /** Null if the source has no tree: it is in a wide encoding, or too deep. */
  unit: Unit | null;
  /** Whether the tree has gaps. Then the problems are its syntax errors, and nothing else is checked. */
  isBroken: boolean;
  problems: Problem[];
}

/** Parses and checks a file against the facts of its build. */
export function analyse(
  { source, settings }: Pick<UnitInput, "source" | "settings">,
  facts: FactSource,
  tree?: Program,
): Analysed {
  const index = new ProgramIndex(facts, settings.properties);
  const syntaxErrors: Problem[] = [];
  let program: Program;
  try {
    program =
      tree ??
      parse(source, { declaresIs: () => index.declaresConstantIs(), onError: (problem) => syntaxErrors.push(problem) });
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { unit: null, isBroken: true, problems: [error.problem] };
  }
  const inference = new Inference(
    index,
    () => settings.operators === "used" && !index.overloads("."),
    settings.inference,
  ).deducingFrom(program);
  const unit: Unit = { source, program, settings, index, inference };
  const isBroken = syntaxErrors.length > 0;
  return { unit, isBroken, problems: isBroken ? syntaxErrors : check(unit) };
}

export type Formatter = (text: string, target: Target) => Promise<Formatted>;

export const formatHere: Formatter = async (text, target) => (await import("./emit/format.js")).format(text, target);

export async function compileUnit(
  input: UnitInput,
  facts: FactSource,
  tree?: Program,
  format = formatHere,
): Promise<UnitOutput> {
  const { source, settings } = input;
  const { unit, problems } = analyse(input, facts, tree);
  const hasErrors = (): boolean => withLevels(problems, settings.warnings).some(({ severity }) => severity === "error");
  const finish = (
    code: string | null,
    runtimeNames: string[] | null = null,
    mappings: string | null = null,
  ): UnitOutput => ({
    code,
    mappings,
    runtimeNames,
    diagnostics: locate(withLevels(problems, settings.warnings), input.path, source),
  });

  if (!unit || hasErrors()) return finish(null);

  const features = await featuresFor(unit);
  const { output, runtimeNames, problems: late } = lower(unit, features, input.runtimeDirectory);
  problems.push(...late);
  const { shortTag } = unit.program;
  if (output && shortTag) problems.push({ ...shortOpenTag(), ...shortTag });
  if (!output || hasErrors()) return finish(null);
  if (settings.format === "preserve") return finish(output.text, runtimeNames);

  const { mappingsOf } = await import("./emit/source-map.js");
  const formatted = await format(output.text, settings.target);
  if ("text" in formatted)
    return finish(formatted.text, runtimeNames, mappingsOf(source, output.segments, formatted.pairs, formatted.text));
  problems.push({ ...notFormatted(formatted.failure), start: 0, end: 0 });
  const preserved = lower({ ...unit, settings: { ...settings, format: "preserve" } }, features, input.runtimeDirectory);
  return finish(hasErrors() ? null : preserved.output!.text, runtimeNames);
}
