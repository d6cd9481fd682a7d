// The static operators that apply in a build: its own, those of its adapters, and those that packages bring along.
import { fold } from "../../syntax/names.js";
import type { ProgramIndex } from "../program/program-index.js";
import type { ClassInfo, StaticOperatorInfo, TypeText } from "../program/signatures.js";
import { type Alternatives, alternativesOf } from "./static-types.js";
import { once } from "../program/once.js";

export const STATIC_KEYS = {
  /** Declarer */
  declarers: "static-operators",
  /** The classes that `adapters` lists, as one list. A preset stands as its class. */
  adapters: "adapters",
  /** What tells the project from others in one process. */
  identity: "identity",
  /** The presets whose libraries' classes the code names. */
  librariesInUse: "libraries-in-use",
};

/** A class or a trait that declares static operators. */
export interface Declarer {
  name: string;
  isTrait: boolean;
  origin: ClassInfo["origin"];
  operators: StaticOperatorInfo[];
}

export interface StaticOperator {
  /** As in the table of operators, or a sign. */
  symbol: string;
  /** The class to call it on. */
  owner: string;
  /** That class, or the trait that it took the operator from. */
  declarer: string;
  method: string;
  types: Alternatives[];
  returns: TypeText;
  forwardsTo?: string;
  isOwn: boolean;
}

export function declarerOf({ name, flavor, origin, staticOperators }: ClassInfo): Declarer {
  return { name, isTrait: flavor === "trait", origin, operators: staticOperators ?? [] };
}

/** A class that has operators, with `self` and `parent` still in their types if they come from a trait. */
interface Holder {
  name: string;
  parent?: string | null;
  origin: ClassInfo["origin"];
  declarer: Declarer;
}

function holdersOf(index: ProgramIndex, declarer: Declarer): Holder[] {
  if (!declarer.isTrait) return [{ name: declarer.name, origin: declarer.origin, declarer }];
  const trait = index.class(declarer.name);
  return (trait?.descendants() ?? []).flatMap((user) => {
    if (!user || user.info.flavor === "trait" || index.class(user.name) !== user || !user.traits().includes(trait))
      return [];
    const isKept = ({ method }: StaticOperatorInfo): boolean => {
      const found = user.ownMethods().get(fold(method))?.info;
      const isDeclaredAnew = user.info.staticOperators?.some((own) => fold(own.method) === fold(method));
      return found?.isStatic === true && found.visibility === "public" && !isDeclaredAnew;
    };
    const { name, parent, origin } = user.info;
    const kept = { ...declarer, operators: declarer.operators.filter(isKept) };
    // A plain file's class counts as a vendor's, and is the build's own all the same.
    return [{ name, parent, origin: origin === "package" ? origin : undefined, declarer: kept }];
  });
}

/** A package's operator, for the operands that are of the package's own classes. */
function confined(operator: StaticOperator, ownClasses: string[]): StaticOperator[] {
  const own = new Set(ownClasses.map((name) => fold(`\\${name}`)));
  const parts = operator.types.map((type) => type.filter((names) => names.some((name) => own.has(fold(name)))));
  if (parts.some((part, at) => part.length === operator.types[at].length)) return [operator];
  return parts.flatMap((part, at) => (part.length > 0 ? [{ ...operator, types: operator.types.with(at, part) }] : []));
}

function operatorsOf({ name, parent, origin, declarer }: Holder, isListed: boolean): StaticOperator[] {
  const settled = (type: string): string =>
    type.replace(/(?<=^|\|)(?:self|static|parent)(?=$|\|)/g, (word) => `\\${(word === "parent" && parent) || name}`);
  return declarer.operators.flatMap(({ symbol, method, types, returns, forwardsTo, ownClasses = [] }) => {
    const operator: StaticOperator = {
      symbol,
      owner: name,
      declarer: declarer.name,
      method,
      types: types.map((type) => alternativesOf(settled(type))),
      returns: returns && settled(returns),
      forwardsTo,
      isOwn: origin === undefined,
    };
    if (operator.isOwn || isListed) return [operator];
    // An uncompiled class is read only if the build happens to need it, which must not decide what applies.
    return origin === "package" ? confined(operator, [name, ...ownClasses]) : [];
  });
}

export class StaticOperators {
  /** In the order that settles a tie. */
  readonly all: StaticOperator[];
  private readonly adapters: string[];
  private readonly bySymbol = new Map<string, StaticOperator[]>();

  constructor(index: ProgramIndex) {
    const declarers = new Map(index.all<Declarer>(STATIC_KEYS.declarers).map((one) => [fold(one.name), one]));
    this.adapters = declarers.size > 0 ? index.all<string[]>(STATIC_KEYS.adapters).flat().map(fold) : [];
    const byName = (a: string, b: string): number => Number(a > b) - Number(a < b);
    this.all = [...declarers.values()]
      .flatMap((declarer) => holdersOf(index, declarer))
      .toSorted(
        (a, b) =>
          Number(a.origin !== undefined) - Number(b.origin !== undefined) ||
          byName(this.rankOf(a.name), this.rankOf(b.name)) ||
          Number(a.declarer.name !== a.name) - Number(b.declarer.name !== b.name) ||
          byName(a.declarer.name, b.declarer.name),
      )
      .flatMap((holder) => operatorsOf(holder, this.isListed(holder.name)));
    for (const operator of this.all) {
      if (!this.bySymbol.has(operator.symbol)) this.bySymbol.set(operator.symbol, []);
      this.bySymbol.get(operator.symbol)!.push(operator);
    }
  }

  /** Sorts the classes that `adapters` lists first, in its order, and then the others by name. */
  rankOf(name: string): string {
    return this.isListed(name) ? `#${String(this.adapters.indexOf(fold(name))).padStart(4, "0")}` : name;
  }

  isListed(name: string): boolean {
    return this.adapters.includes(fold(name));
  }

  of(symbol: string): readonly StaticOperator[] {
    return this.bySymbol.get(symbol) ?? [];
  }
}

export const staticOperatorsIn = once((index: ProgramIndex) => new StaticOperators(index));
