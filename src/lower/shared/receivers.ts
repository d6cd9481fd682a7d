// Passes the object of a property access or a method call through a function of the runtime.
import type { Code } from "./code.js";
import { quote } from "../../syntax/literals.js";
import type { Interpolation, Node, Template } from "../../syntax/tree.js";
import { type Emitter, type Lowering, type Rewritten, UNCHANGED } from "./emitter.js";
import { flatTemplate } from "./one-line.js";

/** Whether the node comes first in `"{$...}"`, where code must start with a dollar sign. */
export function leadsInterpolation(node: Node): boolean {
  let outer = node;
  while (outer.parent && outer.parent.kind !== "Interpolation" && outer.parent.start === outer.start)
    outer = outer.parent;
  return outer.parent?.kind === "Interpolation";
}

/** The function's name in a form that can stand at the start of the node. */
export function calleeAt(emitter: Emitter, node: Node, name: string): string {
  if (!leadsInterpolation(node)) return name;
  const variable = emitter.temporary();
  return `\${[${variable} = ${quote(name)}, ${quote(variable.slice(1))}][1]}`;
}

function rewritePart(emitter: Emitter, part: Interpolation): Code | undefined {
  if (part.style !== "simple") return emitter.rewrite(part);
  const value = emitter.rewrite(part.value);
  return value && `{${value}}`;
}

/** "$order->total"  =>  "{$order->__get_total()}" */
function lowerTemplate(node: Template, emitter: Emitter): Rewritten {
  const parts = node.parts.map((part) => rewritePart(emitter, part));
  const spansLines = emitter.isFlat && /[\r\n]/.test(emitter.source.slice(node.start, node.end));
  if (parts.every((part) => part === undefined) && !spansLines) return UNCHANGED;
  let copied = node.start;
  const texts = node.parts.map((part, position) => {
    const text = { start: copied, end: part.start };
    copied = part.end;
    // A new brace after a bare dollar sign would make `${`.
    const endsInDollar =
      part.style === "simple" &&
      parts[position] !== undefined &&
      /(?<!\\)(?:\\\\)*\$$/.test(emitter.source.slice(text.start, text.end));
    return { ...text, endsInDollar };
  });
  const slice = emitter.isFlat
    ? (start: number, end: number) => emitter.source.slice(start, end)
    : emitter.slice.bind(emitter);
  const pieces = texts.map(({ start, end, endsInDollar }) =>
    endsInDollar ? `${slice(start, end - 1)}\\$` : slice(start, end),
  );
  const codes = parts.map(
    (code, position) => code ?? emitter.slice(node.parts[position].start, node.parts[position].end),
  );
  const all = [...pieces, slice(copied, node.end)];
  return (spansLines ? flatTemplate(all) : all).map((text, position) => text + (codes[position] ?? "")).join("");
}

export const interpolationLowering: Lowering = { Template: lowerTemplate };
