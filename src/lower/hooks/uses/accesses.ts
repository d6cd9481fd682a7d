// Property accesses. The magic methods serve any access that is left alone; the rewrites are
//
// $order->total      =>  $order->__get_total()                          where the class is known
// $order->lines[] = 1  =>  property($order, 'lines', modify: true)->lines[] = 1   where a magic method would fall short
import { type HookKind, isLoweredClass, PropertyModel } from "../../../analysis/hooks/property-model.js";
import { fromDeclared, isOnly, OBJECT, type ValueType } from "../../../analysis/types/value-type.js";
import type { Code } from "../../shared/code.js";
import { quote } from "../../../syntax/literals.js";
import { hasNullsafe, isLocal, isPlace, isThis, literalName, unparen, withParens } from "../../../syntax/queries.js";
import type { Argument, Node, Property } from "../../../syntax/tree.js";
import type { Emitter } from "../../shared/emitter.js";
import { isSimple, parenthesised, peek } from "../../shared/places.js";
import { calleeAt, leadsInterpolation } from "../../shared/receivers.js";
import { group } from "../../shared/statements.js";
import { type Access, accessOf } from "./access-modes.js";
import { type Accessor, accessorOf, hasLoweredProperties, MAGIC_KINDS } from "../names.js";
import { ALL_HAZARDS, type Hazards, hazardsOf, knownProperty, mayBeLowered } from "./receivers.js";
import { currentProperty, storageOf } from "../declarations/storage.js";

/** The accessor of a known property, if the code may call it. */
export function callableAccessor(
  emitter: Emitter,
  model: PropertyModel | undefined,
  kind: HookKind,
): Accessor | undefined {
  const accessor = model && accessorOf(model, kind);
  if (!accessor || !emitter.members.canAccess(accessor.visibility, accessor.owner)) return undefined;
  if (model.isHooked) return accessor;
  // With only set visibility, the property is real to those who may write it, and the user's __get serves it once unset.
  const { setVisibility, isReadonly } = model.chain[0].info;
  const isReal = emitter.members.canAccess(isReadonly ? "private" : setVisibility!, accessor.owner);
  return isReal || MAGIC_KINDS.some((magic) => model.owner.method(`__${magic}`)) ? undefined : accessor;
}

function nameOf(emitter: Emitter, node: Property): string | null {
  const name = unparen(node.name);
  return name.kind === "MagicConstant" && name.text === "__PROPERTY__"
    ? (currentProperty(emitter)?.name ?? "")
    : literalName(node.name);
}

/** Whether the access may be to the stored value of the hook that it stands in. */
function isWithinHook(emitter: Emitter, name: string | null): boolean {
  return emitter.scope.kind === "Hook" && (name === null || name === currentProperty(emitter)!.name);
}

/** Whether the access is part of the class in `new $a->b` or `instanceof $a->b`, where no call can stand. */
function namesClass(node: Node): boolean {
  const parent = node.parent!;
  if (parent.kind === "New" || parent.kind === "Instanceof") return parent.class === node;
  return (
    (parent.kind === "Offset" || parent.kind === "Property" || parent.kind === "StaticProperty") &&
    parent.start === node.start &&
    namesClass(parent)
  );
}

function canCallGetter(node: Property, { mode }: Access, getter: Accessor, model: PropertyModel): boolean {
  const parent = withParens(node).parent!;
  const isContainer = parent.kind === "Offset" || parent.kind === "Property";
  if (mode === "read" || mode === "argument") return true;
  if (mode === "quiet") return !getter.isImplicit && parent.kind !== "Assign";
  return (
    mode === "modify" &&
    isContainer &&
    (getter.byRef || (model.isHooked && isOnly(fromDeclared(model.chain[0].info.type), OBJECT)))
  );
}

/** Whether a callee that is known only at run time takes the argument by reference, as PHP code. */
function referenceTest(emitter: Emitter, argument: Argument): string | null {
  const args = argument.parent!;
  const call = args.parent!;
  const position = argument.name
    ? quote(argument.name.text)
    : String(args.kind === "Arguments" && args.items.indexOf(argument));
  const method = call.kind === "MethodCall" || call.kind === "StaticCall" ? literalName(call.name) : null;
  let callee: string | null = null;
  if (call.kind === "Call" && isLocal(call.callee) && emitter.index.takesReference(""))
    callee = peek(emitter, call.callee);
  else if (method !== null && emitter.index.takesReference(method)) {
    const owner = call.kind === "MethodCall" ? call.object : call.kind === "StaticCall" ? call.class : call;
    const receiver = owner.kind === "Name" ? `${owner.text}::class` : isLocal(owner) ? peek(emitter, owner) : null;
    callee = receiver && `[${receiver}, ${quote(method)}]`;
  }
  return callee && `${emitter.runtime("Access::takesReference")}(${callee}, ${position})`;
}

