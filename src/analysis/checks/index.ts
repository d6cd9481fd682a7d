import type { Problem } from "../../diagnostics/diagnostic.js";
import { modelOf } from "../../syntax/model.js";
import type { Kind, Node } from "../../syntax/tree.js";
import { scopeOf } from "../../syntax/walk.js";
import { patternErrorChecks } from "../patterns/checks.js";
import type { Checker } from "./checker.js";
import { coverageChecks } from "./coverage.js";
import { operandChecks } from "./failures/operands.js";
import { writeChecks } from "./failures/writes.js";
import { argumentChecks } from "./hooks/arguments.js";
import { hookDeclarationChecks } from "./hooks/declarations.js";
import { inheritanceChecks } from "./hooks/inheritance.js";
import { libraryChecks } from "./hooks/libraries.js";
import { operatorChecks } from "./operators.js";
import { patternNameChecks } from "./pattern-names.js";
import { patternSlipChecks } from "./pattern-slips.js";
import { versionChecks } from "./versions/index.js";
import { unlistedLibraryUses } from "../libraries/unlisted.js";

type Check = (node: Node, checker: Checker) => void;

const CHECKS = new Map<Kind, Check[]>();
for (const checks of [
  operatorChecks,
  patternErrorChecks,
  patternNameChecks,
  patternSlipChecks,
  coverageChecks,
  hookDeclarationChecks,
  inheritanceChecks,
  libraryChecks,
  argumentChecks,
  ...versionChecks,
  operandChecks,
  writeChecks,
]) {
  for (const [kind, run] of Object.entries(checks) as [Kind, Check][])
    CHECKS.set(kind, [...(CHECKS.get(kind) ?? []), run]);
}

export function check(unit: Pick<Checker, "source" | "program" | "settings" | "index" | "inference">): Problem[] {
  const problems: Problem[] = [];
  const model = modelOf(unit.program);
  const checker: Checker = {
    ...unit,
    scope: unit.program,
    report: (message, { start, end }) => void problems.push({ ...message, start, end }),
  };
  for (const [kind, checks] of CHECKS) {
    for (const node of model.all(kind)) {
      checker.scope = scopeOf(node);
      for (const run of checks) run(node, checker);
    }
  }
  return [...problems, ...unlistedLibraryUses(unit)];
}
