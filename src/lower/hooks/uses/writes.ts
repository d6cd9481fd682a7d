// $order->total = $x;  =>  $order->__set_total($x);   where the class is known and the value unused.
import { knownProperty } from "../../../analysis/hooks/receivers.js";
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
import { isLocal, literalName, unparen } from "../../../syntax/queries.js";
import { within } from "../../../syntax/model.js";
import type { Assign, Expression, Property, Update } from "../../../syntax/tree.js";
import type { Emitter } from "../../shared/emitter.js";
import { canPin, hold, isSimple, parenthesised, peek, pinPlace, survives } from "../../shared/places.js";
import { group, isValueUnused, type Steps, withSteps } from "../../shared/statements.js";
import { typeTest } from "../../shared/type-tests.js";
import { callableAccessor, mayReachLowered, planAccess, type ProxyPlan } from "./access-plans.js";
import { type Accessor, hasLoweredProperties } from "../names.js";
import { guardedSetter, proxyTest } from "./guards.js";
import { currentProperty, fits } from "../declarations/storage.js";

/** `read` is what follows the arrow to read the property. */
function accessorsOf(emitter: Emitter, target: Property): { read?: string; setter?: Accessor } {
  const name = literalName(target.name);
  if (name === null || !emitter.index.isHookedName(name) || name === currentProperty(emitter)?.name) return {};
  const model = knownProperty(emitter, emitter.typeOf(target.object), name, false);
  const getter = callableAccessor(emitter, model, "get");
  const read = model?.isOpen ? name : getter && `${getter.name}()`;
  return { read, setter: callableAccessor(emitter, model, "set") };
}

/** In a trait, `self` is a class that the caller cannot name. */
function mentionsSelf({ accepts }: Accessor): boolean {
  return /\bself\b/.test(accepts ?? "");
}

/** $o->p = $x  =>  $o->__set_p($x), or `\is_int($x) ? $o->__set_p($x) : ($o->p = $x)` if the value may not fit. */
function assignDirectly(emitter: Emitter, node: Assign, object: Expression, setter: Accessor): Code | undefined {
  const { value } = node;
  const type = emitter.typeOf(value);
  const accepts = setter.accepts ?? "";
  const set = (): Code => `${emitter.emit(object)}->${setter.name}(${emitter.emit(value)})`;
  const isIntersection = accepts.includes("&");
  if (fits(emitter, type, fromDeclared(setter.accepts)) && !isIntersection) return set();
  const canRepeat = isSimple(emitter, object) && isSimple(emitter, value) && !mayBe(type, UNDEFINED);
  if (!canRepeat || mentionsSelf(setter)) return undefined;
  // Any other value is converted or refused as the property would, not as the method would.
  const test = typeTest(setter.accepts, emitter.flat(value));
  return group(node, `${test} ? ${emitter.flatly(set)} : (${emitter.splice(node)})`);
}

/** $o->p += $x  =>  $o->__set_p($o->__get_p() + $x) */
function updateDirectly(
  emitter: Emitter,
  node: Assign | Update,
  object: Expression,
  read: string,
  setter: Accessor,
): Code | undefined {
  const value = node.kind === "Assign" ? node.value : null;
  const operator = node.kind === "Update" ? node.operator[0] : node.operator.slice(0, -1);
  const current = emitter.typeOf(node.target);
  const other = value ? emitter.typeOf(value) : ofKinds(INT);
  // An object may overload the operator, and `++` on a string or null is no addition.
  const isPlain = value ? !mayBe(current, OBJECT) && !mayBe(other, OBJECT) : isOnly(current, NUMBER);
  if (!isArithmetic(operator) || !isPlain) return undefined;
  if (!fits(emitter, resultOf(operator, current, other), fromDeclared(setter.accepts))) return undefined;
  const steps: Steps = { before: [], held: [] };
  if (value) hold(emitter, value, steps);
  const operand = value ? emitter.flat(value) : "1";
  const receiver = emitter.flat(object);
  const result = `${receiver}->${read} ${operator} ${operand.startsWith("-") ? `(${operand})` : operand}`;
  return withSteps(emitter, node, steps, `${receiver}->${setter.name}(${result})`);
}

