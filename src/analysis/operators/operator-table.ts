export type OperatorShape = "binary" | "unary" | "comparison";

export interface Operator {
  symbol: string;
  method: string;
  /** The marker interface, in `Howdah\`. */
  marker: string;
  shape: OperatorShape;
  returns?: "bool" | "int";
}

function operator(
  symbol: string,
  method: string,
  marker: string,
  shape: OperatorShape = "binary",
  returns?: "bool" | "int",
): Operator {
  return { symbol, method, marker, shape, returns };
}

export const OPERATORS: readonly Operator[] = [
  operator("+", "__add", "Addable"),
  operator("-", "__sub", "Subtractable"),
  operator("*", "__mul", "Multipliable"),
  operator("/", "__div", "Divisible"),
  operator("%", "__mod", "Modulable"),
  operator("**", "__pow", "Exponentiable"),
  operator(".", "__concat", "Concatenable"),
  operator("&", "__bitwiseAnd", "Andable"),
  operator("|", "__bitwiseOr", "Orable"),
  operator("^", "__bitwiseXor", "Xorable"),
  operator("<<", "__shiftLeft", "LeftShiftable"),
  operator(">>", "__shiftRight", "RightShiftable"),
  operator("~", "__bitwiseNot", "Invertible", "unary"),
  operator("==", "__equals", "Equatable", "comparison", "bool"),
  operator("<=>", "__compareTo", "Comparable", "comparison", "int"),
  operator("~=", "__approxEquals", "Approximable", "comparison", "bool"),
];

export const OPERATOR_BY_SYMBOL = new Map(OPERATORS.map((entry) => [entry.symbol, entry]));
/** By the method's name in lower case. */
export const OPERATOR_BY_METHOD = new Map(OPERATORS.map((entry) => [entry.method.toLowerCase(), entry]));
/** By the marker's full name in lower case. */
export const OPERATOR_BY_MARKER = new Map(OPERATORS.map((entry) => [`howdah\\${entry.marker.toLowerCase()}`, entry]));

/** `-$x` and `+$x`. Only a static operator overloads them; otherwise they multiply by the factor. */
export const SIGNS = new Map([
  ["-x", { sign: "-", factor: "-1", method: "__negate" }],
  ["+x", { sign: "+", factor: "1", method: "__plus" }],
]);

/** The name of a prefix operator that can be overloaded. */
export function unarySymbol(operator: string): string | undefined {
  return SIGNS.has(`${operator}x`) ? `${operator}x` : operator === "~" ? operator : undefined;
}

/** What a static operator with so many parameters overloads, if anything. */
export function staticSymbol(symbol: string, parameters: number): string | undefined {
  if (parameters === 1) return unarySymbol(symbol);
  return parameters === 2 && symbol !== "~" && OPERATOR_BY_SYMBOL.has(symbol) ? symbol : undefined;
}

export const POSITIONS = { left: "\\OperandPosition::LeftSide", right: "\\OperandPosition::RightSide" };

export const EQUALITIES = new Set(["==", "!="]);
export const ORDERINGS = new Set(["<", "<=", ">", ">=", "<=>"]);

export function isArithmetic(symbol: string): boolean {
  return OPERATOR_BY_SYMBOL.get(symbol)?.shape === "binary";
}

export function isComparison(operator: string): boolean {
  return EQUALITIES.has(operator) || ORDERINGS.has(operator);
}

/** The overloads that an operator may call, in the order of asking. */
export function symbolsOf(operator: string): string[] {
  if (SIGNS.has(operator)) return [operator, "*"];
  return EQUALITIES.has(operator) ? ["==", "<=>"] : ORDERINGS.has(operator) ? ["<=>"] : [operator];
}
