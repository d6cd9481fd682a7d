// Decides what becomes of a property access. The magic methods serve any access that is left alone.
import { type HookKind, isGuardedClass, type PropertyModel } from "../../../analysis/hooks/property-model.js";
import { fromDeclared, isOnly, OBJECT } from "../../../analysis/types/value-type.js";
import { quote } from "../../../syntax/literals.js";
import { isLocal, isThis, literalName, unparen, withParens } from "../../../syntax/queries.js";
import type { Argument, Node, Property } from "../../../syntax/tree.js";
import type { Emitter } from "../../shared/emitter.js";
import { peek } from "../../shared/places.js";
import { currentProperty } from "../declarations/storage.js";
import { type Accessor, accessorOf, hasLoweredProperties, MAGIC_KINDS } from "../names.js";
import { type Access, accessOf, isWrite } from "./access-modes.js";
import { type Hazards, hazardsOf, aliasOf, knownProperty, receiverOf } from "./receivers.js";

export interface ProxyPlan {
  kind: "proxy";
  access: Access;
  /** The proxy's argument of that name, as PHP code. */
  modify: string | null;
  /** Whether even a property with only set visibility needs the proxy, as its magic methods may not be called. */
  isForced: boolean;
}

export type Plan =
  /** A hook's own property: the stored value. */
  | { kind: "storage"; modifies: boolean }
  /** The class is known: a call of the hook's method. */
  | { kind: "getter"; getter: Accessor }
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

