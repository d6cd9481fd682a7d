// The stored value of a hooked property, as its own hooks reach it.
import { hookedProperty, hookKind } from "../../../analysis/member-syntax.js";
import { parentHookCall } from "../../../analysis/hooks/hook-bodies.js";
import { PropertyModel } from "../../../analysis/hooks/property-model.js";
import { ANY, FLOAT, INT, mayBe, OBJECT, valueOf, type ValueType } from "../../../analysis/types/value-type.js";
import type { Code } from "../../shared/code.js";
import { quote } from "../../../syntax/literals.js";
import { enclosingClass } from "../../../syntax/queries.js";
import type { MagicConstant, Node, StaticCall } from "../../../syntax/tree.js";
import type { Emitter } from "../../shared/emitter.js";
import { group } from "../../shared/statements.js";
import { lowersHooks } from "../names.js";

/** The property whose hook is being emitted. A closure in a hook is not that hook. */
export function currentProperty(emitter: Emitter): PropertyModel | undefined {
  const { scope } = emitter;
  return scope.kind === "Hook"
    ? PropertyModel.of(emitter.index.hierarchyOf(enclosingClass(scope)!), hookedProperty(scope).name)
    : undefined;
}

/** `callee` spells a function so that it can stand where the access does. */
export function storageOf(
  emitter: Emitter,
  model: PropertyModel,
  modifies: boolean,
  callee = (name: string): string => name,
): string {
  if (!model.hasForeignStorage) return `$this->${model.field}`;
  const proxy = callee(emitter.runtime("Access::property"));
  return `${proxy}($this, ${quote(model.name)}${modifies ? ", modify: true" : ""}, within: $this)->${model.name}`;
}

/** Whether a read of the field may fail with an error that names it, and not the property. */
export function mayMisname(model: PropertyModel): boolean {
  // A subclass that declares the property again may drop the default.
  const declarations = [
    model.chain[0],
    ...model.owner.descendants().map((heir) => heir?.ownProperties().get(model.name)),
  ];
  const mayBeBlank = declarations.some((found) => found && found.info.type !== null && !found.info.hasDefault);
  return model.field !== model.name && mayBeBlank;
}

/** `$this->__hooked_name ?? Errors::blank(...)`, where the helper gives null, or throws under the property's name. */
export function storedValue(emitter: Emitter, model: PropertyModel): string {
  const field = `$this->${model.field}`;
  if (!mayMisname(model)) return field;
  return `${field} ?? ${emitter.runtime("Errors::blank")}($this, self::class, ${quote(model.field)})`;
}

/** Whether PHP accepts every value of a type where another is declared, in either `strict_types` mode. */
export function fits(emitter: Emitter, actual: ValueType, declared: ValueType): boolean {
  const accepted = declared.kinds | (mayBe(declared, FLOAT) ? INT : 0);
  if ((valueOf(actual).kinds & ANY & ~accepted) !== 0) return false;
  if (!mayBe(actual, OBJECT) || declared.kinds === ANY) return true;
  const isAccepted = (name: string): boolean =>
    declared.classes.some((other) => name === other || emitter.members.classNamed(name)?.isA(other));
  return actual.classes.length > 0 && actual.classes.every(isAccepted);
}

/** parent::$name::get()  =>  parent::__get_name(), or the stored value if the parent has no such hook. */
export function lowerParentHook(node: StaticCall, emitter: Emitter): Code | undefined {
  const call = lowersHooks(emitter) ? parentHookCall(node) : null;
  const model = call && currentProperty(emitter);
  if (!call || !model) return undefined;
  const inherited = model.mayBeInherited ? undefined : model.inherited();
  const { items } = node.args;
  if (inherited?.isHooked && inherited.hook(call.hook))
    return `parent::${inherited.method(call.hook)}${emitter.emit(node.args)}`;
  const isPlainCall =
    items.length === (call.hook === "get" ? 0 : 1) && items.every(({ name, spread }) => !name && !spread);
  if (inherited?.isBacked && isPlainCall) {
    const storage = storageOf(emitter, model, false);
    return call.hook === "get" ? storage : group(node, `${storage} = (${emitter.emit(items[0].value)})`);
  }
  const args = [
    "$this",
    "self::class",
    quote(model.name),
    quote(call.hook),
    ...items.map((item) => emitter.emit(item)),
  ];
  return `${emitter.runtime("Access::parentHook")}(${args.join(", ")})`;
}

/** The property whose default or attribute holds the node. */
function declaredAround(node: Node): string {
  for (let outer = node.parent; outer && outer.kind !== "Closure" && outer.kind !== "Class"; outer = outer.parent) {
    if (outer.kind === "Declarator" && outer.parent?.kind === "PropertyGroup") return outer.name.text;
    if (outer.kind === "Hook") return hookedProperty(outer).name;
    if (outer.kind === "PropertyGroup") return outer.items[0].name.text;
  }
  return "";
}

/** Magic constants that would name a generated method. */
export function lowerMagicConstant(node: MagicConstant, emitter: Emitter): Code | undefined {
  if (!lowersHooks(emitter)) return undefined;
  if (node.text === "__PROPERTY__") return quote(declaredAround(node));
  const { scope } = emitter;
  if (node.text !== "__FUNCTION__" && node.text !== "__METHOD__") return undefined;
  const isRenamed = scope.kind === "Method" && emitter.isSubstituted(scope.name);
  if (scope.kind !== "Hook" && !isRenamed) return undefined;
  const name = scope.kind === "Hook" ? `$${hookedProperty(scope).name}::${hookKind(scope)}` : scope.name.text;
  if (node.text === "__FUNCTION__") return quote(name);
  const owner = enclosingClass(scope)!;
  return owner.fullName === null ? `(__CLASS__ . ${quote(`::${name}`)})` : quote(`${owner.fullName}::${name}`);
}