function needsProxy({ mode }: Access, hazards: Hazards): boolean {
  return (
    mode === "modify" ||
    hazards.mayBeSkipped ||
    (mode === "quiet" && hazards.hasGetHook) ||
    (mode === "argument" && hazards.hasReferenceHook)
  );
}

function hazardsAt(emitter: Emitter, receiver: ValueType, name: string | null): Hazards | null {
  return name === null ? (mayBeLowered(emitter, receiver) ? ALL_HAZARDS : null) : hazardsOf(emitter, receiver, name);
}

/** Whether the property is a real one here, and no subclass of the build changes that. */
function isReal(emitter: Emitter, model: PropertyModel | undefined): boolean {
  if (!model?.isLowered || model.isHooked) return false;
  const { info, owner } = model.chain[0];
  const isFinal =
    info.setVisibility === "private" ||
    owner.descendants().every((heir) => heir && !heir.ownProperties().has(model.name));
  return isFinal && emitter.members.canAccess(info.isReadonly ? "private" : info.setVisibility!, owner);
}

type Plan =
  | { kind: "storage"; modifies: boolean }
  | { kind: "getter"; getter: Accessor }
  | { kind: "proxy"; access: Access; hazards: Hazards; modify: string | null };

function modifying({ isUnset }: Access): string {
  return isUnset ? "'unset'" : "true";
}

/** With a `__get` in the class, PHP no longer makes a missing property for `$object->list[] = 1`. */
function planDynamicProperty(emitter: Emitter, node: Property, name: string): Plan | null {
  const { parent } = withParens(node);
  if (
    parent!.kind !== "Offset" &&
    parent!.kind !== "Argument" &&
    !(parent!.kind === "Assign" && parent!.operator === "=&")
  )
    return null;
  const known = emitter.members.classOf(emitter.typeOf(node.object));
  if (!known || !isLoweredClass(known) || known.lineage().some((member) => member.ownProperties().has(name)))
    return null;
  const access = accessOf(emitter, node);
  return access.mode === "modify" && !access.isUnset
    ? { kind: "proxy", access, hazards: ALL_HAZARDS, modify: "true" }
    : null;
}

/** How an access is rewritten, if it is. */
export function planAccess(emitter: Emitter, node: Property): Plan | null {
  if (!hasLoweredProperties(emitter)) return null;
  const name = nameOf(emitter, node);
  if (name !== null && emitter.index.hookersOf(name).length === 0) return planDynamicProperty(emitter, node, name);
  const access = accessOf(emitter, node);
  const receiver = emitter.typeOf(node.object);
  const withinHook = isWithinHook(emitter, name) && access.mode !== "unset";
  if (withinHook && name !== null && isThis(node.object))
    return { kind: "storage", modifies: access.mode === "modify" };
  const hazards = hazardsAt(emitter, receiver, name);
  if (!hazards || namesClass(node)) return null;
  const model = name === null || withinHook ? undefined : knownProperty(emitter, receiver, name, node.nullsafe);
  if (isReal(emitter, model)) return null;
  const modify =
    access.mode === "modify"
      ? modifying(access)
      : access.mode === "argument"
        ? referenceTest(emitter, access.argument!)
        : null;
  const getter = callableAccessor(emitter, model, "get");
  if (getter && (access.mode === "modify" || !modify) && canCallGetter(node, access, getter, model!))
    return { kind: "getter", getter };
  // A call in between would end the reach of an earlier `?->`.
  const breaksChain = hasNullsafe(node.object) && !node.nullsafe && !access.isSilent;
  return !breaksChain && (withinHook || modify || needsProxy(access, hazards))
    ? { kind: "proxy", access, hazards, modify }
    : null;
}

