// `match` in its plain form and both pattern forms.
import { guardedDefault } from "../diagnostics/catalogue/patterns.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { parseExpression } from "./expressions.js";
import type { Parser } from "./parser.js";
import { refuseForeignGuard } from "./foreign-patterns.js";
import { parsePattern } from "./patterns.js";
import type { Arm, ArmPattern, Expression, Match } from "./tree.js";

/** After the name `is`, these tokens start a pattern but could also continue an expression. */
const TWO_WAY_STARTS = new Set(["[", "<", "<=", ">", ">=", "-", "^"]);

/** Conditions read as expressions, each with the pattern that it is if another arm has one. */
type OtherReadings = Map<Expression | ArmPattern, ArmPattern>;

export function parseMatch(p: Parser): Match {
  const { start } = p;
  p.next().need("(");
  const subject = parseExpression(p);
  p.need(")");
  const allPatterns = p.eat("is");
  const otherReadings: OtherReadings = new Map();
  p.need("{");
  const arms = p.listUntil("}", () =>
    parseArm(p, () => (allPatterns ? parseArmPattern(p, p.start) : parseCondition(p, otherReadings))),
  );
  const hasPattern = allPatterns || arms.some((arm) => arm.conditions.some(({ kind }) => kind === "ArmPattern"));
  for (const arm of hasPattern ? arms : [])
    arm.conditions = arm.conditions.map((condition) => otherReadings.get(condition) ?? condition);
  const usesPatterns = hasPattern || arms.some((arm) => arm.guard);
  p.hasPatterns ||= usesPatterns;
  return { kind: "Match", start, end: p.previousEnd, subject, arms, usesPatterns };
}

function endsConditions(p: Parser): boolean {
  return p.at("=>") || p.at("if") || (p.recovers && p.atCloser());
}

function parseArm(p: Parser, readCondition: () => Expression | ArmPattern): Arm {
  const { start } = p;
  const conditions: Arm["conditions"] = [];
  if (p.eat("default")) {
    p.eat(",");
    if (p.at("if")) p.fail(guardedDefault());
  } else {
    if (p.at("=>")) p.unexpected("a condition");
    const { inArmCondition } = p;
    p.inArmCondition = true;
    do conditions.push(readCondition());
    while (p.eat(",") && !endsConditions(p));
    p.inArmCondition = inArmCondition;
  }
  refuseForeignGuard(p);
  const guard = p.eat("if") ? parseExpression(p) : null;
  const expected = guard || conditions.length === 0 ? '"=>"' : '"," or "=>"';
  if (!p.eat("=>")) p[p.recovers && p.atCloser() ? "missing" : "unexpected"](expected);
  return { kind: "Arm", start, conditions, guard, value: parseExpression(p), end: p.previousEnd };
}

function parseArmPattern(p: Parser, start: number): ArmPattern {
  return { kind: "ArmPattern", start, pattern: parsePattern(p), end: p.previousEnd };
}

function wholeCondition<Condition>(p: Parser, read: () => Condition): Condition | ProblemError {
  return p.attempt(() => {
    const condition = read();
    return p.at(",") || p.at("=>") || p.at("if") ? condition : p.unexpected('"," or "=>"');
  });
}

function parseCondition(p: Parser, otherReadings: OtherReadings): Expression | ArmPattern {
  if (!p.at("is")) return parseExpression(p);
  const { start } = p;
  const readPattern = (): ArmPattern => parseArmPattern(p.next(), start);
  const isConstant = (): boolean => p.names.imported("const", "is") !== undefined || p.options.declaresIs?.() === true;
  const mustBePattern = TWO_WAY_STARTS.has(p.peek().value) && !isConstant();
  const back = p.mark();
  const pattern = wholeCondition(p, readPattern);
  back();
  const plain = mustBePattern ? null : wholeCondition(p, () => parseExpression(p));
  if (plain && !(plain instanceof ProblemError)) {
    if (!(pattern instanceof ProblemError)) otherReadings.set(plain, pattern);
    return plain;
  }
  return readPattern();
}
