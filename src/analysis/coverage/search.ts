// Which conditions some value reaches, and which values reach none, after Maranget's "Warnings for pattern matching".
// It takes the first part of the subject that the first row tests, divides its values into cells, and goes on in each
// cell with what is left of the rows.
import { ARRAY, OBJECT } from "../types/value-type.js";
import { type Atom, atomsOf, type Formula, isSettled, type Path, substitute, type Truth } from "./formula.js";
import { hasChoice, type Shape, type Shapes } from "./shapes.js";
import { Split } from "./split.js";

/** The problem is NP-hard. A step is about one test of one condition in one cell. */
export const STEPS = 500_000;
export const STEPS_PER_TEST = 200;

const MAX_WITNESSES = 100;

export class BudgetSpent extends Error {
  readonly steps: number;

  constructor(steps: number) {
    super();
    this.steps = steps;
  }
}

/** The cell that was taken at each path. `isChoice` says whether there were others. */
export type Witness = ReadonlyMap<Path, { cell: Shape; isChoice: boolean }>;

interface Row {
  formula: Formula;
  /** The position of its condition. */
  origin: number;
  /** False where another cell is sure to show whether it is reached. It still takes values from the rows below. */
  isWanted: boolean;
}

/** An alternative is a row of its own, so that it is only tried in its own cells. */
function rowsOf(formula: Formula, origin: number, isWanted: boolean): Row[] {
  const alternatives = !isSettled(formula) && formula.kind === "any" ? formula.parts : [formula];
  return alternatives.filter((part) => part !== false).map((part) => ({ formula: part, origin, isWanted }));
}

class Search {
  readonly reached = new Set<number>();
  readonly witnesses: Witness[] = [];
  private readonly taken = new Map<Path, { cell: Shape; isChoice: boolean }>();
  private readonly atomNumbers = new Map<Atom, number>();
  private readonly mentions = new Map<Path, number>();
  private readonly shapes: Shapes;
  private readonly domain: Shape[];
  private readonly seeksMissing: boolean;
  private readonly budget: number;
  private steps = 0;

  constructor(shapes: Shapes, root: Path, domain: Shape[], conditions: Formula[]) {
    this.shapes = shapes;
    this.domain = domain;
    this.seeksMissing = shapes.purpose === "missing";
    const atoms = conditions.flatMap((condition) => atomsOf(condition));
    for (const { path } of atoms) this.mentions.set(path, (this.mentions.get(path) ?? 0) + 1);
    this.budget = STEPS + STEPS_PER_TEST * atoms.length;
    this.divide(
      root,
      conditions.flatMap((condition, origin) => rowsOf(condition, origin, true)),
    );
  }

  private spend(steps: number): void {
    if ((this.steps += steps) > this.budget) throw new BudgetSpent(this.budget);
  }

  private explore(rows: Row[]): void {
    if (this.seeksMissing) {
      if (this.witnesses.length >= MAX_WITNESSES || rows.some(({ formula }) => isSettled(formula))) return;
      if (rows.length === 0) this.witnesses.push(new Map(this.taken));
      else this.divide(this.nextPath(rows[0]), rows);
      return;
    }
    let start = 0;
    for (; start < rows.length; start++) {
      const row = rows[start];
      if (isSettled(row.formula)) this.reached.add(row.origin);
      else if (!this.needsKeyOfItsOwn(row.formula)) break;
      else if (row.isWanted && !this.reached.has(row.origin)) this.divide(this.nextPath(row), [row]);
      if (row.formula === true) return;
    }
    const end = rows.findLastIndex(({ isWanted, origin }) => isWanted && !this.reached.has(origin)) + 1;
    if (start < end) this.divide(this.nextPath(rows[start]), rows.slice(start, end));
  }

  /** Such a row takes nothing from the rows below, which match just as well without the key. */
  private needsKeyOfItsOwn(formula: Exclude<Formula, Truth>): boolean {
    const isOwnKey = (part: Formula): boolean => {
      const from = !isSettled(part) && part.kind === "atom" && this.mentions.get(part.path) === 1 && part.path.from;
      return !!from && from.step.kind === "has" && from.parent.length === undefined;
    };
    return formula.kind === "all" && formula.parts.some(isOwnKey);
  }

