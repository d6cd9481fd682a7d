// A plain .php file of a project that is built in place: read for its declarations, and never compiled.
import { asPlainFacts, checkPlainFile } from "../../analysis/plain-files/index.js";
import type { FactSource, FileFacts } from "../../analysis/program/fact-source.js";
import { ProgramIndex } from "../../analysis/program/program-index.js";
import { Inference } from "../../analysis/types/inference.js";
import { ProblemError } from "../../diagnostics/diagnostic.js";
import { readHeader } from "../../emit/header.js";
import { parse } from "../../syntax/parse.js";
import type { Program } from "../../syntax/tree.js";
import { type Analysed, survey, type UnitInput } from "../../unit.js";

export function surveyPlain(source: string): { facts: FileFacts; program?: Program } {
  // What is left of a source that is gone, or a copy of some output, declares nothing.
  if (readHeader(source)?.isIntact) return { facts: {} };
  const { facts, program } = survey(source);
  return { facts: asPlainFacts(facts, program), program };
}

/** A syntax error is not ours to report: the file may be a template for a generator, or a test's fixture. */
export function analysePlain(
  { source, settings }: Pick<UnitInput, "source" | "settings">,
  facts: FactSource,
  tree?: Program,
): Analysed {
  const index = new ProgramIndex(facts, settings.properties);
  let isBroken = false;
  let program: Program;
  try {
    program = tree ?? parse(source, { declaresIs: () => index.declaresConstantIs(), onError: () => (isBroken = true) });
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    return { unit: null, isBroken: true, problems: [] };
  }
  // No code comes of these types, so they may trust the variables of the top level.
  const inference = new Inference(index, () => !index.overloads("."), true, true);
  const unit = { source, program, settings, index, inference };
  return { unit, isBroken, problems: isBroken || readHeader(source)?.isIntact ? [] : checkPlainFile(unit) };
}
