// What operators and assignments give, and what they do to variables.
import { bindsReference, isLocal, unparen } from "../../syntax/queries.js";
import type { Assign, Binary, Expression, Unary, Update } from "../../syntax/tree.js";
import { isArithmetic, SIGNS } from "../operators/operator-table.js";
import { typeOfCondition } from "./conditions.js";
import type { ExpressionTyper } from "./expressions.js";
import { knownOverload } from "./overloads.js";
import { assignTo, reread, share, store } from "./places.js";
import {
  afterStep,
  ARRAY,
  BOOL,
  BUILTIN_KINDS,
  FLAT_ARRAY,
  FLOAT,
  HOLDS_OBJECTS,
  INT,
  join,
  mayBe,
  NEVER,
  NULL,
  OBJECT,
  ofKinds,
  resultOf,
  STRING,
  UNKNOWN,
  type ValueType,
  withKinds,
} from "./value-type.js";

function operate(
  typer: ExpressionTyper,
  operator: string,
  left: ValueType,
  right: ValueType,
  operands: Expression[],
): ValueType {
  const overload = knownOverload(typer.members, operator, left, right, operands);
  if (overload) return overload.result;
  if (operator === "." && typer.concatenationIsPlain) return ofKinds(STRING);
  return resultOf(operator === "~" ? "^" : SIGNS.has(operator) ? "*" : operator, left, right);
}

/** An assignment yields its value as the target's type coerced it, and any place but a plain variable may have one. */
function asStored(typer: ExpressionTyper, target: Expression, type: ValueType): ValueType {
  const node = unparen(target);
  if (isLocal(node) && typer.variables.get(node.name) === type) return type;
  return join(type, ofKinds(BOOL | INT | FLOAT | STRING | NULL));
}

export function typeOfAssign(typer: ExpressionTyper, { operator, target, value }: Assign): ValueType {
  if (target.kind === "Array") {
    const source = typer.evaluate(value);
    if (bindsReference(target)) share(typer, value);
    assignTo(typer, target, source);
    return bindsReference(target) ? UNKNOWN : source;
  }
  if (operator === "??=") {
    const before = typer.evaluate(target);
    const assigned = typer.variables.perhaps(() => typer.evaluate(value));
    const type = join(withKinds(before, before.kinds & ~NULL), assigned);
    store(typer, target, join(type, withKinds(reread(typer, target), typer.noted(target).kinds & ~NULL)));
    return asStored(typer, target, type);
  }
  if (!isLocal(target)) typer.evaluate(target);
  const right = typer.evaluate(value);
  const before = reread(typer, target);
  if (operator === "=&") {
    share(typer, value);
    share(typer, target);
    return UNKNOWN;
  }
  const type = operator === "=" ? right : operate(typer, operator.slice(0, -1), before, right, [target, value]);
  store(typer, target, type);
  return asStored(typer, target, type);
}

export function typeOfUpdate(typer: ExpressionTyper, node: Update): ValueType {
  const before = typer.evaluate(node.target);
  const after =
    knownOverload(typer.members, node.operator[0], before, ofKinds(INT), [node.target])?.result ?? afterStep(before);
  store(typer, node.target, after);
  return node.isPrefix ? asStored(typer, node.target, after) : before;
}

export function typeOfUnary(typer: ExpressionTyper, node: Unary): ValueType {
  const { operator } = node;
  if (operator === "!") return typeOfCondition(typer, node);
  const operand = typer.evaluate(node.operand);
  switch (operator) {
    case "-":
    case "+":
      return operate(typer, `${operator}x`, operand, ofKinds(INT), [node.operand]);
    case "~":
      return operate(typer, "~", operand, operand, [node.operand]);
    case "@":
      return operand;
    case "clone":
      return withKinds(operand, OBJECT);
    case "print":
      return ofKinds(INT);
    case "throw":
      typer.variables.state = null;
      return NEVER;
    case "(array)":
      return ofKinds(mayBe(operand, HOLDS_OBJECTS) ? ARRAY : FLAT_ARRAY);
  }
  const cast = BUILTIN_KINDS.get(operator.slice(1, -1));
  return cast === undefined ? UNKNOWN : ofKinds(cast);
}

export function typeOfBinary(typer: ExpressionTyper, node: Binary): ValueType {
  const { operator } = node;
  if (operator === "&&" || operator === "||" || operator === "and" || operator === "or")
    return typeOfCondition(typer, node);
  // PHP reads a variable on the left only after it has evaluated the right side.
  if (isLocal(unparen(node.left)) && operator !== "??" && operator !== "|>") {
    const right = typer.evaluate(node.right);
    return resultOfBinary(typer, node, typer.evaluate(node.left), right);
  }
  const left = typer.evaluate(node.left);
  if (operator !== "??") return resultOfBinary(typer, node, left, typer.evaluate(node.right));
  return join(
    withKinds(left, left.kinds & ~NULL),
    typer.variables.perhaps(() => typer.evaluate(node.right)),
  );
}

function resultOfBinary(typer: ExpressionTyper, node: Binary, left: ValueType, right: ValueType): ValueType {
  const { operator } = node;
  if (isArithmetic(operator)) return operate(typer, operator, left, right, [node.left, node.right]);
  return operator === "|>" ? UNKNOWN : ofKinds(operator === "<=>" ? INT : BOOL);
}
