// $a + $b * $c  =>  \is_object($a) || \is_object($b) || \is_object($c) ? operate('+', $a, operate('*', $b, $c)) : $a + $b * $c
//
// Ordinary values meet PHP's own operator at their own line, so their warnings and errors are PHP's.
import { isComparison, OPERATOR_BY_SYMBOL, symbolsOf } from "../../analysis/operators/operator-table.js";
import { staticOperatorsIn } from "../../analysis/operators/static-operators.js";
import { anchorOf } from "../../analysis/types/static-overloads.js";
import { ARRAY, isOnly, mayBe, OBJECT, RICH_ARRAY, STRING, UNDEFINED } from "../../analysis/types/value-type.js";
import type { Node } from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { needsRelease, parenthesised, survives } from "../shared/places.js";
import { inSequence, isInLoop, releasing } from "../shared/statements.js";
import { releaseAfterStatement } from "../shared/statement-steps.js";
import { comparesElements, comparesProperties, helperCall, mayIntercept } from "./dispatch.js";
import { type Held, Operands } from "./operands.js";
import { type Leaf, leavesOf, type Operation, type Term } from "./terms.js";

const BITWISE = /^[&|^~]$/;
const MAX_TESTED_CLASSES = 1;

/** Tests a simple operand for the overloads of an operator that leaves other objects to PHP. */
export function markerTests(emitter: Emitter, operator: string, operand: string): string[] {
  emitter.loadRuntime();
  const subject = parenthesised(operand);
  const symbols = symbolsOf(operator);
  const statics = symbols.flatMap((symbol) => staticOperatorsIn(emitter.index).of(symbol));
  const classes = new Set(statics.flatMap((one) => anchorOf(one).map(([name]) => name)));
  if (classes.size > MAX_TESTED_CLASSES) return [`\\is_object(${operand})`];
  const markers = symbols.map((symbol) => `\\Howdah\\${OPERATOR_BY_SYMBOL.get(symbol)!.marker}`);
  return [...markers, ...classes].map((name) => `${subject} instanceof ${name}`);
}

/** Whether PHP's own operators may make a string of the term. */
function mayGiveString(term: Term): boolean {
  if (term.form !== "operation") return mayBe(term.type, STRING);
  return term.operator === "." || (BITWISE.test(term.operator) && term.operands.every(mayGiveString));
}

/** The computed leaves that may still be a string or an array once PHP's own operator has had them. */
function lingeringIn(operation: Operation, isHot: boolean): Leaf[] {
  const { operator, operands } = operation;
  const takesAnything = operator === "." || isComparison(operator);
  // Arithmetic reads every digit of a string, so one more copy changes little. Emptying it would slow every numeric loop.
  const kinds = takesAnything ? STRING | ARRAY : isHot && !mayGiveString(operation) ? 0 : STRING;
  return operands.flatMap((operand) => {
    if (operand.form === "operation") return lingeringIn(operand, isHot);
    return operand.form === "computed" && mayBe(operand.type, kinds) ? [operand] : [];
  });
}

/** The guard of one group of operations. Making it settles how the group's computed leaves are emitted. */
export class Guard {
  readonly operands: Operands;
  /** Those that the native path must empty. */
  lingering: Held[];
  private readonly tests = new Set<string>();
  private readonly emitter: Emitter;
  private readonly operation: Operation;
  private readonly isHot: boolean;

  constructor(emitter: Emitter, operation: Operation) {
    this.emitter = emitter;
    this.operation = operation;
    this.isHot = isInLoop(operation.node);
    const leaves = leavesOf(operation);
    const nodesOf = (form: Leaf["form"]): Leaf["node"][] =>
      leaves.filter((leaf) => leaf.form === form).map(({ node }) => node);
    const lingering = lingeringIn(operation, this.isHot);
    this.operands = new Operands(emitter, {
      computed: nodesOf("computed"),
      variables: nodesOf("variable"),
      prefersTemporaries: this.isHot && lingering.length === 0,
    });
    this.lingering = lingering.flatMap(({ node }) => this.operands.heldAs(node) ?? []);
    this.cover(operation);
  }

