// Operators that yield a value: arithmetic, comparison and `~=`.
import { isComparison } from "../../analysis/operators/operator-table.js";
import { DEFAULT_SETTINGS } from "../../options.js";
import type { Code } from "../shared/code.js";
import { quote } from "../../syntax/literals.js";
import { isLocal, runsForeignCode, unparen } from "../../syntax/queries.js";
import type { Binary, Expression, Node, OperatorClosure } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";
import { survives } from "../shared/places.js";
import { asStatements, canBecomeStatements, group, inSequence, inStatements, isInLoop } from "../shared/statements.js";
import { directCall, knownCall, lowerDirect } from "./direct.js";
import { helperCall, isRewritten, needsDispatch } from "./dispatch.js";
import { alwaysDispatches, dispatched, Guard } from "./guards.js";
import { type Operation, operandTypes, operationOf, shapeOf } from "./terms.js";

/** PHP compiles nested code by recursion, so a chain longer than this is written as a flat list of steps. */
const MAX_NESTED_CHAIN = 48;
const LINKS_PER_STEP = 16;

export function lowerOperation(node: Expression, emitter: Emitter): Code | undefined {
  const shape = shapeOf(node);
  if (!shape || !isRewritten(emitter, shape.operator)) return undefined;
  if (!needsDispatch(emitter, shape.operator, operandTypes(emitter, shape))) return undefined;
  const links = linksOf(emitter, node);
  if (links.length > MAX_NESTED_CHAIN) return lowerLongChain(emitter, node, links);
  const overload = knownCall(emitter, shape);
  if (overload) return lowerDirect(emitter, node, shape, overload);
  const operation = operationOf(emitter, node, shape);
  // The included file would see a temporary.
  const avoidsGuard = alwaysDispatches(emitter, operation) || (operation.hasComputed && namesIncludedFile(node));
  if (avoidsGuard) return dispatched(emitter, operation, (operand) => emitter.emit(operand));
  const guard = new Guard(emitter, operation);
  if (guard.isEmpty) return nativePath(emitter, operation, guard);
  guard.operands.evaluateAhead(node);
  const native = guard.releasing(nativePath(emitter, operation, guard));
  return group(node, `${guard.condition()} ? ${guard.slowPath()} : ${native}`);
}

function namesIncludedFile(node: Node): boolean {
  let outer = node.parent!;
  while (outer.kind === "Paren" || outer.kind === "Binary") outer = outer.parent!;
  return runsForeignCode(outer);
}

/**
 * PHP's compiler puts a variable before a call, and a call before any other value, in an operation whose order
 * does not matter to the result. It does to the messages, so a temporary must not change it.
 */
function isTurnedAround({ node, operator, operands: [left, right] }: Operation): boolean {
  if (node.kind !== "Binary" || !/^[*&|^]$/.test(operator) || left.form !== "computed") return false;
  const isCall = (operand: Node): boolean => /Call$|^New$/.test(unparen(operand).kind);
  return right.form === "variable" || (right.form === "computed" && isCall(right.node) && !isCall(left.node));
}

/** The source as written, with temporaries for the computed leaves. */
export function nativePath(emitter: Emitter, operation: Operation, guard: Guard): Code {
  const { held } = guard.operands;
  const print = (part: Operation): Code => {
    const { node, operands } = part;
    if (held.length > 0 && isTurnedAround(part))
      return `${emitter.flat(operands[1].node)} ${part.operator} ${emitter.flat(operands[0].node)}`;
    let code = "";
    let copied = node.start;
    for (const operand of operands) {
      code +=
        emitter.slice(copied, operand.node.start) +
        (operand.form === "operation" ? print(operand) : emitter.emit(operand.node));
      copied = operand.node.end;
    }
    return code + emitter.slice(copied, node.end) + guard.afterPart(part);
  };
  // The computed leaves have used up the lines that they span.
  return held.length > 0 ? emitter.flatly(() => print(operation)) : print(operation);
}

/**
 * `$x = $a[$i] * $b[$j];` in a loop: the leaves become statements of their own and the guard an `if`,
 * which costs fewer instructions than the same steps inside an expression.
 */
