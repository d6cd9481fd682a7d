import type { Settings } from "../../options.js";
import { fold } from "../../syntax/names.js";
import type { ClassLike, Name } from "../../syntax/tree.js";
import { builtinClass, builtinConstant, builtinFunction } from "../builtins/index.js";
import { describeClass } from "./signatures-from-tree.js";
import type { FactSource } from "./fact-source.js";
import { Hierarchy } from "./hierarchy.js";
import type { ClassInfo, FunctionInfo, TypeText } from "./signatures.js";
import { OPERATOR_BY_MARKER } from "../operators/operator-table.js";
import { staticOperatorsIn } from "../operators/static-operators.js";
import { KEYS } from "./file-facts.js";

/** By what a source gives for a key. A list that many files fill is put together once, and not for each that reads it. */
const LISTS = new WeakMap<readonly unknown[], unknown[]>();
const SETS = new WeakMap<unknown[], Set<unknown>>();

/**
 * One file's view of the whole build. A name that is missing, or declared twice, is unknown.
 * Make a new one for each file, so that every fact a file uses passes through the source.
 */
export class ProgramIndex {
  /** The setting that decides the shape of every class in the build. */
  readonly properties: Settings["properties"];
  /** The summaries that were worked out here, as facts. */
  readonly summaries: Record<string, [{ answer: unknown }]> = {};
  answers?: Map<unknown, unknown>;
  private readonly source: FactSource;
  private readonly classes = new Map<string, Hierarchy | undefined>();
  private readonly lists = new Map<string, unknown[]>();
  private readonly hierarchies = new Map<ClassInfo | ClassLike, Hierarchy>();

  constructor(source: FactSource, properties: Settings["properties"] = "guarded") {
    this.source = source;
    this.properties = properties;
  }

  /** What the files have under a key. */
  all<Value>(key: string): Value[] {
    let list = this.lists.get(key);
    if (!list) {
      const facts = this.source.get(key);
      list = facts.length > 1 ? LISTS.get(facts) : facts.flat();
      if (!list) LISTS.set(facts, (list = facts.flat()));
      this.lists.set(key, list);
    }
    return list as Value[];
  }

  /** The same without repeats. */
  distinct<Value>(key: string): ReadonlySet<Value> {
    const list = this.all(key);
    if (!SETS.has(list)) SETS.set(list, new Set(list));
    return SETS.get(list) as Set<Value>;
  }

  /**
   * An answer, as plain JSON, that rests on any number of classes. A build works it out ahead and adds it to the facts,
   * so that a file depends on the answer and not on each class. Where it has not, the answer is worked out here.
   */
  summary<Answer>(topic: string, work: () => Answer): Answer {
    const key = KEYS.summary(topic);
    const known = this.only<{ answer: unknown }>(key) ?? (this.summaries[key] ??= [{ answer: work() }])[0];
    return known.answer as Answer;
  }

  has(key: string): boolean {
    return this.all(key).length > 0;
  }

  private only<Value>(key: string): Value | undefined {
    const list = this.all<Value>(key);
    return list.length === 1 ? list[0] : undefined;
  }

  /** Classes as other facts refer to them, with undefined for one that is unknown. */
  private referenced(key: string): (Hierarchy | undefined)[] {
    return this.all<string | ClassInfo>(key).map((entry) =>
      typeof entry === "string" ? this.class(entry) : this.hierarchyOf(entry),
    );
  }

  declaresClass(name: string): boolean {
    return this.has(KEYS.class(name));
  }

  class(name: string): Hierarchy | undefined {
    if (!this.classes.has(name)) {
      const info = builtinClass(name) ?? this.only<ClassInfo>(KEYS.class(name));
      this.classes.set(name, info && this.hierarchyOf(info));
    }
    return this.classes.get(name);
  }

  /** Whether the name is an interface with nothing in it that the index could miss. */
  isMarker(name: string): boolean {
    return OPERATOR_BY_MARKER.has(fold(name));
  }

