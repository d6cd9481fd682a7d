// Steps as PHP: as one expression, or as statements, which a loop needs unless it goes into a closure.
import { FLOAT, mayBe, NULL } from "../../analysis/types/value-type.js";
import { BREAK, type Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { type Effect, isTest, type Loop, type Step } from "./steps.js";

function hasLoop(step: Step): boolean {
  if (step.kind === "either") return step.branches.some((branch) => branch.some(hasLoop));
  return step.kind === "not" ? step.steps.some(hasLoop) : step.kind === "loop";
}

/** Splits steps where their sort changes. A step with a loop stands alone. */
function runsOf(steps: Step[], sortOf: (step: Step) => unknown = () => true): Step[][] {
  const runs: Step[][] = [];
  let last: unknown;
  for (const step of steps) {
    const sort = hasLoop(step) ? step : sortOf(step);
    if (sort === last) runs.at(-1)!.push(step);
    else runs.push([step]);
    last = sort;
  }
  return runs;
}

function asTrue({ code, type }: Effect): Code {
  if (!mayBe(type, NULL) && type.kinds !== 0) return `(${code}) !== null`;
  // NAN warns when PHP 8.5 turns it into a bool.
  return `((${code})${mayBe(type, FLOAT) ? " === null" : ""} || true)`;
}

export function statementsOf(effects: readonly Step[]): Code {
  return effects.map((step) => `${(step as Effect).code};${BREAK}`).join("");
}

export class Printer {
  private readonly emitter: Emitter;
  private flagName: string | undefined;

  constructor(emitter: Emitter) {
    this.emitter = emitter;
  }

  /** The variable in which statements leave whether their steps have passed. */
  get flag(): string {
    return (this.flagName ??= this.emitter.temporary("matches"));
  }

  /** An expression that may stand beside `&&`. */
  conjunction(steps: Step[]): Code {
    const terms = steps.map((step) => {
      const isLoose = step.kind === "either" || (step.kind === "condition" && step.isLoose);
      return isLoose ? `(${this.term(step)})` : this.term(step);
    });
    return terms.join(" && ") || "true";
  }

  /** An expression that needs no parentheses because it stands alone. */
  alone(steps: Step[]): Code {
    return steps.length === 1 ? this.term(steps[0]) : this.conjunction(steps);
  }

  negation(steps: Step[]): Code {
    const [only] = steps;
    if (steps.length === 1 && only.kind === "condition" && only.negated) return only.negated;
    if (steps.length === 1 && only.kind === "not") return this.conjunction(only.steps);
    return steps.length === 0 ? "false" : `!(${this.alone(steps)})`;
  }

  private term(step: Step): Code {
    switch (step.kind) {
      case "condition":
        return step.code;
      case "effect":
        return asTrue(step);
      case "either":
        return step.branches.map((branch) => this.conjunction(branch)).join(" || ");
      case "not":
        return this.negation(step.steps);
      case "loop":
        return this.closure(step);
    }
  }

  private closure(loop: Loop): Code {
    const entries = this.emitter.temporaries.named("all", "entries");
    const uses = loop.captures.length > 0 ? ` use (${loop.captures.join(", ")})` : "";
    const body = this.leaving([{ ...loop, array: entries }], () => "return false;");
    return `(function (${entries})${uses} { ${body}${BREAK}return true; })(${loop.array})`;
  }

  /** Statements that run `leave` at the first failure. It is told how many loops are open. */
  leaving(steps: Step[], leave: (depth: number) => Code, depth = 0): Code {
    const statements = runsOf(steps).map((run) => {
      const [step] = run;
      if (step.kind === "loop")
        return `foreach (${step.array} as ${step.variables}) { ${this.leaving(step.body, leave, depth + 1)} }`;
      if (hasLoop(step)) return `${this.flagging(run)}${BREAK}if (!${this.flag}) { ${leave(depth)} }`;
      return `if (${this.negation(run)}) { ${leave(depth)} }`;
    });
    return statements.join(BREAK);
  }

  /** Statements that leave the result in the flag. */
  flagging(steps: Step[]): Code {
    const { flag } = this;
    const firstTest = Math.max(steps.findIndex(isTest), 0);
    const runs = runsOf(steps.slice(firstTest));
    // PHP tests faster in an `if` than in an assignment.
    const later = (run: Step[]): Code =>
      hasLoop(run[0])
        ? `if (${flag}) { ${this.flaggingOne(run[0])} }`
        : `if (${flag} && ${this.negation(run)}) { ${flag} = false; }`;
    const lead = (): Code => {
      const first = runs.shift() ?? [];
      if (first[0]?.kind === "loop") return `${flag} = true;${BREAK}${this.flaggingOne(first[0])}`;
      if (first.some(hasLoop)) return this.flaggingOne(first[0]);
      if (runs[0]?.[0].kind !== "loop") return `${flag} = ${this.alone(first)};`;
      return `${flag} = false;${BREAK}if (${this.alone(first)}) { ${this.flagging(runs.shift()!)} }`;
    };
    return statementsOf(steps.slice(0, firstTest)) + [lead(), ...runs.map(later)].join(BREAK);
  }

  /** For a loop, the flag must be true before. */
  private flaggingOne(step: Step): Code {
    const { flag } = this;
    if (step.kind === "not") return `${this.flagging(step.steps)}${BREAK}${flag} = !${flag};`;
    if (step.kind !== "either")
      return this.leaving([step], (depth) => `${flag} = false;${BREAK}break${depth > 1 ? ` ${depth}` : ""};`, 0);
    const [first, ...others] = step.branches.map((branch) => this.flagging(branch));
    return [first, ...others.map((code) => `if (!${flag}) { ${code} }`)].join(BREAK);
  }

  /** Runs `body` if the steps pass: an `if` for each run of tests, with the evaluations between them as statements. */
  nested(steps: Step[], body: Code): Code {
    return runsOf(steps, isTest).reduceRight((inner, run) => {
      if (!isTest(run[0])) return statementsOf(run) + inner;
      if (!hasLoop(run[0])) return `if (${this.alone(run)}) { ${inner} }`;
      return `${this.flagging(run)}${BREAK}if (${this.flag}) { ${inner} }`;
    }, body);
  }

  /** Runs `body` if the steps fail. */
  unless(steps: Step[], body: Code): Code {
    const end = steps.findLastIndex(hasLoop) + 1;
    const failures = [
      ...(end > 0 ? [`!${this.flag}`] : []),
      ...(end < steps.length ? [this.negation(steps.slice(end))] : []),
    ];
    return `${end > 0 ? this.flagging(steps.slice(0, end)) + BREAK : ""}if (${failures.join(" || ")}) { ${body} }`;
  }
}