  /** The shapes of a part depend on the cell of the whole, so that comes first. */
  private nextPath({ formula }: Row): Path {
    let [{ path }] = atomsOf(formula);
    while (!this.taken.has(path.from!.parent)) path = path.from!.parent;
    return path;
  }

  private divide(path: Path, rows: Row[]): void {
    const { from } = path;
    const domain = from ? this.shapes.inside(this.taken.get(from.parent)!.cell, from.step) : this.domain;
    const atoms = rows.map(({ formula }) => atomsOf(formula));
    const tests = atoms.map((list) => list.filter((one) => one.path === path).map(({ test }) => test));
    const split = new Split(this.shapes, path, domain, tests.flat());
    const { cells } = split;
    this.spend(cells.length);
    const buckets = cells.map(() => ({ rows: [] as Row[], untouched: [] as Row[] }));
    const open = new OpenCells(cells.length);
    rows.forEach(({ formula, origin, isWanted }, position) => {
      this.spend(atoms[position].length + 1);
      const isTouched = tests[position].length > 0;
      for (const [start, end] of split.spansOf(formula)) {
        for (let at = open.from(start); at < end; at = open.from(at + 1)) {
          this.spend(isTouched ? atoms[position].length : 1);
          const left = isTouched
            ? substitute(formula, (one) => (one.path === path ? split.answer(one, cells[at]) : one))
            : formula;
          for (const row of rowsOf(left, origin, isWanted)) {
            buckets[at].rows.push(row);
            if (!isTouched) buckets[at].untouched.push(row);
          }
          if (left === true || (left === "maybe" && this.seeksMissing)) open.close(at);
        }
      }
    });
    // A row that ignores this path is reached, if anywhere, in a cell that only such rows are left in.
    const plainest = buckets.find((bucket) => bucket.rows.length === bucket.untouched.length);
    const isChoice = hasChoice(domain);
    const done = new Set<string>();
    buckets.forEach((bucket, at) => {
      if (plainest && bucket !== plainest) for (const row of bucket.untouched) row.isWanted = false;
      // Cells with no parts and the same rows have the same outcome, as `null` and `string` have under `?string`.
      const hasParts = path.children.size > 0 && (cells[at].kinds & (ARRAY | OBJECT)) !== 0;
      const key = hasParts ? String(at) : bucket.rows.map((row) => this.keyOf(row)).join();
      if (done.has(key)) return;
      const found = this.witnesses.length;
      this.taken.set(path, { cell: cells[at], isChoice });
      this.explore(bucket.rows);
      if (this.witnesses.length === found) done.add(key);
    });
    this.taken.delete(path);
  }

  private keyOf({ formula, origin, isWanted }: Row): string {
    const spell = (part: Formula): unknown => {
      if (isSettled(part)) return part;
      if (part.kind !== "atom") return `${part.kind}(${(part.kind === "not" ? [part.part] : part.parts).map(spell)})`;
      if (!this.atomNumbers.has(part)) this.atomNumbers.set(part, this.atomNumbers.size);
      return this.atomNumbers.get(part);
    };
    return `${origin} ${isWanted} ${spell(formula)}`;
  }
}

/** Passes over the cells that a row has taken whole. */
class OpenCells {
  private readonly next: number[];

  constructor(count: number) {
    this.next = Array.from({ length: count + 1 }, (_, position) => position);
  }

  from(position: number): number {
    const { next } = this;
    let at = position;
    for (; next[at] !== at; at = next[at]) next[at] = next[next[at]];
    return at;
  }

  close(position: number): void {
    this.next[position] = position + 1;
  }
}

/** The positions of the conditions that may be the first to match some value. */
export function reachedConditions(shapes: Shapes, root: Path, domain: Shape[], conditions: Formula[]): Set<number> {
  return new Search(shapes, root, domain, conditions).reached;
}

/** Cells that no condition can match, each among finitely many. */
export function missingCells(shapes: Shapes, root: Path, domain: Shape[], conditions: Formula[]): Witness[] {
  const { witnesses } = new Search(shapes, root, domain, conditions);
  return witnesses.filter((witness) => [...witness.values()].some(({ isChoice }) => isChoice));
}
