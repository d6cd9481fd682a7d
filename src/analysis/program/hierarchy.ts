import { fold } from "../../syntax/names.js";
import {
  ANONYMOUS,
  type ClassInfo,
  type MethodInfo,
  type OverloadInfo,
  type PropertyInfo,
  type Side,
} from "./signatures.js";
import { OPERATOR_BY_METHOD, OPERATOR_BY_SYMBOL } from "../operators/operator-table.js";
import { KEYS } from "./file-facts.js";
import type { ProgramIndex } from "./program-index.js";

/** A member with the class that has it as its own. `trait` is the trait that the class took it from. */
export interface Found<Info> {
  info: Info;
  owner: Hierarchy;
  trait?: Hierarchy;
}

function supertypeNames({ parent, interfaces }: ClassInfo): string[] {
  return parent === null ? interfaces : [parent, ...interfaces];
}

/** Interfaces that a class may have without naming them. */
const IMPLICIT = /^(?:stringable|unitenum|backedenum|howdah\\.*)$/;

/** A class among its relatives, as far as the index knows them. Lookups tolerate inheritance cycles. */
export class Hierarchy {
  readonly info: ClassInfo;
  readonly name: string;
  readonly index: ProgramIndex;
  answers?: Map<unknown, unknown>;
  private chain?: Hierarchy[];
  private usedTraits?: (Hierarchy | undefined)[];
  private above?: (Hierarchy | undefined)[];
  private below?: (Hierarchy | undefined)[];
  private typeNames?: Set<string>;
  private complete?: boolean;
  private overloads?: OverloadInfo[];
  private summaries?: Map<string, unknown>;
  private methods?: Map<string, Found<MethodInfo>>;
  private properties?: Map<string, Found<PropertyInfo>>;

  constructor(info: ClassInfo, index: ProgramIndex) {
    this.info = info;
    this.name = info.name;
    this.index = index;
  }

  get parent(): Hierarchy | undefined {
    return this.lineage()[1];
  }

  /** This class, then its known ancestors. */
  lineage(): Hierarchy[] {
    if (this.chain) return this.chain;
    const chain = new Set<Hierarchy>([this]);
    for (const { info } of chain) {
      const parent = info.parent !== null && this.index.class(info.parent);
      if (parent) chain.add(parent);
    }
    return (this.chain = [...chain]);
  }

  /** Everything that `related` leads to from this class, without this class. Unknown ones are undefined. */
  private closure(related: (from: Hierarchy) => (Hierarchy | undefined)[]): (Hierarchy | undefined)[] {
    const seen = new Set<Hierarchy | undefined>([this]);
    for (const member of seen) if (member) for (const next of related(member)) seen.add(next);
    return [...seen].slice(1);
  }

  private named(names: string[]): (Hierarchy | undefined)[] {
    return names.filter((name) => !this.index.isMarker(name)).map((name) => this.index.class(name));
  }

  /** The traits that this class uses, directly or through others. */
  traits(): (Hierarchy | undefined)[] {
    return (this.usedTraits ??= this.closure(({ info }) => this.named(info.traits)));
  }

  /** Ancestors and all interfaces. */
  supertypes(): (Hierarchy | undefined)[] {
    return (this.above ??= this.closure(({ info }) => this.named(supertypeNames(info))));
  }

  /** The build's subclasses, and for a trait its users with theirs. */
  descendants(): (Hierarchy | undefined)[] {
    return (this.below ??= this.closure(({ name }) => (name === ANONYMOUS ? [] : this.index.heirsOf(name))));
  }

  /** An answer that rests on the descendants, which each of their files would otherwise read. See `ProgramIndex.summary`. */
  summary<Answer>(topic: string, work: () => Answer): Answer {
    const { index, name } = this;
    const answers = (this.summaries ??= new Map<string, unknown>());
    if (!answers.has(topic)) {
      const isShared = index.has(KEYS.heirs(name)) && index.class(name) === this;
      answers.set(topic, isShared ? index.summary(`${topic}:${fold(name)}`, work) : work());
    }
    return answers.get(topic) as Answer;
  }

  hasUnknownAncestor(): boolean {
    return this.lineage().at(-1)!.info.parent !== null;
  }

  /** Whether an ancestor, or a trait of one, is unknown. */
  mayInheritUnseen(): boolean {
    return this.parent ? !this.parent.isComplete() : this.hasUnknownAncestor();
  }

  /** Whether the index knows every class and trait that gives this class members. */
  isComplete(): boolean {
    return (this.complete ??=
      !this.hasUnknownAncestor() && this.lineage().every((member) => !member.traits().includes(undefined)));
  }

