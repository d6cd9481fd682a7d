// Calls by symbol that may meet an object with no `__call` to answer them, such as one from another package.
//
// $m->$symbol($x)  =>  Symbols::on($m, $symbol)->$symbol($x)
// call_user_func([$m, '+'], $x)  =>  call_user_func(Symbols::callable([$m, '+']), $x)
import { hasWord, SYMBOL_KEYS } from "../../../analysis/operators/facts.js";
import { OPERATOR_BY_SYMBOL, OPERATORS } from "../../../analysis/operators/operator-table.js";
import { cannotOverload } from "../../../analysis/types/overloads.js";
import { mayBe, STRING } from "../../../analysis/types/value-type.js";
import { quote } from "../../../syntax/literals.js";
import { fold } from "../../../syntax/names.js";
import { globalCallee, isLocal, literalName, withParens } from "../../../syntax/queries.js";
import type { Argument, ArrayLiteral, Expression, MethodCall, Node, StaticCall } from "../../../syntax/tree.js";
import type { Code } from "../../shared/code.js";
import type { Emitter } from "../../shared/emitter.js";
import { calleeOf, isCall, isSimple, peek } from "../../shared/places.js";
import { passedThrough } from "../../shared/receivers.js";
import { mayMeetOverloads } from "../dispatch.js";
import { overloadsOrInherits, refusesCall } from "./method.js";

/** The position of the callback. */
const TAKE_CALLBACK = new Map([
  ...["call_user_func", "call_user_func_array", "is_callable", "array_map"].map((name) => [name, 0] as const),
  ...["array_reduce", "array_filter", "usort", "uasort", "uksort"].map((name) => [name, 1] as const),
]);

function mayLackCall({ settings, index }: Emitter): boolean {
  if (settings.operators === "all" || index.has(SYMBOL_KEYS.inPackage)) return true;
  return index.featuredClasses().some((known) => overloadsOrInherits(known) && refusesCall(known));
}

/** `isUnforeseen` is for a call that the facts take no note of, so that no class gets a `__call` for it. */
function mayCallBySymbol(emitter: Emitter, receiver: Expression, name: Expression, isUnforeseen = false): boolean {
  if (!mayMeetOverloads(emitter)) return false;
  const literal = literalName(name);
  if (literal !== null) return OPERATOR_BY_SYMBOL.has(literal);
  if (hasWord(name)) return false;
  const mayGoUnanswered = mayLackCall(emitter) || (isUnforeseen && !emitter.index.has(SYMBOL_KEYS.anyCall));
  if (!mayGoUnanswered || !mayBe(emitter.typeOf(name), STRING)) return false;
  const type = emitter.typeOf(receiver);
  return !OPERATORS.every(({ symbol }) => cannotOverload(emitter.members, type, symbol));
}

/** A literal symbol is rewritten for any object, because an inherited `__call` may declare a result that does not fit. */
export function lowerCallBySymbol(node: MethodCall, emitter: Emitter): Code | undefined {
  const { object, name } = node;
  if (name.kind === "Identifier" || !mayCallBySymbol(emitter, object, name)) return undefined;
  const on = (symbol: () => Code): Code =>
    passedThrough(emitter, node, "Symbols::on", () => `${emitter.emit(object)}, ${symbol()}`);
  if (isSimple(emitter, name)) return on(() => peek(emitter, name)) + emitter.splice(node, object.end);
  const method = emitter.temporary("method");
  const receiver = on(() => `${method} = ${emitter.emit(name)}`);
  return `${receiver}${node.nullsafe ? "?->" : "->"}{[${method}, ${method} = null][0]}${emitter.emit(node.args)}`;
}

/**
 * parent::{'+'}(...)  =>  parent::{methodFor(parent::class, '+')}(...)
 * `__call` cannot tell which class was named.
 */
export function lowerStaticCallBySymbol(node: StaticCall, emitter: Emitter): Code | undefined {
  const { class: owner, name } = node;
  if (owner.kind !== "Name" || name.kind === "Identifier" || !mayMeetOverloads(emitter)) return undefined;
  const literal = literalName(name);
  const { scope } = emitter.members;
  const isRelative = /^(?:parent|self|static)$/.test(owner.resolved);
  const mayBeSymbol =
    literal === null
      ? isRelative && isLocal(name) && scope && overloadsOrInherits(scope)
      : OPERATOR_BY_SYMBOL.has(literal);
  if (!mayBeSymbol) return undefined;
  const symbol = literal === null ? emitter.emit(name) : quote(literal);
  const method = `${emitter.runtime("Symbols::methodFor")}(${owner.text}::class, ${symbol})`;
  return `${emitter.emit(owner)}::{${method}}${emitter.emit(node.args)}`;
}

function takesCallable(emitter: Emitter, argument: Argument): boolean {
  const call = argument.parent!.parent!;
  const position = argument.parent!.children!.indexOf(argument);
  const builtin = TAKE_CALLBACK.get(globalCallee(call) ?? "");
  if (builtin !== undefined) return argument.name ? argument.name.text === "callback" : position === builtin;
  const method = call.kind === "MethodCall" || call.kind === "StaticCall" ? (literalName(call.name) ?? "") : "";
  if (call.kind === "StaticCall" && fold(method) === "fromcallable") return true;
  const parameters = (isCall(call) && calleeOf(emitter, call)?.parameters) || [];
  const parameter = argument.name ? parameters.find(({ name }) => name === argument.name!.text) : parameters[position];
  return /^callable(?:\|null)?$/.test(parameter?.type ?? "");
}

function isCalled(emitter: Emitter, expression: Node): boolean {
  const node = withParens(expression);
  const parent = node.parent!;
  return parent.kind === "Argument" ? takesCallable(emitter, parent) : parent.kind === "Call" && parent.callee === node;
}

/** `$step = [$m, '+'];`, where nothing but calls can see what the variable holds. */
function isOnlyCalled(emitter: Emitter, pair: Node): boolean {
  const assignment = pair.parent!;
  if (assignment.kind !== "Assign" || assignment.operator !== "=" || !isLocal(assignment.target)) return false;
  const isAssigned = (node: Node): boolean => node.parent!.kind === "Assign" && node.parent!.target === node;
  const uses = pair
    .scope!.references(assignment.target.name)
    .filter((node) => node.kind === "Variable" && !isAssigned(node));
  const isKept = assignment.parent!.kind === "ExpressionStatement";
  return isKept && uses.length > 0 && uses.every((node) => isCalled(emitter, node));
}

export function lowerCallablePair(node: ArrayLiteral, emitter: Emitter): Code | undefined {
  const [receiver, name] = node.items;
  const isPair = node.items.length === 2 && node.items.every((item) => item && !item.key && !item.spread);
  if (!isPair) return undefined;
  const call = node.parent!.kind === "Argument" ? node.parent!.parent!.parent! : null;
  const goesToParameter = call !== null && !TAKE_CALLBACK.has(globalCallee(call) ?? "");
  if (!mayCallBySymbol(emitter, receiver!.value, name!.value, goesToParameter)) return undefined;
  if (!isCalled(emitter, node) && !isOnlyCalled(emitter, node)) return undefined;
  return `${emitter.runtime("Symbols::callable")}(${emitter.splice(node)})`;
}
