// Patterns that are valid, but do not do what they seem to.
import * as messages from "../../diagnostics/catalogue/coverage.js";
import { accessOf } from "../../syntax/access.js";
import { below, within } from "../../syntax/model.js";
import { patternText } from "../../syntax/pattern-text.js";
import { globalCallee, keywordConstant, literalName, namesAt, unparen, withParens } from "../../syntax/queries.js";
import type {
  Arm,
  ArmPattern,
  As,
  BindingPattern,
  Constant,
  Expression,
  Is,
  Node,
  Variable,
} from "../../syntax/tree.js";
import { leaves } from "../coverage/arrival.js";
import { bindingsOf } from "../patterns/form.js";
import { namesPattern, testOf } from "../patterns/translate.js";
import type { Scope } from "../types/inference.js";
import type { Checker, Checks } from "./checker.js";

const READS_ALL = /^(?:compact|get_defined_vars|func_get_args?)$/;
const JOINS_PATTERNS: Record<string, string> = { or: "|", "||": "|", and: "&", "&&": "&" };

const contains = (outer: Node, inner: Node): boolean => outer.start <= inner.start && inner.end <= outer.end;
const isArrow = (scope: Scope): boolean => scope.kind === "Closure" && scope.body.kind !== "Block";

/** The function whose variable this is. An arrow function sees those around it. */
function ownerOf(name: string, scope: Scope): Scope {
  const isOwn = scope.kind === "Program" || !isArrow(scope) || scope.parameters.some((one) => one.name.text === name);
  return isOwn ? scope : ownerOf(name, scope.scope!.node);
}

/** Where a function or its arrow functions name a variable, apart from its parameters and patterns. */
function usesOf(name: string, owner: Scope, root: Node = owner): Node[] {
  return below(root, "Variable", "ClosureUse").filter((use) => {
    const scope = use.kind === "ClosureUse" ? use.parent!.scope!.node : use.scope!.node;
    return (
      use.name === name && use.parent !== (use.kind === "ClosureUse" ? owner : null) && ownerOf(name, scope) === owner
    );
  });
}

const modeOf = (use: Node): string => (use.kind === "Variable" ? accessOf(use).mode : "read");

/** Whether a variable may have been given a value before a node, other than by a pattern within `except`. */
function mayBeSet(name: string, before: Node, except: Node): boolean {
  const owner = ownerOf(name, before.scope!.node);
  const scope = before.scope!.file.scopes.get(owner)!;
  const sets = (reference: Node): boolean =>
    reference.start < before.start &&
    (reference.kind === "Variable" ? modeOf(reference) !== "read" : !contains(except, reference));
  return scope.unseenWrites.length > 0 || [...scope.references(name), ...before.scope!.references(name)].some(sets);
}

/** The code that runs only once the test has passed. */
function sequelsOf(test: Node, hasPassed = true): Node[] {
  const node = withParens(test);
  const parent = node.parent!;
  const later = (statement: Node): Node[] => statement.parent!.children!.filter(({ start }) => start >= statement.end);
  if (test.kind === "As") {
    let statement = node;
    while (/^(?:Assign|Paren|ExpressionStatement)$/.test(statement.parent!.kind)) statement = statement.parent!;
    return later(statement);
  }
  switch (parent.kind) {
    case "Arm":
      return [parent.guard ?? [], parent.value].flat().filter((part) => hasPassed && part.start > node.start);
    case "Unary":
      return parent.operator === "!" ? sequelsOf(parent, !hasPassed) : [];
    case "Binary": {
      if (JOINS_PATTERNS[parent.operator] !== (hasPassed ? "&" : "|")) return [];
      return [...(parent.left === node ? [parent.right] : []), ...sequelsOf(parent, hasPassed)];
    }
    case "Ternary":
      return parent.test === node ? [(hasPassed ? parent.whenTrue : parent.whenFalse) ?? []].flat() : [];
    case "While":
      return hasPassed ? [parent.body] : [];
    case "If": {
      const [taken, other] = hasPassed ? [parent.body, parent.otherwise] : [parent.otherwise, parent.body];
      const last = other?.kind === "Block" ? other.body.at(-1) : other;
      const exits = last && leaves(last.kind === "ExpressionStatement" ? last.value : last);
      return [...(taken ? [taken] : []), ...(exits ? later(parent) : [])];
    }
    default:
      return [];
  }
}

/** By the references of a variable, since the answer holds for all its bindings. */
const UNREAD = new WeakMap<readonly Node[], boolean>();

/** `$row is ['owner' => $userId]`, where nothing can read what the caller passed as `$userId`. */
function overwritesUnread(binding: BindingPattern): boolean {
  const references = binding.scope!.references(binding.name);
  if (!UNREAD.has(references)) UNREAD.set(references, isGivenInVain(binding));
  return UNREAD.get(references)!;
}

function isGivenInVain({ name, scope }: BindingPattern): boolean {
  const owner = ownerOf(name, scope!.node);
  if (owner.kind === "Program") return false;
  const isGiven =
    owner.parameters.some((one) => one.name.text === name && !one.byRef && one.modifiers.length === 0) ||
    (owner.kind === "Closure" && owner.uses.some((one) => one.name === name && !one.byRef));
  if (!isGiven || scope!.file.scopes.get(owner)!.unseenWrites.length > 0) return false;
  if (below(owner, "Call").some((call) => READS_ALL.test(globalCallee(call) ?? ""))) return false;
  const sequels = below(owner, "BindingPattern").flatMap((other) =>
    other.name === name ? sequelsOf(testAround(other)) : [],
  );
  const reads = usesOf(name, owner).filter((use) => modeOf(use) !== "write");
  // What an arrow function binds is its own, so a binding that it never reads serves nothing.
  if (owner !== scope!.node && !reads.some((read) => contains(scope!.node, read))) return true;
  return reads.every((read) => sequels.some((sequel) => contains(sequel, read)));
}

