import type { Problem } from "../../diagnostics/diagnostic.js";
import { constantExpressionOf } from "../../syntax/queries.js";
import type { Kind, Node } from "../../syntax/tree.js";
import { isScopeKind } from "../../syntax/walk.js";
import type { Scope } from "../types/inference.js";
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
  // Nodes have many shapes, which makes every read of a field slow. So the kind is read once.
  const visit = (node: Node): void => {
    const { kind } = node;
    const checks = CHECKS.get(kind);
    if (checks) for (let position = 0; position < checks.length; position++) checks[position](node, checker);
    const children = node.children!;
    if (children.length === 0) return;
    const { scope, inConstantExpression } = checker;
    if (isScopeKind(kind)) {
      checker.scope = node as Scope;
      checker.inConstantExpression = false;
    }
    const isConstant = checker.inConstantExpression;
    const constant = constantExpressionOf(node, kind);
    for (let position = 0; position < children.length; position++) {
      checker.inConstantExpression = isConstant || children[position] === constant;
      visit(children[position]);
    }
    checker.scope = scope;
    checker.inConstantExpression = inConstantExpression;
  };
  visit(unit.program);
  return problems;
}
