// A view is a source file as plain PHP 8.4, with the same lines. It is for analysers to read and is never run,
// so it has no guards and may evaluate an expression twice. Hooks and set visibility are 8.4's own, and stay.
import type { FactSource } from "../analysis/program/fact-source.js";
import { ProgramIndex } from "../analysis/program/program-index.js";
import { Inference } from "../analysis/types/inference.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { parse } from "../syntax/parse.js";
import { assemble } from "./assemble.js";
import { declarationRewrites } from "./declarations.js";
import { newerSyntaxRewrites } from "./newer-syntax.js";
import { operatorRewrites } from "./operators.js";
import { patternRewrites } from "./patterns.js";
import { unknownOperatorRewrites } from "./unknown-operators.js";
import { View } from "./view.js";
import { Viewer } from "./viewer.js";

export { isGeneratedName, symbolOfMethod, viewStubs } from "./names.js";
export { type Origin, type Segment, View } from "./view.js";

const REWRITES = [declarationRewrites, operatorRewrites, patternRewrites, newerSyntaxRewrites];

export interface ViewOptions {
  /** Gives an operator that may call an unknown overload no type. PHPStan needs the operator, and finds the type. */
  hidesUnknownOperators?: boolean;
}

/** What the parser cannot read is copied, so any source has a view. */
export function viewOf(source: string, facts: FactSource, { hidesUnknownOperators }: ViewOptions = {}): View {
  const rewrites = hidesUnknownOperators ? [...REWRITES, unknownOperatorRewrites] : REWRITES;
  const index = new ProgramIndex(facts);
  try {
    const program = parse(source, { declaresIs: () => index.declaresConstantIs(), onError: () => {} });
    const inference = new Inference(index, () => !index.overloads("."), true, true).deducingFrom(program);
    const code = new Viewer(source, program, index, inference, rewrites).rewrite(program);
    return code === undefined ? View.ofPlain(source) : assemble(code, source, program.comments);
  } catch (error) {
    const isTooDeep = error instanceof RangeError;
    if (error instanceof ProblemError || isTooDeep) return View.ofPlain(source);
    throw error;
  }
}
