// Tests of a variable's class, which leave PHP's own construct as it was written for every other value.
//
// $line->total        =>  $line instanceof Line ? $line->__get_total() : $line->total
// $line->id ?? 0      =>  ($line instanceof Line ? $line->__peek_id() : $line->id ?? null) ?? 0
// isset($line->note)  =>  $line instanceof Line ? $line->__get_note() !== null : isset($line->note)
import { hookedName } from "../../../analysis/hooks/hazards.js";
import { knownProperty } from "../../../analysis/hooks/receivers.js";
import { type HookKind, isLoweredClass, PropertyModel } from "../../../analysis/hooks/property-model.js";
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import { ARRAY, INT, isOnly, OBJECT, STRING } from "../../../analysis/types/value-type.js";
import { integerValue, quote } from "../../../syntax/literals.js";
import { modelOf } from "../../../syntax/model.js";
import { isLocal, literalName, withParens } from "../../../syntax/queries.js";
import type { Construct, Node, Offset, Property } from "../../../syntax/tree.js";
import type { Code } from "../../shared/code.js";
import type { Emitter } from "../../shared/emitter.js";
import { parenthesised, peek } from "../../shared/places.js";
import { leadsInterpolation } from "../../shared/receivers.js";
import { group, isInLoop } from "../../shared/statements.js";
import { peekMethodOf } from "../declarations/magic.js";
import type { Accessor } from "../names.js";
import { isWrite } from "../../../syntax/access.js";
import { callableAccessor, isWithinHook, type Plan, planAccess, proxiedNames, type ProxyPlan } from "./access-plans.js";

/** A longer list would cost a reader more than it saves. */
const MAX_LISTED_NAMES = 8;

/** A variable can be named again, unless it starts a `"{$...}"`, where no test can stand. */
function canBeTested(node: Node): boolean {
  return isLocal(node) && !leadsInterpolation(node);
}

/** `$rows[0]` or `$rows[$key]`. In an array and under a key that needs no conversion, a look at it has no effect. */
function isElement(node: Node): node is Offset {
  if (node.kind !== "Offset" || !node.key || !isLocal(node.object) || leadsInterpolation(node)) return false;
  return (
    isLocal(node.key) ||
    node.key.kind === "String" ||
    (node.key.kind === "Number" && integerValue(node.key.text) !== null)
  );
}

function instanceTest(emitter: Emitter, subject: Node, name: string): string {
  if (!isElement(subject)) return `${parenthesised(peek(emitter, subject))} instanceof \\${name}`;
  const { object } = subject;
  const key = subject.key!;
  const isPlainKey = !isLocal(key) || isOnly(emitter.typeOf(key), INT | STRING);
  const tests = [
    !isOnly(emitter.typeOf(object), ARRAY) && `\\is_array(${peek(emitter, object)})`,
    !isPlainKey && `(\\is_int(${peek(emitter, key)}) || \\is_string(${peek(emitter, key)}))`,
    `(${emitter.flat(subject)} ?? null) instanceof \\${name}`,
  ];
  return tests.filter(Boolean).join(" && ");
}

/** The test that spares other values a call of the runtime. Null if there can be none, or the class is known to pass. */
export function loweredTest(emitter: Emitter, node: Node): string | null {
  const known = emitter.members.classOf(emitter.typeOf(node));
  if (!canBeTested(node) || (known && isLoweredClass(known))) return null;
  return instanceTest(emitter, node, "Howdah\\HasHooks");
}

/** What spares an access its proxy: `$o instanceof HasHooks`, and for a computed name `&& $name === 'label'`. */
export function proxyTest(emitter: Emitter, node: Property, plan: ProxyPlan): string | null {
  const test = loweredTest(emitter, node.object);
  const isNeeded = canBeTested(node.object) && isLocal(node.name) ? nameTest(emitter, node, plan, test !== null) : null;
  return [test, isNeeded].filter(Boolean).join(" && ") || null;
}

/** A list of the names that need the proxy. Where that would be long, a read in a loop asks the runtime's table. */
function nameTest(emitter: Emitter, node: Property, plan: ProxyPlan, isTestedObject: boolean): string | null {
  if (plan.modify !== null || plan.isForced || isWithinHook(emitter, null)) return null;
  const name = peek(emitter, node.name);
  const names = proxiedNames(emitter, node, plan.access)?.map(quote);
  if (names?.length === 1) return `${parenthesised(name)} === ${names[0]}`;
  if (names && names.length <= MAX_LISTED_NAMES) return `\\in_array(${name}, [${names.join(", ")}], true)`;
  const hasObject = isTestedObject || isOnly(emitter.typeOf(node.object), OBJECT);
  if (isWrite(plan.access) || !hasObject || !isInLoop(node)) return null;
  const entry = `${emitter.runtime("Shortcut")}::$plain[${emitter.flat(node.object)}::class][${emitter.flat(node.name)}]`;
  return (isOnly(emitter.typeOf(node.name), STRING) ? "" : `\\is_string(${name}) && `) + `!isset(${entry})`;
}

interface Guard {
  owner: Hierarchy;
  model: PropertyModel;
  accessor: Accessor;
}

