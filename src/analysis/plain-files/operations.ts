// The operations that would call an overload if their file were compiled.
import { within } from "../../syntax/model.js";
import { argumentFor, globalCallee, keywordConstant, unparen } from "../../syntax/queries.js";
import type { Call, Expression, Node, Variable } from "../../syntax/tree.js";
import { symbolsOf, unarySymbol } from "../operators/operator-table.js";
import type { Hierarchy } from "../program/hierarchy.js";
import { staticOperatorsFor } from "../types/static-overloads.js";
import { isOnly, NULL, OBJECT, valueOf } from "../types/value-type.js";
import { takesPart } from "./classes.js";
import { certainClasses, type Place } from "./place.js";

interface Operation {
  /** As a message names it. */
  name: string;
  operator: string;
  operands: Expression[];
}

const SORTS = new Set(["sort", "rsort", "asort", "arsort"]);
const FOLDS: Record<string, string> = { array_sum: "+", array_product: "*" };
const SEARCHES = new Set(["in_array", "array_search"]);

/** The class of a value, if it is certain to overload the operator wherever it is not null. */
function overloadingClass(value: Expression, operator: string, place: Place): string | undefined {
  const classes = certainClasses(value, place);
  const overloads = (known: Hierarchy): boolean => symbolsOf(operator).some((symbol) => takesPart(known, symbol));
  if (classes.length > 0 && classes.every(overloads)) return classes[0].name;
  const type = valueOf(place.inference.typeOf(value, place.scope));
  const hasStatic = (symbol: string): boolean =>
    staticOperatorsFor(place.inference.members(place.scope), symbol, type).length > 0;
  return isOnly(type, OBJECT | NULL) && symbolsOf(operator).some(hasStatic) ? type.classes[0] : undefined;
}

/** What the scope has put into an array since it last gave the variable a new value. */
function elementsPutIn(variable: Variable, place: Place): Expression[] {
  const isIt = (node: Node): boolean => node.kind === "Variable" && node.name === variable.name;
  let elements: Expression[] = [];
  for (const node of within(place.scope, "Assign")) {
    if (node.operator !== "=" || node.end > variable.start) continue;
    if (isIt(node.target)) elements = node.value.kind === "Array" ? elementsOf(node.value, place) : [];
    else if (node.target.kind === "Offset" && isIt(node.target.object)) elements.push(node.value);
  }
  return elements;
}

function elementsOf(array: Expression, place: Place): Expression[] {
  const inner = unparen(array);
  if (inner.kind === "Variable") return elementsPutIn(inner, place);
  return inner.kind === "Array" ? inner.items.flatMap((item) => (item && !item.spread ? [item.value] : [])) : [];
}

function libraryOperation(call: Call, place: Place): Operation | undefined {
  const callee = globalCallee(call) ?? "";
  const { items } = call.args;
  const isExtreme =
    callee === "min" || callee === "max" || (callee === "clamp" && !place.index.declaresFunction(callee));
  if (!(isExtreme || SORTS.has(callee) || SEARCHES.has(callee) || Object.hasOwn(FOLDS, callee)) || items.length === 0)
    return undefined;
  if (call.callee.kind !== "Name" || place.index.functionName(call.callee) !== callee) return undefined;
  const name = `${callee}()`;
  const values = items.map(({ value }) => value);
  if (SEARCHES.has(callee)) {
    const strict = argumentFor(items, "strict", 2);
    if (strict && keywordConstant(strict.value) !== "false") return undefined;
    return { name, operator: "==", operands: values.flatMap((value) => [value, ...elementsOf(value, place)]) };
  }
  if (values.length === 1) return { name, operator: FOLDS[callee] ?? "<=>", operands: elementsOf(values[0], place) };
  const flags = values[1];
  const isRegular = flags.kind === "Constant" && /(?:^|\\)SORT_REGULAR$/.test(flags.name.text);
  if (isExtreme) return { name, operator: "<=>", operands: values };
  return isRegular ? { name, operator: "<=>", operands: elementsOf(values[0], place) } : undefined;
}

function operationOf(node: Node, place: Place): Operation | undefined {
  switch (node.kind) {
    case "Binary":
      return { name: node.operator, operator: node.operator, operands: [node.left, node.right] };
    case "Assign":
      return { name: node.operator, operator: node.operator.slice(0, -1), operands: [node.target, node.value] };
    case "Update":
      return { name: node.operator, operator: node.operator[0], operands: [node.target] };
    case "Unary":
      return { name: node.operator, operator: unarySymbol(node.operator) ?? "", operands: [node.operand] };
    case "Switch":
      return { name: "switch", operator: "==", operands: [node.subject] };
    case "Call":
      return libraryOperation(node, place);
  }
  return undefined;
}

/** What does not work as it would in a compiled file, if anything. */
export function operationFault(node: Node, place: Place): string | undefined {
  const operation = operationOf(node, place);
  if (!operation) return undefined;
  const { name, operator, operands } = operation;
  if (!symbolsOf(operator).some((symbol) => place.index.overloads(symbol))) return undefined;
  // Whoever writes `$price == null` wants PHP's own answer.
  if (operands.some((operand) => keywordConstant(operand) === "null")) return undefined;
  const overloading = operands.map((operand) => overloadingClass(operand, operator, place)).find(Boolean);
  return overloading && `${name} does not call the overload of ${overloading}`;
}
