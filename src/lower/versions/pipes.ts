// A pipe becomes a call and nothing around it, so that its result can be returned by reference.
import { type Callee, passesByReference } from "../../analysis/types/members.js";
import {
  isPartial,
  isPlaceholder,
  type PartialCall,
  signatureOf,
  takesOneValue,
} from "../../analysis/versions/partials.js";
import { lacks } from "../../analysis/versions/version-table.js";
import { isThis, literalName, unparen } from "../../syntax/queries.js";
import type { Argument, Binary, Expression } from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { isLiteral, isSimple } from "../shared/places.js";
import { callWith } from "./partials.js";

/** Source has no character above 0xFF. */
const HOLE = "\u0201";
const FIRST_ARGUMENT = { name: null, spread: false } as Argument;

/** What `f(...)`, `$this->f(...)` or `self::f(...)` names. Naming these runs no code, so it may come before the value. */
function namedCallee(emitter: Emitter, node: Expression): Callee | undefined {
  if (!("args" in node) || !node.args?.isPlaceholder || isPartial(node)) return undefined;
  if (node.kind === "Call") {
    const info = node.callee.kind === "Name" ? emitter.index.function(node.callee) : undefined;
    return info && { info, isOverridable: false };
  }
  const { members } = emitter;
  if (node.kind === "MethodCall" && isThis(node.object))
    return members.callee(members.thisType(), literalName(node.name) ?? "");
  const isOwn =
    node.kind === "StaticCall" && node.class.kind === "Name" && /^(?:self|static)$/.test(node.class.resolved);
  return isOwn ? members.callee(members.thisType(), literalName(node.name) ?? "") : undefined;
}

/**
 * $text |> explode(' ', ?)     =>  explode(' ', $text)
 * $text |> explode(glue(), ?)  =>  [$t = $text, explode(glue(), $t), $t = null][1]
 */
function lowerPartialStep(node: Binary, partial: PartialCall, emitter: Emitter): Code {
  const { items } = partial.args;
  const hole = items.findIndex(isPlaceholder);
  const signature =
    partial.kind === "Call" || partial.kind === "StaticCall" ? signatureOf(partial, emitter) : undefined;
  const isByValue = signature?.parameters.every(({ byRef }) => !byRef) === true;
  const isFirst = items.slice(0, hole).every(({ value }) => isLiteral(emitter, value));
  const areSimple = items.every((item) => isPlaceholder(item) || isSimple(emitter, item.value));
  if (isByValue && isFirst && areSimple) {
    // Another lowering may name the argument twice, and then it needs a variable after all.
    const [before, ...after] = emitter.flatly(() => callWith(emitter, partial, HOLE)).split(HOLE);
    if (after.length === 1) return before + emitter.emit(node.left) + after[0];
  }
  const piped = emitter.temporary("piped");
  const first = `${piped} = ${emitter.emit(node.left)}`;
  // `?? null` makes a value of it, so that a by-reference parameter is refused as it is for a pipe.
  const call = callWith(emitter, partial, isByValue ? piped : `(${piped} ?? null)`);
  return `[${first}, ${call}, ${piped} = null][1]`;
}

/**
 * $text |> trim(...)  =>  trim($text)
 * $text |> $format    =>  [$t = $text, $format][1]([$t, $t = null][0] ?? null)
 */
function lowerPipe(node: Binary, emitter: Emitter): Code | undefined {
  const { target } = emitter.settings;
  if (node.operator !== "|>" || !lacks(target, "partial application")) return undefined;
  const right = unparen(node.right);
  if (isPartial(right) && takesOneValue(right)) return lowerPartialStep(node, right, emitter);
  if (!lacks(target, "pipe operator")) return undefined;
  const value = emitter.emit(node.left);
  if (passesByReference(namedCallee(emitter, right), FIRST_ARGUMENT, 0) === false) {
    const callable = emitter.flat(right);
    const placeholder = /\(\s*\.\.\.\s*\)$/;
    return `${placeholder.test(callable) ? callable.replace(placeholder, "") : `(${callable})`}(${value})`;
  }
  const piped = emitter.temporary("piped");
  // `?? null` makes a value of it, so that a by-reference parameter is refused as it is for a pipe.
  return `[${piped} = ${value}, ${emitter.emit(node.right)}][1]([${piped}, ${piped} = null][0] ?? null)`;
}

export const pipeLowering: Lowering = { Binary: lowerPipe };
