// Decides what becomes of a property access. The magic methods serve any access that is left alone.
import { mayBeRedeclared } from "../../../analysis/hooks/descendants.js";
import { type Hazards, hazardsOf, namesWith } from "../../../analysis/hooks/hazards.js";
import { aliasOf, knownProperty, receiverOf } from "../../../analysis/hooks/receivers.js";
import {
  hasOwnMagic,
  type HookKind,
  isGuardedClass,
  type PropertyModel,
} from "../../../analysis/hooks/property-model.js";
import { fromDeclared, isOnly, OBJECT } from "../../../analysis/types/value-type.js";
import { quote } from "../../../syntax/literals.js";
import { fold } from "../../../syntax/names.js";
import { isLocal, isPlace, isThis, literalName, unparen, withParens } from "../../../syntax/queries.js";
import type { Node, Property } from "../../../syntax/tree.js";
import type { Emitter } from "../../shared/emitter.js";
import { peek } from "../../shared/places.js";
import { currentProperty } from "../declarations/storage.js";
import { type Accessor, accessorOf, hasLoweredProperties } from "../names.js";
import { type Access, isWrite } from "../../../syntax/access.js";

export interface ProxyPlan {
  kind: "proxy";
  access: Access;
  /** The proxy's argument of that name, as PHP code. */
  modify: string | null;
  /** For an argument that may be taken by reference: the callee and the position, as PHP code. */
  parameter?: string;
  /** Whether even a property with only set visibility needs the proxy, as its magic methods may not be called. */
  isForced: boolean;
}

export type Plan =
  /** A hook's own property: the stored value. */
  | { kind: "storage"; modifies: boolean }
  /** The class is known: a call of the hook's method. */
  | { kind: "getter"; getter: Accessor; mayLackObject: boolean }
  /** The hook only returns another property, which the code may read itself. */
  | { kind: "alias"; name: string }
  /** The magic methods will do. */
  | { kind: "magic"; access: Access }
  | ProxyPlan;

/** Whether the code may write a property that has only set visibility, and so sees its field. */
function seesField(emitter: Emitter, { chain: [{ info, owner }] }: PropertyModel): boolean {
  // Before 8.4 only its own class can initialise a readonly property.
  return emitter.members.canAccess(info.isReadonly ? "private" : info.setVisibility!, owner);
}

/** The accessor of a known property, if the code may call it. `isExact` says that the object is of no subclass. */
export function callableAccessor(
  emitter: Emitter,
  model: PropertyModel | undefined,
  kind: HookKind,
  isExact = false,
): Accessor | undefined {
  const accessor = model && accessorOf(model, kind);
  if (!accessor || !emitter.members.canAccess(accessor.visibility, accessor.owner)) return undefined;
  // A test double overrides the method with one that knows nothing of the property.
  if (model.mayBeMocked && !isExact && accessor.visibility !== "private") return undefined;
  if (model.isHooked) return accessor;
  // After `unset($this->id)`, the user's own __get serves the name.
  return seesField(emitter, model) || hasOwnMagic(model.owner) ? undefined : accessor;
}

/** Null if it is computed. */
export function nameOf(emitter: Emitter, node: Property): string | null {
  const name = unparen(node.name);
  return name.kind === "MagicConstant" && name.text === "__PROPERTY__"
    ? (currentProperty(emitter)?.name ?? "")
    : literalName(node.name);
}

/** Whether the access may be to the stored value of the hook that it stands in. */
export function isWithinHook(emitter: Emitter, name: string | null): boolean {
  return emitter.scope.kind === "Hook" && (name === null || name === currentProperty(emitter)!.name);
}

export function mayReachLowered(emitter: Emitter, node: Property): boolean {
  return hazardsOf(emitter, receiverOf(emitter, node.object), nameOf(emitter, node)) !== null;
}

/** Whether the access is part of the class in `new $a->b` or `instanceof $a->b`, where a call needs parentheses. */
function namesClass(node: Node): boolean {
  const parent = node.parent!;
  if (parent.kind === "New" || parent.kind === "Instanceof") return parent.class === node;
  const continuesName = parent.kind === "Offset" || parent.kind === "Property" || parent.kind === "StaticProperty";
  return continuesName && parent.start === node.start && namesClass(parent);
}