function testAround(node: Node): Node {
  return /^(?:Is|As|ArmPattern)$/.test(node.kind) || !node.parent ? node : testAround(node.parent);
}

function checkBindings(node: Is | As | ArmPattern, { index, report }: Checker): void {
  const { pattern } = node;
  const isRefused = pattern.kind === "BindingPattern" || (node.kind !== "ArmPattern" && node.subject.kind === "Hole");
  const bindings = isRefused ? [] : bindingsOf(testOf(index, pattern));
  for (const binding of bindings) {
    const { name } = binding;
    // A rest cannot be pinned.
    if (binding.parent!.kind !== "RestPattern" && overwritesUnread(binding))
      report(messages.forgottenPin(name), binding);
    // `['after' => ^$id, 'id' => $id]` follows a chain, and means the old value.
    const isMisread = (pin: Variable): boolean =>
      pin.name === name && name !== "this" && (pin.start > binding.start || !mayBeSet(name, pattern, pattern));
    const pin = within(pattern, "Variable").find(isMisread);
    if (pin) report(messages.pinOfOwnBinding(name), pin);
  }
}

/** Whether a bare name is no constant, but would do as a pattern. */
function namesType(node: Constant, { index, program }: Checker): boolean {
  const { name } = node;
  const { text, resolved, fallback } = name;
  if (
    keywordConstant(node) ||
    !/[a-z]/.test(text) ||
    index.declaresConstant(resolved) ||
    index.declaresConstant(fallback ?? resolved)
  )
    return false;
  if (/^(?:int|float|string|bool|object|iterable|mixed)$/.test(text)) return true;
  const asClass = { ...name, ...namesAt(program, name.start).resolve("class", text) };
  return index.class(asClass.resolved) !== undefined || namesPattern(index, asClass);
}

function checkArm(arm: Arm, checker: Checker): void {
  for (const condition of arm.conditions)
    if (condition.kind === "Constant" && namesType(condition, checker))
      checker.report(messages.forgottenIs(condition.name.text), condition);
  checkPartlyBound(arm, checker);
}

function checkPartlyBound(arm: Arm, { report }: Checker): void {
  if (arm.conditions.length < 2) return;
  const bound = arm.conditions.map((condition) => new Set(within(condition, "BindingPattern").map(({ name }) => name)));
  const uneven = [...new Set(bound.flatMap((names) => [...names]))].filter(
    (name) => !bound.every((names) => names.has(name)),
  );
  const resultStart = arm.conditions.at(-1)!.end;
  const uses = uneven.map((name) =>
    usesOf(name, ownerOf(name, arm.scope!.node), arm).filter(({ start }) => start >= resultStart),
  );
  // `$side ?? $radius` finds out which condition it was.
  if (uses.flat().some((use) => /^(?:quiet|isset)$/.test(modeOf(use)))) return;
  uneven.forEach((name, position) => {
    const [first] = uses[position];
    const isRebound = within(arm, "BindingPattern").some((one) => one.name === name && one.start > resultStart);
    if (first && modeOf(first) !== "write" && !isRebound && !mayBeSet(name, arm, arm.parent!))
      report(messages.partlyBound(name), first);
  });
}

/** Whether an operand of `or` or `and` is no condition, but reads as a pattern. */
function looksLikePattern(node: Expression, operator: string, checker: Checker): boolean {
  if (node.kind === "Unary") return node.operator === "-" && node.operand.kind === "Number";
  if (node.kind === "Constant") {
    // `|| true` and `&& false` switch a test off.
    if (keywordConstant(node)) return keywordConstant(node) === "null" || /^\w/.test(operator);
    return namesType(node, checker);
  }
  if (node.kind !== "ClassConstant") return /^(?:String|Number|Array)$/.test(node.kind);
  const members = checker.inference.members(checker.scope);
  const owner = node.class.kind === "Name" ? members.classOf(members.typeNamed(node.class)) : undefined;
  const name = literalName(node.name) ?? "";
  return name === "class" || owner?.info.cases.includes(name) || owner?.constant(name)?.type === "string";
}

/** `$a is 'x' or 'y'` has a meaning, but never the one that was meant. */
function checkSequel(node: Is | As, checker: Checker): void {
  let left: Node = node;
  while (left.parent!.end === node.end && /^(?:Assign|Binary)$/.test(left.parent!.kind)) left = left.parent!;
  const parent = left.parent!;
  if (parent.kind !== "Binary" || !Object.hasOwn(JOINS_PATTERNS, parent.operator)) return;
  const { operator } = parent;
  const right = unparen(parent.right);
  if (!looksLikePattern(right, operator, checker)) return;
  const { source, program, report } = checker;
  const { text } = patternText(node.pattern, source, program.comments);
  const spelling = `${text} ${JOINS_PATTERNS[operator]} ${source.slice(right.start, right.end)}`;
  report(messages.logicalAlternative(operator, spelling), right);
}

function checkOperator(node: Is | As, checker: Checker): void {
  checkBindings(node, checker);
  checkSequel(node, checker);
}

export const patternSlipChecks: Checks = {
  Is: checkOperator,
  As: checkOperator,
  ArmPattern: checkBindings,
  Arm: checkArm,
};
