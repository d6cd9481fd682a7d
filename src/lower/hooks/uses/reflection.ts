// Reflection, which would otherwise see the lowered class and lack the methods and constants of PHP 8.4.
//
// new ReflectionProperty($o, 'p')  =>  Reflectors::reflectProperty($o, 'p')
// $class->getProperties()          =>  Reflectors::withHooks($class, 'getProperties')->getProperties()
import { mayBeGuarded, receiverOf } from "../../../analysis/hooks/receivers.js";
import type { Hierarchy } from "../../../analysis/program/hierarchy.js";
import { Members } from "../../../analysis/types/members.js";
import { targetHas } from "../../../options.js";
import { modelOf } from "../../../syntax/model.js";
import { fold } from "../../../syntax/names.js";
import { enclosingClass, isLocal, literalName } from "../../../syntax/queries.js";
import type {
  ClassConstant,
  ClassLike,
  Instanceof,
  MethodCall,
  Name,
  New,
  Node,
  StaticCall,
} from "../../../syntax/tree.js";
import type { Code } from "../../shared/code.js";
import type { Emitter, Lowering } from "../../shared/emitter.js";
import { isKnownReflector, lowerReflectorCall } from "../../shared/reflectors.js";
import { group } from "../../shared/statements.js";
import { hasLoweredProperties, lowersHooks } from "../names.js";
import { recordDeclarations } from "./records.js";

const words = (text: string): Set<string> => new Set(fold(text).split(/\s+/));

/** ReflectionClass's methods that would give a field for a property. */
const LISTING_METHODS = words(
  "getProperty getProperties hasProperty getDefaultProperties getStaticProperties newInstanceWithoutConstructor",
);
/** Its methods that would show what the class has gained. */
const CLASS_METHODS = words(`isReadOnly isAbstract getModifiers getAttributes getConstants getReflectionConstants
  getInterfaces getInterfaceNames implementsInterface getTraits getTraitNames getMethods hasMethod`);
/** ReflectionProperty's methods that came with PHP 8.4. */
const NEW_METHODS =
  words(`hasHooks getHooks hasHook getHook isVirtual getSettableType getRawValue setRawValue isPrivateSet
  isProtectedSet isFinal isAbstract isDynamic isLazy skipLazyInitialization setRawValueWithoutLazyInitialization`);
const ADAPTED_METHODS = new Set([...LISTING_METHODS, ...CLASS_METHODS, ...NEW_METHODS, "ispromoted"]);

const NEW_CONSTANTS = new Set(["IS_FINAL", "IS_ABSTRACT", "IS_VIRTUAL", "IS_PROTECTED_SET", "IS_PRIVATE_SET"]);

/** Whether the build has properties that PHP's reflection misreports: final and abstract ones count too. */
export function reflectsLowered(emitter: Emitter): boolean {
  return lowersHooks(emitter) && emitter.index.hasLinkedProperties();
}

/** In a build with no such properties, code that asks which PHP it runs on needs no help. */
export function takesNewerForGranted({ program }: Emitter): boolean {
  const model = modelOf(program);
  const constants = model.readsOf("PHP_VERSION", "PHP_VERSION_ID", "PHP_MAJOR_VERSION", "PHP_MINOR_VERSION");
  return constants.length + model.callsOf("phpversion", "method_exists", "defined").length === 0;
}

function isNamed(node: Node, name: string): boolean {
  return node.kind === "Name" && fold(node.resolved) === fold(name);
}

function lowerPropertyReflection(node: New, emitter: Emitter): Code | undefined {
  if (!isNamed(node.class, "ReflectionProperty") || !node.args || !reflectsLowered(emitter)) return undefined;
  // An initialiser can make an object, but cannot call.
  const maker = emitter.inConstantExpression
    ? `new ${emitter.runtime("PropertyReflection")}`
    : emitter.runtime("Reflectors::reflectProperty");
  return maker + emitter.emit(node.args);
}

/** class Column extends ReflectionProperty  =>  class Column extends PropertyReflection */
function lowerReflectorParent(node: Name, emitter: Emitter): Code | undefined {
  const owner = node.parent!;
  if (owner.kind !== "Class" || !isNamed(node, "ReflectionProperty")) return undefined;
  return reflectsLowered(emitter) && !isMadeEarlier(owner) ? emitter.runtime("PropertyReflection") : undefined;
}

/** Whether code above the class makes one. PHP declares a class ahead of that only if its parent is loaded. */
function isMadeEarlier({ scope, start, fullName }: ClassLike): boolean {
  const mentions = fullName === null ? [] : scope!.file.mentionsOf(fullName);
  return mentions.some((name) => name.start < start && name.scope === scope && name.parent!.kind === "New");
}

