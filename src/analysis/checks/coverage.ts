// Missing cases, unreachable arms and impossible patterns. Each warning is given only where it is certain.
import * as messages from "../../diagnostics/catalogue/coverage.js";
import type { Problem } from "../../diagnostics/diagnostic.js";
import { accessOf } from "../../syntax/access.js";
import { below, isInConstantExpression } from "../../syntax/model.js";
import { fold, shortName } from "../../syntax/names.js";
import { enclosingClass, namesAt, unparen } from "../../syntax/queries.js";
import type { As, Expression, Is, Match, Node, PatternDeclaration } from "../../syntax/tree.js";
import { Arrival } from "../coverage/arrival.js";
import { withMatchedClasses } from "../coverage/facts.js";
import { all, type Formula, not, Path } from "../coverage/formula.js";
import { BudgetSpent, missingCells, reachedConditions } from "../coverage/search.js";
import { type Purpose, type Shape, Shapes } from "../coverage/shapes.js";
import { MAX_CASES, spell } from "../coverage/spelling.js";
import { DeclaredShapes } from "../coverage/subject.js";
import { Translator } from "../coverage/translate.js";
import { itemsOf } from "../patterns/translate.js";
import { Members } from "../types/members.js";
import {
  ANY,
  ARRAY,
  BOOL,
  FLOAT,
  INT,
  mayBe,
  typeName,
  UNKNOWN,
  type ValueType,
  withKinds,
} from "../types/value-type.js";
import type { Checker, Checks } from "./checker.js";
import { valueTypeOf } from "./failures/certainty.js";
import { isExpected } from "./failures/expected.js";
import { mistakenName } from "./pattern-names.js";

/** A `missing-cases` warning. Each case is a pattern as it can be written in the file. */
export interface MissingCases extends Problem {
  cases: string[];
}

/** One subject, with what a search of its values needs. */
class Subject {
  readonly root = new Path();
  readonly shapes: Shapes;
  readonly translator: Translator;

  constructor(node: Expression | null, purpose: Purpose, checker: Checker) {
    const { scope } = checker;
    const owner = scope.kind === "Program" ? null : enclosingClass(scope);
    this.shapes = new Shapes(new Members(withMatchedClasses(checker.index), owner), purpose);
    this.translator = new Translator(this.shapes, (value) => valueTypeOf(value, checker));
    if (node) measure(node, this.root);
  }

  reached(domain: Shape[], conditions: Formula[]): Set<number> {
    return reachedConditions(this.shapes, this.root, domain, conditions);
  }
}

function measure(node: Expression, path: Path): void {
  const items = itemsOf(node);
  path.length = items?.size;
  for (const [name, item] of items ?? []) measure(item, path.to({ kind: "element", name }));
}

const UNTOUCHED = new WeakMap<readonly Node[], boolean>();

function isUntouchedParameter(node: Expression): boolean {
  if (node.kind !== "Variable") return false;
  const references = node.scope!.references(node.name);
  const leavesAlone = (other: Node, position: number): boolean =>
    position === 0
      ? other.kind === "Parameter"
      : other.kind === "Variable" && /^(?:read|quiet|isset)$/.test(accessOf(other).mode);
  if (!UNTOUCHED.has(references)) UNTOUCHED.set(references, references.every(leavesAlone));
  return UNTOUCHED.get(references)!;
}

function typeOf(node: Expression, checker: Checker): ValueType {
  // A constant may be a setting, which has another value tomorrow.
  const type = /^(?:Class)?Constant$/.test(unparen(node).kind) ? UNKNOWN : valueTypeOf(node, checker);
  return mayBe(type, ANY) ? type : UNKNOWN;
}

/** Every value that the subject may have. */
function possibleShapes(node: Expression, shapes: Shapes, checker: Checker): Shape[] {
  // An array of nothing but constants is an example, and no tuple.
  const items = below(node, "Variable", "Arguments").length > 0 ? itemsOf(node) : undefined;
  if (items) {
    const elements = new Map(Array.from(items, ([key, item]) => [key, possibleShapes(item, shapes, checker)]));
    return [{ kinds: ARRAY, elements }];
  }
  const type = typeOf(node, checker);
  // A flag that is always false today is no mistake, and an integer that was computed may have overflowed.
  const mayOverflow = mayBe(type, INT) && !isUntouchedParameter(unparen(node));
  return shapes.ofInferred(withKinds(type, type.kinds | (mayBe(type, BOOL) ? BOOL : 0) | (mayOverflow ? FLOAT : 0)));
}

function describe(node: Expression, checker: Checker): string {
  const items = itemsOf(node);
  const describeItem = ([key, item]: [string, Expression], position: number): string =>
    (key === String(position) ? "" : `${key} => `) + describe(item, checker);
  if (items) return `[${[...items].map(describeItem).join(", ")}]`;
  const type = typeOf(node, checker);
  return type.kinds === ANY ? "mixed" : typeName(type);
}

