// Calls of built-in functions that a lowering sends to the runtime.
import { quote } from "../../syntax/literals.js";
import { globalCallee } from "../../syntax/queries.js";
import type { Call, Name } from "../../syntax/tree.js";
import type { Emitter } from "./emitter.js";

/** The function that a call reaches, if it is one of `names` and the build does not shadow it. */
export function builtinCall(emitter: Emitter, node: Call, names: { has(name: string): boolean }): string | null {
  const name = globalCallee(node);
  return name !== null && names.has(name) && emitter.index.functionName(node.callee as Name) === name ? name : null;
}

/** The callee to use in its place. In a namespace, code outside the build may still shadow the function. */
export function replacingCallee(node: Call, replacement: string): string {
  const { resolved, fallback } = node.callee as Name;
  return fallback === null
    ? replacement
    : `(\\function_exists(${quote(resolved)}) ? \\${resolved}(...) : ${replacement}(...))`;
}