function changesPart(node: Property, { mode }: Access): boolean {
  const { kind } = withParens(node).parent!;
  return mode === "modify" && (kind === "Offset" || kind === "Property");
}

/** `$o->owner->name = ''` only reads `owner`. */
function changesHeldObject(node: Property, access: Access, model: PropertyModel): boolean {
  return changesPart(node, access) && isOnly(fromDeclared(model.chain[0].info.type), OBJECT);
}

/** In `$this->user->name ?? ''`, `user` may have no value yet, whatever its type. A method call would fail on that. */
function mayLackObject({ object }: Property, { isSilent }: Access): boolean {
  return isSilent && isPlace(unparen(object)) && !isLocal(unparen(object));
}

function canCallGetter(node: Property, access: Access, getter: Accessor, model: PropertyModel): boolean {
  // `$o->p ??= 1` writes, and `$o->p->q ??= 1` runs the hook twice where PHP 8.3 would make one call.
  if (access.isCoalesced) return false;
  if (access.mode === "read" || access.mode === "argument") return true;
  // `$o->p ?? 1` must not fail on a field with no value, which only a get hook would make it do.
  if (access.mode === "quiet") return !getter.isImplicit;
  // There is no `?->` in `unset($this->user->address->city)`.
  if (mayLackObject(node, access)) return false;
  // `$o->list[] = 1` needs `&get`.
  return (getter.byRef && changesPart(node, access)) || (model.isHooked && changesHeldObject(node, access, model));
}

/** Whether a callee that is known only at run time may be one of the build's that takes a reference. */
function mayTakeReference({ index }: Emitter, call: Node, { mayBeOpen }: Hazards): boolean {
  if (call.kind === "New") return index.takesReference("__construct");
  // A callable may be anything. Only for an open property would a wrong guess be silent.
  if (call.kind === "Call") return call.callee.kind !== "Name" && (mayBeOpen || index.takesReference(""));
  const method = call.kind === "MethodCall" || call.kind === "StaticCall" ? literalName(call.name) : null;
  if (method === null) return mayBeOpen;
  // `$callback->__invoke($x)` may call a closure.
  return index.takesReference(method) || (fold(method) === "__invoke" && index.takesReference(""));
}

/** The callee as a callable in PHP code, if that takes only variables and names. */
function callableOf(emitter: Emitter, call: Node): string | null {
  if (call.kind === "Call") return isLocal(call.callee) ? peek(emitter, call.callee) : null;
  if (call.kind !== "MethodCall" && call.kind !== "StaticCall") return null;
  const literal = literalName(call.name);
  const method = literal !== null ? quote(literal) : isLocal(call.name) && peek(emitter, call.name);
  const owner = call.kind === "MethodCall" ? call.object : call.class;
  const receiver = owner.kind === "Name" ? `${owner.text}::class` : isLocal(owner) && peek(emitter, owner);
  return method && receiver ? `[${receiver}, ${method}]` : null;
}

/** `$callback, 0`, for the runtime to ask whether that takes a reference. Undefined if it need not or cannot. */
function parameterOf(emitter: Emitter, { mode, argument }: Access, hazards: Hazards): string | undefined {
  const args = mode === "argument" ? argument!.parent! : null;
  const callable = args && mayTakeReference(emitter, args.parent!, hazards) && callableOf(emitter, args.parent!);
  if (!callable) return undefined;
  const position = argument!.name ? quote(argument!.name.text) : args.children!.indexOf(argument!);
  return `${callable}, ${position}`;
}

/** Whether the property is fetched for writing, as PHP code. */
function modifyArgument(emitter: Emitter, { mode, isUnset }: Access, parameter: string | undefined): string | null {
  if (mode === "modify") return isUnset ? "'unset'" : "true";
  return parameter ? `${emitter.runtime("Access::takesReference")}(${parameter})` : null;
}

/** PHP writes an open property unchecked, and so does a callee that takes it by reference. */
function mayWriteOpen(emitter: Emitter, access: Access, hazards: Hazards): boolean {
  if (!hazards.mayBeOpen) return false;
  const call = access.mode === "argument" ? access.argument!.parent!.parent! : null;
  return call ? mayTakeReference(emitter, call, hazards) : isWrite(access);
}

