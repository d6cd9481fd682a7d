// A condition as a formula over tests of the subject's parts. It has three values, since a pin or a guard may go either way.

/** A key is spelled as in an array literal. `last` counts from the end of a list, from -1. */
export type Step =
  | { kind: "property" | "method" | "element" | "has" | "last"; name: string }
  | { kind: "count" | "isList"; name?: undefined };

/** The subject or a part of it. Equal paths are one object. */
export class Path {
  readonly from: { parent: Path; step: Step } | undefined;
  readonly children = new Map<string, Path>();
  /** The length of an array literal. */
  length: number | undefined;

  constructor(from?: Path["from"]) {
    this.from = from;
  }

  to(step: Step): Path {
    if (step.kind === "last" && this.length !== undefined)
      return this.to({ kind: "element", name: String(this.length + Number(step.name)) });
    const key = `${step.kind} ${step.name}`;
    let child = this.children.get(key);
    if (!child) this.children.set(key, (child = new Path({ parent: this, step })));
    return child;
  }
}

export interface Limit {
  value: number;
  isIncluded: boolean;
}

/** A constant, a regular expression or the like. Two with one key take the same values. */
export interface OpaqueTest {
  kind: "opaque";
  key: string;
  kinds: number;
  /** Whether it takes all that another one takes. */
  includes?: (other: OpaqueTest) => boolean;
}

export type Test =
  | { kind: "kinds"; kinds: number }
  | { kind: "range"; kinds: number; low: Limit; high: Limit }
  | { kind: "string"; text: string }
  | { kind: "case"; owner: string; name: string }
  | { kind: "instance"; classes: string[] }
  | OpaqueTest;

export interface Atom {
  kind: "atom";
  path: Path;
  test: Test;
  /** It is negated, or must hold together with another test of its path. See `Split.answer`. */
  isEntangled: boolean;
}

export type Truth = boolean | "maybe";
export type Formula = Truth | Atom | { kind: "not"; part: Formula } | { kind: "all" | "any"; parts: Formula[] };

export function isSettled(formula: Formula): formula is Truth {
  return typeof formula !== "object";
}

function combine(kind: "all" | "any", parts: Formula[]): Formula {
  const decisive = kind === "any";
  const open: Formula[] = [];
  let isDoubtful = false;
  for (const part of parts) {
    if (part === decisive) return decisive;
    if (part === "maybe") isDoubtful = true;
    else if (!isSettled(part)) for (const inner of part.kind === kind ? part.parts : [part]) open.push(inner);
  }
  if (isDoubtful) open.push("maybe");
  return open.length > 1 ? { kind, parts: open } : (open[0] ?? !decisive);
}

export const all = (parts: Formula[]): Formula => combine("all", parts);
export const any = (parts: Formula[]): Formula => combine("any", parts);

export function not(part: Formula): Formula {
  return isSettled(part) ? (part === "maybe" ? part : !part) : { kind: "not", part: entangled(part) };
}

export function atom(path: Path, test: Test): Atom {
  return { kind: "atom", path, test, isEntangled: false };
}

export function atomsOf(formula: Formula, found: Atom[] = []): Atom[] {
  if (isSettled(formula)) return found;
  if (formula.kind === "atom") found.push(formula);
  else for (const part of formula.kind === "not" ? [formula.part] : formula.parts) atomsOf(part, found);
  return found;
}

export function substitute(formula: Formula, replace: (atom: Atom) => Formula): Formula {
  if (isSettled(formula)) return formula;
  if (formula.kind === "atom") return replace(formula);
  if (formula.kind !== "not")
    return combine(
      formula.kind,
      formula.parts.map((part) => substitute(part, replace)),
    );
  const part = substitute(formula.part, replace);
  return isSettled(part) ? not(part) : { kind: "not", part };
}

function entangled(formula: Formula, isAffected: (atom: Atom) => boolean = () => true): Formula {
  return substitute(formula, (one) => (isAffected(one) ? { ...one, isEntangled: true } : one));
}

/** `all` for parts that may test the same path, as those of `p & q` do. Their classes become one test. */
export function both(parts: Formula[]): Formula {
  const joined = all(parts);
  if (isSettled(joined) || joined.kind !== "all") return joined;
  const classes = new Map<Path, string[]>();
  const merged = joined.parts.flatMap((part): Formula[] => {
    if (isSettled(part) || part.kind !== "atom" || part.test.kind !== "instance" || part.isEntangled) return [part];
    const earlier = classes.get(part.path);
    if (earlier) earlier.push(...part.test.classes);
    else classes.set(part.path, [...part.test.classes]);
    return earlier ? [] : [atom(part.path, { kind: "instance", classes: classes.get(part.path)! })];
  });
  const testers = new Map<Path, number>();
  for (const part of merged) {
    // Every shape has an exact kind, so a test of the kind depends on no other.
    const paths = atomsOf(part).flatMap(({ path, test }) => (test.kind === "kinds" ? [] : [path]));
    for (const path of new Set(paths)) testers.set(path, (testers.get(path) ?? 0) + 1);
  }
  return entangled(all(merged), ({ path }) => testers.get(path)! > 1);
}
