// match ($x) is { int => a }  =>  match (true) { \is_int($x) => a, default => throw Unhandled::match($x) }
// match ($x) is { 1 | 2 => a }  =>  match ($x) { 1, 2 => a }
import { spellForeign } from "../../analysis/patterns/conditions.js";
import { isForeign } from "../../analysis/patterns/translate.js";
import { isLocal, unparen } from "../../syntax/queries.js";
import type { Arm, Expression, Match } from "../../syntax/tree.js";
import { BREAK, type Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { inSequence, releasing } from "../shared/statements.js";
import { labelsOf, MatchLowering, tableOf, takesAnything, withSharedResults } from "./arms.js";
import { asResult, returnedBinding } from "./subjects.js";

/** The code of a `match` that lacks only its last arm. */
interface Stage {
  subject: Code;
  arms: Code[];
}

function armCode(emitter: Emitter, arm: Arm, conditions: Code, value: Code): Code {
  return `${BREAK}${emitter.at(arm.start)}${conditions} => ${value},`;
}

function labelsCode(emitter: Emitter, arm: Arm): Code {
  const spell = (label: Expression | string): Code => {
    if (typeof label === "string") return label;
    return isForeign(label)
      ? spellForeign(emitter.index, label)
      : label.kind === "Number"
        ? label.text
        : emitter.emit(label);
  };
  return takesAnything(emitter, arm) ? "default" : labelsOf(emitter, arm)!.map(spell).join(", ");
}

function matchCode(emitter: Emitter, node: Match, subject: Code, arms: Code[]): Code {
  return `match (${subject}) {${arms.join("")}${emitter.at(node.end - 1)}${BREAK}}`;
}

function resultOf(emitter: Emitter, lowering: MatchLowering, arm: Arm, result = emitter.emit(arm.value)): Code {
  const released = lowering.inTheWayOf(arm);
  return released.length > 0 ? `(${releasing(released)}) ?? (${result})` : result;
}

function testingStage(emitter: Emitter, node: Match, lowering: MatchLowering, arms: Arm[]): Stage {
  const branches = arms.map((arm) => {
    const { steps, assignments } = lowering.compile(arm);
    const binding = node.parent!.kind === "Closure" ? returnedBinding(emitter, assignments, arm.value) : null;
    const all = [...steps, ...assignments.filter((assignment) => assignment !== binding)];
    return { arm, steps: all, value: resultOf(emitter, lowering, arm, binding?.source) };
  });
  const { printer } = lowering;
  const codes = withSharedResults(emitter, printer, branches).map(({ arm, steps, value }) =>
    armCode(emitter, arm, arm.conditions.length > 0 ? printer.alone(steps) : "default", value),
  );
  return { subject: "true", arms: codes };
}

export function lowerMatch(node: Match, emitter: Emitter): Code | undefined {
  if (!node.usesPatterns) return undefined;
  const table = new Set(tableOf(emitter, node));
  const isPlain = node.arms.every((arm) => table.has(arm) || arm.conditions.length === 0);
  // PHP reads a variable anew for each label, which shows if it is undefined.
  if (isPlain && !isLocal(unparen(node.subject))) {
    const subject = emitter.emit(node.subject);
    return matchCode(
      emitter,
      node,
      subject,
      node.arms.map((arm) => armCode(emitter, arm, labelsCode(emitter, arm), emitter.emit(arm.value))),
    );
  }
  const lowering = new MatchLowering(emitter, node);
  const [firstListed] = table;
  const isEarly = (arm: Arm): boolean => arm.start < (firstListed?.start ?? 0) && arm.conditions.length > 0;
  const others = node.arms.filter((arm) => !table.has(arm) && !isEarly(arm));
  const isListed = isPlain || (table.size > 0 && others.length === 1 && takesAnything(emitter, others[0]));
  const listed = isListed ? node.arms.filter((arm) => !isEarly(arm)) : [...table];
  // Each stage is the default of the one before it.
  const stages = [
    testingStage(emitter, node, lowering, node.arms.filter(isEarly)),
    {
      subject: lowering.subject.code,
      arms: listed.map((arm) => armCode(emitter, arm, labelsCode(emitter, arm), resultOf(emitter, lowering, arm))),
    },
    testingStage(emitter, node, lowering, isListed ? [] : others),
  ].filter(({ arms }) => arms.length > 0);
  const isComplete = isListed || lowering.isExhausted || node.arms.some((arm) => arm.conditions.length === 0);
  const match =
    stages.reduceRight<Code | null>(
      (inner, { subject, arms }) =>
        matchCode(emitter, node, subject, inner === null ? arms : [...arms, `${BREAK}default => ${inner},`]),
      isComplete ? null : lowering.unhandled,
    ) ?? matchCode(emitter, node, lowering.subject.code, []);
  const { before, held } = lowering;
  return before.length + held.length > 0
    ? asResult(emitter, node, inSequence(emitter, { before, held }, match))
    : match;
}
