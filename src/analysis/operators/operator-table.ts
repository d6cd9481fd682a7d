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

export const EQUALITIES = new Set(["==", "!="]);
export const ORDERINGS = new Set(["<", "<=", ">", ">=", "<=>"]);

export function isArithmetic(symbol: string): boolean {
  return OPERATOR_BY_SYMBOL.get(symbol)?.shape === "binary";
}

export function isComparison(operator: string): boolean {
  return EQUALITIES.has(operator) || ORDERINGS.has(operator);
}

/** The overloads that an operator may call. */
export function symbolsOf(operator: string): string[] {
  return EQUALITIES.has(operator) ? ["==", "<=>"] : ORDERINGS.has(operator) ? ["<=>"] : [operator];
}
