// The types that a method declares on an older target, chosen so that it stays compatible with those it overrides.
// Each depends on the ancestors alone, so packages that are compiled apart agree.
import type { Target } from "../../options.js";
import { fold } from "../../syntax/names.js";
import type { Found, Hierarchy } from "../program/hierarchy.js";
import type { ProgramIndex } from "../program/program-index.js";
import type { MethodInfo } from "../program/signatures.js";
import { mayBeSubtype } from "../program/subtyping.js";
import { classesOf, CLOSURE, hasPart, lacksType, partsOf, unionOf, widened } from "./declared-types.js";
import { lacks } from "./version-table.js";

export interface TargetType {
  text: string;
  /** Whether it admits values that the source's type does not, so that they must be checked. */
  isWider: boolean;
}

/** A method of a class. */
export interface Overrider {
  owner: Hierarchy;
  name: string;
}

/** Inheritance may run in a circle. */
const MAX_DEPTH = 8;

/** The methods that this one must be compatible with. A trait's must suit each class that uses it. */
function overridden({ owner, name }: Overrider): Found<MethodInfo>[] {
  const users =
    owner.info.flavor === "trait" ? owner.descendants().filter((user) => user?.traits().includes(owner)) : [];
  const key = fold(name);
  const methodsOf = (types: (Hierarchy | undefined)[]): Found<MethodInfo>[] =>
    types.flatMap((type) => type?.ownMethods().get(key) ?? []);
  const inherited = methodsOf([owner, ...users].flatMap((user) => user?.supertypes() ?? []));
  const required = methodsOf(owner.traits()).filter(({ info }) => info.isAbstract);
  return [...inherited, ...required].filter(
    ({ info, trait }) =>
      trait !== owner && (info.isAbstract || (info.visibility !== "private" && key !== "__construct")),
  );
}

export class Variance {
  private readonly index: ProgramIndex;
  private readonly lacksDnf: boolean;
  private readonly lacksClosureSubtyping: boolean;

  constructor(index: ProgramIndex, target: Target) {
    this.index = index;
    this.lacksDnf = lacks(target, "DNF or standalone type");
    this.lacksClosureSubtyping = lacks(target, "Closure in place of callable");
  }

  /** Whether the target is certain to accept one type in the place of the other. */
  private fits(narrow: string, wide: string): boolean {
    const isKnown = (part: string): boolean =>
      classesOf(part).every((name) => {
        const known = name.startsWith("\\") && this.index.class(name.slice(1));
        return !name.startsWith("\\") || (known && !known.supertypes().includes(undefined));
      });
    const withoutCallable = partsOf(wide).filter((part) => part !== "callable" && isKnown(part));
    return partsOf(narrow).every(
      (part) =>
        wide === "mixed" ||
        hasPart(wide, part) ||
        (part.startsWith("\\") && hasPart(wide, "object")) ||
        (isKnown(part) && withoutCallable.some((other) => other !== "static" && mayBeSubtype(this.index, part, other))),
    );
  }

  /**
   * A parameter takes whatever the overridden ones take on the target.
   *
   * @param keepsScalars Adds the scalar types that `bool` would swallow unchecked: `int|true` must refuse "abc".
   */
  parameter(
    declared: string,
    method: Overrider | null,
    position: number,
    keepsScalars: boolean,
    depth = 0,
  ): TargetType {
    const isLacking = this.lacksDnf && lacksType(declared);
    const own = isLacking ? widened(declared) : declared;
    const swallows =
      isLacking && /\b(?:true|false)\b/.test(declared) && hasPart(own, "bool") && !hasPart(own, "string");
    const parts = [...partsOf(own), ...(swallows && keepsScalars ? ["int", "float", "string"] : [])];
    let isWider = isLacking;
    for (const { info, owner } of method && declared !== "mixed" && depth < MAX_DEPTH ? overridden(method) : []) {
      const last = info.parameters.at(-1);
      const theirs = (info.parameters[position] ?? (last?.variadic ? last : undefined))?.type;
      if (!theirs) continue;
      const lowered = this.parameter(theirs, { owner, name: info.name }, position, true, depth + 1);
      if (this.lacksClosureSubtyping && hasPart(lowered.text, CLOSURE) && hasPart(own, "callable")) parts.push(CLOSURE);
      const missing = lowered.isWider ? partsOf(lowered.text).filter((part) => !this.fits(part, parts.join("|"))) : [];
      parts.push(...missing);
      isWider ||= missing.length > 0;
    }
    return { text: unionOf(parts.map((part) => (parts.length > 1 ? classesOf(part)[0] : part))), isWider };
  }

  /** A result fits in each overridden one. Null if the target has no such type. */
  result(declared: string, method: Overrider | null, depth = 0): TargetType | null {
    const bounds = (method && depth < MAX_DEPTH ? overridden(method) : []).flatMap(({ info, owner }) => {
      const lowered = info.returns && this.result(info.returns, { owner, name: info.name }, depth + 1);
      return lowered ? [lowered.text] : [];
    });
    if (method && fold(method.name) === "__debuginfo") bounds.push("array|null");
    const demands = (wanted: string, over: string): boolean =>
      hasPart(declared, over) && bounds.some((bound) => hasPart(bound, wanted) && !this.fits(over, bound));
    const replaced = (type: string, part: string, by: string): string =>
      unionOf(partsOf(type).map((other) => (fold(other) === fold(part) ? by : other)));

    // In a final class the two mean the same.
    const self = `\\${method?.owner.name}`;
    const exact = method?.owner.info.isFinal && demands("static", self) ? replaced(declared, self, "static") : declared;
    const needsCallable = this.lacksClosureSubtyping && demands("callable", CLOSURE);
    const type = needsCallable ? replaced(exact, CLOSURE, "callable") : exact;
    const isLacking = this.lacksDnf && lacksType(type);
    if (!isLacking && !needsCallable) return { text: type, isWider: false };

    const fitsAll = (candidate: string): boolean => bounds.every((bound) => this.fits(candidate, bound));
    const mayFitAll = (candidate: string): boolean =>
      !needsCallable && bounds.every((bound) => mayBeSubtype(this.index, candidate, bound));
    // PHP loads the class to compare it with an overridden type, and one of an intersection need not exist.
    const isDeclared = (name: string): boolean => this.index.class(name.slice(1)) !== undefined;
    const pick = (classes: string[]): string =>
      classes.filter(fitsAll).find((name) => bounds.length > 0 && isDeclared(name)) ??
      classes.find(fitsAll) ??
      classes[0];
    const own = isLacking ? widened(type, pick) : type;
    const candidates = [
      own,
      ...bounds.filter((bound) => bound !== "mixed" && (!needsCallable || hasPart(bound, "callable"))),
    ];
    const text = candidates.find(fitsAll) ?? candidates.toReversed().find(mayFitAll);
    return text === undefined ? null : { text, isWider: true };
  }
}