/** $o->$name = $x  =>  $o instanceof HasHooks ? Shortcut::write($o, $name)->$name = $x : $o->$name = $x */
function guardAssignment(emitter: Emitter, node: Assign | Update, target: Property): Code | undefined {
  if (node.operator !== "=" || !isLocal(node.value)) return undefined;
  const plan = planAccess(emitter, target);
  if (plan?.kind !== "proxy") return undefined;
  const test = target.name.kind === "Identifier" || isLocal(target.name) ? proxyTest(emitter, target, plan) : null;
  if (!test) return undefined;
  const asWritten = emitter.flatly(() => emitter.slice(node.start, node.end));
  const general = `${test} ? (${emitter.splice(node)}) : (${asWritten})`;
  const direct = directArm(emitter, target, node.value, plan);
  return group(node, direct ? `${direct} : (${general})` : general);
}

/** `$o instanceof Invite && \is_string($x) ? $o->__set_email($x)`, to which the caller adds what other values get. */
function directArm(emitter: Emitter, target: Property, value: Expression, plan: ProxyPlan): string | undefined {
  const guard = guardedSetter(emitter, target, plan);
  if (!guard || mentionsSelf(guard.setter)) return undefined;
  const tests = [guard.test, typeTest(guard.setter.accepts, parenthesised(peek(emitter, value)))].filter(Boolean);
  return `${tests.join(" && ")} ? ${emitter.flat(target.object)}->${guard.setter.name}(${emitter.flat(value)})`;
}

export function lowerDirectWrite(node: Assign | Update, emitter: Emitter): Code | undefined {
  const { target } = node;
  if (target.kind !== "Property" || !hasLoweredProperties(emitter) || !isValueUnused(node)) return undefined;
  const { read, setter } = accessorsOf(emitter, target);
  if (!setter) return guardAssignment(emitter, node, target);
  const { object } = target;
  const isVariable = isSimple(emitter, object);
  // PHP fetches the object after the value, as in `$o->p = ($o = $other)->q`, and a call does so before.
  const keepsOrder =
    node.kind === "Update" || (isVariable ? survives(emitter, object, node.value) : isSimple(emitter, node.value));
  if (!keepsOrder) return undefined;
  if (node.operator === "=") return assignDirectly(emitter, node, object, setter);
  return read && isVariable ? updateDirectly(emitter, node, object, read, setter) : undefined;
}

/** The properties that a place passes through, from its end to its start. */
function propertiesAlong(place: Expression): Property[] {
  const step = unparen(place);
  if (step.kind === "Offset") return propertiesAlong(step.object);
  return step.kind === "Property" ? [step, ...propertiesAlong(step.object)] : [];
}

/** Whether the access becomes a call, which would run before the value and so may see another state than PHP does. */
function isFetchedEarly(emitter: Emitter, link: Property, { target, value }: Assign): boolean {
  const plan = planAccess(emitter, link);
  if (plan?.kind !== "getter" && plan?.kind !== "proxy") return false;
  const runsHook = link !== target && plan.kind === "getter";
  return runsHook || !isSimple(emitter, link.object) || !survives(emitter, link.object, value);
}

/**
 * PHP fetches a target after the value. A proxy is a call, which would come first, so the value is evaluated ahead of it.
 * Before PHP 8.3, `find()->p ??= 1` calls twice, so there the calls are made ahead.
 */
export function lowerWriteOrder(node: Assign, emitter: Emitter): Code | undefined {
  const { target, value, operator } = node;
  if (!hasLoweredProperties(emitter) || operator === "=&") return undefined;
  const links = propertiesAlong(target);
  const needsSteps =
    operator === "??="
      ? links.some((link) => mayReachLowered(emitter, link)) && hasPendingCall(emitter, target)
      : !isSimple(emitter, value) && links.some((link) => isFetchedEarly(emitter, link, node));
  if (!needsSteps || !canPin(emitter, target)) return undefined;
  const steps: Steps = { before: [], held: [] };
  pinPlace(emitter, target, steps);
  if (operator === "??=") return withSteps(emitter, node, steps, emitter.splice(node));
  hold(emitter, value, steps);
  const assignment = emitter.flatly(() => emitter.splice(node));
  return withSteps(emitter, node, steps, assignment);
}

function hasPendingCall(emitter: Emitter, place: Expression): boolean {
  return within(place, "Call", "MethodCall", "StaticCall").some((call) => !emitter.isSubstituted(call));
}
