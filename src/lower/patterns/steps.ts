// The pieces that a pattern is compiled to, and their text as one expression.
import { FLOAT, mayBe, NULL, type ValueType } from "../../analysis/types/value-type.js";
import type { BindingPattern } from "../../syntax/tree.js";
import { BREAK, type Code } from "../shared/code.js";

/** A value under test. `first` is the code that produces it, which must run before `code` can name it. */
export interface Value {
  code: Code;
  first?: Code;
  type: ValueType;
}

export interface Test {
  test: Code;
  /** For a test of the subject's type: its text. Arms that start with the same one can share it. */
  key?: string;
  /** Whether it is `(a || b)`. */
  isAlternation?: boolean;
}

/** An evaluation that always passes. */
export interface Effect {
  effect: Code;
  type: ValueType;
}

export type Step = Test | Effect;

export interface Assignment extends Effect {
  node: BindingPattern;
  source: Code;
}

export interface Compiled {
  steps: Step[];
  /** To make, in this order, once every step has passed. */
  assignments: Assignment[];
}

export function isTest(step: Step): step is Test {
  return "test" in step;
}

function asTrue({ effect, type }: Effect): Code {
  if (!mayBe(type, NULL) && type.kinds !== 0) return `(${effect}) !== null`;
  // NAN warns when PHP 8.5 turns it into a bool.
  return `((${effect})${mayBe(type, FLOAT) ? " === null" : ""} || true)`;
}

export function render(steps: Step[]): Code {
  return steps.map((step) => (isTest(step) ? step.test : asTrue(step))).join(" && ") || "true";
}

/** A condition that stands alone needs no parentheses around its alternatives. */
export function renderAlone(steps: Step[]): Code {
  const [only] = steps;
  const isAlternation = steps.length === 1 && isTest(only) && only.isAlternation;
  return isAlternation ? only.test.slice(1, -1) : render(steps);
}

/** The steps up to the last test, and the evaluations after it, which a block can make as statements. */
export function splitAtLastTest(steps: Step[]): { tests: Step[]; effects: Effect[] } {
  const end = steps.findLastIndex(isTest) + 1;
  return { tests: steps.slice(0, end), effects: steps.slice(end) as Effect[] };
}

export function statementsOf(effects: Effect[]): Code {
  return effects.map(({ effect }) => `${effect};${BREAK}`).join("");
}

/** An `if` for each run of tests, with the evaluations between them as statements. */
export function nested(steps: Step[], body: Code): Code {
  if (steps.length === 0) return body;
  const end = steps.findIndex((step) => isTest(step) !== isTest(steps[0]));
  const run = end < 0 ? steps : steps.slice(0, end);
  const rest = nested(steps.slice(run.length), body);
  return isTest(run[0]) ? `if (${renderAlone(run)}) { ${rest} }` : statementsOf(run as Effect[]) + rest;
}

/** The value's code for the next test. */
export function use(value: Value, isArgument = false): Code {
  const { first } = value;
  value.first = undefined;
  return first === undefined ? value.code : isArgument || first === value.code ? first : `(${first})`;
}

/** The step that produces the value, if no test has. */
export function produce(value: Value): Effect[] {
  return value.first === undefined ? [] : [{ effect: use(value, true), type: value.type }];
}
