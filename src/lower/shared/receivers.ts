// Passes the object of a property access or a method call through a function of the runtime.
import type { Code } from "./code.js";
import { quote } from "../../syntax/literals.js";
import { previousLink, skippingLink } from "../../syntax/queries.js";
import type { Interpolation, MethodCall, Node, Property, Template } from "../../syntax/tree.js";
import { type Emitter, type Lowering, type Rewritten, UNCHANGED } from "./emitter.js";
import { flatTemplate } from "./one-line.js";
import { hold, isSimple } from "./places.js";
import { releasing, type Steps } from "./statements.js";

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
  const variable = emitter.temporary("helper");
  return `\${[${variable} = ${quote(name)}, ${quote(variable.slice(1))}][1]}`;
}

type Link = Property | MethodCall;

/** Whether only properties and offsets lead from `first` to `last`, so that an `isset` or a `??` covers them all. */
function isOnePlace(first: Link, last: Link): boolean {
  let link: Node = last;
  while (link !== first && (link.kind === "Property" || link.kind === "Offset")) link = previousLink(link)!;
  return link.kind === "Property";
}

/**
 * The code that takes the place of a link's object: a call of a helper. That would end the reach of an earlier `?->`,
 * so the chain is taken up again after it.
 *
 * $a->b->c   =>  helper($a->b)->c
 * $a?->b->c  =>  Chain::resume($a === null ? null : [helper($a?->b)])?->link->c
 */
export function passedThrough(
  emitter: Emitter,
  node: Link,
  helper: string,
  emitArguments: () => Code,
  isSilent = false,
): Code {
  const skipsItself = node.nullsafe && (node.name.kind === "Identifier" || isSimple(emitter, node.name));
  const skipping = skipsItself ? undefined : skippingLink(node);
  if (!skipping) return `${calleeAt(emitter, node, emitter.runtime(helper))}(${emitArguments()})`;
  const steps: Steps = { before: [], held: [] };
  const isQuiet = isSilent && isOnePlace(skipping, node);
  hold(emitter, skipping.object, steps);
  const subject = steps.before[0] ?? emitter.flat(skipping.object);
  const tested = isQuiet ? `(${subject} ?? null)` : steps.before.length > 0 ? `(${subject})` : subject;
  const resume = calleeAt(emitter, node, emitter.runtime("Chain::resume"));
  const release = steps.held.length > 0 ? `, ${releasing(steps.held)}` : "";
  return `${resume}(${tested} === null ? null : [${emitter.runtime(helper)}(${emitArguments()})]${release})?->link`;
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