/** In the user's `__set`, PHP makes `$this->$name = $value` a plain write and asks no magic method again. */
function isWriteFromMagic({ scope }: Emitter, access: Access): boolean {
  return scope.kind === "Method" && /^__(?:un)?set$/i.test(scope.name.text) && isWrite(access);
}

function magicFallsShort(access: Access, hazards: Hazards): boolean {
  const { mode } = access;
  const runsHookTwice = mode === "quiet" && hazards.hasGetHook;
  const losesReference = mode === "argument" && hazards.hasReferenceHook;
  const mayBeSkipped = isWrite(access) ? hazards.mayBeSkipped : hazards.mayReadBeSkipped;
  return mayBeSkipped || runsHookTwice || losesReference;
}

/** The values of a computed name for which the magic methods would not do. Null if they are not known. */
export function proxiedNames(emitter: Emitter, node: Property, access: Access): string[] | null {
  const needsProxy = (hazards: Hazards): boolean =>
    magicFallsShort(access, hazards) || mayWriteOpen(emitter, access, hazards);
  return namesWith(emitter, receiverOf(emitter, node.object), needsProxy);
}

/** Whether the property is a real one here, and no subclass of the build changes that. */
function isReal(emitter: Emitter, model: PropertyModel | undefined): boolean {
  if (!model?.isLowered || model.isHooked) return false;
  const { info, owner } = model.chain[0];
  const isFinal = info.setVisibility === "private" || !mayBeRedeclared(owner, model.name);
  return isFinal && seesField(emitter, model);
}

/** With a `__get` in the class, PHP no longer makes a missing property for `$object->list[] = 1`. */
function planDynamicProperty(emitter: Emitter, node: Property, name: string): Plan | null {
  const parent = withParens(node).parent!;
  const bindsReference = parent.kind === "Assign" && parent.operator === "=&";
  if (parent.kind !== "Offset" && parent.kind !== "Argument" && !bindsReference) return null;
  const known = emitter.members.classOf(emitter.typeOf(node.object));
  if (!known || !isGuardedClass(known)) return null;
  if (known.lineage().some((member) => member.ownProperties().has(name))) return null;
  const access = emitter.accessOf(node);
  return access.mode === "modify" && !access.isUnset
    ? { kind: "proxy", access, modify: "true", isForced: false }
    : null;
}

/** Null if the access cannot be to a lowered property, or must stay as it is. */
export function planAccess(emitter: Emitter, node: Property): Plan | null {
  if (!hasLoweredProperties(emitter)) return null;
  const name = nameOf(emitter, node);
  if (name !== null && !emitter.index.isHookedName(name)) return planDynamicProperty(emitter, node, name);
  const access = emitter.accessOf(node);
  // Even its own hook may not unset a property.
  const mayBeStorage = isWithinHook(emitter, name) && access.mode !== "unset";
  if (mayBeStorage && name !== null && isThis(node.object))
    return { kind: "storage", modifies: access.mode === "modify" };

  const receiver = receiverOf(emitter, node.object);
  const hazards = hazardsOf(emitter, receiver, name);
  if (!hazards || (namesClass(node) && !hazards.mayReadBeSkipped)) return null;
  const model = name === null || mayBeStorage ? undefined : knownProperty(emitter, receiver, name, node.nullsafe);
  if (isReal(emitter, model) || (model?.isOpen && changesHeldObject(node, access, model))) return null;

  const parameter = parameterOf(emitter, access, hazards);
  const modify = modifyArgument(emitter, access, parameter);
  const getter = callableAccessor(emitter, model, "get", receiver.isExact);
  if (getter && !parameter && canCallGetter(node, access, getter, model!)) {
    const alias = access.mode === "read" ? aliasOf(emitter, receiver, model!) : undefined;
    if (alias !== undefined) return { kind: "alias", name: alias };
    return { kind: "getter", getter, mayLackObject: mayLackObject(node, access) };
  }
  const isForced = hazards.mayLoseMagic || isWriteFromMagic(emitter, access);
  const needsProxy =
    mayBeStorage ||
    isForced ||
    modify !== null ||
    magicFallsShort(access, hazards) ||
    mayWriteOpen(emitter, access, hazards);
  return needsProxy ? { kind: "proxy", access, modify, parameter, isForced } : { kind: "magic", access };
}