/** The accessor of a known property, if the code may call it. */
export function callableAccessor(
  emitter: Emitter,
  model: PropertyModel | undefined,
  kind: HookKind,
): Accessor | undefined {
  const accessor = model && accessorOf(model, kind);
  if (!accessor || !emitter.members.canAccess(accessor.visibility, accessor.owner)) return undefined;
  // A test double overrides the method with one that knows nothing of the property.
  if (model.mayBeMocked && !emitter.members.canAccess("protected", accessor.owner)) return undefined;
  if (model.isHooked) return accessor;
  // After `unset($this->id)`, the user's own __get serves the name.
  const hasOwnMagic = MAGIC_KINDS.some((magic) => model.owner.method(`__${magic}`));
  return seesField(emitter, model) || hasOwnMagic ? undefined : accessor;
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

function canCallGetter(node: Property, access: Access, getter: Accessor, model: PropertyModel): boolean {
  // `$o->p ??= 1` writes, and `$o->p->q ??= 1` runs the hook twice where PHP 8.3 would make one call.
  if (access.isCoalesced) return false;
  if (access.mode === "read" || access.mode === "argument") return true;
  // `$o->p ?? 1` must not fail on a field with no value, which only a get hook would make it do.
  if (access.mode === "quiet") return !getter.isImplicit;
  // `$o->list[] = 1` needs `&get`.
  return (getter.byRef && changesPart(node, access)) || (model.isHooked && changesHeldObject(node, access, model));
}

/** The callee of a call that the build cannot resolve but that may take a reference, as a callable in PHP code. */
function referenceTaker(emitter: Emitter, call: Node): string | null {
  if (call.kind === "Call")
    return isLocal(call.callee) && emitter.index.takesReference("") ? peek(emitter, call.callee) : null;
  if (call.kind !== "MethodCall" && call.kind !== "StaticCall") return null;
  const method = literalName(call.name);
  if (method === null || !emitter.index.takesReference(method)) return null;
  const owner = call.kind === "MethodCall" ? call.object : call.class;
  if (owner.kind === "Name") return `[${owner.text}::class, ${quote(method)}]`;
  return isLocal(owner) ? `[${peek(emitter, owner)}, ${quote(method)}]` : null;
}

/** Whether a callee that is known only at run time takes the argument by reference, as PHP code. */
function referenceTest(emitter: Emitter, argument: Argument): string | null {
  const args = argument.parent!;
  const callee = referenceTaker(emitter, args.parent!);
  const position = argument.name ? quote(argument.name.text) : args.children!.indexOf(argument);
  return callee && `${emitter.runtime("Access::takesReference")}(${callee}, ${position})`;
}

function modifyArgument(emitter: Emitter, { mode, isUnset, argument }: Access): string | null {
  if (mode === "modify") return isUnset ? "'unset'" : "true";
  return mode === "argument" ? referenceTest(emitter, argument!) : null;
}

/** PHP writes an open property unchecked, and so does a callee that takes it by reference. */
function mayWriteOpen(emitter: Emitter, access: Access, { mayBeOpen }: Hazards): boolean {
  if (!mayBeOpen || access.mode !== "argument") return mayBeOpen && isWrite(access);
  const call = access.argument!.parent!.parent!;
  const method = call.kind === "MethodCall" || call.kind === "StaticCall" ? literalName(call.name) : "";
  return emitter.index.takesReference(call.kind === "New" ? "__construct" : (method ?? ""));
}

/** In the user's `__set`, PHP makes `$this->$name = $value` a plain write and asks no magic method again. */
function isWriteFromMagic({ scope }: Emitter, access: Access): boolean {
  return scope.kind === "Method" && /^__(?:un)?set$/i.test(scope.name.text) && isWrite(access);
}

function magicFallsShort({ mode }: Access, hazards: Hazards): boolean {
  const runsHookTwice = mode === "quiet" && hazards.hasGetHook;
  const losesReference = mode === "argument" && hazards.hasReferenceHook;
  return hazards.mayBeSkipped || runsHookTwice || losesReference;
}

/** Whether the property is a real one here, and no subclass of the build changes that. */
function isReal(emitter: Emitter, model: PropertyModel | undefined): boolean {
  if (!model?.isLowered || model.isHooked) return false;
  const { info, owner } = model.chain[0];
  const isFinal =
    info.setVisibility === "private" ||
    owner.descendants().every((heir) => heir && !heir.ownProperties().has(model.name));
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
  const access = accessOf(emitter, node);
  return access.mode === "modify" && !access.isUnset
    ? { kind: "proxy", access, modify: "true", isForced: false }
    : null;
}

/** Null if the access cannot be to a lowered property, or must stay as it is. */
export function planAccess(emitter: Emitter, node: Property): Plan | null {
  if (!hasLoweredProperties(emitter)) return null;
  const name = nameOf(emitter, node);
  if (name !== null && emitter.index.hookersOf(name).length === 0) return planDynamicProperty(emitter, node, name);
  const access = accessOf(emitter, node);
  // Even its own hook may not unset a property.
  const mayBeStorage = isWithinHook(emitter, name) && access.mode !== "unset";
  if (mayBeStorage && name !== null && isThis(node.object))
    return { kind: "storage", modifies: access.mode === "modify" };

  const receiver = receiverOf(emitter, node.object);
  const hazards = hazardsOf(emitter, receiver, name);
  if (!hazards || (namesClass(node) && !hazards.mayBeSkipped)) return null;
  const model = name === null || mayBeStorage ? undefined : knownProperty(emitter, receiver, name, node.nullsafe);
  if (isReal(emitter, model) || (model?.isOpen && changesHeldObject(node, access, model))) return null;

  const modify = modifyArgument(emitter, access);
  const mayBeReferenceArgument = access.mode === "argument" && modify !== null;
  const getter = callableAccessor(emitter, model, "get");
  if (getter && !mayBeReferenceArgument && canCallGetter(node, access, getter, model!)) {
    const alias = access.mode === "read" ? aliasOf(emitter, receiver, model!) : undefined;
    return alias === undefined ? { kind: "getter", getter } : { kind: "alias", name: alias };
  }
  const isForced = hazards.mayLoseMagic || isWriteFromMagic(emitter, access);
  const needsProxy =
    mayBeStorage ||
    isForced ||
    modify !== null ||
    magicFallsShort(access, hazards) ||
    mayWriteOpen(emitter, access, hazards);
  return needsProxy ? { kind: "proxy", access, modify, isForced } : { kind: "magic", access };
}
