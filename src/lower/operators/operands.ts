// The computed operands of a guarded operation. The guard and both of its paths must be able to name them.
//
// $this->total + $x  =>  \is_object($this->total ?? null) || ...     a plain read is made twice
// count($a) + $x     =>  \is_object($x) ? add(count($a), $x) : count($a) + $x     one that needs no test is on both paths
// f() + $x           =>  $f = f(); \is_object($f) || ...     any other waits in a temporary
import { HOLDS_OBJECTS, mayBe, type ValueType } from "../../analysis/types/value-type.js";
import type { Expression, Node } from "../../syntax/tree.js";
import { below } from "../../syntax/model.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { peek, survives } from "../shared/places.js";
import { isPlainRead } from "../shared/plain-reads.js";
import { stepsBefore } from "../shared/statement-steps.js";

const MAX_REPEATED_NODES = 16;
/** Also what keeps repeated code from doubling with each level of nesting. */
const MAX_REPEATED_CODE = 100;

export interface Held {
  node: Expression;
  temporary: string;
  assignment: Code;
  type: ValueType;
}

export interface OperandsOptions {
  computed: Expression[];
  variables: Expression[];
  /** A temporary is a little faster than a second read, if it need not be emptied. */
  prefersTemporaries?: boolean;
}

/** Making one settles how each computed operand is emitted from then on. */
export class Operands {
  /** In the order of evaluation. Empty if the operands are repeated. */
  readonly held: Held[] = [];
  /** Whether statements before the current one fill the temporaries. If not, the guard must. */
  isEvaluated = false;
  private readonly reads = new Set<Node>();
  private readonly emitter: Emitter;
  private readonly variables: Expression[];

  constructor(emitter: Emitter, { computed, variables, prefersTemporaries }: OperandsOptions) {
    this.emitter = emitter;
    this.variables = variables;
    const areReads = computed.every((node) => this.isShort(node) && isPlainRead(emitter, node));
    const areUntested = computed.every((node) => this.needsNoTest(node));
    const mayRepeat = areUntested || (areReads && !prefersTemporaries);
    const codes = computed.map((node) => (mayRepeat ? emitter.flat(node) : emitter.emit(node)));
    const repeats = mayRepeat && codes.every((code) => code.length <= MAX_REPEATED_CODE);
    computed.forEach((node, position) => {
      if (repeats) emitter.substitute(node, codes[position]);
      else this.hold(node, codes[position]);
      if (repeats && areReads) this.reads.add(node);
    });
  }

  /** One that spans lines stays where it is, since a copy would report them wrongly. */
  private isShort(node: Node): boolean {
    const nodes = [node];
    for (const inner of nodes)
      if (nodes.push(...inner.children!.slice(0, MAX_REPEATED_NODES)) > MAX_REPEATED_NODES) return false;
    return !/[\r\n]/.test(this.emitter.source.slice(node.start, node.end));
  }

  /** The guard then runs before the operand, which must leave the tested variables as they are. */
  private needsNoTest(node: Expression): boolean {
    const { emitter } = this;
    if (!this.isShort(node) || mayBe(emitter.typeOf(node), HOLDS_OBJECTS)) return false;
    const declaresCode = below(node, "Closure", "Class", "OperatorClosure").length > 0;
    const keepsVariables = this.variables.every((variable) => survives(emitter, variable, node));
    return !declaresCode && (keepsVariables || isPlainRead(emitter, node));
  }

  private hold(node: Expression, code: Code): void {
    const temporary = this.emitter.temporary(node);
    this.held.push({ node, temporary, assignment: `${temporary} = ${code}`, type: this.emitter.typeOf(node) });
    this.emitter.substitute(node, temporary);
  }

  heldAs(node: Node): Held | undefined {
    return this.held.find((held) => held.node === node);
  }

  /** An operand as a test may read it. */
  peek(node: Expression): string {
    return this.reads.has(node) ? `${this.emitter.flat(node)} ?? null` : peek(this.emitter, node);
  }

  /** Fills the temporaries before the statement, if the operation is the first thing that it does. */
  evaluateAhead(operation: Node): void {
    // Such a variable is a temporary that an enclosing rewrite has yet to fill.
    const waits = this.variables.some((variable) => this.emitter.isSubstituted(variable));
    const steps = this.held.length > 0 && !waits ? stepsBefore(this.emitter, operation) : null;
    steps?.push(...this.held.map(({ assignment }) => assignment));
    this.isEvaluated = steps !== null;
  }
}
