// What a condition tells about variables on each of its two paths.
import { accessOf } from "../../syntax/access.js";
import { firstFrom } from "../../syntax/ranges.js";
import { keywordConstant, unparen } from "../../syntax/queries.js";
import type { Arm, As, Expression, Match, Pattern, Ternary } from "../../syntax/tree.js";
import { hasComputedPin } from "../patterns/form.js";
import { testOf } from "../patterns/translate.js";
import { drop, dropInstances, dropTruthyObjects, keep, narrow } from "./narrowing.js";
import { afterFailing, afterPassing, followTest } from "./pattern-types.js";
import type { ExpressionTyper } from "./expressions.js";
import {
  ANY,
  ARRAY,
  BOOL,
  BUILTIN_KINDS,
  FALSE,
  FLOAT,
  INT,
  join,
  mayBe,
  NEVER,
  NULL,
  NUMBER,
  OBJECT,
  ofKinds,
  SCALAR,
  STRING,
  UNDEFINED,
  valueOf,
  type ValueType,
  withKinds,
} from "./value-type.js";
import { copyOf, meet, type State } from "./variables.js";

export type Paths = [whenTrue: State, whenFalse: State];

const TYPE_TESTS = new Map([
  ["is_int", INT],
  ["is_integer", INT],
  ["is_float", FLOAT],
  ["is_string", STRING],
  ["is_bool", BOOL],
  ["is_array", ARRAY],
  ["is_object", OBJECT],
  ["is_null", NULL | UNDEFINED],
  ["is_scalar", SCALAR],
]);

/** Tests a value, whose expression has been evaluated, against a pattern. */
function matchPattern(
  typer: ExpressionTyper,
  subject: Expression | null,
  type: ValueType,
  pattern: Pattern,
): [...Paths, matched: ValueType] {
  const { variables, members } = typer;
  const test = testOf(typer.index, pattern);
  const bindings = followTest(typer, test, type);
  const whenFalse = copyOf(variables.state);
  const matched = afterPassing(members, type, test, (operand) => typer.noted(unparen(operand)));
  if (subject && !hasComputedPin(test)) {
    narrow(variables.state, subject, () => matched);
    narrow(whenFalse, subject, (before) => {
      const left = afterFailing(members, valueOf(before), test);
      return mayBe(left, ANY) && !mayBe(before, UNDEFINED) ? left : before;
    });
  }
  // Alternatives bind one variable each in their own way.
  const types = new Map<string, ValueType>();
  for (const [node, bound] of bindings) {
    typer.note(node, variables.get(node.name));
    types.set(node.name, join(types.get(node.name) ?? NEVER, bound));
  }
  for (const [name, bound] of types) variables.assign(name, bound);
  return [variables.state, whenFalse, matched];
}

export function typeOfAs(typer: ExpressionTyper, { subject, pattern }: As): ValueType {
  return matchPattern(typer, subject, typer.evaluate(subject), pattern)[2];
}

/** Evaluates a condition. The current state is spent: go on from one of the two that come back. */
export function branch(typer: ExpressionTyper, condition: Expression): Paths {
  const { variables } = typer;
  const node = unparen(condition);
  if (node.kind === "Unary" && node.operator === "!") return branch(typer, node.operand).toReversed() as Paths;
  if (node.kind === "Is") {
    const [whenTrue, whenFalse] = matchPattern(typer, node.subject, typer.evaluate(node.subject), node.pattern);
    return [whenTrue, whenFalse];
  }
  if (node.kind === "Binary" && /^(?:&&|and|\|\||or)$/.test(node.operator)) {
    const isAnd = node.operator === "&&" || node.operator === "and";
    const [leftTrue, leftFalse] = branch(typer, node.left);
    variables.state = isAnd ? leftTrue : leftFalse;
    const [rightTrue, rightFalse] = branch(typer, node.right);
    return isAnd ? [rightTrue, meet(leftFalse, rightFalse)] : [meet(leftTrue, rightTrue), rightFalse];
  }
  typer.evaluate(condition);
  if (keywordConstant(node) === "true") return [variables.state, null];
  const paths: Paths = [variables.state, copyOf(variables.state)];
  narrowByTest(typer, node, paths);
  return paths;
}

