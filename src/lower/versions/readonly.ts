// Readonly classes, and the writes to readonly properties that newer versions allow.
import { isWritten } from "../../analysis/versions/clone-writes.js";
import { VERSION_KEYS } from "../../analysis/versions/keys.js";
import { isInheritedReadonly, isLoosened, losesReadonly } from "../../analysis/versions/readonly.js";
import { lacks } from "../../analysis/versions/version-table.js";
import { quote } from "../../syntax/literals.js";
import { enclosingClass, hasModifier, isLocal, isThis, literalName } from "../../syntax/queries.js";
import type { ClassLike, Modifier, Property } from "../../syntax/tree.js";
import type { ClassPlan } from "../classes/index.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { peek } from "../shared/places.js";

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
  if (!owner || (owner.extends.length === 0 && owner.flavor !== "trait")) return false;
  const { index, settings } = emitter;
  const scope = index.hierarchyOf(owner);
  const scopes =
    owner.flavor === "trait" ? scope.descendants().filter((user) => user?.traits().includes(scope)) : [scope];
  return scopes.some((user) => {
    if (!user || !isInheritedReadonly(user, user, name) || isLoosened(index, user, name, settings.target)) return false;
    if (isThis(node.object)) return true;
    const type = emitter.typeOf(node.object);
    const receiver = emitter.members.classOf(type);
    return receiver ? isInheritedReadonly(user, receiver, name) : type.classes.length === 0;
  });
}

/** $this->slug = $slug  =>  Declarer::of($this, self::class, 'slug')->slug = $slug, where a parent declares it readonly. */
function lowerInheritedWrite(node: Property, emitter: Emitter): Code | undefined {
  if (!lacks(emitter.settings.target, "initialisation of an inherited readonly property") || !isWritten(node))
    return undefined;
  const name = literalName(node.name);
  if (name === null || !writesInherited(node, name, emitter)) return undefined;
  const declarer = emitter.runtime(`${emitter.isStrict ? "Strict\\" : ""}Declarer::of`);
  return `${declarer}(${emitter.emit(node.object)}, self::class, ${quote(name)})${emitter.splice(node, node.object.end)}`;
}

/**
 * A readonly class refuses a payload with a property that it lacks. It gets no `__set`, because
 * serializers would take that for a way to write. Only a build that reads payloads pays for the method.
 */
export function contributeWakeup(node: ClassLike, emitter: Emitter, plan: ClassPlan): void {
  const { index, settings } = emitter;
  if (!node.name || !losesReadonly(index, node, settings.target) || !index.has(VERSION_KEYS.unserializes)) return;
  const owner = index.hierarchyOf(node);
  const readsPayloads = owner.method("__wakeup") ?? owner.method("__unserialize") ?? owner.isA("Serializable");
  if (node.extends.length > 0 || readsPayloads !== false || plan.uses.length > 0 || !owner.isComplete()) return;
  // With no return type, an heir can override it as it likes.
  plan.members.push(`public function __wakeup() { ${emitter.runtime("ReadonlyClasses::refuseDynamic")}($this); }`);
}

/** $this->$key = $value  =>  $this->{ReadonlyClasses::declared($this, A::class, $key)} = $value, in a readonly class. */
function lowerDynamicWrite(node: Property, emitter: Emitter): Code | undefined {
  const { index, inference, members, scope, settings } = emitter;
  if (!lacks(settings.target, "readonly class") || !index.has(VERSION_KEYS.anyReadonlyClass)) return undefined;
  if (!isLocal(node.object) || !isWritten(node) || node.parent!.kind === "Command") return undefined;
  // The helper tests the class again, so a type that is only likely will do.
  const owner = members.classOf(
    (scope.kind === "Program" ? inference.ofScript() : inference).typeOf(node.object, scope),
  );
  const name = literalName(node.name);
  if (!owner || !index.has(VERSION_KEYS.readonlyClass(owner.name)) || owner.method("__set")) return undefined;
  if (name !== null && owner.propertyChain(name).length > 0) return undefined;
  const args = [
    peek(emitter, node.object),
    `\\${owner.name}::class`,
    name === null ? emitter.emit(node.name) : quote(name),
  ];
  return `${emitter.emit(node.object)}->{${emitter.runtime("ReadonlyClasses::declared")}(${args.join(", ")})}`;
}

export const readonlyLowering: Lowering = { Modifier: lowerModifier, Property: lowerDynamicWrite };
export const inheritedWriteLowering: Lowering = { Property: lowerInheritedWrite };
