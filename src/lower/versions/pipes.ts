// A pipe becomes a call and nothing around it, so that its result can be returned by reference.
import { type Callee, passesByReference } from "../../analysis/types/members.js";
import { lacks } from "../../analysis/versions/version-table.js";
import { isThis, literalName, unparen } from "../../syntax/queries.js";
import type { Argument, Binary, Expression } from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";
import type { Emitter, Lowering } from "../shared/emitter.js";

const FIRST_ARGUMENT = { name: null, spread: false } as Argument;

/** What `f(...)`, `$this->f(...)` or `self::f(...)` names. Naming these runs no code, so it may come before the value. */
function namedCallee(emitter: Emitter, node: Expression): Callee | undefined {
  if (!("args" in node) || !node.args?.isPlaceholder) return undefined;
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
 * $text |> trim(...)  =>  trim($text)
 * $text |> $format    =>  [$t = $text, $format][1]([$t, $t = null][0] ?? null)
 */
function lowerPipe(node: Binary, emitter: Emitter): Code | undefined {
  if (node.operator !== "|>" || !lacks(emitter.settings.target, "pipe operator")) return undefined;
  const right = unparen(node.right);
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
