// match ($x) is { int => a }  =>  match (true) { \is_int($x) => a, default => throw Unhandled::match($x) }
import { ARRAY, HOLDS_OBJECTS, mayBe, STRING, valueOf } from "../../analysis/types/value-type.js";
import { isPlace, unparen } from "../../syntax/queries.js";
import type { Arm, Expression, Match } from "../../syntax/tree.js";
import { BREAK, type Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { inSequence, releasing } from "../shared/statements.js";
import { mayWrite } from "../shared/surroundings.js";
import { PatternCompiler } from "./conditions.js";
import { afterFailing } from "./known-types.js";
import { type Compiled, isTest, render, type Value } from "./steps.js";
import { operand, returnedBinding, stableVariable } from "./subjects.js";

/** Compiles the conditions of one `match`, in order. */
export class MatchLowering {
  readonly before: Code[] = [];
  /** Whether a condition so far takes every value that is left. */
  isExhausted = false;
  private readonly compiler: PatternCompiler;
  private subject: Value;
  private readonly node: Match;
  private readonly emitter: Emitter;

  constructor(emitter: Emitter, node: Match) {
    this.emitter = emitter;
    this.node = node;
    this.compiler = new PatternCompiler(emitter);
    const { subject, arms } = node;
    const conditions = arms.flatMap((arm) => arm.conditions);
    const patterns = conditions.flatMap((condition) => (condition.kind === "ArmPattern" ? [condition.pattern] : []));
    const others = conditions.filter((condition) => condition.kind !== "ArmPattern");
    const name = stableVariable(emitter, subject, patterns, others);
    const type = valueOf(emitter.typeOf(subject));
    const kept = name === null ? this.compiler.keep(emitter.emit(subject), type, subject) : null;
    if (kept) this.before.push(kept.first!);
    this.subject = { code: kept?.code ?? `$${name}`, type };
  }

  get held(): string[] {
    return [...this.compiler.held.keys()];
  }

  get unhandled(): Code {
    return `throw ${this.emitter.runtime("Unhandled::match")}(${this.subject.code})`;
  }

  /** One entry for each of the arm's conditions. */
  compile({ conditions }: Arm): Compiled[] {
    const { emitter } = this;
    return conditions.map((condition) => {
      const { code, type } = this.subject;
      if (condition.kind !== "ArmPattern")
        return { steps: [{ test: `${code} === ${operand(emitter, condition)}` }], assignments: [] };
      const compiled = this.compiler.compile(condition.pattern, this.subject);
      this.subject = { code, type: afterFailing(emitter, type, condition.pattern) };
      this.isExhausted ||= !compiled.steps.some(isTest);
      return compiled;
    });
  }

  /** The temporaries to empty before an arm's value, lest it copy the string or array that it changes. */
  inTheWayOf({ conditions, value }: Arm): string[] {
    if (!mayWrite(value)) return [];
    const takesObjects =
      conditions.length > 0 &&
      conditions.every((condition) => condition.kind === "ArmPattern" && condition.pattern.kind === "ObjectPattern");
    // A subject that nothing else holds lives until the arm is done.
    const mayBeOnlyHolder =
      !isPlace(unparen(this.node.subject)) && mayBe(this.emitter.typeOf(this.node.subject), HOLDS_OBJECTS);
    const keepsSubject = takesObjects || mayBeOnlyHolder;
    return [...this.compiler.held]
      .filter(([name, type]) => mayBe(type, STRING | ARRAY) && !(keepsSubject && name === this.subject.code))
      .map(([name]) => name);
  }
}

/** `and`, `or` and `xor` bind less tightly than an assignment. */
export function asAssignable(emitter: Emitter, value: Expression): Code {
  const isLoose = value.kind === "Binary" && /^[a-z]/.test(value.operator);
  return isLoose ? `(${emitter.emit(value)})` : emitter.emit(value);
}

export function lowerMatch(node: Match, emitter: Emitter): Code | undefined {
  if (!node.usesPatterns) return undefined;
  const lowering = new MatchLowering(emitter, node);
  const arms = node.arms.map((arm) => {
    const compiled = lowering.compile(arm);
    const endsFunction = node.parent!.kind === "Closure" && compiled.length === 1;
    const binding = endsFunction ? returnedBinding(emitter, compiled[0].assignments, arm.value) : null;
    const conditions = compiled.map(({ steps, assignments }) =>
      render([...steps, ...assignments.filter((assignment) => assignment !== binding)]),
    );
    const released = lowering.inTheWayOf(arm);
    const result = binding?.source ?? emitter.emit(arm.value);
    const value = released.length > 0 ? `(${releasing(released)}) ?? (${result})` : result;
    return `${BREAK}${emitter.at(arm.start)}${conditions.join(", ") || "default"} => ${value},`;
  });
  const isComplete = lowering.isExhausted || node.arms.some((arm) => arm.conditions.length === 0);
  const fallback = isComplete ? "" : `${BREAK}default => ${lowering.unhandled},`;
  const match = `match (true) {${arms.join("")}${fallback}${emitter.at(node.end - 1)}${BREAK}}`;
  const { before, held } = lowering;
  return before.length + held.length > 0 ? inSequence(emitter, { before, held }, match) : match;
}
