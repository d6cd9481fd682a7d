// Which operations need rewriting, and the helpers that they dispatch through.
import { isComparison, SIGNS, symbolsOf } from "../../analysis/operators/operator-table.js";
import type { Hierarchy } from "../../analysis/program/hierarchy.js";
import { cannotOverload } from "../../analysis/types/overloads.js";
import { FLAT_ARRAY, mayBe, OBJECT, RICH_ARRAY, type ValueType } from "../../analysis/types/value-type.js";
import { quote } from "../../syntax/literals.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";

const HELPERS: Record<string, string> = {
  "~": "Arithmetic::bitwiseNot",
  "==": "Comparison::equal",
  "!=": "Comparison::notEqual",
  "<": "Comparison::less",
  "<=": "Comparison::lessOrEqual",
  ">": "Comparison::greater",
  ">=": "Comparison::greaterOrEqual",
  "<=>": "Comparison::compare",
  "~=": "Approximation::holds",
};

/** Only PHP's own classes, their subclasses and enums can implement these. */
const CLOSED_INTERFACES = new Set(["DateTimeInterface", "Throwable", "UnitEnum", "BackedEnum"]);

/** A helper in the variant that calls overloads under this file's `strict_types` mode. */
export function helper(emitter: Emitter, name: string): string {
  return emitter.runtime(emitter.isStrict ? `Strict\\${name}` : name);
}

/** A call of the helper for an operator. The arguments may be named `left` and `right`. */
export function helperCall(emitter: Emitter, operator: string, ...args: Code[]): Code {
  const call = (name: string, ...first: string[]): Code =>
    `${helper(emitter, name)}(${[...first, ...args].join(", ")})`;
  if (Object.hasOwn(HELPERS, operator)) return call(HELPERS[operator]);
  if (SIGNS.has(operator)) return call("Arithmetic::sign", quote(operator[0]));
  const isStep = operator === "++" || operator === "--";
  return isStep ? call("Arithmetic::step", quote(operator[0])) : call("Arithmetic::operate", quote(operator));
}

/** Whether the options and the build ask for this operator to be rewritten at all. */
export function isRewritten(emitter: Emitter, operator: string): boolean {
  if (emitter.inConstantExpression) return false;
  return emitter.settings.operators === "all" || symbolsOf(operator).some((symbol) => emitter.index.overloads(symbol));
}

export function mayMeetOverloads(emitter: Emitter): boolean {
  return !emitter.inConstantExpression && (emitter.settings.operators === "all" || emitter.index.overloadsAnything());
}

/** Whether an operand of this type may make the operator do anything but what PHP does. */
export function mayIntercept(emitter: Emitter, operator: string, type: ValueType): boolean {
  if (!mayBe(type, OBJECT)) return false;
  // Arithmetic refuses other objects with an error of ours.
  if (operator !== "." && !isComparison(operator)) return true;
  return !symbolsOf(operator).every((symbol) => cannotOverload(emitter.members, type, symbol));
}

/** An enum, or one of PHP's own classes such as `DateTime` with every subclass of it. */
function comparesInItsOwnWay(known: Hierarchy | undefined): boolean {
  const isBuiltin = ({ name, info }: Hierarchy): boolean =>
    info.origin === "php" && (info.flavor === "class" ? name !== "stdClass" : CLOSED_INTERFACES.has(name));
  return known !== undefined && (known.info.flavor === "enum" || known.lineage().some(isBuiltin));
}

/** Whether a comparison may descend into two objects, and so meet overloads among their properties. */
export function comparesProperties(emitter: Emitter, left: ValueType, right: ValueType): boolean {
  const hasMembers = ({ kinds, classes }: ValueType): boolean =>
    (kinds & OBJECT) !== 0 &&
    (classes.length === 0 || !classes.every((name) => comparesInItsOwnWay(emitter.members.classNamed(name))));
  return hasMembers(left) && hasMembers(right);
}

export function comparesElements(left: ValueType, right: ValueType): boolean {
  const arrays = RICH_ARRAY | FLAT_ARRAY;
  return mayBe(left, arrays) && mayBe(right, arrays) && (mayBe(left, RICH_ARRAY) || mayBe(right, RICH_ARRAY));
}

export function needsDispatch(emitter: Emitter, operator: string, types: ValueType[]): boolean {
  if (types.some((type) => mayIntercept(emitter, operator, type))) return true;
  return (
    isComparison(operator) && (comparesElements(types[0], types[1]) || comparesProperties(emitter, types[0], types[1]))
  );
}
