// $a + $b * $c  =>  \is_object($a) || \is_object($b) || \is_object($c) ? add($a, multiply($b, $c)) : $a + $b * $c
//
// Ordinary values meet PHP's own operator at their own line, so their warnings and errors are PHP's.
import { isComparison, OPERATOR_BY_SYMBOL, symbolsOf } from "../../analysis/operators/operator-table.js";
import { ARRAY, HOLDS_OBJECTS, isOnly, mayBe, OBJECT, RICH_ARRAY } from "../../analysis/types/value-type.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { parenthesised, peek, survives } from "../shared/places.js";
import { releasing } from "../shared/statements.js";
import { comparesElements, comparesProperties, helperFor, mayIntercept } from "./dispatch.js";
import type { Leaf, Operation, Term } from "./terms.js";

/** Tests a simple operand for the overloads of an operator that leaves other objects to PHP. */
export function markerTests(emitter: Emitter, operator: string, operand: string): string[] {
  emitter.loadRuntime();
  const subject = parenthesised(operand);
  return symbolsOf(operator).map(
    (symbol) => `${subject} instanceof \\Howdah\\${OPERATOR_BY_SYMBOL.get(symbol)!.marker}`,
  );
}

/** The guard of one group of operations. Making it moves the group's computed leaves into temporaries. */
export class Guard {
  /** `$t = ...` for each computed leaf, in order. */
  readonly assignments: { temporary: string; code: Code; isTested: boolean }[] = [];
  private readonly tests = new Set<string>();
  private readonly emitter: Emitter;

  constructor(emitter: Emitter, operation: Operation) {
    this.emitter = emitter;
    this.cover(operation);
  }

  /** An inner result may seem to be an object although no leaf can make it one. */
  get isEmpty(): boolean {
    return this.assignments.length === 0 && this.tests.size === 0;
  }

  /** The condition that sends the group to the helpers. Unless `isAssigned`, it makes the assignments too. */
  condition(isAssigned = false): Code {
    const { assignments } = this;
    const testsOf = (some: typeof assignments): string[] =>
      some.filter(({ isTested }) => isTested).map(({ temporary }) => `\\is_object(${temporary})`);
    if (isAssigned || assignments.length === 0) return [...testsOf(assignments), ...this.tests].join(" || ") || "false";
    // Every leaf must be evaluated. OPcache reduces `... && false` to the assignment, where `|` would convert two bools.
    const evaluations = assignments.map(({ temporary, code }, position) =>
      position < assignments.length - 1
        ? `(\\is_null(${temporary} = ${code}) && false)`
        : `\\is_object(${temporary} = ${code})`,
    );
    return [...evaluations, ...testsOf(assignments.slice(0, -1)), ...this.tests].join(" || ");
  }

  private cover(operation: Operation): void {
    for (const operand of operation.operands) {
      if (operand.form === "operation") this.cover(operand);
      else if (operand.form === "computed") this.assign(operand);
      else if (operand.form === "variable") this.testVariable(operand, operation);
    }
    this.testArrays(operation);
  }

  private assign({ node, type }: Leaf): void {
    const temporary = this.emitter.temporary();
    this.assignments.push({ temporary, code: this.emitter.emit(node), isTested: mayBe(type, OBJECT) });
    this.emitter.substitute(node, temporary);
  }

  private testVariable({ node, type }: Leaf, { operator, operands }: Operation): void {
    const { emitter } = this;
    const descends = isComparison(operator) && comparesProperties(emitter, operands[0].type, operands[1].type);
    if (!descends && !mayIntercept(emitter, operator, type)) return;
    const variable = peek(emitter, node);
    const isNarrow = operator === "." || (isComparison(operator) && !descends);
    for (const test of isNarrow ? markerTests(emitter, operator, variable) : [`\\is_object(${variable})`])
      this.tests.add(test);
  }

  /** Arrays go to the helper if they may hold overloads, or if a temporary would keep their objects alive. */
  private testArrays({ operator, operands }: Operation): void {
    const [left, right] = operands;
    if (!isComparison(operator) && !(operator === "+" && mayBe(left.type, ARRAY) && mayBe(right.type, ARRAY))) return;
    const leaves = (term: Term): Leaf[] =>
      term.form !== "operation" ? [term] : term.operator === "+" ? term.operands.flatMap(leaves) : [];
    const held = operands.filter((operand) => operand.form === "computed" && mayBe(operand.type, RICH_ARRAY)) as Leaf[];
    let tested = operator === "+" ? held.slice(0, 1) : held;
    if (tested.length === 0 && isComparison(operator) && comparesElements(left.type, right.type)) {
      tested = (leaves(left).length > 0 ? leaves(left) : leaves(right)).slice(0, 1);
      if (tested[0]?.form === "literal") tested = [];
    }
    for (const { node } of tested) this.tests.add(`\\is_array(${peek(this.emitter, node)})`);
  }
}

/** Whether a guard would be pointless, because an operand is certain to go to the helper. */
export function alwaysDispatches(emitter: Emitter, operation: Operation): boolean {
  const { operator, operands } = operation;
  if (isComparison(operator) && operands.every(({ type }) => isOnly(type, ARRAY))) return true;
  return (
    operands.every((operand) => operand.form !== "operation") &&
    operands.some(({ type }) => isOnly(type, OBJECT) && mayIntercept(emitter, operator, type))
  );
}

/** The group as helper calls. `print` gives an operand's code. */
export function dispatched(emitter: Emitter, term: Term, print: (node: Term["node"]) => Code): Code {
  if (term.form !== "operation" || !term.needsDispatch) return print(term.node);
  const { operands, factor } = term;
  const args = operands.map((operand) => dispatched(emitter, operand, print));
  const call = helperFor(emitter, term.operator);
  const held = operands.filter(
    ({ form, node, type }) => form === "computed" && emitter.isSubstituted(node) && mayBe(type, HOLDS_OBJECTS),
  );
  // The helper has its arguments by now, so the temporaries can let go of them.
  const release = held.length > 0 ? [releasing(held.map(({ node }) => emitter.flat(node)))] : [];
  const [left, right] = operands;
  if (
    left.form === "variable" &&
    right &&
    !emitter.isSubstituted(left.node) &&
    !survives(emitter, left.node, right.node)
  ) {
    // PHP reads a variable on the left last.
    return `${call}(right: ${args[1]}, left: ${emitter.flat(left.node)})`;
  }
  return `${call}(${[...args, ...(factor ? [factor] : []), ...release].join(", ")})`;
}
