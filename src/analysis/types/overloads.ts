// What types alone say about overloads.
import type { Node } from "../../syntax/tree.js";
import { OPERATOR_BY_SYMBOL, SIGNS, symbolsOf } from "../operators/operator-table.js";
import { libraryClass } from "../operators/presets.js";
import { staticOperatorsIn } from "../operators/static-operators.js";
import type { Hierarchy } from "../program/hierarchy.js";
import type { FunctionInfo, MethodInfo, Side } from "../program/signatures.js";
import { type Members, returnType } from "./members.js";
import { certainAmong, mayBeAnchor, staticCandidates, staticOperatorsFor, withOverflow } from "./static-overloads.js";
import { fromDeclared, instanceOf, isOnly, mayBe, OBJECT, type ValueType } from "./value-type.js";

export interface KnownOverload {
  /** The overload's own: `<` calls that of `<=>`, and a sign its own or that of `*`. */
  symbol: string;
  /** The class of a static operator. */
  owner?: string;
  /** The operand that the method is called on, or that a static one takes first. */
  side: Side;
  method: string;
  takesPosition: boolean;
  result: ValueType;
}

/** Whether every object of the type passes a test that a subclass could fail. */
export function everyClass(members: Members, type: ValueType, test: (known: Hierarchy) => boolean): boolean {
  if (!mayBe(type, OBJECT)) return true;
  const passes = (name: string): boolean => {
    const known = members.classNamed(name);
    return (
      known !== undefined && (type.isExact === true || known.info.isFinal === true) && known.isComplete() && test(known)
    );
  };
  return type.classes.length > 0 && type.classes.every(passes);
}

function lacksOverload(members: Members, type: ValueType, symbol: string): boolean {
  return everyClass(members, type, (known) => !known.overload(symbol, "left") && !known.overload(symbol, "right"));
}

/** Whether a value of the type brings no overload of its own, and calls up no static one. */
export function cannotOverload(members: Members, type: ValueType, symbol: string): boolean {
  return lacksOverload(members, type, symbol) && !mayBeAnchor(members, symbol, type);
}

/** Whether every object of the type has the operator, as a method or as a static one that is declared for it. */
export function overloadsOn(members: Members, type: ValueType, symbol: string): boolean {
  const hasMethod = (name: string): boolean =>
    (["left", "right"] as const).some((side) => members.classNamed(name)?.overload(symbol, side));
  if (!mayBe(type, OBJECT) || type.classes.length === 0) return false;
  return type.classes.every(hasMethod) || staticOperatorsFor(members, symbol, type).length > 0;
}

/**
 * Whether a method under `#[Operator]` gets the position as its second argument.
 * Undefined where that depends on a default which the index does not have.
 */
export function receivesPosition({ parameters: [, second] }: FunctionInfo): boolean | undefined {
  if (!second || /(?:^|\|)\\OperandPosition\b/i.test(second.type ?? "")) return true;
  const { type, value, variadic } = second;
  if (variadic || (type !== null && !/\b(?:mixed|object|UnitEnum)\b/.test(type))) return false;
  if (value === undefined || value === null) return undefined;
  if (value === "null") return type === null;
  return /^\\OperandPosition::/i.test(value) || (value.startsWith("\\") ? undefined : false);
}

/** The method that the declared class of an operand has for an operator. A subclass may have another. */
export function declaredOverload(
  members: Members,
  symbol: string,
  type: ValueType,
  side: Side,
): (KnownOverload & { isSettled: boolean; info: MethodInfo }) | undefined {
  const known = isOnly(type, OBJECT) ? members.classOf(type) : undefined;
  const overload = known?.overload(symbol, side);
  const found = overload && known!.method(overload.method);
  if (!known || !overload || !found || found.owner.info.origin === "vendor") return undefined;
  const { info } = found;
  const operator = OPERATOR_BY_SYMBOL.get(symbol)!;
  // A subclass that spells the operator anew also overrides the table's method, but no other one.
  const hasTableName = overload.method.toLowerCase() === operator.method.toLowerCase();
  const takesPosition =
    operator.shape === "binary" && overload.side === undefined && (hasTableName || receivesPosition(info));
  const isSettled =
    known.isComplete() &&
    (hasTableName || type.isExact === true || known.info.isFinal === true) &&
    takesPosition !== undefined &&
    // `use Joins { join as protected; }` leaves an attribute on a method that no longer overloads.
    info.visibility === "public" &&
    !info.parameters.some((parameter) => parameter.byRef);
  const result = returnType(info, type);
  return { symbol, side, method: info.name, takesPosition: takesPosition !== false, result, isSettled, info };
}

/** The static operator that is certain to be called: "none" if none applies, and undefined if the values decide. */
export function knownStatic(
  members: Members,
  symbol: string,
  left: ValueType,
  right: ValueType,
): KnownOverload | "none" | undefined {
  const candidates = staticCandidates(members, symbol, left, right);
  if (candidates.length === 0) return "none";
  const chosen = certainAmong(members, candidates);
  if (!chosen) return undefined;
  const { owner, method, returns, forwardsTo } = chosen.operator;
  const side = chosen.isSwapped ? "right" : "left";
  const callee = forwardsTo === undefined ? { owner, method } : { method: forwardsTo };
  return { symbol, side, ...callee, takesPosition: false, result: fromDeclared(returns) };
}

/**
 * The overload that an operation is certain to call. `operands` are the expressions that have these types; a sign,
 * `++` and `--` have only one, and an integer on the right.
 */
export function knownOverload(
  members: Members,
  operator: string,
  left: ValueType,
  right: ValueType,
  operands: readonly Node[],
): KnownOverload | undefined {
  if (!mayBe(left, OBJECT) && !mayBe(right, OBJECT)) return undefined;
  for (const symbol of symbolsOf(operator)) {
    if (staticOperatorsIn(members.index).of(symbol).length > 0) {
      const found = knownStatic(members, symbol, withOverflow(left, operands[0]), withOverflow(right, operands[1]));
      if (found !== "none") return found;
    }
    if (SIGNS.has(symbol)) continue;
    for (const [side, type] of [["left", left] as const, ["right", right] as const]) {
      const overload = declaredOverload(members, symbol, type, side);
      if (overload?.isSettled) return overload;
      if (!lacksOverload(members, type, symbol)) return undefined;
    }
  }
  return undefined;
}

/** What a method of a preset's library returns, where the library's source is out of sight or says less. */
export function libraryResult({ index }: Members, receiver: ValueType, method: string | null): ValueType | undefined {
  const isOne = isOnly(receiver, OBJECT) && receiver.classes.length === 1;
  const library = isOne ? libraryClass(index, receiver.classes[0]) : undefined;
  return library?.makers?.test(method ?? "") ? instanceOf(library.name, true) : undefined;
}
