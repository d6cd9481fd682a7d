// Divides the shapes of one path into cells, such that the values of a cell all answer the tests of that path alike.
// It also says where to look for the cells that a formula can hold in, which keeps flat arms near linear.
import { fold } from "../../syntax/names.js";
import { FLOAT, INT, NUMBER, OBJECT, STRING } from "../types/value-type.js";
import { type Atom, type Formula, isSettled, type OpaqueTest, type Path, type Test, type Truth } from "./formula.js";
import type { Shape, Shapes } from "./shapes.js";

/** Positions of cells, end exclusive. */
export type Span = [start: number, end: number];

type TestOf<Kind extends Test["kind"]> = Test & { kind: Kind };

const caseKey = (owner: string, name: string): string => `case ${fold(owner)}::${name}`;

export class Split {
  readonly cells: Shape[] = [];
  private readonly shapes: Shapes;
  private readonly path: Path;
  private readonly tests: Test[];
  /** The cells that pass a test of a class, a case, a string or an opaque key. */
  private readonly passing = new Map<string, Span[]>();
  /** The classes that have a cell of their own. */
  private readonly listed = new Set<string>();
  /** Each holds the numbers of one kind, in rising order. */
  private readonly numberLines: Span[] = [];
  /** The cells of string literals come last but for those of opaque tests. */
  private readonly firstText: number;
  private readonly firstOpaque: number;

  constructor(shapes: Shapes, path: Path, domain: Shape[], tests: Test[]) {
    this.shapes = shapes;
    this.path = path;
    this.tests = tests;
    const isFine = shapes.purpose === "useless";
    const testedCases = new Set(this.testsOf("case").map(({ name }) => name));
    for (const shape of domain) {
      if (shape.kinds === OBJECT)
        for (const object of isFine ? [shape, ...this.subtypesOf(shape)] : [shape]) this.addObject(object, testedCases);
      else if (isFine && shape.kinds & (NUMBER | STRING)) this.addNumbers(shape);
      else this.add(shape);
    }
    this.firstText = this.cells.length;
    if (isFine && domain.some(({ kinds }) => kinds === STRING))
      for (const text of new Set(this.testsOf("string").map((test) => test.text)))
        this.add({ kinds: STRING, text }, [`string ${text}`]);
    this.firstOpaque = this.cells.length;
    for (const passes of isFine ? new Map(this.testsOf("opaque").map((test) => [test.key, test])).values() : [])
      for (const shape of domain) if (shape.kinds & passes.kinds) this.addOpaque(shape, passes);
  }

  private testsOf<Kind extends Test["kind"]>(kind: Kind): TestOf<Kind>[] {
    return this.tests.filter((test): test is TestOf<Kind> => test.kind === kind);
  }

  private add(cell: Shape, keys: string[] = []): void {
    const position = this.cells.push(cell) - 1;
    const supertypes = new Set(cell.classes?.flatMap((name) => [...this.shapes.supertypesOf(name)]));
    for (const key of [...keys, ...supertypes]) {
      const spans = this.passing.get(key);
      if (!spans) this.passing.set(key, [[position, position + 1]]);
      else if (spans.at(-1)![1] === position) spans.at(-1)![1]++;
      else spans.push([position, position + 1]);
    }
  }

  private addOpaque(shape: Shape, passes: OpaqueTest): void {
    this.add({ ...shape, passes }, [`opaque ${passes.key}`]);
  }

  private subtypesOf(shape: Shape): Shape[] {
    const tested = [
      ...this.testsOf("instance").map(({ classes }) => classes),
      ...this.testsOf("case").map(({ owner }) => [owner]),
    ];
    return [...new Map(tested.map((classes) => [fold(classes.join()), classes])).values()].flatMap((classes) => {
      let subtype = shape;
      for (const name of classes) {
        const isInstance = this.shapes.isInstance(subtype, name);
        if (isInstance === false) return [];
        if (isInstance === undefined) [subtype] = this.shapes.ofClasses([name, ...(subtype.classes ?? [])]);
      }
      return subtype === shape ? [] : [subtype];
    });
  }

  private addObject(shape: Shape, testedCases: ReadonlySet<string>): void {
    const { classes = [], cases } = shape;
    for (const name of classes) this.listed.add(fold(name));
    if (!cases) return this.add(shape);
    const others: string[] = [];
    for (const name of cases) {
      if (!testedCases.has(name)) others.push(name);
      else
        this.add(
          { ...shape, cases: [name] },
          classes.map((owner) => caseKey(owner, name)),
        );
    }
    if (others.length > 0) this.add({ ...shape, cases: others, isRest: true });
  }

  /** Ranges take numeric strings too. Neither NAN nor any other string is in a range. */
  private addNumbers({ kinds, between: [low, high] = [-Infinity, Infinity] }: Shape): void {
    if (kinds === FLOAT || kinds === STRING) this.add({ kinds, isRest: true });
    const limits = this.testsOf("range").flatMap((test) => (test.kinds & kinds ? [test.low, test.high] : []));
    const cuts = new Set(limits.map(({ value }) => value).filter((value) => value > low && value < high));
    const start = this.cells.length;
    let from = low;
    for (const to of [...[...cuts].toSorted((a, b) => a - b), high]) {
      if (kinds !== INT || from === to || Math.floor(from) + 1 < to) this.add({ kinds, between: [from, to] });
      if (to !== high && (kinds !== INT || Number.isInteger(to))) this.add({ kinds, between: [to, to] });
      from = to;
    }
    this.numberLines.push([start, this.cells.length]);
  }