  /** An inner result may seem to be an object although no leaf can make it one. */
  get isEmpty(): boolean {
    return this.operands.held.length === 0 && this.tests.size === 0;
  }

  /** The condition that sends the group to the helpers. It fills the temporaries too, unless statements have. */
  condition(): Code {
    const { held, isEvaluated } = this.operands;
    const testsOf = (some: Held[]): string[] =>
      some.filter(({ type }) => mayBe(type, OBJECT)).map(({ temporary }) => `\\is_object(${temporary})`);
    const byClass = this.byClass();
    if (byClass) return byClass;
    if (isEvaluated || held.length === 0) return [...testsOf(held), ...this.tests].join(" || ") || "false";
    // Every leaf must be evaluated, so `||` cannot join these.
    const evaluations = held.map(({ assignment }) => `\\is_object(${assignment})`);
    if (!this.isHot) return [evaluations.join(" | "), ...this.tests].join(" || ");
    // OPcache reduces `... && false` to the assignment, where `|` converts two bools in every round.
    const silent = held.slice(0, -1).map(({ assignment }) => `(\\is_null(${assignment}) && false)`);
    return [...silent, evaluations.at(-1), ...testsOf(held.slice(0, -1)), ...this.tests].join(" || ");
  }

  /** `$t . 'x'`  =>  `$t . 'x' . ($t = '')`, so that the objects in an array go before the next operator runs. */
  afterPart(part: Operation): string {
    if (part.operator !== "." || part.node.kind !== "Binary") return "";
    const isOperand = ({ node }: Held): boolean => part.operands.some((operand) => operand.node === node);
    const held = this.lingering.filter(isOperand);
    if (!held.some(({ type }) => mayBe(type, RICH_ARRAY))) return "";
    this.lingering = this.lingering.filter((other) => !isOperand(other));
    return ` . (${held.map(({ temporary }) => temporary).join(" = ")} = '')`;
  }

  /** The native path as an expression that leaves no string or array in a temporary. */
  releasing(native: Code): Code {
    const { emitter, operation } = this;
    const held = this.lingering.map(({ temporary }) => temporary);
    if (held.length === 0) return native;
    // `$array == 'x'`: the objects in the array must not wait for the end of the statement.
    const takesArrays = operation.operator === "." || isComparison(operation.operator);
    const mayHoldObjects = takesArrays && this.lingering.some(({ type }) => mayBe(type, RICH_ARRAY));
    if (!mayHoldObjects && releaseAfterStatement(emitter, operation.node, held)) return native;
    // A bool or a number is the cheapest thing to overwrite them with.
    if (!mayGiveString(operation)) return `(${held.join(" = ")} = ${native})`;
    if (operation.operator === "." && operation.node.kind === "Binary") return `${native} . (${held.join(" = ")} = '')`;
    return inSequence(emitter, { before: [], held }, native);
  }

  /** The group as helper calls, on one line. */
  slowPath(): string {
    return dispatched(this.emitter, this.operation, (node) => this.emitter.flat(node), this.operands);
  }

  private cover(operation: Operation): void {
    for (const operand of operation.operands) {
      if (operand.form === "operation") this.cover(operand);
      else if (operand.form !== "literal" && !this.operands.heldAs(operand.node)) this.testInPlace(operand, operation);
    }
    this.testArrays(operation);
  }

  private testInPlace({ node, type }: Leaf, { operator, operands }: Operation): void {
    const { emitter } = this;
    const descends = isComparison(operator) && comparesProperties(emitter, operands[0].type, operands[1].type);
    if (!descends && !mayIntercept(emitter, operator, type)) return;
    const operand = this.operands.peek(node);
    const isNarrow = operator === "." || (isComparison(operator) && !descends);
    for (const test of isNarrow ? markerTests(emitter, operator, operand) : [`\\is_object(${operand})`])
      this.tests.add(test);
  }

