// The guard of a compound assignment, `++` or `--`.
//
// $a[$i]->n += 1  =>  \is_object($a) || hasAccessors($a[$i] ?? null) || \is_object($a[$i]->n ?? null)
import { INT, isOnly, mayBe, OBJECT, STRING, UNDEFINED } from "../../analysis/types/value-type.js";
import { isLocal, unparen } from "../../syntax/queries.js";
import type { Assign, Expression, Offset, Update } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";
import { isSimple, peek } from "../shared/places.js";
import { isDeclaredPlain, isPlainProperty } from "../shared/plain-reads.js";
import { isInLoop } from "../shared/statements.js";
import { markerTests } from "./guards.js";

export function objectTests(emitter: Emitter, operator: string, operand: string): string[] {
  return operator === "." ? markerTests(emitter, operator, operand) : [`\\is_object(${operand})`];
}

export function isGlobalSlot(node: Offset): boolean {
  return node.object.kind === "Variable" && node.object.name === "GLOBALS";
}

/**
 * Tests that find an object in the target, or user code on the way to it. They look without side effects:
 * each step is taken only after the tests before it have shown that it runs no `offsetExists` or `__isset`.
 */
export function targetTests(emitter: Emitter, write: Assign | Update, operator: string): string[] {
  const tests: string[] = [];
  const quietKey = (key: Expression): string => {
    if (isOnly(emitter.typeOf(key), INT | STRING)) return emitter.flat(key);
    const converted = `${emitter.runtime("Places::quietKey")}(${peek(emitter, key)})`;
    const text = emitter.flat(key);
    return isInLoop(write) && !mayBe(emitter.typeOf(key), UNDEFINED)
      ? `\\is_int(${text}) || \\is_string(${text}) ? ${text} : ${converted}`
      : converted;
  };
  /** Returns a look at the place, or null after `[]`, which makes a new element. */
  const visit = (place: Expression): string | null => {
    const node = unparen(place);
    const look = (inner: Expression, text: string): string =>
      isSimple(emitter, inner) ? peek(emitter, inner) : `${text} ?? null`;
    if (emitter.isSubstituted(place) || (node.kind !== "Offset" && node.kind !== "Property"))
      return emitter.flat(place);
    if (node.kind === "Offset" && isGlobalSlot(node)) return emitter.flat(node);
    const container = visit(node.object);
    if (container === null) return null;
    if (node.kind === "Offset") {
      if (mayBe(emitter.typeOf(node.object), OBJECT)) tests.push(`\\is_object(${look(node.object, container)})`);
      return node.key && `${container}[${quietKey(node.key)}]`;
    }
    const isPlain = node === unparen(write.target) ? isPlainProperty : isDeclaredPlain;
    if (!isPlain(emitter, node)) {
      tests.push(`${emitter.runtime("Places::hasAccessors")}(${look(node.object, container)})`);
    }
    return node.name.kind === "Identifier"
      ? `${container}->${node.name.text}`
      : `${container}->{${peek(emitter, node.name)}}`;
  };
  const target = visit(write.target);
  if (target === null) return tests;
  return [
    ...tests,
    ...objectTests(emitter, operator, isLocal(write.target) ? peek(emitter, write.target) : `${target} ?? null`),
  ];
}