/** The class to test for, if all who hook the name are that class or below it. */
function guardFor(emitter: Emitter, node: Property, plan: Plan, kind: HookKind): Guard | undefined {
  const name = literalName(node.name);
  // An element may fail the test and yet be of the class, so the access as written must be right for it.
  const isTestable = canBeTested(node.object) || (plan.kind === "magic" && isElement(node.object));
  if (name === null || !isTestable || isWithinHook(emitter, name)) return undefined;
  const root = emitter.index.isHookedName(name) ? hookedName(emitter.index, name).root : undefined;
  const owner = root === undefined ? undefined : emitter.index.class(root);
  if (!owner) return undefined;
  // To an ancestor's code, its private property of the same name comes first.
  if (owner.lineage().some((member) => member.ownProperties().get(name)?.info.visibility === "private"))
    return undefined;
  const model = PropertyModel.of(owner, name);
  // A test double gets the access as written, so that must be right for it.
  const accessor = callableAccessor(emitter, model, kind, plan.kind === "magic");
  return accessor?.visibility === "public" ? { owner, model, accessor } : undefined;
}

function classTest(emitter: Emitter, variable: Node, { owner, model }: Guard): string {
  const test = instanceTest(emitter, variable, owner.name);
  return model.mayBeMocked ? `${test} && ${emitter.flat(variable)}::class === \\${owner.name}::class` : test;
}

/** Chooses `direct` for the guard's class, with no test where the variable is certain to pass. */
function choose(emitter: Emitter, { object }: Property, guard: Guard, direct: string, asWritten: Code): Code {
  const { name, mayBeMocked } = guard.model;
  const isKnown =
    isLocal(object) && knownProperty(emitter, emitter.typeOf(object), name, false)?.isLowered && !mayBeMocked;
  if (isKnown) return direct;
  return `${classTest(emitter, object, guard)} ? ${direct.includes(" ? ") ? `(${direct})` : direct} : ${asWritten}`;
}

/** Whether the file is of the class's own application, by its first namespace, or names the class. */
function isAcquainted({ program }: Emitter, { name }: Hierarchy): boolean {
  const parts = name.split("\\");
  const namespace = program.body.find((statement) => statement.kind === "Namespace")?.name ?? "";
  return (
    namespace.split("\\")[0] === (parts.length > 1 ? parts[0] : "") || modelOf(program).mentionsOf(name).length > 0
  );
}

/** A guard that only saves time is worth its words in a loop that may meet the class. */
function isHot(emitter: Emitter, node: Property, { owner }: Guard): boolean {
  return isInLoop(node) && isAcquainted(emitter, owner);
}

/** A guarded read is shorter than a proxy, but longer than one that is left to the magic methods. */
function pays(emitter: Emitter, node: Property, plan: Plan, guard: Guard): boolean {
  return plan.kind !== "magic" || isHot(emitter, node, guard);
}

/** Whether a value may stand for the access. `$o->p->q ?? 1` needs a place, and `$o->p::X` may be a class's name. */
function standsAlone(node: Property): boolean {
  const parent = withParens(node).parent!;
  return !("object" in parent) && !("class" in parent) && parent.kind !== "Call";
}

function quietRead(object: string, model: PropertyModel, read: string): string {
  const method = peekMethodOf(model);
  return method ? `${object}->${method}()` : `${object}->__isset(${quote(model.name)}) ? ${read} : null`;
}

export function guardedRead(
  emitter: Emitter,
  node: Property,
  plan: Plan & { kind: "magic" | "proxy" },
): Code | undefined {
  const { mode, isCoalesced } = plan.access;
  const guard = standsAlone(node) && guardFor(emitter, node, plan, "get");
  if (!guard || !pays(emitter, node, plan, guard)) return undefined;
  const { name, isImplicit } = guard.accessor;
  // A field may have no value, so `__isset` is asked first, if that will do. A get hook always has one.
  const isTest = mode === "quiet" && !isCoalesced && (!isImplicit || plan.kind === "magic");
  // An `argument` must stay a place, since an unknown callee may take a reference to another object's property.
  if (mode !== "read" && !isTest) return undefined;
  const object = emitter.flat(node.object);
  const read = `${object}->${name}()`;
  const direct = isTest && isImplicit ? quietRead(object, guard.model, read) : read;
  const asWritten = emitter.splice(node) + (isTest ? " ?? null" : "");
  return group(node, choose(emitter, node, guard, direct, asWritten));
}

/** The setter that a write in a loop may call in place of its proxy, and the test of the object that allows it. */
export function guardedSetter(
  emitter: Emitter,
  node: Property,
  plan: ProxyPlan,
): { test: string; setter: Accessor } | undefined {
  const guard = plan.isForced ? undefined : guardFor(emitter, node, plan, "set");
  if (!guard || !isHot(emitter, node, guard)) return undefined;
  return { test: classTest(emitter, node.object, guard), setter: guard.accessor };
}

export function lowerIsset(node: Construct, emitter: Emitter): Code | undefined {
  const place = node.keyword === "isset" && node.args!.items.length === 1 ? node.args!.items[0].value : null;
  if (place?.kind !== "Property") return undefined;
  const plan = planAccess(emitter, place);
  const guard = plan && plan.kind !== "storage" && guardFor(emitter, place, plan, "get");
  if (!guard) return undefined;
  const { model, accessor: getter } = guard;
  // The magic method would ask a hook that is running, or the user's own __isset, and not the property.
  if ((getter.isImplicit && plan.kind === "proxy") || !pays(emitter, place, plan, guard)) return undefined;
  const object = emitter.flat(place.object);
  const method = getter.isImplicit ? peekMethodOf(model) : getter.name;
  const direct = method ? `${object}->${method}() !== null` : `${object}->__isset(${quote(model.name)})`;
  return group(node, choose(emitter, place, guard, direct, emitter.slice(node.start, node.end)));
}
