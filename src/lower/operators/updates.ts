// Compound assignment, `++` and `--`.
//
// $a[$i] += $x  =>  if (<an object is involved>) { Offsets::update($a, [$i], '+', $x); } else { $a[$i] += $x; }
import { isArithmetic } from "../../analysis/operators/operator-table.js";
import { knownOverload } from "../../analysis/types/overloads.js";
import { INT, isOnly, mayBe, OBJECT, ofKinds, UNDEFINED } from "../../analysis/types/value-type.js";
import * as messages from "../../diagnostics/catalogue/operators.js";
import type { Code } from "../shared/code.js";
import { quote } from "../../syntax/literals.js";
import { isLocal, isPlace, unparen } from "../../syntax/queries.js";
import type { Assign, Update } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";
import { canPin, hold, peek, pinPlace } from "../shared/places.js";
import {
  asStatements,
  canBecomeStatements,
  group,
  hasSteps,
  inSequence,
  inStatements,
  isValueUnused,
  type Steps,
  withSteps,
} from "../shared/statements.js";
import { callOf, directCall, knownCall } from "./direct.js";
import { helper, helperCall, isRewritten, mayIntercept, needsDispatch } from "./dispatch.js";
import { branching, ifElse, nativePath } from "./expressions.js";
import { alwaysDispatches, dispatched, Guard } from "./guards.js";
import { isGlobalSlot, objectTests, targetTests } from "./target-tests.js";
import { operationOf } from "./terms.js";

type Write = Assign | Update;

function operatorOf(node: Write): string {
  return node.kind === "Update" ? node.operator[0] : node.operator.slice(0, -1);
}

export function lowerUpdate(node: Write, emitter: Emitter): Code | undefined {
  const operator = operatorOf(node);
  if (!isArithmetic(operator) || !isRewritten(emitter, operator)) return undefined;
  const operands = node.kind === "Update" ? [node.target] : [node.target, node.value];
  const types = operands.map((operand) => emitter.typeOf(operand));
  if (!needsDispatch(emitter, operator, types)) return undefined;
  if (node.kind === "Assign" && isLocal(node.target)) return lowerVariableAssignment(emitter, node, operator);
  if (canPin(emitter, node.target)) return lowerPlaceUpdate(emitter, node, operator);
  emitter.report(messages.updateNotDispatched(node.operator), node.target);
  return undefined;
}

function lowerVariableAssignment(emitter: Emitter, node: Assign, operator: string): Code {
  const shape = { operator, operands: [node.target, node.value] };
  const target = emitter.flat(node.target);
  const overload = knownCall(emitter, shape);
  if (overload) return group(node, `${target} = ${directCall(emitter, shape, overload)}`);
  const operation = operationOf(emitter, node, shape);
  if (alwaysDispatches(emitter, operation)) {
    return group(node, `${target} = ${dispatched(emitter, operation, (operand) => emitter.emit(operand))}`);
  }
  const guard = new Guard(emitter, operation);
  return branching(emitter, node, guard, `${target} = ${guard.slowPath()}`, nativePath(emitter, operation, guard));
}

function lowerPlaceUpdate(emitter: Emitter, node: Write, operator: string): Code {
  const steps: Steps = { before: [], held: [] };
  pinPlace(emitter, node.target, steps);
  const tests: string[] = [];
  if (node.kind === "Assign") {
    hold(emitter, node.value, steps);
    if (mayIntercept(emitter, operator, emitter.typeOf(node.value)))
      tests.push(...objectTests(emitter, operator, peek(emitter, node.value)));
  }
  const targetType = emitter.typeOf(node.target);
  if (mayIntercept(emitter, operator, targetType)) tests.push(...targetTests(emitter, node, operator));
  const inner: Steps = { before: [], held: [] };
  const native = emitter.flatly(() => emitter.splice(node));
  if (tests.length === 0) return withSteps(emitter, node, steps, native);
  const slow = slowUpdate(emitter, node, operator, inner);
  if (isOnly(targetType, OBJECT) && unparen(node.target).kind !== "Offset") {
    steps.before.push(...inner.before);
    steps.held.push(...inner.held);
    return withSteps(emitter, node, steps, slow);
  }
  const condition = tests.join(" || ");
  if (canBecomeStatements(emitter, node)) {
    const choice = ifElse(condition, inStatements(emitter, inner, `${slow};`), `${native};`);
    return asStatements(emitter, node, inStatements(emitter, steps, choice));
  }
  const slowValue = hasSteps(inner) ? inSequence(emitter, inner, slow) : `(${slow})`;
  return withSteps(emitter, node, steps, `${condition} ? ${slowValue} : (${native})`);
}

/** The update as it runs when an object is involved. It reads the target once and writes it once. */
function slowUpdate(emitter: Emitter, node: Write, operator: string, steps: Steps): Code {
  const target = unparen(node.target);
  if (target.kind === "Offset" && !isGlobalSlot(target)) return slowOffsetUpdate(emitter, node, operator);
  if (target.kind === "Property" && isPlace(unparen(target.object)))
    emitter.flatly(() => hold(emitter, target.object, steps));
  const place = emitter.flat(target);
  const overload = knownOverload(
    emitter.members,
    operator,
    emitter.typeOf(target),
    node.kind === "Assign" ? emitter.typeOf(node.value) : ofKinds(INT),
    node.kind === "Assign" ? [target, node.value] : [target],
  );
  const apply = (current: string): string => {
    const other = node.kind === "Assign" ? emitter.flat(node.value) : "1";
    if (overload?.side === "left") return callOf(emitter, overload, current, other);
    if (node.kind === "Update") return helperCall(emitter, node.operator, current);
    // PHP warns of a missing variable on the right before it reads the target.
    const isRightFirst = mayBe(emitter.typeOf(node.value), UNDEFINED);
    return helperCall(
      emitter,
      operator,
      ...(isRightFirst ? [`right: ${other}`, `left: ${current}`] : [current, other]),
    );
  };
  if (node.kind === "Assign" || node.isPrefix || isValueUnused(node)) return `${place} = ${apply(place)}`;
  if (isLocal(target)) return `[${place}, ${place} = ${apply(place)}][0]`;
  const old = emitter.temporary("old");
  steps.before.push(`${old} = ${place}`, `${place} = ${apply(old)}`);
  steps.held.push(old);
  return old;
}

function slowOffsetUpdate(emitter: Emitter, node: Write, operator: string): Code {
  const keys: string[] = [];
  let container = node.target;
  for (
    let step = unparen(container);
    step.kind === "Offset" && !isGlobalSlot(step) && !emitter.isSubstituted(container);
    step = unparen(container)
  ) {
    keys.unshift(step.key ? emitter.flat(step.key) : `${emitter.runtime("Append")}::Element`);
    container = step.object;
  }
  const place = `${emitter.flat(container)}, [${keys.join(", ")}]`;
  if (node.kind === "Assign")
    return `${helper(emitter, "Offsets::update")}(${place}, ${quote(operator)}, ${emitter.flat(node.value)})`;
  return `${helper(emitter, "Offsets::step")}(${place}, ${quote(operator)}${node.isPrefix ? "" : ", postfix: true"})`;
}
