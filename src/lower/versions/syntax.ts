// Newer syntax that is another spelling of what older targets have.
import { lacks } from "../../analysis/versions/version-table.js";
import { hasModifier, isLocal, unparen } from "../../syntax/queries.js";
import type { Modifier, New, TraitRule, Unary } from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";

/** new Foo()->bar()  =>  (new Foo())->bar() */
function lowerDereferencedNew(node: New, emitter: Emitter): Code | undefined {
  const parent = node.parent!;
  const isDereferenced =
    parent.start === node.start &&
    /^(?:Offset|Property|StaticProperty|ClassConstant|Call|MethodCall|StaticCall)$/.test(parent.kind);
  return isDereferenced && lacks(emitter.settings.target, "member access on new")
    ? `(${emitter.splice(node)})`
    : undefined;
}

/** __construct(final int $id)  =>  __construct(public int $id) */
function lowerFinalParameter(node: Modifier, emitter: Emitter): Code | undefined {
  const parent = node.parent!;
  if (node.text !== "final" || parent.kind !== "Parameter") return undefined;
  if (!lacks(emitter.settings.target, "final promoted property")) return undefined;
  return parent.modifiers.length > 1 ? "" : "public";
}

/** use T { run as final; stop as final halt; }  =>  use T { stop as halt; } */
function lowerFinalAlias(node: TraitRule, emitter: Emitter): Code | undefined {
  if (!hasModifier(node, "final") || !lacks(emitter.settings.target, "final trait alias")) return undefined;
  return node.alias
    ? emitter.slice(node.start, node.modifiers[0].start) + emitter.slice(node.alias.start, node.end)
    : "";
}

function lowerPrefix(node: Unary, emitter: Emitter): Code | undefined {
  const { source, settings } = emitter;
  // (void) f()  =>  [f()]. The result still counts as used where the output runs on PHP 8.5.
  // A bare variable is not even read.
  if (node.operator === "(void)" && lacks(settings.target, "(void) cast"))
    return isLocal(unparen(node.operand)) ? emitter.emit(node.operand) : `[${emitter.emit(node.operand)}]`;
  // yield /* all */ from $items  =>  yield from /* all */ $items
  const isSplit = node.operator === "yield from" && !/^yield[ \t\r\n]+from/i.test(source.slice(node.start, node.end));
  return isSplit && lacks(settings.target, "comment inside yield from")
    ? `yield from ${emitter.emit(node.operand)}`
    : undefined;
}

export const syntaxLowering: Lowering = {
  New: lowerDereferencedNew,
  Modifier: lowerFinalParameter,
  TraitRule: lowerFinalAlias,
  Unary: lowerPrefix,
};