/** Models, requests and tokens have a `getAttributes()` too, which is left alone where no name suggests a reflector. */
function namesReflection({ program }: Emitter): boolean {
  const model = modelOf(program);
  const isAbout = (name: string): boolean => /reflect/i.test(name);
  return (
    model.all("Name").some(({ resolved }) => isAbout(resolved)) ||
    model.all("Identifier").some(({ text }) => isAbout(text)) ||
    model.all("Use").some(({ imports }) => imports.some(isAbout))
  );
}

function needsAdapter(emitter: Emitter, node: MethodCall, method: string): boolean {
  const receiver = emitter.members.classOf(emitter.typeOf(node.object));
  const mayBe = (name: string): boolean => !isKnownReflector(emitter, node) || receiver!.isA(name) === true;
  const isOfClass = (LISTING_METHODS.has(method) || CLASS_METHODS.has(method)) && mayBe("ReflectionClass");
  const isNew = NEW_METHODS.has(method) && mayBe("ReflectionProperty");
  const isOfParameter = method === "ispromoted" && mayBe("ReflectionParameter");
  if (reflectsLowered(emitter))
    return (isOfClass || isNew || isOfParameter) && (method !== "getattributes" || namesReflection(emitter));
  const lacksReadOnly = method === "isreadonly" && isOfClass && !targetHas(emitter.settings.target, "8.2");
  return (isNew || lacksReadOnly) && isKnownReflector(emitter, node) === true && takesNewerForGranted(emitter);
}

function lowerHookReflection(node: MethodCall, emitter: Emitter): Code | undefined {
  const method = fold(literalName(node.name) ?? "");
  if (!ADAPTED_METHODS.has(method) || !lowersHooks(emitter)) return undefined;
  // In a build with no such properties only a method that the target lacks matters, and finding a type is slow.
  if (!NEW_METHODS.has(method) && method !== "isreadonly" && !reflectsLowered(emitter)) return undefined;
  return needsAdapter(emitter, node, method) ? lowerReflectorCall(node, emitter, "Reflectors::withHooks") : undefined;
}

/** parent::getProperties()  =>  (new ClassReflection($this))->getProperties(), in a subclass of ReflectionClass. */
function lowerStaticReflection(node: StaticCall, emitter: Emitter): Code | undefined {
  const name = literalName(node.name) ?? "";
  const method = fold(name);
  if (method === "getmodifiernames" && isNamed(node.class, "Reflection") && reflectsLowered(emitter))
    return emitter.runtime("Reflectors::getModifierNames") + emitter.emit(node.args);
  if (!(LISTING_METHODS.has(method) || CLASS_METHODS.has(method)) || !isNamed(node.class, "parent")) return undefined;
  const parent = emitter.members.scope?.parent;
  const inherited = parent?.method(name);
  const isNative = parent?.isA("ReflectionClass") && (!inherited || inherited.owner.info.origin === "php");
  if (!isNative || !reflectsLowered(emitter)) return undefined;
  return `(new ${emitter.runtime("ClassReflection")}($this))->${name}${emitter.emit(node.args)}`;
}

/** ReflectionProperty::IS_VIRTUAL  =>  Declaration::IS_VIRTUAL, also where a subclass inherits it. */
function lowerReflectionConstant(node: ClassConstant, emitter: Emitter): Code | undefined {
  const name = node.name.kind === "Identifier" ? node.name.text : "";
  if (!NEW_CONSTANTS.has(name) || node.class.kind !== "Name" || !lowersHooks(emitter)) return undefined;
  const members = new Members(emitter.index, enclosingClass(node));
  const owner = members.classOf(members.typeNamed(node.class));
  const declares = ({ info }: Hierarchy): boolean =>
    info.origin !== "php" && info.constants.some((own) => own.name === name);
  if (!owner?.isA("ReflectionProperty") || owner.lineage().some(declares)) return undefined;
  const isNeeded = reflectsLowered(emitter) || takesNewerForGranted(emitter);
  return isNeeded ? `${emitter.runtime("Declaration")}::${name}` : undefined;
}

/** $o instanceof JsonSerializable  =>  Additions::isJsonSerializable($o), since a lowered class may have become one. */
function lowerJsonTest(node: Instanceof, emitter: Emitter): Code | undefined {
  if (!isNamed(node.class, "JsonSerializable") || !hasLoweredProperties(emitter)) return undefined;
  if (!mayBeGuarded(emitter, receiverOf(emitter, node.value))) return undefined;
  const test = `${emitter.runtime("Additions::isJsonSerializable")}(`;
  if (!isLocal(node.value)) return `${test}${emitter.emit(node.value)})`;
  return group(node, `${emitter.splice(node)} && ${test}${emitter.flat(node.value)})`);
}

export const propertyReflectionLowering: Lowering = {
  New: lowerPropertyReflection,
  MethodCall: lowerHookReflection,
  StaticCall: lowerStaticReflection,
  ClassConstant: lowerReflectionConstant,
  Instanceof: lowerJsonTest,
  Name: lowerReflectorParent,
  Class: recordDeclarations,
};
