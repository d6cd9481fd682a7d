// Constructs that list an object's properties, which would otherwise see the fields.
import { mayBeGuarded, mayBeLowered, receiverOf } from "../../../analysis/hooks/receivers.js";
import { typeText } from "../../../analysis/program/signatures-from-tree.js";
import { fold } from "../../../syntax/names.js";
import { bindsReference, isPlace, isThis, skippingLink, unparen } from "../../../syntax/queries.js";
import type { Command, Foreach, Unary } from "../../../syntax/tree.js";
import type { Code } from "../../shared/code.js";
import type { Emitter } from "../../shared/emitter.js";
import { group } from "../../shared/statements.js";
import { hasLoweredProperties } from "../names.js";
import { loweredTest } from "./guards.js";

function takesReferences({ byRef, value }: Foreach): boolean {
  return byRef || bindsReference(value);
}

function iterated(emitter: Emitter, node: Foreach): Code {
  const { source } = node;
  const through = (helper: string): Code => `${emitter.runtime(`Members::${helper}`)}(${emitter.emit(source)})`;
  if (takesReferences(node)) {
    // Only a place can be handed on by reference.
    const isWritable = isPlace(unparen(source)) && !skippingLink(source) && !isThis(source);
    return through(isWritable ? "iterableByReference" : "references");
  }
  const test = loweredTest(emitter, source);
  return test ? `${test} ? ${through("iterable")} : ${emitter.flat(source)}` : through("iterable");
}

/** foreach ($o as $v)  =>  foreach ($o instanceof HasHooks ? Members::iterable($o) : $o as $v) */
export function lowerForeach(node: Foreach, emitter: Emitter): Code | undefined {
  const { source } = node;
  if (!hasLoweredProperties(emitter)) return undefined;
  const type = receiverOf(emitter, source);
  const isTraversable = (name: string): boolean => emitter.members.classNamed(name)?.isA("Traversable") === true;
  // A reference to an open property would get past its hook.
  const mayMeet = takesReferences(node) ? mayBeLowered(emitter, type) : mayBeGuarded(emitter, type);
  if (!mayMeet || (type.classes.length > 0 && type.classes.every(isTraversable))) return undefined;
  return emitter.slice(node.start, source.start) + iterated(emitter, node) + emitter.splice(node, source.end);
}

/** (array) $o  =>  $o instanceof HasHooks ? Members::toArray($o) : (array) $o */
export function lowerArrayCast(node: Unary, emitter: Emitter): Code | undefined {
  const { operator, operand } = node;
  if (operator !== "(array)" || !hasLoweredProperties(emitter)) return undefined;
  if (!mayBeGuarded(emitter, receiverOf(emitter, operand))) return undefined;
  const test = loweredTest(emitter, operand);
  const toArray = emitter.runtime("Members::toArray");
  if (!test) return `${toArray}(${emitter.emit(operand)})`;
  return group(node, `${test} ? ${toArray}(${emitter.flat(operand)}) : ${emitter.splice(node)}`);
}

/** `return $this;` in a jsonSerialize() whose type lets it return another object. */
export function lowerEncodedSelf(node: Command, emitter: Emitter): Code | undefined {
  const { scope } = emitter;
  const [value] = node.values;
  if (node.keyword !== "return" || !value || !isThis(unparen(value)) || scope.kind !== "Method") return undefined;
  const returns = typeText(scope.returnType, null) ?? "mixed";
  if (fold(scope.name.text) !== "jsonserialize" || scope.byRef || !/^(?:mixed|object)$/.test(returns)) return undefined;
  if (!hasLoweredProperties(emitter) || !mayBeGuarded(emitter, receiverOf(emitter, value))) return undefined;
  const helper = emitter.runtime("Members::jsonSelf");
  return `${emitter.slice(node.start, value.start)}${helper}(${emitter.emit(value)})${emitter.slice(value.end, node.end)}`;
}