function narrowByTest(typer: ExpressionTyper, node: Expression, [whenTrue, whenFalse]: Paths): void {
  const split = (subject: Expression, kinds: number, isNegated = false): void => {
    narrow(isNegated ? whenFalse : whenTrue, subject, keep(kinds));
    narrow(isNegated ? whenTrue : whenFalse, subject, drop(kinds));
  };
  if (node.kind === "Instanceof") {
    const tested = node.class.kind === "Name" ? typer.members.typeNamed(node.class) : ofKinds(OBJECT);
    narrow(whenTrue, node.value, () => tested);
    if (node.class.kind === "Name") narrow(whenFalse, node.value, dropInstances(typer.members, node.class));
  } else if (
    node.kind === "Call" &&
    node.callee.kind === "Name" &&
    node.args.items.length === 1 &&
    !node.args.items[0].spread
  ) {
    const name = typer.index.functionName(node.callee);
    const subject = node.args.items[0].value;
    if (TYPE_TESTS.has(name)) split(subject, TYPE_TESTS.get(name)!);
    else if (name === "is_numeric") narrow(whenTrue, subject, keep(NUMBER | STRING));
  } else if (node.kind === "Binary" && (node.operator === "===" || node.operator === "!==")) {
    const subject = keywordConstant(node.left) ? node.right : node.left;
    const kinds = BUILTIN_KINDS.get(keywordConstant(node.left) ?? keywordConstant(node.right) ?? "");
    if (kinds) split(subject, kinds === NULL ? NULL | UNDEFINED : kinds, node.operator === "!==");
  } else if (node.kind === "Construct" && node.keyword === "isset") {
    for (const { value } of node.args?.items ?? []) narrow(whenTrue, value, drop(NULL | UNDEFINED));
  } else {
    narrow(whenTrue, node, drop(NULL | UNDEFINED | FALSE));
    narrow(whenFalse, node, dropTruthyObjects(typer.members));
  }
}

function eitherOf(typer: ExpressionTyper, ...paths: [State, () => ValueType][]): ValueType {
  let after: State = null;
  let type = NEVER;
  for (const [state, run] of paths) {
    typer.variables.state = state;
    type = join(type, run());
    after = meet(after, typer.variables.state);
  }
  typer.variables.state = after;
  return type;
}

export function typeOfCondition(typer: ExpressionTyper, node: Expression): ValueType {
  typer.variables.state = meet(...branch(typer, node));
  return ofKinds(BOOL);
}

export function typeOfTernary(typer: ExpressionTyper, node: Ternary): ValueType {
  const [whenTrue, whenFalse] = branch(typer, node.test);
  const tested = typer.noted(unparen(node.test));
  const first = (): ValueType =>
    node.whenTrue ? typer.evaluate(node.whenTrue) : withKinds(tested, tested.kinds & ~NULL);
  return eitherOf(typer, [whenTrue, first], [whenFalse, () => typer.evaluate(node.whenFalse)]);
}

/** Whether an arm's conditions or its guard may write to the variable that the subject was read from. */
export function mayChange({ start, value, scope }: Arm, subject: Expression): boolean {
  const variable = unparen(subject);
  if (variable.kind !== "Variable") return true;
  const references = scope!.references(variable.name);
  return references
    .slice(firstFrom(references, start), firstFrom(references, value.start))
    .some((use) => use.kind !== "Variable" || !/^(?:read|quiet|isset)$/.test(accessOf(use).mode));
}

export function typeOfMatch(typer: ExpressionTyper, node: Match): ValueType {
  const subject = typer.evaluate(node.subject);
  const testsTruth = keywordConstant(node.subject) === "true";
  // Once a guard, a pin or a condition may have written to the subject's variable, a test says nothing about it.
  let tested: Expression | null = node.subject;
  const selected = node.arms.map((arm) => {
    let state: State = null;
    for (const condition of arm.conditions) {
      let paths: [State, State, ValueType?];
      if (condition.kind === "ArmPattern") {
        paths = matchPattern(typer, tested, subject, condition.pattern);
        if (hasComputedPin(testOf(typer.index, condition.pattern))) tested = null;
      } else {
        tested = null;
        paths = branch(typer, condition);
        // Only `true` itself is selected by `match (true)`, so a truthy condition may fall through as well.
        if (!testsTruth) paths[0] = meet(paths[0], copyOf(paths[1]));
        if (!testsTruth || mayBe(typer.noted(unparen(condition), NEVER), ~BOOL))
          paths[1] = meet(paths[1], copyOf(paths[0]));
      }
      state = meet(state, paths[0]);
      typer.variables.state = paths[1];
    }
    if (!arm.guard) return state;
    const unmatched = typer.variables.state;
    typer.variables.state = state;
    const [passed, refused] = branch(typer, arm.guard);
    typer.variables.state = meet(unmatched, refused);
    if (tested && mayChange(arm, tested)) tested = null;
    return passed;
  });
  const unselected = typer.variables.state;
  return eitherOf(
    typer,
    ...node.arms.map((arm, position): [State, () => ValueType] => [
      arm.conditions.length === 0 ? copyOf(unselected) : selected[position],
      () => typer.evaluate(arm.value),
    ]),
  );
}