  /** Whether this is that class or a subtype of it; undefined if unknown relatives leave it open. */
  isA(name: string): boolean | undefined {
    const supertypes = this.supertypes();
    const wanted = fold(name);
    this.typeNames ??= new Set(
      [this, ...supertypes].flatMap((type) => (type ? [type.name, ...supertypeNames(type.info)] : [])).map(fold),
    );
    if (this.typeNames.has(wanted)) return true;
    return IMPLICIT.test(wanted) || supertypes.includes(undefined) ? undefined : false;
  }

  /** Methods declared here or taken from traits, by name in lower case. */
  ownMethods(): Map<string, Found<MethodInfo>> {
    if (this.methods) return this.methods;
    const methods = (this.methods = new Map<string, Found<MethodInfo>>());
    const adopt = (info: MethodInfo, trait: Hierarchy): void => {
      if (!info.isAbstract || !methods.has(fold(info.name))) methods.set(fold(info.name), { info, owner: this, trait });
    };
    for (const trait of this.named(this.info.traits)) {
      for (const [key, { info }] of trait?.ownMethods() ?? []) {
        const isTrait = (name: string): boolean => fold(name) === fold(trait!.name);
        const rules = this.info.traitRules.filter((rule) => fold(rule.method) === key);
        const adaptations = rules.filter((rule) => !rule.excluded && (rule.trait === null || isTrait(rule.trait)));
        if (!rules.some((rule) => rule.excluded?.some(isTrait))) adopt(info, trait!);
        for (const { alias = info.name, visibility = info.visibility } of adaptations)
          adopt({ ...info, name: alias, visibility }, trait!);
      }
    }
    for (const info of this.info.methods) methods.set(fold(info.name), { info, owner: this });
    return methods;
  }

  /** Properties declared here or taken from traits. */
  ownProperties(): Map<string, Found<PropertyInfo>> {
    if (this.properties) return this.properties;
    const properties = (this.properties = new Map<string, Found<PropertyInfo>>());
    for (const info of this.info.properties) properties.set(info.name, { info, owner: this });
    for (const trait of this.traits()) {
      for (const info of trait?.info.properties ?? []) {
        if (!properties.has(info.name)) properties.set(info.name, { info, owner: this, trait });
      }
    }
    return properties;
  }

  method(name: string): Found<MethodInfo> | undefined {
    const key = fold(name);
    const lookIn = (types: (Hierarchy | undefined)[]): Found<MethodInfo> | undefined =>
      types
        .find((type) => type?.ownMethods().has(key))
        ?.ownMethods()
        .get(key);
    return lookIn(this.lineage()) ?? lookIn(this.supertypes());
  }

  /** The declarations that make up a property, nearest first. An ancestor's private one is another property. */
  propertyChain(name: string): Found<PropertyInfo>[] {
    const chain: Found<PropertyInfo>[] = [];
    for (const member of this.lineage()) {
      const found = member.ownProperties().get(name);
      if (found && (found.info.visibility !== "private" || member === this)) chain.push(found);
    }
    return chain;
  }

  constant(name: string): ClassInfo["constants"][number] | undefined {
    const isNamed = (constant: { name: string }): boolean => constant.name === name;
    if (!this.isComplete()) return this.info.constants.find(isNamed);
    const sources = [...this.lineage().flatMap((member) => [member, ...member.traits()]), ...this.supertypes()];
    return sources.flatMap((source) => source?.info.constants.find(isNamed) ?? [])[0];
  }

  /** The overloads declared here or taken from traits, in any spelling. */
  ownOverloads(): OverloadInfo[] {
    if (this.overloads) return this.overloads;
    const attributed = [this, ...this.traits()].flatMap((source) => source?.info.overloads ?? []);
    const named = [...this.ownMethods()].flatMap(([key, { info }]) => {
      const operator = OPERATOR_BY_METHOD.get(key);
      return operator && info.visibility === "public" && !info.isStatic
        ? [{ symbol: operator.symbol, method: info.name }]
        : [];
    });
    return (this.overloads = [...attributed.filter(({ symbol }) => OPERATOR_BY_SYMBOL.has(symbol)), ...named]);
  }

  /** The nearest overload for an operand on one side. */
  overload(symbol: string, side: Side): OverloadInfo | undefined {
    const sources = [...this.lineage(), ...this.supertypes()];
    const overloads = sources.flatMap((source) => source?.ownOverloads() ?? []);
    return overloads.find((overload) => overload.symbol === symbol && (overload.side ?? side) === side);
  }
}
