import type { Problem } from "../../diagnostics/diagnostic.js";
import { startsConstantExpression } from "../../syntax/queries.js";
import type { Kind, Node } from "../../syntax/tree.js";
import { opensScope } from "../../syntax/walk.js";
import type { Checker } from "./checker.js";
import { coverageChecks } from "./coverage.js";
import { failureChecks } from "./failures/index.js";
import { hookChecks } from "./hooks/index.js";
import { operatorChecks } from "./operators.js";
import { patternChecks } from "./patterns.js";
import { versionChecks } from "./versions/index.js";

type Check = (node: Node, checker: Checker) => void;

const CHECKS = new Map<Kind, Check[]>();
for (const checks of [
  operatorChecks,
  patternChecks,
  coverageChecks,
  ...hookChecks,
  ...versionChecks,
  ...failureChecks,
]) {
  for (const [kind, run] of Object.entries(checks) as [Kind, Check][])
    CHECKS.set(kind, [...(CHECKS.get(kind) ?? []), run]);
}

export function check(unit: Pick<Checker, "source" | "program" | "settings" | "index" | "inference">): Problem[] {
  const problems: Problem[] = [];
  const checker: Checker = {
    ...unit,
    scope: unit.program,
    inConstantExpression: false,
    report: (message, { start, end }) => void problems.push({ ...message, start, end }),
  };
  const visit = (node: Node): void => {
    const { scope, inConstantExpression } = checker;
    checker.inConstantExpression ||= startsConstantExpression(node);
    CHECKS.get(node.kind)?.forEach((run) => run(node, checker));
    if (opensScope(node)) {
      checker.scope = node;
      checker.inConstantExpression = false;
    }
    for (const child of node.children!) visit(child);
    checker.scope = scope;
    checker.inConstantExpression = inConstantExpression;
  };
  visit(unit.program);
  return problems;
}
