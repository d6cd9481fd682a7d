import { error, warning } from "./entry.js";

const USE_INSTEAD: Record<string, string> = {
  "!=": "==",
  "<>": "==",
  "<": "<=>",
  "<=": "<=>",
  ">": "<=>",
  ">=": "<=>",
  "++": "+",
  "--": "-",
};

export const unknownOperator = error("unknown-operator", (symbol: string, known: string[]) => {
  const instead = Object.hasOwn(USE_INSTEAD, symbol)
    ? USE_INSTEAD[symbol]
    : known.find((other) => `${other}=` === symbol);
  return [
    `"${symbol}" cannot be overloaded`,
    instead ? `Overload ${instead}, which ${symbol} uses` : `Choose one of ${known.join(" ")}`,
  ];
});

export const operatorModifier = error("operator-modifier", (modifier: string) => [
  `An operator cannot be ${modifier}`,
  "Make it a public instance method",
]);

export const operatorParameterCount = error("operator-parameter-count", (symbol: string, parameters: string[]) => [
  `Operator ${symbol} takes ${["no parameters", "one parameter", "two parameters"][parameters.length]}`,
  `Declare it as operator ${symbol}(${parameters.join(", ")})`,
]);

export const untypedOperand = error("untyped-operand", (name: string) => [
  `Parameter $${name} of an operator needs a type`,
  "Name the types that it accepts, or write mixed",
]);

export const operandMode = error("operand-mode", (name: string, mode: "by reference" | "variadic") => [
  `Parameter $${name} of an operator cannot be ${mode}`,
  `Remove the ${mode === "variadic" ? "..." : "&"}`,
]);

export const positionType = error("position-type", (found: string, isUnimported: boolean) => [
  `The second parameter of an operator must be an \\OperandPosition, not ${found}`,
  isUnimported ? 'Add "use OperandPosition;" below the namespace' : "Declare it as \\OperandPosition $side",
]);

export const operatorReturnType = error("operator-return-type", (symbol: string, type: string) => [
  `Operator ${symbol} must return ${type}`,
  `Declare its return type as ${type}`,
]);

export const duplicateOperator = error("duplicate-operator", (symbol: string, first: string) => [
  `Operator ${symbol} is already declared in this class, by ${first}()`,
  "Keep one of the two, and give it a union type if it must accept both",
]);

export const operatorAttribute = error("operator-attribute", () => [
  "The arguments of #[Operator] must be written out",
  "Write #[Operator('+')], or #[Operator('+', \\OperandPosition::LeftSide)] to bind one side",
]);

export const sideWithoutPosition = error("side-without-position", (symbol: string) => [
  `Operator ${symbol} has no sides`,
  "Remove the second argument",
]);

export const overloadInConstant = error("overload-in-constant", (symbol: string, owner: string) => [
  `${owner} overloads ${symbol}, but a constant expression cannot call a method`,
  "Compute the value in a function or a constructor",
]);

export const hiddenOverload = warning("hidden-overload", (method: string, symbol: string, modifier: string) => [
  `${method}() is ${modifier}, so it does not overload ${symbol}`,
  "Make it a public instance method, or give it another name",
]);

export const updateNotDispatched = warning("update-not-dispatched", (operator: string) => [
  `Overloads do not apply to this ${operator}, because the call before the offset may return a reference`,
  "Assign the call's result to a variable first",
]);
