// Calls of built-in functions that a lowering sends to the runtime.
import { RUNTIME_NAMESPACE } from "../../runtime/index.js";
import { quote } from "../../syntax/literals.js";
import { fold } from "../../syntax/names.js";
import { bindsReference, globalCallee, literalName, withParens } from "../../syntax/queries.js";
import type { Call, Name, Node } from "../../syntax/tree.js";
import type { Emitter } from "./emitter.js";

/** The function that a call reaches, if it is one of `names` and the build does not shadow it. */
export function builtinCall(emitter: Emitter, node: Call, names: { has(name: string): boolean }): string | null {
  const name = globalCallee(node);
  return name !== null && names.has(name) && emitter.index.functionName(node.callee as Name) === name ? name : null;
}

/**
 * The callee to use in its place: a runtime method of the same name. In a namespace, code outside the build may still
 * shadow the function, so there it is chosen when the call runs. That is slow: put a guard and the call as written first.
 *
 * min  =>  Callee::of('App\min', Library::class)
 */
export function replacingCallee(node: Call, replacement: string): string {
  const { resolved, fallback } = node.callee as Name;
  if (fallback === null) return replacement;
  const [owner, method] = replacement.split("::");
  const otherName = fold(method) === fold(fallback) ? "" : `, ${quote(method)}`;
  return `\\${RUNTIME_NAMESPACE}\\Callee::of(${quote(resolved)}, ${owner}::class${otherName})`;
}

/** For a callee that is unknown. Methods are too many to suspect, but for the names that take a reference in the build. */
function mayTakeReference({ index }: Emitter, call: Node): boolean {
  if (call.kind === "Call") return call.callee.kind === "Name" || index.takesReference("");
  const name = call.kind === "MethodCall" || call.kind === "StaticCall" ? literalName(call.name) : "__construct";
  return name === null || index.takesReference(name);
}

/** Whether PHP may write to the call's result or bind to it, as in `min($a, $b)->jobs[] = 1`. It refuses that of a `?:`. */
export function mustStayCall(emitter: Emitter, call: Call): boolean {
  const node = withParens(call);
  const parent = node.parent!;
  switch (parent.kind) {
    case "Offset":
    case "Property":
      return parent.object === node;
    case "Assign":
      return parent.operator === "=&" || bindsReference(parent.target);
    case "Foreach":
      return parent.byRef || bindsReference(parent.value);
    case "Argument":
      return (
        emitter.inference.isByReference(parent, emitter.scope) ?? mayTakeReference(emitter, parent.parent!.parent!)
      );
    case "Command":
    case "Closure":
    case "Hook":
    case "Yield":
      return emitter.scope.kind !== "Program" && emitter.scope.byRef;
    default:
      return false;
  }
}
