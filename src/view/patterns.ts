// $a is int|null                          =>  (\is_int($a) || $a === null)
// match ($a) is { int => 1, null => 2 }   =>  (\is_int($a) ? 1 : ($a === null ? 2 : throw new \UnhandledMatchError()))
//
// Under `match (true)`, analysers would take an arm's bindings to be possibly undefined.
import { keywordConstant, unparen } from "../syntax/queries.js";
import type { Arm, Expression, Is, Match, Node, Pattern } from "../syntax/tree.js";
import { walk, walkScope } from "../syntax/walk.js";
import { Conditions, conjunction, type Step, Value } from "./conditions.js";
import { helper } from "./names.js";
import { at, type Code, joined } from "./pieces.js";
import { bind, type Rewrites, sequence, type Viewer } from "./viewer.js";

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
  const names = new Set<string>();
  for (const node of nodes) walk(node, (inner) => void (inner.kind === "Variable" && names.add(inner.name)));
  return names;
}

function grouped(viewer: Viewer, node: Expression): Code {
  return LOOSE.test(node.kind) ? [at(node.start), "(", viewer.emit(node), ")"] : viewer.emit(node);
}

/** The value under test, with the assignment to a temporary if it needs one. */
function subjectOf(viewer: Viewer, node: Expression): { value: Value; assignment?: Code } {
  const code = grouped(viewer, node);
  const type = viewer.typeOf(node);
  if (isNarrowable(node) && viewer.isOneLine(node)) return { value: new Value(() => code, type) };
  const temporary = viewer.temporary();
  return { value: new Value(() => temporary, type), assignment: [temporary, " = ", code] };
}

function stepsOf(viewer: Viewer, pattern: Pattern, subject: Expression, value: Value): Step[] {
  const read = isNarrowable(subject) ? variablesIn(pattern, subject) : variablesIn(pattern);
  return new Conditions(viewer, read).of(pattern, value);
}

/** Whether the pattern is one test of its value, such as `Foo` or `null`. */
function isOneTest(pattern: Pattern): boolean {
  if (pattern.kind === "TypePattern") return !pattern.nullable && pattern.type.text !== "mixed";
  return pattern.kind === "ValuePattern";
}

function viewIs(node: Is, viewer: Viewer): Code {
  const { subject, pattern } = node;
  // `$user->name() is string` stays a test of the call, which analysers remember too.
  const { value, assignment } =
    isOneTest(pattern) && viewer.isOneLine(node)
      ? { value: new Value(() => grouped(viewer, subject), viewer.typeOf(subject)) }
      : subjectOf(viewer, subject);
  const steps = stepsOf(viewer, pattern, subject, value);
  const first = assignment ?? (value.isMentioned ? undefined : value.mention());
  return ["(", conjunction(first ? [{ effect: first }, ...steps] : steps), ")"];
}

function bindingsIn(root: Node): string[] {
  const names: string[] = [];
  walkScope(root, (node) => void (node.kind === "BindingPattern" && names.push(node.name)));
  return names;
}

/** After `[$n], ['n' => $n]` the variable is set either way, which analysers do not see through an `||`. */
function declarations({ subject }: Match, { conditions }: Arm): Code {
  const read = variablesIn(subject, ...conditions);
  const [first, ...others] = conditions.map(bindingsIn);
  const shared = first.filter((name) => !read.has(name) && others.every((names) => names.includes(name)));
  if (others.length === 0 || shared.length === 0) return [];
  return [bind(shared.map((name) => `$${name} = ${helper("unbound")}()`)), " && "];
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
  return tests.length === 1 ? tests : [declarations(match, arm), "(", joined(tests, " || "), ")"];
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
  if (node.usesPatterns) {
    const { value, assignment } = subjectOf(viewer, node.subject);
    return sequence(assignment ?? value.mention(), choices(viewer, node, value));
  }
  const binds = ({ conditions }: Arm): boolean => conditions.some((condition) => bindingsIn(condition).length > 0);
  return keywordConstant(node.subject) === "true" && node.arms.some(binds) ? choices(viewer, node) : undefined;
}

export const patternRewrites: Rewrites = { Is: viewIs, Match: viewMatch };
