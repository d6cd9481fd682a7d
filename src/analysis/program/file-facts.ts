// The keys that a file's facts go under, and the writer that collects them. Reading an index must not load the parser.
import { fold } from "../../syntax/names.js";
import { ANONYMOUS, type ClassInfo, type FunctionInfo, hasHooks, needsMagic, usesNewSyntax } from "./signatures.js";
import { declarerOf, STATIC_KEYS } from "../operators/static-operators.js";
import { OPERATOR_BY_MARKER, OPERATOR_BY_METHOD } from "../operators/operator-table.js";

/** Each fact is a list, because one file may declare a name twice. */
export const KEYS = {
  /** ClassInfo */
  class: (name: string) => `class:${fold(name)}`,
  /** For each class that extends or uses this one: its name, or the ClassInfo of an anonymous one. */
  heirs: (name: string) => `heirs:${fold(name)}`,
  /** FunctionInfo */
  function: (name: string) => `function:${fold(name)}`,
  /** TypeText */
  constant: (name: string) => `constant:${name.replace(/^.*\\/, fold)}`,
  /** True. */
  operator: (symbol: string) => `operator:${symbol}`,
  /** The classes that give a property of this name hooks or a set visibility, as under `heirs`. */
  hooked: (property: string) => `hooked:${property}`,
  /** The names of such properties that differ from this one at most in case. */
  spellings: (property: string) => `spellings:${fold(property)}`,
  /** True, if a method of this name takes a reference. Closures go under the empty name. */
  takesReference: (method: string) => `references:${fold(method)}`,
  /** True, if an uncompiled method of this name lists the properties of an argument. */
  listsArgument: (method: string) => `lists-argument:${fold(method)}`,
  /** True, if anything overloads any operator. */
  anyOperator: "operator",
  /** True, if any property has hooks or a set visibility. */
  anyHooked: "hooked",
  /** True, if any property is final or has hooks, abstract ones included, or a set visibility. */
  anyLinked: "linked",
  /** The classes with overloads or such properties, as under `heirs`. */
  featured: "featured",
  /** The name of each property that has hooks, abstract ones included, or a set visibility. */
  hookedNames: "hooked-names",
  /** The classes that have any such property, those of packages too, as under `heirs`. */
  lowered: "lowered",
  /** True, if a class declares a member of this name, which has the form of a generated one. */
  lookalike: (member: string) => `lookalike:${fold(member)}`,
  /** What a test's double of a class with this short name overrides: "accessors", or "magic" methods too. */
  doubled: (name: string) => `doubled:${fold(name)}`,
  /** True, if Composer has installed the package. */
  package: (name: string) => `package:${name}`,
  /** An answer that the build has worked out from the other facts. */
  summary: (topic: string) => `summary:${topic}`,
  /** True, if a constant in any namespace is named `is`. */
  constantIs: "constant-is",
};

export class FactWriter {
  readonly facts: Record<string, unknown[]> = {};

  add(key: string, value: unknown = true): void {
    const values = (this.facts[key] ??= []);
    if (!values.includes(value)) values.push(value);
  }

  addOperator(symbol: string): void {
    this.add(KEYS.operator(symbol));
    this.add(KEYS.anyOperator);
  }

  addClass(info: ClassInfo): void {
    const reference = info.name === ANONYMOUS ? info : info.name;
    if (reference === info.name) this.add(KEYS.class(info.name), info);
    for (const name of info.parent === null ? info.traits : [info.parent, ...info.traits])
      this.add(KEYS.heirs(name), reference);
    for (const { name } of [...info.methods, ...info.properties]) this.addLookalike(name);
    for (const { alias } of info.traitRules) if (alias) this.addLookalike(alias);
    if (info.staticOperators) this.add(STATIC_KEYS.declarers, declarerOf(info));
    if (info.origin === "vendor") return this.addListedArguments(info);
    if (info.properties.some(usesNewSyntax)) this.add(KEYS.anyLinked);
    const symbols = overloadedSymbols(info);
    if (info.origin === undefined && (symbols.length > 0 || info.properties.some(usesNewSyntax)))
      this.add(KEYS.featured, reference);
    for (const symbol of symbols) this.addOperator(symbol);
    for (const method of info.methods) if (takesReference(method)) this.add(KEYS.takesReference(method.name));
    for (const property of info.properties)
      if (needsMagic(property) || hasHooks(property)) this.add(KEYS.hookedNames, property.name);
    for (const property of info.properties.filter(needsMagic)) {
      this.add(KEYS.hooked(property.name), reference);
      this.add(KEYS.spellings(property.name), property.name);
      this.add(KEYS.anyHooked);
      this.add(KEYS.lowered, reference);
    }
  }

  addListedArguments({ listedParameters = {} }: ClassInfo): void {
    for (const method of Object.keys(listedParameters)) this.add(KEYS.listsArgument(method));
  }

  private addLookalike(member: string): void {
    if (/^__(?:get|set|peek|hooked|virtual)\d*_/i.test(member)) this.add(KEYS.lookalike(member));
  }
}

export function takesReference({
  parameters,
}: Pick<FunctionInfo, "parameters"> | { parameters: { byRef: boolean }[] }): boolean {
  return parameters.some((parameter) => parameter.byRef);
}

/** Naming a marker counts, because the method may come from outside the build. */
function overloadedSymbols(info: ClassInfo): string[] {
  const names = [
    ...info.methods.filter((method) => method.visibility === "public" && !method.isStatic).map((method) => method.name),
    ...info.traitRules.map((rule) => rule.alias ?? ""),
  ];
  return [
    ...names.flatMap((name) => OPERATOR_BY_METHOD.get(fold(name))?.symbol ?? []),
    ...info.interfaces.flatMap((name) => OPERATOR_BY_MARKER.get(fold(name))?.symbol ?? []),
    ...info.overloads.map((overload) => overload.symbol),
  ];
}
