// Calling an operator by its symbol, and reflecting on operators.
import { OPERATOR_BY_SYMBOL } from "../../analysis/operators/operator-table.js";
import type { Code } from "../shared/code.js";
import { quote } from "../../syntax/literals.js";
import { fold } from "../../syntax/names.js";
import { isLocal, literalName, unparen } from "../../syntax/queries.js";
import type { MethodCall, New, Node, StaticCall, StringLiteral } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";
import { peek } from "../shared/places.js";
import { isKnownReflector, lowerReflectorCall } from "../shared/reflectors.js";

const REFLECTION_METHODS = new Set(["getoperators", "getoperator", "hasoperator", "isoperator"]);

function mayMeetOverloads(emitter: Emitter): boolean {
  return !emitter.inConstantExpression && (emitter.settings.operators === "all" || emitter.index.overloadsAnything());
}

function methodFor(emitter: Emitter, owner: string, symbol: Code): Code {
  return `${emitter.runtime("Overloads")}::methodFor(${owner}, ${symbol})`;
}

function calledOn(emitter: Emitter, call: Node | undefined, name: Node): string | null {
  if ((call?.kind !== "MethodCall" && call?.kind !== "StaticCall") || call.name !== name) return null;
  const owner = call.kind === "MethodCall" ? call.object : (call as StaticCall).class;
  return owner.kind === "Name" ? `${owner.text}::class` : isLocal(unparen(owner)) ? peek(emitter, owner) : null;
}

/**
 * parent::{'+'}(...)  =>  parent::{methodFor(parent::class, '+')}(...)
 * `__call` cannot tell which class was named, and its return type may not fit the operator's.
 */
export function lowerSymbolName(node: StringLiteral, emitter: Emitter): Code | undefined {
  const owner = calledOn(emitter, node.parent, node);
  const symbol = owner && literalName(node);
  return symbol && OPERATOR_BY_SYMBOL.has(symbol) && mayMeetOverloads(emitter)
    ? methodFor(emitter, owner, quote(symbol))
    : undefined;
}

/** parent::$symbol(...), in a class that overloads. */
export function lowerParentCallBySymbol(node: StaticCall, emitter: Emitter): Code | undefined {
  const { class: owner, name } = node;
  if (owner.kind !== "Name" || owner.resolved !== "parent" || !isLocal(name)) return undefined;
  if (!emitter.members.scope?.lineage().some((member) => member.ownOverloads().length > 0)) return undefined;
  return `parent::{${methodFor(emitter, "parent::class", emitter.emit(name))}}${emitter.emit(node.args)}`;
}

export function lowerOperatorReflection(node: MethodCall, emitter: Emitter): Code | undefined {
  if (!REFLECTION_METHODS.has(fold(literalName(node.name) ?? ""))) return undefined;
  if (!mayMeetOverloads(emitter) && !isKnownReflector(emitter, node)) return undefined;
  return lowerReflectorCall(node, emitter, "OperatorReflectors::withOperators");
}

/** new ReflectionMethod($class, $name)  =>  reflectMethod($class, $name), unless the name is plainly no symbol. */
export function lowerMethodReflection(node: New, emitter: Emitter): Code | undefined {
  if (node.class.kind !== "Name" || fold(node.class.resolved) !== "reflectionmethod" || !mayMeetOverloads(emitter))
    return undefined;
  const last = node.args?.items.at(-1);
  if (!last || (!last.name && /\w$/.test(literalName(last.value) ?? ""))) return undefined;
  return emitter.runtime("OperatorReflectors::reflectMethod") + emitter.emit(node.args!);
}