export function lowerAssignedOperation(node: Expression, emitter: Emitter): Code | undefined {
  if (node.kind !== "Assign" || node.operator !== "=" || !isLocal(node.target) || !canBecomeStatements(emitter, node))
    return undefined;
  const shape = shapeOf(node.value);
  if (!shape || !isInLoop(node) || !isRewritten(emitter, shape.operator) || knownCall(emitter, shape)) return undefined;
  if (!needsDispatch(emitter, shape.operator, operandTypes(emitter, shape))) return undefined;
  const operation = operationOf(emitter, node.value, shape);
  if (alwaysDispatches(emitter, operation) || linksOf(emitter, node.value).length > MAX_NESTED_CHAIN) return undefined;
  const guard = new Guard(emitter, operation);
  const target = emitter.flat(node.target);
  return branching(
    emitter,
    node,
    guard,
    `${target} = ${guard.slowPath()}`,
    `${target} = ${nativePath(emitter, operation, guard)}`,
  );
}

export function ifElse(condition: Code, slow: Code, native: Code): Code {
  return `if (${condition}) { ${slow} } else { ${native} }`;
}

/** Chooses between two forms of an expression, with statements where it is one. */
export function branching(emitter: Emitter, node: Node, guard: Guard, slow: Code, native: Code): Code {
  if (guard.isEmpty) return group(node, native);
  if (!canBecomeStatements(emitter, node))
    return group(node, `${guard.condition()} ? (${slow}) : (${guard.releasing(native)})`);
  guard.operands.isEvaluated = true;
  const before = guard.operands.held.map(({ assignment }) => assignment);
  const held = guard.lingering.map(({ temporary }) => temporary);
  const choice = ifElse(guard.condition(), `${slow};`, `${native};`);
  return asStatements(emitter, node, inStatements(emitter, { before, held }, choice));
}

/** The operations down the left side of a chain, innermost first. */
function linksOf(emitter: Emitter, node: Expression): Binary[] {
  const links: Binary[] = [];
  for (let link = node; link.kind === "Binary" && shapeOf(link) && !emitter.isSubstituted(link); link = link.left)
    links.push(link);
  return links.toReversed();
}

function lowerLongChain(emitter: Emitter, node: Expression, links: Binary[]): Code {
  const partial = emitter.temporary("partial");
  // Each step seems to lead its statement, but must wait for the one before it.
  const { statementSteps } = emitter;
  emitter.statementSteps = null;
  const before: Code[] = [];
  for (let last = LINKS_PER_STEP - 1; last < links.length - 1; last += LINKS_PER_STEP) {
    // The list keeps a boolean and not each partial result.
    before.push(`\\is_null(${partial} = ${emitter.temporaries.within(() => emitter.emit(links[last]))})`);
    emitter.substitute(links[last], partial);
  }
  const rest = emitter.emit(node);
  emitter.statementSteps = statementSteps;
  return inSequence(emitter, { before, held: [partial] }, rest);
}

/** The settings of `~=` that are not the default, as arguments of its helper. */
function approximationArguments({ settings }: Emitter): string[] {
  return Object.entries(settings.approx)
    .filter(([key, value]) => DEFAULT_SETTINGS.approx[key as keyof typeof DEFAULT_SETTINGS.approx] !== value)
    .map(([key, value]) => `${key}: ${typeof value === "number" ? value : quote(value)}`)
    .toSorted();
}

/** $a ~= $b  =>  Approximation::holds($a, $b) */
export function lowerApproximation(node: Binary, emitter: Emitter): Code | undefined {
  if (node.operator !== "~=") return undefined;
  const shape = { operator: "~=", operands: [node.left, node.right] };
  const overload = knownCall(emitter, shape);
  if (overload) return directCall(emitter, shape, overload);
  const operands = survives(emitter, node.left, node.right)
    ? [emitter.emit(node.left), emitter.emit(node.right)]
    : [`right: ${emitter.emit(node.right)}`, `left: ${emitter.flat(unparen(node.left))}`];
  return helperCall(emitter, "~=", ...operands, ...approximationArguments(emitter));
}

/** +(...)  =>  static fn($left, $right) => $left + $right, with the guard that the sum would have. */
export function lowerOperatorClosure({ operator }: OperatorClosure, emitter: Emitter): Code {
  const native = `$left ${operator} $right`;
  const body = (): Code => {
    if (operator === "~=") return helperCall(emitter, operator, "$left", "$right", ...approximationArguments(emitter));
    if (!isRewritten(emitter, operator)) return native;
    const test = isComparison(operator) ? "!\\is_scalar" : "\\is_object";
    return `${test}($left) || ${test}($right) ? ${helperCall(emitter, operator, "$left", "$right")} : ${native}`;
  };
  return `(static fn(mixed $left, mixed $right) => ${body()})`;
}
