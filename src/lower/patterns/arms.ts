// The conditions of one `match`, compiled in order, and what its arms have in common.
import { isLiteral as isLiteralOperand, type Test, unnamed } from "../../analysis/patterns/form.js";
import { testOf } from "../../analysis/patterns/translate.js";
import { afterFailing } from "../../analysis/types/pattern-types.js";
import { ARRAY, HOLDS_OBJECTS, mayBe, STRING } from "../../analysis/types/value-type.js";
import { isPlace, unparen } from "../../syntax/queries.js";
import type { Arm, Expression, Match, Node } from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { isLiteral } from "../shared/places.js";
import { mayWrite } from "../shared/statement-steps.js";
import { PatternCompiler } from "./conditions.js";
import type { Printer } from "./printing.js";
import { allSteps, type Compiled, condition, either, isTest, type Step, type Value } from "./steps.js";
import { heldSubject, isInPin, type Meanwhile, operand, variablesOf } from "./subjects.js";
import { mayRunCode, mayRunMethods } from "./traits.js";

/** With fewer literals among other arms, a jump table saves nothing. */
const MIN_TABLE_SIZE = 4;

/** The literals, constants and keywords that are all that a test takes. */
function valuesOf(outer: Test): (Expression | string)[] | null {
  const test = unnamed(outer);
  if (test.kind === "type") return /^(?:null|true|false)$/.test(test.type) ? [test.type] : null;
  if (test.kind === "same")
    return isLiteralOperand(test.value) || test.value.kind === "ClassConstant" ? [test.value] : null;
  const parts = test.kind === "either" ? test.tests.map(valuesOf) : [null];
  return parts.includes(null) ? null : parts.flatMap((part) => part!);
}

/** What a plain `match` would list for the arm, or null if it cannot say it. */
export function labelsOf({ index }: Emitter, { conditions, guard }: Arm): (Expression | string)[] | null {
  const parts = conditions.map((each) => {
    if (each.kind === "ArmPattern") return valuesOf(testOf(index, each.pattern));
    return /^(?:Number|String|Constant|ClassConstant)$/.test(each.kind) ? [each] : null;
  });
  return guard || parts.includes(null) ? null : parts.flatMap((part) => part!);
}

/** `default`, or `mixed`. */
export function takesAnything({ index }: Emitter, { conditions, guard }: Arm): boolean {
  return !guard && conditions.every((each) => each.kind === "ArmPattern" && testOf(index, each.pattern).kind === "any");
}

/** The arms to leave to PHP's own `match`: all that lead up to one that takes anything, or the first long run of literals. */
export function tableOf(emitter: Emitter, { arms }: Match): Arm[] {
  const listed = arms.filter(({ conditions }) => conditions.length > 0);
  const labels = listed.map((arm) => labelsOf(emitter, arm));
  const end = listed.length > 0 && takesAnything(emitter, listed.at(-1)!) ? listed.length - 1 : listed.length;
  if (!labels.slice(0, end).includes(null)) return listed.slice(0, end);
  const isKey = (label: Expression | string): boolean =>
    typeof label !== "string" && (isLiteralOperand(label) || label.kind === "ClassConstant");
  for (let start = 0, stop = 0; start < listed.length; start = ++stop) {
    while (labels[stop]?.every(isKey)) stop++;
    if (labels.slice(start, stop).flat().length >= MIN_TABLE_SIZE) return listed.slice(start, stop);
  }
  return [];
}

export class MatchLowering {
  readonly before: Code[];
  /** Whether an arm so far takes every value that is left. */
  isExhausted = false;
  readonly compiler: PatternCompiler;
  subject: Value;
  private readonly node: Match;
  private readonly emitter: Emitter;

  constructor(emitter: Emitter, node: Match) {
    this.emitter = emitter;
    this.node = node;
    this.compiler = new PatternCompiler(emitter);
    const { subject, arms } = node;
    const conditions = arms.flatMap((arm) => arm.conditions);
    const guards = arms.flatMap(({ guard }) => guard ?? []);
    const tests = conditions.flatMap((each) =>
      each.kind === "ArmPattern" ? [testOf(emitter.index, each.pattern)] : [],
    );
    const hasExpressions = conditions.some((each) => each.kind !== "ArmPattern" && !isLiteral(emitter, each));
    const outlives = (binding: Node): boolean => {
      let part = binding;
      while (part.parent!.parent !== node) part = part.parent!;
      return part.kind !== "ArmPattern" || (part.parent as Arm).guard !== null || isInPin(binding, part);
    };
    const runsCode = hasExpressions || guards.length > 0 || tests.some(mayRunCode);
    const meanwhile: Meanwhile = { nodes: [...conditions, ...guards], runsCode, outlives };
    const evaluated: Value[] = [];
    this.subject = heldSubject(emitter, this.compiler, subject, meanwhile, evaluated);
    this.before = evaluated.map(({ first }) => first!);
    this.compiler.sharesElements = !hasExpressions && !tests.some(mayRunMethods) && !guards.some(mayWrite);
  }

