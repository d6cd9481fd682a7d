// Readonly classes, and the writes to readonly properties that newer versions allow.
import { methodNamed } from "../../analysis/member-syntax.js";
import type { Hierarchy } from "../../analysis/program/hierarchy.js";
import { isWritten } from "../../analysis/versions/clone-writes.js";
import { VERSION_KEYS } from "../../analysis/versions/keys.js";
import { isInheritedReadonly, isLoosened, isReadonlyInHeir, losesReadonly } from "../../analysis/versions/readonly.js";
import { lacks } from "../../analysis/versions/version-table.js";
import { quote } from "../../syntax/literals.js";
import { enclosingClass, hasModifier, isLocal, isThis, literalName } from "../../syntax/queries.js";
import type { ClassLike, Modifier, Property } from "../../syntax/tree.js";
import type { ClassPlan } from "../classes/index.js";
import { BREAK, type Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { peek } from "../shared/places.js";
import { assignerCall, defaultDeclarers } from "./readonly-defaults.js";

/** readonly class A { public int $n; }  =>  class A { public readonly int $n; } */
function lowerModifier(node: Modifier, { index, settings: { target } }: Emitter): Code | undefined {
  const parent = node.parent!;
  if (parent.kind === "Class") return node.text === "readonly" && losesReadonly(index, parent, target) ? "" : undefined;
  if (parent.kind !== "PropertyGroup" && parent.kind !== "Parameter") return undefined;
  const owner = enclosingClass(parent);
  if (!owner) return undefined;
  const isLoose = (): boolean =>
    (parent.kind === "Parameter" ? [parent] : parent.items).some(({ name }) =>
      isLoosened(index, index.hierarchyOf(owner), name.text, target),
    );
  if (node.text === "readonly") {
    const isAlone = parent.modifiers.every(({ text }) => text === "readonly" || text === "final");
    return isLoose() ? (isAlone ? "public" : "") : undefined;
  }
  const isLast = parent.modifiers.findLast(({ text }) => text !== "final") === node || parent.modifiers.length === 1;
  if (!isLast || hasModifier(parent, "readonly") || !losesReadonly(index, owner, target) || isLoose()) return undefined;
  return `${node.text === "var" || node.text === "final" ? "public" : node.text} readonly`;
}

function writesInherited(node: Property, name: string, emitter: Emitter): boolean {
  const owner = enclosingClass(node);
  if (!owner) return false;
  const { index, settings } = emitter;
  const scope = index.hierarchyOf(owner);
  const scopes =
    owner.flavor === "trait" ? scope.descendants().filter((user) => user?.traits().includes(scope)) : [scope];
  return scopes.some((user) => {
    if (!user) return false;
    const isOfRelative = isInheritedReadonly(user, user, name) || (isThis(node.object) && isReadonlyInHeir(user, name));
    if (!isOfRelative || isLoosened(index, user, name, settings.target)) return false;
    if (isThis(node.object)) return true;
    const type = emitter.typeOf(node.object);
    const receiver = emitter.members.classOf(type);
    return receiver ? isInheritedReadonly(user, receiver, name) : type.classes.length === 0;
  });
}

/** $this->slug = $slug  =>  Declarer::of($this, self::class, 'slug')->slug = $slug, where a relative declares it readonly. */
function lowerInheritedWrite(node: Property, emitter: Emitter): Code | undefined {
  if (!lacks(emitter.settings.target, "initialisation of an inherited readonly property") || !isWritten(node))
    return undefined;
  const name = literalName(node.name);
  if (name === null || !writesInherited(node, name, emitter)) return undefined;
  const declarer = emitter.runtime(`${emitter.isStrict ? "Strict\\" : ""}Declarer::of`);
  return `${declarer}(${emitter.emit(node.object)}, self::class, ${quote(name)})${emitter.splice(node, node.object.end)}`;
}

/** Symfony's PropertyAccessor would call every property of a class with `__set` writable. */
function gainsSetter({ index }: Emitter, owner: Hierarchy): boolean {
  const root = owner.lineage().at(-1)!;
  const meetsAccessor = index.has(VERSION_KEYS.usesAccessor) || index.hasPackage("symfony/property-access");
  return !meetsAccessor && root.info.origin === undefined && root.isComplete() && !root.method("__set");
}

/** With no return type, an heir can override it as it likes. */
function addedMethod(emitter: Emitter, head: string, body: Code): Code {
  return `#[${emitter.runtime("Lowered")}] public function ${head} { ${body} }`;
}

/** A readonly class refuses a dynamic property, whoever writes it. */
export function contributeSetter(node: ClassLike, emitter: Emitter, plan: ClassPlan): void {
  const { index, settings } = emitter;
  if (node.extends.length > 0 || !losesReadonly(index, node, settings.target)) return;
  // Set visibility brings a `__set` that does the same.
  const hasOne = plan.late.parts.includes("magic") || plan.members.some((member) => member.includes("function __set("));
  if (hasOne || !gainsSetter(emitter, index.hierarchyOf(node))) return;
  const write = `${emitter.runtime("ReadonlyClasses::write")}($this, $name, $value);`;
  plan.members.push(addedMethod(emitter, "__set(string $name, $value)", write));
}

/** `unserialize()` calls neither the constructor, which assigns readonly defaults, nor `__set`. */
export function contributeWakeup(node: ClassLike, emitter: Emitter, plan: ClassPlan): void {
  const { index, settings } = emitter;
  if (!node.name || node.flavor !== "class") return;
  const isReadonly = losesReadonly(index, node, settings.target);
  const declarers = defaultDeclarers(emitter, node);
  if (!isReadonly && declarers.length === 0) return;
  const owner = index.hierarchyOf(node);
  const defaults = declarers.map(assignerCall).join(" ");
  const reader = methodNamed(node, "__unserialize")?.body;
  // That method may replace a default, so those that it has left come last.
  if (reader && defaults) {
    const isEmpty = reader.body.length === 0;
    if (!isEmpty) emitter.insertions.push({ offset: reader.start + 1, code: " try {" });
    emitter.insertions.push({ offset: reader.end - 1, code: isEmpty ? defaults : `} finally { ${defaults} } ` });
  }
  if (owner.method("__unserialize") || owner.isA("Serializable")) return;
  const prologue = (): Code =>
    `${isReadonly ? `${emitter.runtime("ReadonlyClasses::refuseDynamic")}($this); ` : ""}${defaults}`.trim();
  const body = methodNamed(node, "__wakeup")?.body;
  if (body) return void emitter.insertions.push({ offset: body.start + 1, code: BREAK + prologue() });
  const addsToParent =
    node.extends.length === 0 || declarers.some((type) => !owner.parent?.supertypes().includes(type));
  if (addsToParent && owner.isComplete() && !owner.method("__wakeup"))
    plan.members.push(addedMethod(emitter, "__wakeup()", prologue()));
}

/** $this->$key[] = 1  =>  $this->{ReadonlyClasses::declared($this, A::class, $key, '__get')}[] = 1, where no `__set` sees it. */
function lowerDynamicWrite(node: Property, emitter: Emitter): Code | undefined {
  const { index, inference, members, scope, settings } = emitter;
  if (!lacks(settings.target, "readonly class") || !index.has(VERSION_KEYS.anyReadonlyClass)) return undefined;
  if (!isLocal(node.object)) return undefined;
  const { mode, isCoalesced, isUnset } = emitter.accessOf(node);
  const changesInPlace = mode === "update" || (mode === "modify" && !isUnset);
  if (!changesInPlace && mode !== "write" && !isCoalesced) return undefined;
  // The helper tests the class again, so a type that is only likely will do.
  const owner = members.classOf(
    (scope.kind === "Program" ? inference.ofScript() : inference).typeOf(node.object, scope),
  );
  const name = literalName(node.name);
  const magic = changesInPlace ? "__get" : "__set";
  if (!owner || !index.has(VERSION_KEYS.readonlyClass(owner.name)) || owner.method(magic)) return undefined;
  if (name !== null && owner.propertyChain(name).length > 0) return undefined;
  if (!changesInPlace && gainsSetter(emitter, owner)) return undefined;
  const args = [
    peek(emitter, node.object),
    `\\${owner.name}::class`,
    name === null ? emitter.emit(node.name) : quote(name),
    quote(magic),
  ];
  return `${emitter.emit(node.object)}->{${emitter.runtime("ReadonlyClasses::declared")}(${args.join(", ")})}`;
}

export const readonlyLowering: Lowering = { Modifier: lowerModifier, Property: lowerDynamicWrite };
export const inheritedWriteLowering: Lowering = { Property: lowerInheritedWrite };
