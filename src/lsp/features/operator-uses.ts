// The methods that an operator in an expression calls.
import { isArithmetic, OPERATOR_BY_SYMBOL, symbolsOf } from "../../analysis/operators/operator-table.js";
import type { Found } from "../../analysis/program/hierarchy.js";
import type { MethodInfo, Side } from "../../analysis/program/signatures.js";
import { mayBe, OBJECT } from "../../analysis/types/value-type.js";
import type { Range } from "../../diagnostics/diagnostic.js";
import { literalName } from "../../syntax/queries.js";
import type { Node } from "../../syntax/tree.js";
import type { Parsed } from "../parsed.js";

export const OPERATOR_KINDS = ["Binary", "Assign", "Update", "Unary"] as const;

export interface OperatorUse {
  token: Range;
  /** The overloads that it looks for, in order. */
  symbols: string[];
  left: Node;
  right?: Node;
}

/** `$a + $b`, `$a += $b`, `$a++`, `-$a` or `$a->{'+'}()`, if anything in the project overloads it. */
export function operatorUse(node: Node, parsed: Parsed): OperatorUse | undefined {
  const use = (operator: string, token: () => Range, left: Node, right?: Node): OperatorUse | undefined => {
    const symbols = symbolsOf(operator).filter((one) => OPERATOR_BY_SYMBOL.has(one) && parsed.index.overloads(one));
    return symbols.length > 0 ? { token: token(), symbols, left, right } : undefined;
  };
  const after = (operand: Node, operator: string) => () => parsed.tokenAfter(operand.end, operator.length);
  const before = (operator: string) => () => parsed.tokenAfter(node.start, operator.length);
  switch (node.kind) {
    case "Binary":
      return use(node.operator, after(node.left, node.operator), node.left, node.right);
    case "Assign": {
      const symbol = node.operator.slice(0, -1);
      return isArithmetic(symbol) ? use(symbol, after(node.target, node.operator), node.target, node.value) : undefined;
    }
    case "Update":
      return use(node.operator[0], node.isPrefix ? before("++") : after(node.target, "++"), node.target);
    case "Unary":
      return use(/^[-+]$/.test(node.operator) ? "*" : node.operator, before(node.operator), node.operand);
    case "MethodCall": {
      const name = literalName(node.name) ?? "";
      return OPERATOR_BY_SYMBOL.has(name) ? use(name, () => node.name, node.object) : undefined;
    }
    default:
      return undefined;
  }
}

/** One for each class that the deciding operand may have. */
export function overloadsCalled({ symbols, left, right }: OperatorUse, parsed: Parsed): Found<MethodInfo>[] {
  const on = (operand: Node, symbol: string, side: Side): Found<MethodInfo>[] =>
    parsed.typeOf(operand).classes.flatMap((name) => {
      const known = parsed.membersAt(operand).classNamed(name);
      const overload = known?.overload(symbol, side);
      return (overload && known?.method(overload.method)) ?? [];
    });
  for (const symbol of symbols) {
    const onLeft = on(left, symbol, "left");
    if (onLeft.length > 0) return onLeft;
    if (isOfUnknownClass(left, parsed)) return [];
    const onRight = right ? on(right, symbol, "right") : [];
    if (onRight.length > 0) return onRight;
  }
  return [];
}

function isOfUnknownClass(operand: Node, parsed: Parsed): boolean {
  const type = parsed.typeOf(operand);
  return mayBe(type, OBJECT) && type.classes.length === 0;
}

/** Where an operand may be any object, every overload of the operator in the project. */
export function overloadsPossible({ symbols, left, right }: OperatorUse, parsed: Parsed): Found<MethodInfo>[] {
  if (![left, right].some((operand) => operand && isOfUnknownClass(operand, parsed))) return [];
  return parsed.index.featuredClasses().flatMap((known) => {
    const overloads = known.ownOverloads().filter(({ symbol }) => symbols.includes(symbol));
    return overloads.flatMap(({ method }) => known.method(method) ?? []);
  });
}