/** A member name as the proxy's argument, as text that can be repeated, and as the end of the access. */
function nameParts(emitter: Emitter, node: Property): { argument: Code; value: string; ending: () => Code } {
  const literal = nameOf(emitter, node);
  const asWritten = (): Code => emitter.splice(node, node.object.end);
  if (literal !== null) return { argument: quote(literal), value: quote(literal), ending: asWritten };
  if (isSimple(emitter, node.name))
    return { argument: peek(emitter, node.name), value: parenthesised(peek(emitter, node.name)), ending: asWritten };
  const value = emitter.temporary();
  return {
    argument: `${value} = ${emitter.emit(node.name)}`,
    value,
    ending: () => `${node.nullsafe ? "?->" : "->"}{${value}}`,
  };
}

/** ($line instanceof Line ? $line->__get_total() : $line->total), where all who hook the name are that class or below it. */
function throughOnlyClass(emitter: Emitter, node: Property): Code | undefined {
  const name = literalName(node.name);
  if (
    name === null ||
    !isLocal(node.object) ||
    node.nullsafe ||
    leadsInterpolation(node) ||
    isWithinHook(emitter, name)
  )
    return undefined;
  const parent = withParens(node).parent!;
  const hookers = emitter.index.hookersOf(name);
  const root = hookers.find((candidate) => candidate && hookers.every((other) => other?.lineage().includes(candidate)));
  if (
    !root ||
    root.info.flavor !== "class" ||
    emitter.index.class(root.name) !== root ||
    "object" in parent ||
    "class" in parent ||
    parent.kind === "Call"
  )
    return undefined;
  const model = new PropertyModel(root, name);
  const getter = accessorOf(model, "get");
  const isHidden = root.lineage().some((member) => member.ownProperties().get(name)?.info.visibility === "private");
  if (getter?.visibility !== "public" || !model.isHooked || isHidden) return undefined;
  const object = emitter.flat(node.object);
  return group(
    node,
    `${parenthesised(peek(emitter, node.object))} instanceof \\${root.name} ? ${object}->${getter.name}() : ${emitter.splice(node)}`,
  );
}

function throughProxy(emitter: Emitter, node: Property, { access, modify }: Plan & { kind: "proxy" }): Code {
  const { object } = node;
  const isVariable = isSimple(emitter, object);
  // PHP does not warn of a missing variable that it writes a property of.
  const isSilent = access.isSilent || (isVariable && (access.mode === "write" || access.mode === "modify"));
  const receiver = !isSilent
    ? emitter.emit(object)
    : isVariable
      ? peek(emitter, object)
      : `${emitter.emit(object)}${isPlace(unparen(object)) ? " ?? null" : ""}`;
  const literal = nameOf(emitter, node);
  const name = nameParts(emitter, node);
  const own =
    isWithinHook(emitter, literal) &&
    (literal === null ? `${name.value} === ${quote(currentProperty(emitter)!.name)} ? $this : null` : "$this");
  const args = [receiver, name.argument, modify && `modify: ${modify}`, own && `within: ${own}`]
    .filter(Boolean)
    .join(", ");
  const proxy = `${calleeAt(emitter, node, emitter.runtime("Access::property"))}(${args})`;
  return proxy + name.ending();
}

export function lowerAccess(node: Property, emitter: Emitter): Code | undefined {
  const plan = planAccess(emitter, node);
  if (!plan) return undefined;
  if (plan.kind === "storage")
    return storageOf(emitter, currentProperty(emitter)!, plan.modifies, (name) => calleeAt(emitter, node, name));
  if (plan.kind === "proxy") {
    const isRead =
      plan.access.mode === "read" ||
      (plan.access.mode === "argument" && !plan.modify && !plan.hazards.hasReferenceHook);
    return (isRead ? throughOnlyClass(emitter, node) : undefined) ?? throughProxy(emitter, node, plan);
  }
  return `${emitter.emit(node.object)}${emitter.at(node.name.start)}${node.nullsafe ? "?->" : "->"}${plan.getter.name}()`;
}

/** Reads a property of an object that a variable holds, for code that has no node of its own. */
export function readProperty(emitter: Emitter, object: string, type: ValueType, name: string): string {
  const plain = `${object}->${name}`;
  const hazards = hasLoweredProperties(emitter) ? hazardsOf(emitter, type, name) : null;
  if (!hazards) return plain;
  const withinHook = isWithinHook(emitter, name);
  const getter = withinHook ? undefined : callableAccessor(emitter, knownProperty(emitter, type, name, false), "get");
  if (getter) return `${object}->${getter.name}()`;
  if (!withinHook && !hazards.mayBeSkipped) return plain;
  return `${emitter.runtime("Access::property")}(${object}, ${quote(name)}${withinHook ? ", within: $this" : ""})->${name}`;
}
