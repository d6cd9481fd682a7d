// $a is int|null                          =>  (\is_int($a) || $a === null)
// match ($a) is { int => 1, null => 2 }   =>  (\is_int($a) ? 1 : ($a === null ? 2 : throw new \UnhandledMatchError()))
// $a as int                               =>  (\is_int($a) ? $a : mismatch())
//
// Under `match (true)`, analysers would take an arm's bindings to be possibly undefined.
import { isWrittenThrough } from "../analysis/patterns/conditions.js";
import type { Test } from "../analysis/patterns/form.js";
import { itemsOf, testOf } from "../analysis/patterns/translate.js";
import { UNKNOWN } from "../analysis/types/value-type.js";
import { accessOf } from "../syntax/access.js";
import { below, within } from "../syntax/model.js";
import { keywordConstant, unparen } from "../syntax/queries.js";
import type { Arm, As, Closure, Expression, Is, Match, Node, Pattern, PatternDeclaration } from "../syntax/tree.js";
import { Conditions, conjunction, declaration, type Step, Value } from "./conditions.js";
import { helper } from "./names.js";
import { at, type Code, joined, repeat } from "./pieces.js";
import { type Rewrites, sequence, type Viewer } from "./viewer.js";

/** These need parentheses as the operand of a test or of a ternary. */
const LOOSE = /^(?:Ternary|Assign|Closure|Yield|Unary|Binary|Instanceof)$/;

/** Whether an analyser remembers what a test has shown about the expression, as for `$order->lines[0]`. */
function isNarrowable(outer: Node): boolean {
  const node = unparen(outer);
  switch (node.kind) {
    case "Variable":
      return true;
    case "Property":
      return node.name.kind === "Identifier" && isNarrowable(node.object);
    case "StaticProperty":
      return node.class.kind === "Name" && node.name.kind === "Identifier";
    case "Offset":
      return node.key !== null && isKey(node.key) && isNarrowable(node.object);
    default:
      return false;
  }
}

function isKey(node: Node): boolean {
  return /^(?:Number|String|Constant)$/.test(node.kind) || isNarrowable(node);
}

function variablesIn(...nodes: Node[]): Set<string> {
  return new Set(nodes.flatMap((node) => below(node, "Variable").map(({ name }) => name)));
}

function grouped(viewer: Viewer, node: Expression): Code {
  return LOOSE.test(node.kind) ? [at(node.start), "(", viewer.emit(node), ")"] : viewer.emit(node);
}

interface Subject {
  value: Value;
  /** To a temporary, if the subject needs one. */
  assignment?: Code;
}

function subjectOf(viewer: Viewer, node: Expression): Subject {
  const code = grouped(viewer, node);
  const type = viewer.typeOf(node);
  if (isNarrowable(node) && viewer.isOneLine(node)) return { value: new Value(() => code, type) };
  const temporary = viewer.temporary();
  const value = new Value(() => temporary, type);
  const items = itemsOf(node);
  const itemOf = (key: string, item: Expression): Value =>
    new Value(
      () => (isNarrowable(item) && viewer.isOneLine(item) ? repeat(viewer.emit(item)) : `${temporary}[${key}]`),
      viewer.typeOf(item),
    );
  value.items = items && new Map(Array.from(items, ([key, item]) => [key, itemOf(key, item)]));
  return { value, assignment: [temporary, " = ", code] };
}

function stepsOf(viewer: Viewer, pattern: Pattern, subject: Expression, value: Value): Step[] {
  const read = isNarrowable(subject) || value.items ? variablesIn(pattern, subject) : variablesIn(pattern);
  return new Conditions(viewer, read).of(testOf(viewer.index, pattern), value);
}

function conditionsOf(viewer: Viewer, { subject, pattern }: Is | As, { value, assignment }: Subject): Code {
  const steps = stepsOf(viewer, pattern, subject, value);
  const first = assignment ?? (value.isMentioned ? undefined : value.mention());
  return conjunction(first ? [{ effect: first }, ...steps] : steps);
}

/** Whether it names its value once, as `Foo` and `null` do. */
function isOneTest(test: Test): boolean {
  return /^(?:type|same|named)$/.test(test.kind) || (test.kind === "object" && test.node.kind === "TypePattern");
}

function viewIs(node: Is, viewer: Viewer, subject?: Subject): Code {
  // `$user->name() is string` stays a test of the call, which analysers remember too.
  subject ??=
    isOneTest(testOf(viewer.index, node.pattern)) && viewer.isOneLine(node)
      ? { value: new Value(() => grouped(viewer, node.subject), viewer.typeOf(node.subject)) }
      : subjectOf(viewer, node.subject);
  return ["(", conditionsOf(viewer, node, subject), ")"];
}