  hierarchyOf(declaration: ClassInfo | ClassLike): Hierarchy {
    let hierarchy = this.hierarchies.get(declaration);
    if (!hierarchy) {
      if (!("kind" in declaration)) hierarchy = new Hierarchy(declaration, this);
      else {
        const isIndexed = declaration.fullName !== null && !builtinClass(declaration.fullName);
        hierarchy = (isIndexed && this.class(declaration.fullName!)) || new Hierarchy(describeClass(declaration), this);
      }
      this.hierarchies.set(declaration, hierarchy);
    }
    return hierarchy;
  }

  /** The classes that extend or use this one directly. */
  heirsOf(name: string): (Hierarchy | undefined)[] {
    return this.referenced(KEYS.heirs(name));
  }

  /** The name that a call or a constant comes to, given what the build declares. */
  private settled(name: Name, key: (name: string) => string): string {
    return name.fallback === null || this.has(key(name.resolved)) ? name.resolved : name.fallback;
  }

  /** In lower case. */
  functionName(name: Name): string {
    return fold(this.settled(name, KEYS.function));
  }

  function(name: Name): FunctionInfo | undefined {
    const settled = this.functionName(name);
    return builtinFunction(settled) ?? this.only<FunctionInfo>(KEYS.function(settled));
  }

  declaresFunction(name: string): boolean {
    return this.has(KEYS.function(name));
  }

  constantType(name: Name): TypeText {
    const settled = this.settled(name, KEYS.constant);
    return builtinConstant(settled) ?? this.only<TypeText>(KEYS.constant(settled)) ?? null;
  }

  declaresConstant(name: string): boolean {
    return builtinConstant(name) !== undefined || this.has(KEYS.constant(name));
  }

  declaresConstantIs(): boolean {
    return this.has(KEYS.constantIs);
  }

  overloads(symbol: string): boolean {
    return this.has(KEYS.operator(symbol)) || staticOperatorsIn(this).of(symbol).length > 0;
  }

  overloadsAnything(): boolean {
    return this.has(KEYS.anyOperator) || staticOperatorsIn(this).all.length > 0;
  }

  hasHookedProperties(): boolean {
    return this.has(KEYS.anyHooked);
  }

  /** Whether any property follows PHP 8.4's rules of inheritance. */
  hasLinkedProperties(): boolean {
    return this.has(KEYS.anyLinked);
  }

  private withDescendants(key: string): (Hierarchy | undefined)[] {
    const found = new Set(this.referenced(key));
    for (const type of found) for (const heir of type ? this.heirsOf(type.name) : []) found.add(heir);
    return [...found];
  }

  /** The build's classes that have overloads or PHP 8.4's properties, with their descendants. */
  featuredClasses(): Hierarchy[] {
    return this.withDescendants(KEYS.featured).filter((known) => known !== undefined);
  }

  /** The classes that have hooks or a set visibility, in the build or in a package, with their descendants. */
  loweredClasses(): (Hierarchy | undefined)[] {
    return this.withDescendants(KEYS.lowered);
  }

  hookedNames(): ReadonlySet<string> {
    return this.distinct(KEYS.hookedNames);
  }

  hasPackage(name: string): boolean {
    return this.has(KEYS.package(name));
  }

  /** Whether any class gives a property of this name hooks or a set visibility. */
  isHookedName(property: string): boolean {
    return this.has(KEYS.hooked(property));
  }

  /** Those classes and traits, with their descendants. There may be thousands, so ask within a summary. */
  classesWithHooked(property: string): (Hierarchy | undefined)[] {
    return this.withDescendants(KEYS.hooked(property));
  }

  /** Whether any method of this name, or with "" any closure, has a by-reference parameter. */
  takesReference(method: string): boolean {
    return this.has(KEYS.takesReference(method));
  }
}
