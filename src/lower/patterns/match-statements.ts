// A `match` that is all of its statement becomes `if`s. Arms that start with the same tests share them.
//
// return match ($s) is { Circle(r: 0) => a, Circle(:$r) => b };  =>  if ($s instanceof Circle) {
//                                                                      if ($s->r === 0) { return a; }
//                                                                      $r = $s->r; return b;
//                                                                    }
//                                                                    throw Unhandled::match($s);
import { isLocal } from "../../syntax/queries.js";
import type { Arm, Expression, Match, Node } from "../../syntax/tree.js";
import { BREAK, type Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { asOne } from "../shared/statements.js";
import { MatchLowering, sharedRuns, tableOf, withSharedResults } from "./arms.js";
import { type Printer, statementsOf } from "./printing.js";
import { splitAtLastTest, type Step } from "./steps.js";
import { returnedBinding } from "./subjects.js";

const RETURN = "return ";

interface Branch {
  /** Keeps it on its arm's line. */
  start: Code;
  steps: Step[];
  /** What runs once the steps have passed. */
  body: Code;
}

/** The statement's `match`, with what goes before each arm's value. Null if the `match` is only a part of it. */
function usageIn({ scope }: Emitter, statement: Node): { match: Node | undefined; lead: string } | null {
  if (statement.kind === "Command") {
    const returnsValue = statement.keyword === "return" && scope.kind !== "Program" && !scope.byRef;
    return returnsValue ? { match: statement.values[0], lead: RETURN } : null;
  }
  if (statement.kind !== "ExpressionStatement") return null;
  const { value } = statement;
  return value.kind === "Assign" && value.operator === "=" && isLocal(value.target)
    ? { match: value.value, lead: `$${value.target.name} = ` }
    : { match: value, lead: "" };
}

function canBecomeBranches(match: Node | undefined): match is Match {
  if (match?.kind !== "Match" || !match.usesPatterns || !match.arms[0]?.conditions.length) return false;
  return match.arms.slice(0, -1).every((arm) => arm.conditions.length > 0);
}

/** `and`, `or` and `xor` bind less tightly than an assignment. */
function asAssignable(emitter: Emitter, value: Expression): Code {
  const isLoose = value.kind === "Binary" && /^[a-z]/.test(value.operator);
  return isLoose ? `(${emitter.emit(value)})` : emitter.emit(value);
}

function branchOf(emitter: Emitter, lowering: MatchLowering, arm: Arm, lead: string): Branch {
  const { steps, assignments } = lowering.compile(arm);
  const { tests, effects } = splitAtLastTest(steps);
  const binding = lead === RETURN ? returnedBinding(emitter, assignments, arm.value) : null;
  const released = lowering.inTheWayOf(arm);
  const isThrow = arm.value.kind === "Unary" && arm.value.operator === "throw";
  const value = binding ? emitter.at(arm.value.start) + binding.source : asAssignable(emitter, arm.value);
  const body =
    statementsOf([...effects, ...assignments.filter((assignment) => assignment !== binding)]) +
    (released.length > 0 ? `unset(${released.join(", ")});${BREAK}` : "") +
    `${isThrow ? "" : lead}${value};`;
  return { start: emitter.at(arm.start), steps: tests, body };
}

/** For branches that each end the function: one that fails simply falls through to the next. */
function fallingThrough(printer: Printer, branches: Branch[]): Code {
  const parts = sharedRuns(branches).map(({ shared, run }) => {
    const [{ start, steps, body }] = run;
    return (
      start + (run.length > 1 ? printer.nested(shared, fallingThrough(printer, run)) : printer.nested(steps, body))
    );
  });
  return parts.join(BREAK);
}

/** `if`, `elseif` and `else`. Branches nest only where the last of them takes all that passes their shared tests. */
function chained(emitter: Emitter, printer: Printer, branches: Branch[]): Code {
  const nesting = sharedRuns(branches).flatMap(({ shared, run }): Branch[] =>
    run.length > 1 && run.at(-1)!.steps.length === 0
      ? [{ start: run[0].start, steps: shared, body: chained(emitter, printer, run) }]
      : run.map((branch) => ({ ...branch, steps: [...shared, ...branch.steps] })),
  );
  const parts = withSharedResults(emitter, printer, nesting).map(({ start, steps, body }, position) => {
    const isElse = steps.length === 0 && position > 0 && position === nesting.length - 1;
    return `${start}${isElse ? "else" : `${position === 0 ? "if" : "elseif"} (${printer.alone(steps)})`} { ${body} }`;
  });
  return parts.join(" ");
}

export function lowerMatchStatement(statement: Node, emitter: Emitter): Code | undefined {
  const usage = usageIn(emitter, statement);
  if (!usage || !canBecomeBranches(usage.match) || emitter.source[statement.end - 1] !== ";") return undefined;
  const { match, lead } = usage;
  if (tableOf(emitter, match).length > 0) return undefined;
  const lowering = new MatchLowering(emitter, match);
  lowering.compiler.inlinesLoops = lead === RETURN;
  const branches = match.arms.map((arm) => branchOf(emitter, lowering, arm, lead));
  if (match.arms.at(-1)!.conditions.length > 0 && !lowering.isExhausted)
    branches.push({ start: emitter.at(match.end - 1), steps: [], body: `${lowering.unhandled};` });
  const { before, held, printer } = lowering;
  const code = lead === RETURN ? fallingThrough(printer, branches) : chained(emitter, printer, branches);
  const release = held.length > 0 && lead !== RETURN ? [emitter.temporaries.unset(held)] : [];
  return asOne(statement, [...before.map((step) => `${step};`), code, ...release].join(BREAK));
}
