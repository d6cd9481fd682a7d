// Warnings about the arms of a `match`. Each is given only where it is certain.
import * as messages from "../../diagnostics/catalogue/patterns.js";
import { shortName } from "../../syntax/names.js";
import { enclosingClass, keywordConstant, literalName, unparen } from "../../syntax/queries.js";
import type { ArmPattern, Expression, Match, Node, Pattern } from "../../syntax/tree.js";
import { scopeHas } from "../../syntax/walk.js";
import { typeText } from "../program/signatures-from-tree.js";
import type { TypeText } from "../program/signatures.js";
import type { Members } from "../types/members.js";
import type { Checker, Checks } from "./checker.js";
import { Coverage } from "./pattern-values.js";

function conditionPattern(condition: Expression | ArmPattern): Pattern {
  if (condition.kind === "ArmPattern") return condition.pattern;
  const { start, end } = condition;
  const text = keywordConstant(condition);
  return text
    ? { kind: "TypePattern", start, end, nullable: false, type: { kind: "BuiltinType", start, end, text } }
    : { kind: "ValuePattern", start, end, value: condition };
}

/** The subject's declared type, unless code before the match may have narrowed it. */
function declaredType(match: Match, { scope, inference, source }: Checker): TypeText {
  const subject = unparen(match.subject);
  const text = source.slice(subject.start, subject.end);
  const members = inference.members(scope);
  const isMentioned = (node: Node): boolean =>
    node.start < match.start && node.kind === subject.kind && source.slice(node.start, node.end) === text;
  if (scope.kind === "Program" || scopeHas(scope, isMentioned)) return null;
  if (subject.kind === "Variable" && subject.name === "this") return members.scope ? `\\${members.scope.name}` : null;
  if (subject.kind === "Variable") {
    const parameter = scope.parameters.find(({ name, variadic }) => name.text === subject.name && !variadic);
    return typeText(parameter?.type ?? null, enclosingClass(scope));
  }
  if (subject.kind === "Call")
    return subject.callee.kind === "Name" && !subject.args.isPlaceholder
      ? (members.index.function(subject.callee)?.returns ?? null)
      : null;
  if ((subject.kind !== "Property" && subject.kind !== "MethodCall") || subject.nullsafe) return null;
  const receiver = inference.typeOf(subject.object, scope);
  const name = literalName(subject.name) ?? "";
  return (
    (subject.kind === "Property"
      ? members.property(receiver, name)?.info.type
      : members.method(receiver, name)?.info.returns) ?? null
  );
}

function casesOf(type: string, members: Members): string[] {
  const cases = type.split("|").flatMap((part) => {
    const known = part[0] === "\\" ? members.classNamed(part.slice(1)) : undefined;
    return part === "bool"
      ? ["true", "false"]
      : known?.info.flavor === "enum"
        ? known.info.cases.map((name) => `${part}::${name}`)
        : [part];
  });
  return cases.length > 1
    ? cases.filter((name) => /^(?:\\[^&]*|int|float|string|array|null|true|false)$/.test(name))
    : [];
}

function checkArms(node: Match, checker: Checker): void {
  if (!node.usesPatterns) return;
  const members = checker.inference.members(checker.scope);
  const coverage = new Coverage(members);
  const conditions = node.arms.flatMap((arm) => arm.conditions);
  const patterns = conditions.map(conditionPattern);
  patterns.forEach((pattern, position) => {
    if (coverage.covers(patterns.slice(0, position), pattern))
      checker.report(messages.unreachableArm(), conditions[position]);
  });
  const type = node.arms.some((arm) => arm.conditions.length === 0) ? null : declaredType(node, checker);
  const missing = casesOf(type ?? "", members).filter(
    (name) => !patterns.some((pattern) => coverage.mayMatch(pattern, name)),
  );
  if (missing.length > 0)
    checker.report(messages.missingCases(missing.map(shortName)), { start: node.start, end: node.subject.end + 1 });
}

export const coverageChecks: Checks = { Match: checkArms };
