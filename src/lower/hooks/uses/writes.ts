// $order->total = $x;  =>  $order->__set_total($x);   where the class is known and the value unused.
import { isArithmetic } from "../../../analysis/operators/operator-table.js";
import {
  fromDeclared,
  INT,
  isOnly,
  mayBe,
  NUMBER,
  OBJECT,
  ofKinds,
  resultOf,
  UNDEFINED,
} from "../../../analysis/types/value-type.js";
import type { Code } from "../../shared/code.js";
import { literalName, unparen } from "../../../syntax/queries.js";
import type { Assign, Expression, Property, Update } from "../../../syntax/tree.js";
import type { Emitter } from "../../shared/emitter.js";
import { canPin, hold, isSimple, pinPlace, survives } from "../../shared/places.js";
import { group, isValueUnused, type Steps, withSteps } from "../../shared/statements.js";
import { typeTest } from "../../shared/type-tests.js";
import { callableAccessor, planAccess } from "./accesses.js";
import { type Accessor, hasLoweredProperties } from "../names.js";
import { knownProperty } from "./receivers.js";
import { currentProperty, fits } from "../declarations/storage.js";

function accessorsOf(emitter: Emitter, target: Property): { getter?: Accessor; setter?: Accessor } {
  const name = literalName(target.name);
  if (name === null || emitter.index.hookersOf(name).length === 0 || name === currentProperty(emitter)?.name) return {};
  const model = knownProperty(emitter, emitter.typeOf(target.object), name, false);
  return { getter: callableAccessor(emitter, model, "get"), setter: callableAccessor(emitter, model, "set") };
}

export function lowerDirectWrite(node: Assign | Update, emitter: Emitter): Code | undefined {
  const { target } = node;
  if (target.kind !== "Property" || !hasLoweredProperties(emitter) || !isValueUnused(node)) return undefined;
  const { getter, setter } = accessorsOf(emitter, target);
  const value = node.kind === "Assign" ? node.value : null;
  const isVariable = isSimple(emitter, target.object);
  // PHP fetches the object after the value.
  if (!setter || (value && !(isVariable ? survives(emitter, target.object, value) : isSimple(emitter, value))))
    return undefined;
  const accepted = fromDeclared(setter.accepts);
  const set = (argument: () => Code): Code => `${emitter.emit(target.object)}->${setter.name}(${argument()})`;
  if (node.operator === "=") {
    const type = emitter.typeOf(value!);
    if (fits(emitter, type, accepted) && !/&/.test(setter.accepts ?? "")) return set(() => emitter.emit(value!));
    if (!isVariable || !isSimple(emitter, value!) || mayBe(type, UNDEFINED) || /\bself\b/.test(setter.accepts!))
      return undefined;
    // Any other value is converted or refused as the property would, not as the method would.
    const variable = emitter.flat(value!);
    return group(
      node,
      `${typeTest(setter.accepts, variable)} ? ${emitter.flatly(() => set(() => variable))} : (${emitter.splice(node)})`,
    );
  }
  const operator = node.kind === "Update" ? node.operator[0] : node.operator.slice(0, -1);
  const [current, other] = [emitter.typeOf(target), value ? emitter.typeOf(value) : ofKinds(INT)];
  const isPlain = value ? !mayBe(current, OBJECT) && !mayBe(other, OBJECT) : isOnly(current, NUMBER);
  if (
    !getter ||
    !isVariable ||
    !isArithmetic(operator) ||
    !isPlain ||
    !fits(emitter, resultOf(operator, current, other), accepted)
  )
    return undefined;
  const steps: Steps = { before: [], held: [] };
  if (value) hold(emitter, value, steps);
  const operand = value ? emitter.flat(value) : "1";
  const call = emitter.flatly(() =>
    set(
      () =>
        `${emitter.emit(target.object)}->${getter.name}() ${operator} ${operand.startsWith("-") ? `(${operand})` : operand}`,
    ),
  );
  return withSteps(emitter, node, steps, call);
}

/** PHP fetches a target after the value. A proxy is a call, which would come first, so the value is evaluated ahead of it. */
export function lowerWriteOrder(node: Assign, emitter: Emitter): Code | undefined {
  const { target, value, operator } = node;
  if (!hasLoweredProperties(emitter) || operator === "??=" || operator === "=&" || isSimple(emitter, value))
    return undefined;
  const isEarly = (step: Expression): boolean => {
    const inner = unparen(step);
    if (inner.kind !== "Property" && inner.kind !== "Offset") return false;
    const plan = inner.kind === "Property" ? planAccess(emitter, inner) : null;
    const isCall = plan !== null && plan.kind !== "storage";
    return (
      (isCall &&
        ((inner !== target && plan.kind === "getter") ||
          !isSimple(emitter, inner.object) ||
          !survives(emitter, inner.object, value))) ||
      isEarly(inner.object)
    );
  };
  if (!isEarly(target) || !canPin(emitter, target)) return undefined;
  const steps: Steps = { before: [], held: [] };
  pinPlace(emitter, target, steps);
  hold(emitter, value, steps);
  return withSteps(
    emitter,
    node,
    steps,
    emitter.flatly(() => emitter.splice(node)),
  );
}
