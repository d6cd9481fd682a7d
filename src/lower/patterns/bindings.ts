// The variables of a pattern, which are assigned only once all of it has matched.
import { ALIASED, HOLDS_OBJECTS, mayBe, UNKNOWN, type ValueType } from "../../analysis/types/value-type.js";
import type { BindingPattern } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";
import {
  type Assignment,
  type Compiled,
  condition,
  type Effect,
  effect,
  either,
  produce,
  type Step,
  use,
  type Value,
} from "./steps.js";
import { isInTry, variablesOf } from "./subjects.js";

import type { PatternCompiler } from "./conditions.js";

export interface Binding {
  node: BindingPattern;
  value: Value;
  /** What the tests before it have shown the value to be. */
  type: ValueType;
  /** For a bound field: the step that reads it, which may come to be the assignment itself. */
  read?: Effect;
  /** Whether it is a readonly property, which no destructor can change. */
  isFixed?: boolean;
}

export interface Branch {
  steps: Step[];
  bindings: Binding[];
}

export class Bindings {
  private readonly found: Binding[] = [];
  private readonly compiler: PatternCompiler;
  private readonly emitter: Emitter;

  constructor(compiler: PatternCompiler, emitter: Emitter) {
    this.compiler = compiler;
    this.emitter = emitter;
  }

  add(binding: Binding): void {
    this.found.push(binding);
  }

  branchOf(compile: () => Step[]): Branch {
    const start = this.found.length;
    return { steps: compile(), bindings: this.found.splice(start) };
  }

  /** Each alternative leaves what it binds in temporaries that they all share, and null in those that it does not. */
  alternatives(branches: Branch[]): Step[] {
    const shared = new Map<string, Binding>();
    for (const { node } of branches.flatMap(({ bindings }) => bindings))
      if (!shared.has(node.name))
        shared.set(node.name, {
          node,
          value: { code: this.compiler.temporary(UNKNOWN, node.name), type: UNKNOWN },
          type: UNKNOWN,
        });
    for (const { steps, bindings } of branches) {
      for (const { node, value, type, read } of bindings) {
        const code = `${shared.get(node.name)!.value.code} = ${value.code}`;
        if (read) read.code = code;
        else steps.push(effect(code, type));
      }
      if (bindings.length === 0 && shared.size > 0)
        steps.push(condition(`(${[...shared.values()].map(({ value }) => value.code).join(" = ")} = null) === null`));
    }
    this.found.push(...shared.values());
    return either(branches.map(({ steps }) => steps));
  }

  /** Adds to the steps what must be read before the first assignment. */
  assign({ steps, bindings }: Branch, subject: Value): Compiled {
    // An assignment must not change what a later one reads: the subject's variable, or a reference in it.
    const variables = variablesOf(subject);
    const disturbs = ({ node }: Binding): boolean =>
      variables.includes(`$${node.name}`) || mayBe(this.emitter.typeOf(node), ALIASED);
    if (bindings.length === 1 || (!bindings.some(disturbs) && this.hidesPartialBindings(bindings))) {
      for (const binding of bindings.toReversed()) {
        if (!binding.read || binding.read !== steps.at(-1)) break;
        steps.pop();
        binding.read = undefined;
      }
    }
    const firstDisturbing = bindings.findIndex(disturbs);
    const assignments = bindings.map(({ node, value, type, read }, position): Assignment => {
      const isAtRisk = firstDisturbing >= 0 && position > firstDisturbing && !this.emitter.temporaries.owns(value.code);
      const source = read || isAtRisk ? this.compiler.keep(value.code, value.type, node.name) : value;
      if (read) read.code = use(source, true);
      steps.push(...produce(source));
      return { ...effect(`$${node.name} = ${source.code}`, type), node, source: source.code };
    });
    return { steps, assignments };
  }

  /** Whether nobody could tell that a property is read after an earlier binding was made: by a `catch`, or a destructor. */
  private hidesPartialBindings(bindings: Binding[]): boolean {
    const firstReleasing = bindings.findIndex(({ node }) => mayBe(this.emitter.typeOf(node), HOLDS_OBJECTS));
    const later = firstReleasing < 0 ? [] : bindings.slice(firstReleasing + 1);
    return later.every(({ isFixed }) => isFixed) && !(bindings.length > 0 && isInTry(bindings[0].node));
  }
}