  get printer(): Printer {
    return this.compiler.printer;
  }

  get held(): string[] {
    return [...this.compiler.held.keys()];
  }

  get unhandled(): Code {
    return `throw ${this.emitter.runtime("Unhandled::match")}(${this.subject.code})`;
  }

  /** With a guard or several conditions, the assignments are among the steps. */
  compile({ conditions, guard }: Arm): Compiled {
    const { emitter } = this;
    const first = this.subject;
    const compiled = conditions.map((each): Compiled => {
      const { subject } = this;
      if (each.kind !== "ArmPattern")
        return { steps: [condition(`${subject.code} === ${operand(emitter, each)}`)], assignments: [] };
      const test = testOf(emitter.index, each.pattern);
      this.subject = { ...subject, type: afterFailing(emitter.members, subject.type, test) };
      return this.compiler.compile(test, subject);
    });
    if (guard) this.subject = first;
    else this.isExhausted ||= compiled.some(({ steps }) => !steps.some(isTest));
    if (!guard && compiled.length <= 1) return compiled[0] ?? { steps: [], assignments: [] };
    const steps = either(compiled.map(allSteps));
    return { steps: guard ? [...steps, this.guardStep(guard, steps.length === 0)] : steps, assignments: [] };
  }

  /** Beside `&&` any value becomes a bool, which `match (true)` needs. */
  private guardStep(guard: Expression, isAlone: boolean): Step {
    const code = this.emitter.emit(guard);
    return isAlone ? condition(`(bool) (${code})`) : condition(code, { isLoose: true });
  }

  /** The temporaries to empty before an arm's value, lest it copy the string or array that it changes. */
  inTheWayOf({ conditions, value }: Arm): string[] {
    if (!mayWrite(value)) return [];
    const takesObjects =
      conditions.length > 0 &&
      conditions.every((each) => each.kind === "ArmPattern" && each.pattern.kind === "ObjectPattern");
    // A subject that nothing else holds lives until the arm is done.
    const mayBeOnlyHolder =
      !isPlace(unparen(this.node.subject)) && mayBe(this.emitter.typeOf(this.node.subject), HOLDS_OBJECTS);
    const kept = takesObjects || mayBeOnlyHolder ? variablesOf(this.subject) : [];
    return [...this.compiler.held]
      .filter(([name, type]) => mayBe(type, STRING | ARRAY) && !kept.includes(name))
      .map(([name]) => name);
  }
}

function keyAt(steps: Step[], position: number): string | undefined {
  const step = steps.at(position);
  return step?.kind === "condition" ? step.key : undefined;
}

/** Splits branches into runs that start alike, each with the steps that all of its branches share. */
export function sharedRuns<Branch extends { steps: Step[] }>(branches: Branch[]): { shared: Step[]; run: Branch[] }[] {
  const runs = [];
  for (let start = 0, end = 1; start < branches.length; start = end++) {
    const { steps } = branches[start];
    while (end < branches.length && keyAt(steps, 0) !== undefined && keyAt(branches[end].steps, 0) === keyAt(steps, 0))
      end++;
    const run = branches.slice(start, end);
    let length = 0;
    const isShared = (key: string | undefined): boolean =>
      key !== undefined && run.every((branch) => keyAt(branch.steps, length) === key);
    while (run.length > 1 && isShared(keyAt(steps, length))) length++;
    runs.push({
      shared: steps.slice(0, length),
      run: run.map((branch) => ({ ...branch, steps: branch.steps.slice(length) })),
    });
  }
  return runs;
}

/** For branches that cannot nest: the first of a run leaves the result of the shared tests in a variable for the others. */
export function withSharedResults<Branch extends { steps: Step[] }>(
  emitter: Emitter,
  printer: Printer,
  branches: Branch[],
): Branch[] {
  return sharedRuns(branches).flatMap(({ shared, run }) => {
    if (shared.length === 0) return run;
    const result = emitter.temporary("fits");
    const first = condition(`${result} = ${printer.alone(shared)}`, { isLoose: true });
    return withSharedResults(emitter, printer, run).map((branch, position) => ({
      ...branch,
      steps: [position === 0 ? first : condition(result), ...branch.steps],
    }));
  });
}
