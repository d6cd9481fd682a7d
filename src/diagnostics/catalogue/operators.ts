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
  "Make it public",
]);

export const operatorParameterCount = error("operator-parameter-count", (symbol: string, parameters: string[]) => [
  `Operator ${symbol} takes ${["no parameters", "one parameter", "two parameters"][parameters.length]}`,
  `Declare it as operator ${symbol}(${parameters.join(", ")})`,
]);

export const untypedOperand = error("untyped-operand", (name: string) => [
  `Parameter $${name} of an operator needs a type`,
  "Name the types that it accepts, or write mixed",
]);

export const operandMode = error("operand-mode", (name: string, mode: "by reference" | "variadic" | "optional") => [
  `Parameter $${name} of an operator cannot be ${mode}`,
  `Remove the ${{ variadic: "...", "by reference": "&", optional: "default" }[mode]}`,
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

export const sideWithoutPosition = error("side-without-position", (symbol: string, isStatic: boolean = false) => [
  `${isStatic ? "A static operator" : `Operator ${symbol}`} has no sides`,
  "Remove the second argument",
]);

export const overloadInConstant = error("overload-in-constant", (symbol: string, owner: string) => [
  `${owner} overloads ${symbol}, but a constant expression cannot call a method`,
  "Compute the value in a function or a constructor",
]);

export const staticParameterCount = error("static-operator-parameters", (symbol: string, hasPosition: boolean) => [
  hasPosition
    ? "A static operator names both operands, so it takes no position"
    : `Static operator ${symbol} takes ${symbol === "~" ? "one parameter" : /^[-+]$/.test(symbol) ? "one parameter or two" : "two parameters"}`,
  `Declare it as static operator ${symbol}(${symbol === "~" ? "Type $operand" : "Type $left, Type $right"}), or remove "static"`,
]);

export const staticWithoutClass = error("static-operator-without-class", (symbol: string) => [
  `Static operator ${symbol} needs a parameter that takes only classes, so that other values keep PHP's meaning`,
  "Split the union type into two operators, or name a class",
]);

export const staticPlace = error(
  "static-operator-place",
  (place: "an interface" | "an anonymous class" | "abstract") => [
    `A static operator is called by the name of its class, so it cannot be ${place === "abstract" ? place : `in ${place}`}`,
    "Give it a body in a named class, enum or trait",
  ],
);

export const duplicateSignature = error("duplicate-signature", (signature: string, owner: string) => [
  `Static operator ${signature} is already declared in ${owner}`,
  "Keep one of the two",
]);

export const ambiguousOperator = error("ambiguous-operator", (operands: string, other: string, owner: string) => [
  `${operands} fits both this operator and ${other} of ${owner}, and neither is narrower`,
  "Declare an operator for just those types, or put both in one class, where the first one wins",
]);

export const operatorOnFunction = warning("operator-on-function", () => [
  "#[Operator] on a function overloads nothing",
  "Make it a public static method of a class",
]);

export const unclearPosition = warning("unclear-position", (name: string, isOfTable: boolean) => [
  `$${name} receives the operand's position whenever an operator calls this method`,
  isOfTable
    ? "Give the method another name and an #[Operator] attribute, which leaves an optional parameter alone"
    : "Declare it as ?\\OperandPosition if that is meant, or give it the type that it has",
]);

export const positionlessOnRight = warning("positionless-on-right", (method: string, symbol: string) => [
  `${method}() cannot tell that its object is on the right, so it computes $right ${symbol} $left`,
  "Give it a second parameter, \\OperandPosition $side, or declare static operators",
]);

export const missingPreset = warning("missing-preset", (owner: string, preset: string, isOrdering: boolean) => [
  isOrdering ? `PHP orders a ${owner} by its properties, and not by its value` : `PHP has no arithmetic for a ${owner}`,
  `Add "${preset}" to "adapters" in howdah.json`,
]);

export const hiddenOverload = warning("hidden-overload", (method: string, symbol: string, modifier: string) => [
  `${method}() is ${modifier}, so it does not overload ${symbol}`,
  "Make it a public instance method, or give it another name",
]);

export const updateNotDispatched = warning("update-not-dispatched", (operator: string) => [
  `Overloads do not apply to this ${operator}, because the call before the offset may return a reference`,
  "Assign the call's result to a variable first",
]);
