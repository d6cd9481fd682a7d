// Which static operators the types of two operands leave possible.
import { accessOf } from "../../syntax/access.js";
import { modelOf } from "../../syntax/model.js";
import { fold, shortName } from "../../syntax/names.js";
import { globalCallee, literalName, unparen } from "../../syntax/queries.js";
import type { Node, Variable } from "../../syntax/tree.js";
import { OPERATOR_BY_SYMBOL } from "../operators/operator-table.js";
import { type StaticOperator, staticOperatorsIn } from "../operators/static-operators.js";
import {
  all,
  type Alternatives,
  type Answer,
  isNarrower,
  isOfClassesAlone,
  type Possibility,
  takes,
} from "../operators/static-types.js";
import type { Members } from "./members.js";
import {
  BUILTIN_KINDS,
  FLOAT,
  INT,
  mayBe,
  OBJECT,
  RESOURCE,
  valueOf,
  type ValueType,
  withKinds,
} from "./value-type.js";

const SIMPLE_TYPES = ["null", "true", "false", "int", "float", "string", "array"];

function possibilitiesOf(given: ValueType): Possibility[] {
  const type = valueOf(given);
  const names = SIMPLE_TYPES.filter((name) => mayBe(type, BUILTIN_KINDS.get(name)!));
  if (mayBe(type, RESOURCE)) names.push("resource");
  const isNamed = type.classes.length > 0 && !type.classes.includes("self");
  if (mayBe(type, OBJECT)) names.push(...(isNamed ? type.classes.map((name) => `\\${name}`) : ["object"]));
  return names.map((name) => ({ name, isExact: type.isExact }));
}

function accepts({ index }: Members, parameter: Alternatives, type: ValueType): Answer {
  const answers = new Set(possibilitiesOf(type).map((operand) => takes(index, parameter, operand)));
  return answers.size === 1 ? [...answers][0] : undefined;
}

/** A parameter that no value but an object of its classes fits. Every static operator has one. */
export function anchorOf({ types }: StaticOperator): Alternatives {
  return types.find(isOfClassesAlone)!;
}

/** Whether a value of the type may be what makes some static operator apply. */
export function mayBeAnchor(members: Members, symbol: string, type: ValueType): boolean {
  const operators = mayBe(type, OBJECT) ? staticOperatorsIn(members.index).of(symbol) : [];
  return operators.some((operator) => accepts(members, anchorOf(operator), type) !== false);
}

/** The operators that are declared for every object of the type, in any position. */
export function staticOperatorsFor(members: Members, symbol: string, type: ValueType): StaticOperator[] {
  const objects = withKinds(type, type.kinds & OBJECT);
  return (mayBe(type, OBJECT) ? staticOperatorsIn(members.index).of(symbol) : []).filter(({ types }) =>
    types.some((parameter) => isOfClassesAlone(parameter) && accepts(members, parameter, objects)),
  );
}

export interface Candidate {
  operator: StaticOperator;
  isSwapped: boolean;
  /** Whether it takes every pair of such operands. */
  isSure: boolean;
}

/** Those that may apply, in the order of asking. A unary operator ignores `right`. */
export function staticCandidates(members: Members, symbol: string, left: ValueType, right: ValueType): Candidate[] {
  const among = (operands: ValueType[], isSwapped: boolean): Candidate[] =>
    staticOperatorsIn(members.index)
      .of(symbol)
      .flatMap((operator) => {
        const applies = all(operator.types.map((parameter, at) => accepts(members, parameter, operands[at])));
        return applies === false ? [] : [{ operator, isSwapped, isSure: applies === true }];
      });
  const written = among([left, right], false);
  const swaps = OPERATOR_BY_SYMBOL.get(symbol)?.shape === "comparison" && !written.some(({ isSure }) => isSure);
  return swaps ? [...written, ...among([right, left], true)] : written;
}

/** The one that is certain to be chosen. */
export function certainAmong({ index }: Members, candidates: Candidate[]): Candidate | undefined {
  const beats = (one: Candidate, other: Candidate): boolean =>
    one.isSwapped === other.isSwapped &&
    (isNarrower(index, one.operator.types, other.operator.types) === true ||
      (candidates.indexOf(one) < candidates.indexOf(other) &&
        isNarrower(index, other.operator.types, one.operator.types) === false));
  return candidates.find((one) => one.isSure && candidates.every((other) => other === one || beats(one, other)));
}

function variableMayOverflow(variable: Variable): boolean {
  const scope = variable.scope!;
  const references = scope.references(variable.name);
  const isCaptured = scope.node.kind === "Closure" && !references.some(({ kind }) => kind === "Parameter");
  return (
    isCaptured ||
    references.some((reference) => {
      if (reference.kind === "Parameter" || reference.kind === "ClosureUse") return false;
      if (reference.kind !== "Variable") return true;
      const { mode } = accessOf(reference, () => false);
      if (mode === "read" || mode === "isset") return false;
      const { parent } = reference;
      if (parent?.kind !== "Assign" || parent.operator !== "=") return mode !== "quiet" || parent?.kind === "Assign";
      return mayOverflow(parent.value, false);
    })
  );
}

/** Inference takes a result from the code of a function in this file, unless it declares one. */
function hasDeducedResult(call: Node, name: string): boolean {
  const model = modelOf(call);
  return [...model.all("Function"), ...model.all("Method")].some(
    ({ name: own, returnType }) =>
      fold(own.text) === fold(shortName(name)) &&
      (!returnType || ("text" in returnType && returnType.text === "mixed")),
  );
}

function mayOverflow(expression: Node, followsVariables = true): boolean {
  const node = unparen(expression);
  switch (node.kind) {
    case "Number":
    case "String":
    case "Constant":
    case "ClassConstant":
    case "Property":
    case "StaticProperty":
      return false;
    case "Unary":
      return node.operator !== "(int)" && node.operand.kind !== "Number";
    case "Call": {
      const name = globalCallee(node);
      return name === null || ["min", "max", "clamp"].includes(name) || hasDeducedResult(node, name);
    }
    case "MethodCall":
    case "StaticCall":
      return hasDeducedResult(node, literalName(node.name) ?? "");
    case "Variable":
      return !followsVariables || variableMayOverflow(node);
    default:
      return true;
  }
}

/** Inference calls `$a * $b` an integer although it may overflow. A static operator tells the two apart. */
export function withOverflow(type: ValueType, operand: Node | undefined): ValueType {
  return operand && mayBe(type, INT) && !mayBe(type, FLOAT) && mayOverflow(operand)
    ? withKinds(type, type.kinds | FLOAT)
    : type;
}