/** Reports a condition that no value reaches. A wrong name in it has a message of its own. */
function reportUseless(
  condition: Node,
  formula: Formula,
  subject: Subject,
  node: Expression | null,
  checker: Checker,
): void {
  if (below(condition, "Name").some((name) => mistakenName(name, checker))) return;
  const { shapes } = subject;
  const takesAnyOf = (domain: Shape[]): boolean => subject.reached(domain, [formula]).size > 0;
  if (node && takesAnyOf(possibleShapes(node, shapes, checker)))
    return checker.report(messages.unreachableArm(), condition);
  const place = condition.kind === "ArmPattern" ? condition.pattern : condition;
  checker.report(
    messages.impossiblePattern(node && takesAnyOf(shapes.unknown()) ? describe(node, checker) : null),
    place,
  );
}

function checkConditions(match: Match, checker: Checker): void {
  const subject = new Subject(match.subject, "useless", checker);
  const conditions = match.arms.flatMap((arm) => arm.conditions.map((condition) => ({ arm, condition })));
  const formulas = conditions.map(({ arm, condition }): Formula => {
    const formula = subject.translator.ofCondition(condition, subject.root);
    return arm.guard ? all([formula, "maybe"]) : formula;
  });
  const reached = subject.reached(possibleShapes(match.subject, subject.shapes, checker), formulas);
  conditions.forEach(({ condition }, position) => {
    if (!reached.has(position)) reportUseless(condition, formulas[position], subject, match.subject, checker);
  });
}

const headOf = (match: Match): { start: number; end: number } => ({ start: match.start, end: match.subject.end + 1 });

function checkCases(match: Match, checker: Checker): void {
  if (match.arms.some(({ conditions }) => conditions.length === 0)) return;
  const { root, shapes, translator } = new Subject(match.subject, "missing", checker);
  const declared = new DeclaredShapes(shapes, checker.inference);
  const domain = declared.of(match.subject);
  const conditions = match.arms.flatMap((arm) => (arm.guard ? [] : arm.conditions));
  const formulas = conditions.map((condition) => translator.ofCondition(condition, root));
  // Most matches are whole, and then the code before them does not matter.
  if (missingCells(shapes, root, domain, formulas).length === 0 || isExpected(match)) return;
  const turnedAway = not(new Arrival(translator, declared, match.subject, root).at(match));
  const witnesses = missingCells(shapes, root, domain, [...formulas, turnedAway]);
  if (witnesses.length === 0) return;
  const names = namesAt(checker.program, match.start);
  const aliases = below(checker.program, "Use").flatMap(({ imports }) => imports.map((entry) => entry.split(" ")[2]));
  const inFile = (name: string): string =>
    [shortName(name), ...aliases].find((text) => fold(names.resolve("class", text).resolved) === fold(name)) ??
    `\\${name}`;
  const [shown, cases] = [shortName, inFile].map((nameOf) =>
    [...new Set(witnesses.flatMap((witness) => spell(witness, root, nameOf)))].slice(0, MAX_CASES),
  );
  const hasGuards = match.arms.some(({ guard }) => guard !== null);
  const problem: MissingCases = { ...messages.missingCases(shown, hasGuards), cases, ...headOf(match) };
  checker.report(problem, problem);
}

/** Returns how many steps it spent if it gave up. */
function withinBudget(search: () => void): number | undefined {
  try {
    search();
  } catch (error) {
    if (error instanceof BudgetSpent) return error.steps;
    throw error;
  }
  return undefined;
}

function checkTest(node: Is | As | PatternDeclaration, checker: Checker): void {
  const value = node.kind === "PatternDeclaration" ? null : node.subject;
  const isRefusedAnyway = isInConstantExpression(node) || (value?.kind === "Unary" && value.operator === "!");
  if (isRefusedAnyway) return;
  withinBudget(() => {
    const subject = new Subject(value, "useless", checker);
    const formula = subject.translator.ofPattern(node.pattern, subject.root);
    const domain = value ? possibleShapes(value, subject.shapes, checker) : subject.shapes.unknown();
    if (subject.reached(domain, [formula]).size === 0 && !(node.kind === "As" && isExpected(node)))
      reportUseless(node.pattern, formula, subject, value, checker);
  });
}

export const coverageChecks: Checks = {
  Is: checkTest,
  As: checkTest,
  PatternDeclaration: checkTest,
  Match(node, checker) {
    if (!node.usesPatterns || isInConstantExpression(node)) return;
    const [first, second] = [checkCases, checkConditions].map((check) => withinBudget(() => check(node, checker)));
    const steps = first ?? second;
    if (steps !== undefined) checker.report(messages.matchTooComplex(steps), headOf(node));
  },
};