  /**
   * Classes and opaque tests overlap in ways that nobody knows, and a cell for each combination would be too many. So a
   * cell stands for its plainest values, which pass no further test. That loses nothing for a test that has a cell of
   * its own, unless it is entangled.
   */
  answer({ test, isEntangled }: Atom, cell: Shape): Truth {
    return this.certainAnswer(test, cell) ?? (isEntangled || !this.hasCell(test) ? "maybe" : false);
  }

  private hasCell(test: Test): boolean {
    if (this.shapes.purpose === "useless") return true;
    if (test.kind === "case") return this.passing.has(caseKey(test.owner, test.name));
    return test.kind === "instance" && test.classes.length === 1 && this.listed.has(fold(test.classes[0]));
  }

  private certainAnswer(test: Test, cell: Shape): boolean | undefined {
    const kinds = "kinds" in test ? test.kinds : test.kind === "string" ? STRING : OBJECT;
    if ((cell.kinds & kinds) === 0) return false;
    if ((cell.kinds & ~kinds) !== 0) return undefined;
    switch (test.kind) {
      case "kinds":
        return true;
      case "range":
        return cell.between ? isWithin(cell.between, test) : cell.isRest ? false : undefined;
      case "string":
        return cell.text !== undefined ? cell.text === test.text : cell.isRest || cell.between ? false : undefined;
      case "case":
        if (this.shapes.isInstance(cell, test.owner) === false || cell.isRest) return false;
        return cell.cases?.length === 1 ? cell.cases[0] === test.name : undefined;
      case "instance": {
        const answers = test.classes.map((name) => this.shapes.isInstance(cell, name));
        return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
      }
      case "opaque":
        return (cell.passes && (cell.passes.key === test.key || test.includes?.(cell.passes))) || undefined;
    }
  }

  /** Covers the cells in which the formula is not false, and perhaps others. */
  spansOf(formula: Formula): Span[] {
    if (isSettled(formula) || formula.kind === "not") return this.everywhere();
    if (formula.kind === "atom") return formula.path === this.path ? this.spansOfAtom(formula) : this.everywhere();
    const lists = formula.parts.map((part) => this.spansOf(part));
    return formula.kind === "any" ? merged(lists.flat()) : lists.reduce(intersection);
  }

  private everywhere(): Span[] {
    return [[0, this.cells.length]];
  }

  private spansOfAtom({ test, isEntangled }: Atom): Span[] {
    if (!this.hasCell(test) || test.kind === "kinds") return this.everywhere();
    const end = this.cells.length;
    const opaque: Span = [this.firstOpaque, end];
    if (test.kind === "range") {
      const lines = this.numberLines.map((line): Span => [
        this.firstIn(line, ([, high]) => high >= test.low.value),
        this.firstIn(line, ([low]) => low > test.high.value),
      ]);
      return merged([...lines, ...(isEntangled ? [[this.firstText, end] as Span] : [])]);
    }
    if (isEntangled && test.kind !== "string") return this.everywhere();
    if (test.kind === "opaque" && test.includes) return [opaque];
    const own = this.passing.get(keyOf(test)) ?? [];
    return isEntangled ? [...own, opaque] : own;
  }

  private firstIn([start, end]: Span, holds: (between: [number, number]) => boolean): number {
    if (start === end) return start;
    const middle = (start + end) >>> 1;
    return this.firstIn(holds(this.cells[middle].between!) ? [start, middle] : [middle + 1, end], holds);
  }
}

function keyOf(test: TestOf<"string" | "case" | "instance" | "opaque">): string {
  if (test.kind === "instance") return fold(test.classes[0]);
  if (test.kind === "case") return caseKey(test.owner, test.name);
  return test.kind === "string" ? `string ${test.text}` : `opaque ${test.key}`;
}

/** The limits of every range are cuts, so a cell lies wholly inside or outside. */
function isWithin([from, to]: [number, number], { low, high }: TestOf<"range">): boolean {
  if (from !== to) return from >= low.value && to <= high.value;
  return (
    (low.isIncluded ? from >= low.value : from > low.value) && (high.isIncluded ? to <= high.value : to < high.value)
  );
}

function merged(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else result.push([start, end]);
  }
  return result;
}

function intersection(first: Span[], second: Span[]): Span[] {
  const result: Span[] = [];
  for (let a = 0, b = 0; a < first.length && b < second.length;) {
    const span: Span = [Math.max(first[a][0], second[b][0]), Math.min(first[a][1], second[b][1])];
    if (span[0] < span[1]) result.push(span);
    if (first[a][1] < second[b][1]) a++;
    else b++;
  }
  return result;
}
