// What a condition tells about variables on each of its two paths.
import { keywordConstant, unparen } from "../../syntax/queries.js";
import type { Expression, Match, Pattern, Ternary } from "../../syntax/tree.js";
import { drop, dropInstances, dropTruthyObjects, keep, narrow } from "./narrowing.js";
import { typeOfPattern } from "./pattern-types.js";
import type { ExpressionTyper } from "./expressions.js";
import {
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
function matchPattern(typer: ExpressionTyper, subject: Expression | null, type: ValueType, pattern: Pattern): Paths {
  const { variables } = typer;
  const whenFalse = copyOf(variables.state);
  const bindings: [string, ValueType][] = [];
  const matched = typeOfPattern(typer, pattern, type, bindings);
  if (subject) narrow(variables.state, subject, () => matched);
  if (subject && pattern.kind === "TypePattern" && pattern.type.kind === "Name")
    narrow(whenFalse, subject, dropInstances(typer.members, pattern.type));
  for (const [name, bound] of bindings) variables.assign(name, bound);
  return [variables.state, whenFalse];
}

/** Evaluates a condition. The current state is spent: go on from one of the two that come back. */
export function branch(typer: ExpressionTyper, condition: Expression): Paths {
  const { variables } = typer;
  const node = unparen(condition);
  if (node.kind === "Unary" && node.operator === "!") return branch(typer, node.operand).toReversed() as Paths;
  if (node.kind === "Is") return matchPattern(typer, node.subject, typer.evaluate(node.subject), node.pattern);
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

export function typeOfMatch(typer: ExpressionTyper, node: Match): ValueType {
  const subject = typer.evaluate(node.subject);
  const testsTruth = keywordConstant(node.subject) === "true";
  // A condition that is an expression may write to the subject's variable.
  const onlyPatterns = node.arms.every((arm) => arm.conditions.every(({ kind }) => kind === "ArmPattern"));
  const selected = node.arms.map((arm) => {
    let state: State = null;
    for (const condition of arm.conditions) {
      let paths: [State, State];
      if (condition.kind === "ArmPattern")
        paths = matchPattern(typer, onlyPatterns ? node.subject : null, subject, condition.pattern);
      else {
        paths = branch(typer, condition);
        // Only `true` itself is selected by `match (true)`, so a truthy condition may fall through as well.
        if (!testsTruth) paths[0] = meet(paths[0], copyOf(paths[1]));
        if (!testsTruth || mayBe(typer.noted(unparen(condition), NEVER), ~BOOL))
          paths[1] = meet(paths[1], copyOf(paths[0]));
      }
      state = meet(state, paths[0]);
      typer.variables.state = paths[1];
    }
    return state;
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