function viewAs(node: As, viewer: Viewer, subject = subjectOf(viewer, node.subject)): Code {
  subject.value.items = undefined;
  const read = variablesIn(node.subject);
  // In `$row as ['next' => $row]` the result is the old value.
  if (!subject.assignment && bindingsIn(node.pattern).some((name) => read.has(name))) {
    const temporary = viewer.temporary();
    const value = new Value(() => temporary, subject.value.type);
    return viewAs(node, viewer, { value, assignment: [temporary, " = ", subject.value.mention()] });
  }
  const code = [conditionsOf(viewer, node, subject), " ? ", subject.value.mention(), " : ", helper("mismatch"), "()"];
  return isWrittenThrough(node, accessOf(node)) ? ["\\current([", code, "])"] : ["(", code, ")"];
}

/** `? is p` and `? as p` */
function viewImplicit({ isImplicit, body }: Closure, viewer: Viewer): Code | undefined {
  if (!isImplicit || (body.kind !== "Is" && body.kind !== "As")) return undefined;
  const parameter = viewer.temporary();
  const subject = { value: new Value(() => parameter, UNKNOWN) };
  return [
    `(fn (${parameter}) => `,
    body.kind === "Is" ? viewIs(body, viewer, subject) : viewAs(body, viewer, subject),
    ")",
  ];
}

/** It declares nothing to an analyser, which still checks and renames the names in it. */
function viewDeclaration(node: PatternDeclaration, viewer: Viewer): Code {
  const { pattern, end } = node;
  const head = [viewer.temporary(), " = ", new Conditions(viewer).closure(testOf(viewer.index, pattern))];
  return [head, at(pattern.end), viewer.splice(node, pattern.end, end)];
}

function bindingsIn(root: Node): string[] {
  return within(root, "BindingPattern").map(({ name }) => name);
}

/** For the variables that each condition binds, as in `[$n], ['n' => $n]`. */
function declarations({ subject }: Match, { conditions }: Arm): Code {
  const read = variablesIn(subject, ...conditions);
  const [first, ...others] = conditions.map(bindingsIn);
  const shared = new Set(first.filter((name) => !read.has(name) && others.every((names) => names.includes(name))));
  return shared.size === 0 ? [] : [conjunction([...shared].map((name) => declaration(`$${name}`))), " && "];
}

/** With no `value`, the subject is `true`. */
function conditionOf(viewer: Viewer, match: Match, arm: Arm, value?: Value): Code {
  // A default above other arms cannot move below them, since it must keep its lines.
  if (arm.conditions.length === 0) return [helper("otherwise"), "()"];
  const tests = arm.conditions.map((condition) => [
    at(condition.start),
    condition.kind === "ArmPattern"
      ? conjunction(stepsOf(viewer, condition.pattern, match.subject, value!))
      : [value ? [value.mention(), " === "] : [], grouped(viewer, condition)],
  ]);
  const guard = arm.guard ? [" && ", grouped(viewer, arm.guard)] : [];
  return [tests.length === 1 ? tests : [declarations(match, arm), "(", joined(tests, " || "), ")"], guard];
}

function choices(viewer: Viewer, match: Match, value?: Value): Code {
  const { arms } = match;
  const fallback = arms.at(-1)?.conditions.length === 0 ? arms.at(-1) : undefined;
  const tested = fallback ? arms.slice(0, -1) : arms;
  const openings = tested.map((arm) => [
    [at(arm.start), "(", conditionOf(viewer, match, arm, value)],
    [" ? ", grouped(viewer, arm.value), " : "],
  ]);
  const otherwise = fallback ? grouped(viewer, fallback.value) : "throw new \\UnhandledMatchError()";
  return [openings, otherwise, ")".repeat(tested.length)];
}

function viewMatch(node: Match, viewer: Viewer): Code | undefined {
  const conditions = node.arms.flatMap((arm) => arm.conditions);
  if (keywordConstant(node.subject) === "true" && conditions.every(({ kind }) => kind !== "ArmPattern")) {
    const binds = conditions.some((condition) => bindingsIn(condition).length > 0);
    return binds || node.usesPatterns ? choices(viewer, node) : undefined;
  }
  if (!node.usesPatterns) return undefined;
  const { value, assignment } = subjectOf(viewer, node.subject);
  return sequence(assignment ?? value.mention(), choices(viewer, node, value));
}

export const patternRewrites: Rewrites = {
  Is: (node, viewer) => viewIs(node, viewer),
  As: (node, viewer) => viewAs(node, viewer),
  Closure: viewImplicit,
  Match: viewMatch,
  PatternDeclaration: viewDeclaration,
};
