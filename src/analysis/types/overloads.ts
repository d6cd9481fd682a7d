// What types alone say about overloads.
import type { Hierarchy } from "../program/hierarchy.js";
import type { MethodInfo, Side } from "../program/signatures.js";
import { OPERATOR_BY_SYMBOL } from "../operators/operator-table.js";
import { type Members, returnType } from "./members.js";
import { isOnly, mayBe, OBJECT, type ValueType } from "./value-type.js";

export interface KnownOverload {
  side: Side;
  method: MethodInfo;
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

export function cannotOverload(members: Members, type: ValueType, symbol: string): boolean {
  return everyClass(members, type, (known) => !known.overload(symbol, "left") && !known.overload(symbol, "right"));
}

function overloadOn(members: Members, symbol: string, type: ValueType, side: Side): KnownOverload | undefined {
  const known = isOnly(type, OBJECT) ? members.classOf(type) : undefined;
  const overload = known?.overload(symbol, side);
  const found = overload && known!.method(overload.method);
  if (!known || !overload || !found || found.owner.info.origin === "vendor" || !known.isComplete()) return undefined;
  const operator = OPERATOR_BY_SYMBOL.get(symbol)!;
  // A subclass that spells the operator anew also overrides the table's method, but no other one.
  const isSettled =
    overload.method.toLowerCase() === operator.method.toLowerCase() || type.isExact || known.info.isFinal;
  if (!isSettled || found.info.parameters.some((parameter) => parameter.byRef)) return undefined;
  const takesPosition = operator.shape === "binary" && overload.side === undefined;
  return { side, method: found.info, takesPosition, result: returnType(found.info, type) };
}

/** The overload that an operation on these operands is certain to call. */
export function knownOverload(
  members: Members,
  symbol: string,
  left: ValueType,
  right: ValueType,
): KnownOverload | undefined {
  if (!mayBe(left, OBJECT) && !mayBe(right, OBJECT)) return undefined;
  const onLeft = overloadOn(members, symbol, left, "left");
  return onLeft ?? (cannotOverload(members, left, symbol) ? overloadOn(members, symbol, right, "right") : undefined);
}
