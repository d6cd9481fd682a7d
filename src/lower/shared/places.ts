// Operands and assignable places that generated code can name more than once.
import { within } from "../../syntax/model.js";
import { type Callee } from "../../analysis/types/members.js";
import {
  ALIASED,
  ARRAY,
  mayBe,
  OBJECT,
  SCALAR,
  isOnly,
  STRING,
  UNDEFINED,
  type ValueType,
} from "../../analysis/types/value-type.js";
import { isLocal, isPlace, keywordConstant, literalName, unparen } from "../../syntax/queries.js";
import type { Call, Expression, MethodCall, Node, StaticCall } from "../../syntax/tree.js";
import type { Emitter } from "./emitter.js";
import type { Steps } from "./statements.js";

const MAX_REPEATED_LENGTH = 80;

/** A short expression whose value is fixed and costs nothing to evaluate. */
export function isLiteral(emitter: Emitter, expression: Node): boolean {
  const node = unparen(expression);
  switch (node.kind) {
    case "Number":
      return true;
    case "String":
      return node.text.length <= MAX_REPEATED_LENGTH && !/[\r\n]/.test(node.text);
    case "Unary":
      return node.operator === "-" && node.operand.kind === "Number";
    case "Array":
      return node.items.length === 0;
    case "Constant":
      return (
        keywordConstant(node) !== null ||
        (/^(?:PHP|M|E)_/.test(node.name.fallback ?? node.name.resolved) &&
          emitter.index.constantType(node.name) !== null)
      );
    case "ClassConstant":
      return node.class.kind === "Name" && node.class.resolved === "self" && isOnly(emitter.typeOf(node), SCALAR);
    default:
      return false;
  }
}

/** A variable or a literal. Nothing else is ever repeated, or nested rewrites would grow exponentially. */
export function isSimple(emitter: Emitter, node: Node): boolean {
  return emitter.isSubstituted(node) || isLocal(unparen(node)) || isLiteral(emitter, node);
}

/** A simple operand, read so that a missing variable gives no warning. */
export function peek(emitter: Emitter, node: Node): string {
  const mayBeMissing = !emitter.isSubstituted(node) && mayBe(emitter.typeOf(node), UNDEFINED);
  return mayBeMissing ? `${emitter.flat(node)} ?? null` : emitter.flat(node);
}

/** What `peek` gave, as an operand of a tighter operator. */
export function parenthesised(peeked: string): string {
  return peeked.endsWith("?? null") ? `(${peeked})` : peeked;
}

/** Whether evaluating `code` plainly assigns to the variable. */
export function assigns(code: Node, name: string): boolean {
  return within(code, "Assign", "Update", "BindingPattern").some((node) =>
    node.kind === "BindingPattern"
      ? node.name === name
      : within(node.target, "Variable").some((variable) => variable.name === name),
  );
}

/** Whether it makes no difference if the variable is read before or after `code`. */
export function survives(emitter: Emitter, variable: Node, code: Node): boolean {
  const inner = unparen(variable);
  if (!isLocal(inner) || isSimple(emitter, code)) return true;
  return !mayBe(emitter.typeOf(inner), ALIASED | UNDEFINED) && !assigns(code, inner.name);
}

/** A temporary that kept an object would delay its destructor. One that kept a string or an array would make the next write copy it. */
export function needsRelease(type: ValueType): boolean {
  return mayBe(type, OBJECT | ARRAY | STRING);
}

/** Evaluates an expression into a temporary, unless it is simple. From then on it is emitted as that temporary. */
export function hold(emitter: Emitter, node: Expression, steps: Steps): void {
  if (isSimple(emitter, node)) return;
  const temporary = emitter.temporary(node);
  steps.before.push(`${temporary} = ${emitter.emit(node)}`);
  if (needsRelease(emitter.typeOf(node))) steps.held.push(temporary);
  emitter.substitute(node, temporary);
}

type AnyCall = Call | MethodCall | StaticCall;

export function isCall(node: Node): node is AnyCall {
  return node.kind === "Call" || node.kind === "MethodCall" || node.kind === "StaticCall";
}

export function calleeOf(emitter: Emitter, call: AnyCall): Callee["info"] | undefined {
  if (call.kind === "Call") return call.callee.kind === "Name" ? emitter.index.function(call.callee) : undefined;
  const owner = call.kind === "MethodCall" ? call.object : call.class;
  const receiver = owner.kind === "Name" ? emitter.members.typeNamed(owner) : emitter.typeOf(owner);
  return emitter.members.method(receiver, literalName(call.name) ?? "")?.info;
}

/** The call at the start of a place such as `f()['key']`, where it matters whether it returns a reference. */
function offsetCall(place: Expression): AnyCall | null {
  let node = unparen(place);
  while (node.kind === "Property" || node.kind === "Offset") {
    const inner = unparen(node.object);
    if (isCall(inner)) return node.kind === "Offset" ? inner : null;
    node = inner;
  }
  return null;
}

/** False for the one kind of place that `pinPlace` cannot handle. */
export function canPin(emitter: Emitter, place: Expression): boolean {
  const call = offsetCall(place);
  return (
    !call || calleeOf(emitter, call) !== undefined || call.args.items.every(({ value }) => isSimple(emitter, value))
  );
}

function holdCall(emitter: Emitter, call: AnyCall, node: Expression, steps: Steps): void {
  const callee = calleeOf(emitter, call);
  if (callee && !callee.byRef) return hold(emitter, node, steps);
  const result = emitter.temporaries.keep(`${emitter.temporary(call)}_ref`);
  if (callee) steps.before.push(`${result} = &${emitter.emit(call)}`);
  else {
    const closure = emitter.temporary("callee");
    const invocation = closure + emitter.flat(call.args);
    steps.before.push(
      `${closure} = ${emitter.splice(call, call.start, call.args.start)}(...)`,
      `(new \\ReflectionFunction(${closure}))->returnsReference() ? ${result} = &${invocation} : ${result} = ${invocation}`,
    );
    steps.held.push(closure);
  }
  (steps.bound ??= []).push(result);
  emitter.substitute(node, result);
}

/**
 * Evaluates the computed parts of a place once, in PHP's order. Afterwards emitting the place, or a place
 * that it passes through, names only variables and literals.
 */
export function pinPlace(emitter: Emitter, place: Expression, steps: Steps): void {
  const call = offsetCall(place);
  const pin = (outer: Expression): void => {
    const node = unparen(outer);
    if (node === call) return holdCall(emitter, call, outer, steps);
    if (!isPlace(node)) return hold(emitter, outer, steps);
    if (node.kind === "Offset" || node.kind === "Property") pin(node.object);
    if (node.kind === "StaticProperty" && node.class.kind !== "Name") hold(emitter, node.class, steps);
    if (node.kind === "Offset" && node.key) hold(emitter, node.key, steps);
    if (node.kind === "Property" && node.name.kind !== "Identifier") hold(emitter, node.name, steps);
    if (node.kind === "StaticProperty" && node.name.kind !== "Identifier") hold(emitter, node.name.name, steps);
    if (node.kind === "DynamicVariable") hold(emitter, node.name, steps);
  };
  pin(place);
}
