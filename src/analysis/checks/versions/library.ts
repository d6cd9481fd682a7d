// Uses of PHP's library that the target lacks.
import * as messages from "../../../diagnostics/catalogue/versions.js";
import { targetHas } from "../../../options.js";
import { modelOf } from "../../../syntax/model.js";
import { fold, isRelativeClass } from "../../../syntax/names.js";
import { argumentFor, globalCallee, literalName, unparen } from "../../../syntax/queries.js";
import type {
  Arguments,
  Call,
  ClassConstant,
  Constant,
  MethodCall,
  Name,
  Node,
  StaticCall,
  Try,
} from "../../../syntax/tree.js";
import { type Addition, additionNamed, classesWithNewer, parameterChanges } from "../../builtins/newer.js";
import { KEYS } from "../../program/file-facts.js";
import { fromDeclared, isOnly, mayBe, OBJECT, valueOf } from "../../types/value-type.js";
import { VERSION_KEYS } from "../../versions/keys.js";
import { isGuarded, roundingCases } from "../../versions/library-uses.js";
import type { Checker, Checks } from "../checker.js";

/** Lowered, or supplied by the runtime. */
const LOWERED = /^(?:(?:exit|die|clone|iterator_to_array|iterator_count|round)\(\)|PropertyHookType)$/;
/** What the runtime's reflection answers for. */
const SUPPLIED_REFLECTION = [
  /^ReflectionProperty::(?:(?:get|has)Hooks?|[gs]etRawValue\w*|getSettableType|skipLazyInitialization)\(/,
  /^ReflectionProperty::is(?:Virtual|Final|Abstract|Dynamic|Lazy|\w+Set|Readable|Writable)\(/,
  /^ReflectionProperty::IS_(?:FINAL|ABSTRACT|VIRTUAL|\w+_SET)$/,
  /^ReflectionClass::isReadOnly\(/,
];
/** No other class has such a method, so the receiver need not be known. */
const LAZY_OBJECTS = /^(?:new|resetAs)Lazy(?:Ghost|Proxy)$/i;

/** A file's path is no part of what decides its output, so its namespace tells. */
function isDevelopmentCode({ program, index }: Checker): boolean {
  const namespace = program.body.find((statement) => statement.kind === "Namespace");
  const prefixes = index.all<string>(VERSION_KEYS.devNamespaces);
  return prefixes.some((prefix) => namespace && `${namespace.name}\\`.startsWith(prefix));
}

function isNewerProject({ index }: Checker): boolean {
  return index.has(VERSION_KEYS.newerSource);
}

function reportAddition(addition: Addition | undefined, what: string, place: Node, checker: Checker): void {
  const { settings, index, program, report } = checker;
  if (!addition || targetHas(settings.target, addition.since) || LOWERED.test(addition.name)) return;
  const { name, since, polyfill } = addition;
  if (isGuarded(program, name) || SUPPLIED_REFLECTION.some((supplied) => supplied.test(name))) return;
  const isDev = polyfill !== null && index.has(VERSION_KEYS.devPackage(polyfill));
  if (polyfill && (index.hasPackage(polyfill) || (isDev && isDevelopmentCode(checker)))) return;
  const supplier = polyfill === null ? null : { name: polyfill, isDev };
  const message =
    what === "function"
      ? messages.newerFunction(name.slice(0, -2), since, settings.target, supplier)
      : messages.newerLibrary(what + name, since, settings.target, supplier);
  report(message, place);
}

function checkArguments(callee: string, { items }: Arguments, checker: Checker): void {
  const { settings, inference, scope, program, report } = checker;
  for (const { position, name, since, type } of LOWERED.test(callee) ? [] : parameterChanges(callee)) {
    const argument = argumentFor(items, name, position);
    if (!argument || argument.spread || targetHas(settings.target, since) || isGuarded(program, callee)) continue;
    if (type && !isOnly(valueOf(inference.typeOf(argument.value, scope)), fromDeclared(type).kinds)) continue;
    const what = `The ${type ? `type ${type} of the ` : ""}parameter $${name} of ${callee}`;
    report(messages.newerLibrary(what, since, settings.target, null), argument);
  }
}

function checkFunction(node: Call, checker: Checker): void {
  const name = globalCallee(node);
  const addition = name === null ? undefined : additionNamed(`${name}()`);
  if (!addition && (name === null || parameterChanges(`${name}()`).length === 0)) return;
  const { index } = checker;
  if (index.declaresFunction(index.functionName(node.callee as Name))) return;
  reportAddition(addition, "function", node.callee, checker);
  checkArguments(`${name}()`, node.args, checker);
}

/** Whether the code fails, or takes another way, without the class. A type, `instanceof` and `::class` load nothing. */
function needsClass(name: Name, checker: Checker): boolean {
  const parent = name.parent!;
  switch (parent.kind) {
    case "ClassConstant":
      return fold(literalName(parent.name) ?? "") !== "class" && !isRoundingCase(parent);
    case "Catch":
      // PHP threw a plain Exception or Error where it has these now. Old code that names them has allowed for that.
      return !(parent.parent as Try).catches.some(catchesAll) && isNewerProject(checker);
    default:
      return /^(?:New|StaticCall|StaticProperty|Class)$/.test(parent.kind);
  }
}

function catchesAll({ types }: { types: Name[] }): boolean {
  return types.some(({ resolved }) => /^(?:Throwable|Exception|Error)$/i.test(resolved));
}

function isRoundingCase(node: ClassConstant): boolean {
  let outer: Node | undefined = node;
  while (outer && outer.kind !== "Call") outer = outer.parent;
  return outer !== undefined && roundingCases(outer).some((mode) => mode.node === node);
}

function checkClass(name: Name, checker: Checker): void {
  const { kind } = name.parent!;
  const addition = kind === "Call" || kind === "Constant" ? undefined : additionNamed(name.resolved);
  if (addition && needsClass(name, checker) && !checker.index.declaresClass(name.resolved))
    reportAddition(addition, "The class ", name, checker);
}

/** The class of PHP's own that a member comes from, unless a class of the build on the way declares it. */
function builtinOwner(name: string, member: string, { inference, scope }: Checker): string | undefined {
  const known = inference.members(scope).classNamed(name);
  if (!known || known.info.origin === "php") return known?.name ?? name;
  const own = known.lineage().filter(({ info }) => info.origin !== "php");
  const isDeclared = own.some((owner) => owner.ownMethods().has(fold(member)) || owner.constant(member));
  const hasUnknownTrait = own.some((owner) => owner.traits().includes(undefined));
  return isDeclared || hasUnknownTrait ? undefined : (own.at(-1)!.info.parent ?? undefined);
}

/** `Foo` in `Foo::create()->m()` and in `$a = Foo::create(); $a->m()`. Inference knows the results of no built-in method. */
function makersOf(receiver: Node): string[] {
  const uses = receiver.kind === "Variable" ? receiver.scope!.references(receiver.name) : [];
  const assigned = uses.flatMap((use) =>
    use.parent!.kind === "Assign" && use.parent!.target === use ? use.parent!.value : [],
  );
  const sources = [receiver, ...assigned].map(unparen);
  return sources.flatMap((source) =>
    (source.kind === "StaticCall" || source.kind === "New") && source.class.kind === "Name"
      ? source.class.resolved
      : [],
  );
}

function receiverClasses(node: MethodCall | StaticCall, method: string, checker: Checker): readonly string[] {
  const { inference, scope, index } = checker;
  const receiver = node.kind === "MethodCall" ? node.object : node.class;
  const type =
    receiver.kind === "Name" ? inference.members(scope).typeNamed(receiver) : inference.typeOf(receiver, scope);
  if (type.classes.length > 0 || !mayBe(type, OBJECT)) return type.classes;
  if (LAZY_OBJECTS.test(method)) return ["ReflectionClass"];
  return makersOf(receiver).filter((name) => !isRelativeClass(name) && !index.declaresClass(name));
}

function checkMethod(node: MethodCall | StaticCall, checker: Checker): void {
  const method = literalName(node.name);
  if (method === null) return;
  // Finding the receiver's type is slow, and old code has many a getType() of its own.
  const isLikely = (name: string): boolean =>
    modelOf(node).mentionsOf(name).length > 0 || (method !== "__construct" && isNewerProject(checker));
  if (!classesWithNewer(method).some(isLikely)) return;
  const [owner] = receiverClasses(node, method, checker).flatMap((name) => builtinOwner(name, method, checker) ?? []);
  if (owner === undefined) return;
  reportAddition(additionNamed(`${owner}::${method}()`), "", node.name, checker);
  checkArguments(`${owner}::${method}()`, node.args, checker);
}

function checkConstant({ name }: Constant, checker: Checker): void {
  const global = name.fallback ?? name.resolved;
  const addition = additionNamed(`=${global}`);
  if (addition && ![name.resolved, global].some((candidate) => checker.index.has(KEYS.constant(candidate))))
    reportAddition(addition, "The constant ", name, checker);
}

export const libraryChecks: Checks = {
  Call: checkFunction,
  Name: checkClass,
  MethodCall: checkMethod,
  StaticCall: checkMethod,
  Constant: checkConstant,
  New({ class: name, args }, checker) {
    if (name.kind === "Name" && args) checkArguments(`${name.resolved}::__construct()`, args, checker);
  },
  ClassConstant({ class: owner, name }, checker) {
    if (owner.kind === "Name" && name.kind === "Identifier")
      reportAddition(additionNamed(`${owner.resolved}::${name.text}`), "The constant ", name, checker);
  },
};
