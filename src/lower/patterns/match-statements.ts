// A `match` that is all of its statement becomes `if`s. Arms that start with the same type test share it.
//
// return match ($s) is { Circle(r: 0) => a, Circle(:$r) => b };  =>  if ($s instanceof Circle) {
//                                                                      if ($s->r === 0) { return a; }
//                                                                      $r = $s->r; return b;
//                                                                    }
//                                                                    throw Unhandled::match($s);
import { isLocal } from "../../syntax/queries.js";
import type { Arm, Match, Node } from "../../syntax/tree.js";
import { BREAK, type Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { asOne } from "../shared/statements.js";
import { asAssignable, MatchLowering } from "./match.js";
import {
  type Compiled,
  isTest,
  nested,
  render,
  renderAlone,
  splitAtLastTest,
  statementsOf,
  type Step,
} from "./steps.js";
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

function joined(conditions: Compiled[]): Compiled {
  if (conditions.length <= 1) return conditions[0] ?? { steps: [], assignments: [] };
  const test = conditions.map(({ steps, assignments }) => render([...steps, ...assignments])).join(" || ");
  return { steps: [{ test: `(${test})`, isAlternation: true }], assignments: [] };
}

function branchOf(emitter: Emitter, lowering: MatchLowering, arm: Arm, lead: string): Branch {
  const { steps, assignments } = joined(lowering.compile(arm));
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

function keyOf({ steps: [first] }: Branch): string | undefined {
  return first && isTest(first) ? first.key : undefined;
}

/** The branches from `position` on that start with the same type test. */
function runAt(branches: Branch[], position: number): Branch[] {
  const key = keyOf(branches[position]);
  let end = position + 1;
  while (key !== undefined && end < branches.length && keyOf(branches[end]) === key) end++;
  return branches.slice(position, end);
}

function withoutFirstStep(run: Branch[]): Branch[] {
  return run.map((branch) => ({ ...branch, steps: branch.steps.slice(1) }));
}

/** For branches that each end the function: one that fails simply falls through to the next. */
function fallingThrough(branches: Branch[], mayShare: boolean): Code {
  const parts: Code[] = [];
  for (let position = 0; position < branches.length;) {
    const run = mayShare ? runAt(branches, position) : [branches[position]];
    const [{ start, steps, body }] = run;
    const isShared = run.length > 1;
    parts.push(
      start + (isShared ? nested([steps[0]], fallingThrough(withoutFirstStep(run), false)) : nested(steps, body)),
    );
    position += run.length;
  }
  return parts.join(BREAK);
}

/** `if`, `elseif` and `else`. A test is shared only where the last of its branches takes all that passes it. */
function chained(branches: Branch[], mayShare: boolean): Code {
  const parts: Code[] = [];
  for (let position = 0; position < branches.length;) {
    const candidates = mayShare ? runAt(branches, position) : [];
    const isShared = candidates.length > 1 && candidates.at(-1)!.steps.length === 1;
    const { start, steps, body } = branches[position];
    const isElse = steps.length === 0 && position > 0 && position === branches.length - 1;
    const condition = renderAlone(isShared ? [steps[0]] : steps);
    const head = isElse ? "else" : `${position === 0 ? "if" : "elseif"} (${condition})`;
    parts.push(`${start}${head} { ${isShared ? chained(withoutFirstStep(candidates), false) : body} }`);
    position += isShared ? candidates.length : 1;
  }
  return parts.join(" ");
}

export function lowerMatchStatement(statement: Node, emitter: Emitter): Code | undefined {
  const usage = usageIn(emitter, statement);
  if (!usage || !canBecomeBranches(usage.match) || emitter.source[statement.end - 1] !== ";") return undefined;
  const { match, lead } = usage;
  const lowering = new MatchLowering(emitter, match);
  const branches = match.arms.map((arm) => branchOf(emitter, lowering, arm, lead));
  if (match.arms.at(-1)!.conditions.length > 0 && !lowering.isExhausted)
    branches.push({ start: emitter.at(match.end - 1), steps: [], body: `${lowering.unhandled};` });
  const { before, held } = lowering;
  const code = lead === RETURN ? fallingThrough(branches, true) : chained(branches, true);
  const release = held.length > 0 && lead !== RETURN ? [emitter.temporaries.unset(held)] : [];
  return asOne(statement, [...before.map((step) => `${step};`), code, ...release].join(BREAK));
}