  /** Two arrays go to the helper if they may hold overloads, or if their union would leave one in a temporary. */
  private testArrays({ operator, operands }: Operation): void {
    const [left, right] = operands;
    let candidates: Term[] = [];
    if (operator === "+" && mayBe(left.type, ARRAY) && mayBe(right.type, ARRAY)) {
      candidates = operands.filter(({ node }) => this.operands.heldAs(node));
    } else if (isComparison(operator) && comparesElements(left.type, right.type)) {
      // A side that may hold objects is never one that is only repeated, so the guard can look at it.
      const rich = mayBe(left.type, RICH_ARRAY) ? left : right;
      candidates = summandsOf(rich).filter(({ type }) => mayBe(type, RICH_ARRAY));
    }
    // Both must be arrays, so one test will do.
    if (candidates.length > 0) this.tests.add(`\\is_array(${this.operands.peek(candidates[0].node)})`);
  }

  /**
   * `$date < $other` in a loop: the runtime notes each class that PHP compares in its own way or that has only
   * scalar fields, so that the helper is called only for the first of its objects.
   */
  private byClass(): string | null {
    const { emitter, operands } = this;
    const { operator, operands: sides } = this.operation;
    const [left, right] = sides;
    const areVariables = sides.every(({ form }) => form === "variable");
    if (!this.isHot || !isComparison(operator) || !areVariables) return null;
    if (!comparesProperties(emitter, left.type, right.type) || mayBe(left.type, UNDEFINED)) return null;
    const object = operands.peek(left.node);
    const notes = emitter.runtime("Structure");
    const overloads = (operand: string): string => markerTests(emitter, operator, operand).join(" || ");
    const other = emitter.flat(right.node);
    // A dynamic property would come last, and may hold anything.
    const isScalar = `isset(${notes}::$scalarFields[${object}::class][\\array_key_last((array) ${object}) ?? ''])`;
    const areTwo = `\\is_object(${operands.peek(right.node)}) && ${object} !== ${other}`;
    const tests = [
      `(!isset(${notes}::$opaque[${object}::class]) || ${overloads(operands.peek(right.node))})`,
      `(${overloads(object)} || (${areTwo} && (${other}::class !== ${object}::class || !${isScalar})))`,
    ];
    const isObject = `\\is_object(${object})`;
    const otherwise = [...this.tests].filter((test) => test !== isObject);
    return `((${isObject} && ${tests.join(" && ")}) || (!${isObject} && (${otherwise.join(" || ")})))`;
  }
}

/** The leaves that are arrays if the term is one. */
function summandsOf(term: Term): Leaf[] {
  if (term.form !== "operation") return term.form === "literal" ? [] : [term];
  return term.operator === "+" ? term.operands.flatMap(summandsOf) : [];
}

/** Whether a guard would be pointless, because an operand is certain to go to the helper. */
export function alwaysDispatches(emitter: Emitter, { operator, operands }: Operation): boolean {
  if (isComparison(operator)) {
    if (operands.every(({ type }) => isOnly(type, ARRAY))) return true;
    // `$date < $other`: only a marker can make it differ from PHP's, and variables can be tested for one.
    const needsMarker = !comparesProperties(emitter, operands[0].type, operands[1].type);
    if (needsMarker && operands.every(({ form }) => form === "variable" || form === "literal")) return false;
  }
  return (
    operands.every((operand) => operand.form !== "operation") &&
    operands.some(({ type }) => isOnly(type, OBJECT) && mayIntercept(emitter, operator, type))
  );
}

/** The group as helper calls. `print` gives an operand's code. */
export function dispatched(emitter: Emitter, term: Term, print: (node: Node) => Code, guarded?: Operands): Code {
  if (term.form !== "operation" || !term.needsDispatch) return print(term.node);
  const { operator, operands } = term;
  const args = operands.map((operand) => dispatched(emitter, operand, print, guarded));
  const held = operands.flatMap(({ node, type }) => (needsRelease(type) && guarded?.heldAs(node)?.temporary) || []);
  // The helper has its arguments by now, so the temporaries can let go of them.
  const release = held.length > 0 ? [releasing(held)] : [];
  const [left, right] = operands;
  const isReadLast = left.form === "variable" && right && !emitter.isSubstituted(left.node);
  // `$a + $a = 5`: PHP reads a variable on the left last.
  if (isReadLast && !survives(emitter, left.node, right.node))
    return helperCall(emitter, operator, `right: ${args[1]}`, `left: ${emitter.flat(left.node)}`);
  return helperCall(emitter, operator, ...args, ...release);
}
