// The methods that an operator in an expression calls.
import {
  isArithmetic,
  OPERATOR_BY_METHOD,
  OPERATOR_BY_SYMBOL,
  SIGNS,
  symbolsOf,
} from "../../analysis/operators/operator-table.js";
import { type StaticOperator, staticOperatorsIn } from "../../analysis/operators/static-operators.js";
import { signatureText } from "../../analysis/operators/static-types.js";
import type { Found, Hierarchy } from "../../analysis/program/hierarchy.js";
import type { MethodInfo, Side } from "../../analysis/program/signatures.js";
import { type Candidate, certainAmong, staticCandidates } from "../../analysis/types/static-overloads.js";
import { INT, mayBe, OBJECT, ofKinds } from "../../analysis/types/value-type.js";
import type { Range } from "../../diagnostics/diagnostic.js";
import { fold } from "../../syntax/names.js";
import { literalName } from "../../syntax/queries.js";
import type { Node } from "../../syntax/tree.js";
import type { Parsed } from "../parsed.js";

export const OPERATOR_KINDS = ["Binary", "Assign", "Update", "Unary"] as const;

export interface Target {
  kind: "class" | "method" | "property";
  /** The class or trait whose body has it. */
  className: string;
  /** The index does not know a preset as a class. */
  owner: Hierarchy | undefined;
  name: string;
  /** Its declaration, for when the source is not at hand. */
  head: string;
}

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
    const asked = SIGNS.has(operator) ? [operator, "*"] : symbolsOf(operator);
    const symbols = asked.filter((one) => parsed.index.overloads(one));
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
      return use(
        /^[-+]$/.test(node.operator) ? `${node.operator}x` : node.operator,
        before(node.operator),
        node.operand,
      );
    case "MethodCall": {
      const name = literalName(node.name) ?? "";
      return OPERATOR_BY_SYMBOL.has(name) ? use(name, () => node.name, node.object) : undefined;
    }
    default:
      return undefined;
  }
}

export function methodTarget({ info, owner, trait }: Found<MethodInfo>): Target {
  const symbol = OPERATOR_BY_METHOD.get(fold(info.name))?.symbol;
  const list = info.parameters.map((parameter) => `${parameter.type ?? "mixed"} $${parameter.name}`).join(", ");
  const head = `${symbol ? `operator ${symbol}` : `function ${info.name}`}(${list})${info.returns ? `: ${info.returns}` : ""}`;
  return { kind: "method", className: (trait ?? owner).name, owner: trait ?? owner, name: info.name, head };
}

function staticTarget({ declarer, method, symbol, types }: StaticOperator, { index }: Parsed): Target {
  const head = `static operator ${signatureText(symbol, types)}`;
  return { kind: "method", className: declarer, owner: index.class(declarer), name: method, head };
}

/** Whatever takes the operands for certain hides all that is asked after it. */
function staticOverloads(symbol: string, { left, right }: OperatorUse, parsed: Parsed): Candidate[] {
  const members = parsed.membersAt(left);
  const candidates = staticCandidates(
    members,
    symbol,
    parsed.typeOf(left),
    right ? parsed.typeOf(right) : ofKinds(INT),
  );
  const certain = certainAmong(members, candidates);
  return certain ? [certain] : candidates;
}

/** What it calls, as far as the operands' classes are known: one for each class that the deciding operand may have. */
export function overloadsCalled(use: OperatorUse, parsed: Parsed): Target[] {
  const { symbols, left, right } = use;
  const on = (operand: Node, symbol: string, side: Side): Target[] =>
    parsed.typeOf(operand).classes.flatMap((name) => {
      const known = parsed.membersAt(operand).classNamed(name);
      const overload = known?.overload(symbol, side);
      const found = overload && known?.method(overload.method);
      return found ? methodTarget(found) : [];
    });
  const hasKnownClass = [left, right].some((operand) => operand && parsed.typeOf(operand).classes.length > 0);
  for (const symbol of hasKnownClass ? symbols : []) {
    const candidates = staticOverloads(symbol, use, parsed);
    const targets = candidates.map(({ operator }) => staticTarget(operator, parsed));
    if (candidates.some(({ isSure }) => isSure)) return targets;
    const onLeft = on(left, symbol, "left");
    if (onLeft.length > 0 || isOfUnknownClass(left, parsed)) return [...targets, ...onLeft];
    targets.push(...(right ? on(right, symbol, "right") : []));
    if (targets.length > 0) return targets;
  }
  return [];
}

function isOfUnknownClass(operand: Node, parsed: Parsed): boolean {
  const type = parsed.typeOf(operand);
  return mayBe(type, OBJECT) && type.classes.length === 0;
}

/** Every overload of these operators in the project. */
export function overloadsOf(symbols: string[], parsed: Parsed): Target[] {
  const statics = symbols.flatMap((symbol) => staticOperatorsIn(parsed.index).of(symbol));
  const methods = parsed.index.featuredClasses().flatMap((known) => {
    const overloads = known.ownOverloads().filter(({ symbol }) => symbols.includes(symbol));
    return overloads.flatMap(({ method }) => known.method(method) ?? []);
  });
  return [...statics.map((operator) => staticTarget(operator, parsed)), ...methods.map(methodTarget)];
}

/** Where an operand may be any object, any overload may be called. */
export function overloadsPossible({ symbols, left, right }: OperatorUse, parsed: Parsed): Target[] {
  const isOpen = [left, right].some((operand) => operand && isOfUnknownClass(operand, parsed));
  return isOpen ? overloadsOf(symbols, parsed) : [];
}
