// The pieces that a pattern is compiled to.
import { type Fragment, VALUE } from "../../analysis/patterns/conditions.js";
import type { ValueType } from "../../analysis/types/value-type.js";
import type { BindingPattern, Expression, Name } from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";

/** A value under test. `first` is the code that produces it, which must run before `code` can name it. */
export interface Value {
  code: Code;
  first?: Code;
  type: ValueType;
  /** Whether every arm of a `match` sees the same value under this code. */
  isShared?: boolean;
  /** How many offsets the code has after its variable. */
  depth?: number;
  /** For an array literal that is not built: its values, by their keys. */
  items?: Map<string, Value>;
}

export interface Condition {
  kind: "condition";
  code: Code;
  /** Its opposite, where there is a better one than `!(code)`. */
  negated?: Code;
  /** Its text, if it gives the same answer in every arm. Arms that start with the same ones can share them. */
  key?: string;
  /** Whether it needs parentheses beside `&&`. */
  isLoose?: boolean;
}

/** An evaluation that always passes. */
export interface Effect {
  kind: "effect";
  code: Code;
  type: ValueType;
}

export interface Loop {
  kind: "loop";
  array: Code;
  /** What follows `as` in its header. */
  variables: string;
  body: Step[];
  /** What a closure around it must `use`. */
  captures: string[];
}

export type Step = Condition | Effect | Loop | { kind: "either"; branches: Step[][] } | { kind: "not"; steps: Step[] };

export interface Assignment extends Effect {
  node: BindingPattern;
  source: Code;
}

export interface Compiled {
  steps: Step[];
  /** To make, in this order, once every step has passed. */
  assignments: Assignment[];
}

export function condition(code: Code, more?: Partial<Condition>): Condition {
  return { kind: "condition", code, ...more };
}

export function effect(code: Code, type: ValueType): Effect {
  return { kind: "effect", code, type };
}

export function either(branches: Step[][]): Step[] {
  return branches.length === 1 ? branches[0] : [{ kind: "either", branches }];
}

export function isTest(step: Step): boolean {
  return step.kind !== "effect";
}

export function allSteps({ steps, assignments }: Compiled): Step[] {
  return [...steps, ...assignments];
}

/** The steps up to the last test, and the evaluations after it, which a block can make as statements. */
export function splitAtLastTest(steps: Step[]): { tests: Step[]; effects: Effect[] } {
  const end = steps.findLastIndex(isTest) + 1;
  return { tests: steps.slice(0, end), effects: steps.slice(end) as Effect[] };
}

/** The value's code for the next step, which must evaluate it before anything else. */
export function use(value: Value, isArgument = false): Code {
  const { first } = value;
  value.first = undefined;
  return first === undefined ? value.code : isArgument || first === value.code ? first : `(${first})`;
}

/** The step that produces the value, if no test has. */
export function produce(value: Value): Effect[] {
  return value.first === undefined ? [] : [effect(use(value, true), value.type)];
}

export function fill(fragment: Fragment, value: Value, spell?: (node: Name | Expression) => Code): Code {
  const isArgument = (position: number): boolean => /^[,)]/.test(String(fragment[position + 1]));
  return fragment
    .map((piece, position) =>
      piece === VALUE ? use(value, isArgument(position)) : typeof piece === "string" ? piece : spell!(piece),
    )
    .join("");
}
