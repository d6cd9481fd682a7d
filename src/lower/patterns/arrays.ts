// The steps of an array pattern.
import { presenceOf, readOfEntry, readOfRest } from "../../analysis/patterns/conditions.js";
import { type ArrayTest, type Entry } from "../../analysis/patterns/form.js";
import { ARRAY, elementOf, ofKinds, UNKNOWN, type ValueType } from "../../analysis/types/value-type.js";
import { condition, either, fill, produce, type Step, type Value } from "./steps.js";
import { hasEntries, mayRunCode, rejectsNull } from "./traits.js";

import type { Branch } from "./bindings.js";
import type { PatternCompiler } from "./conditions.js";

/** An array that lies deeper goes into a temporary. Spelling out every path would take quadratic space. */
export const MAX_PATH_DEPTH = 1;

export function elementTypeOf({ kinds }: ValueType): ValueType {
  return elementOf(ofKinds(kinds & ARRAY || ARRAY));
}

/** The keys of an array literal are known, so only its values are tested. */
export function literalSteps(
  compiler: PatternCompiler,
  test: ArrayTest,
  array: Value,
  items: Map<string, Value>,
): Step[] {
  const keys = [...items.keys()];
  const keyOf = ({ key, isFromEnd }: Entry): string => (isFromEnd ? String(keys.length + Number(key)) : key);
  const isList = keys.every((key, position) => key === String(position));
  const hasRoom = test.isOpen ? keys.length >= test.entries.length : keys.length === test.entries.length;
  if (!test.isKeyed && (!hasRoom || (test.isList && !isList))) return [condition("false")];
  if (!hasRoom || !test.entries.every((entry) => items.has(keyOf(entry))))
    return arraySteps(compiler, test, array, array.type);
  return withRest(compiler, test, array, (entry) => {
    const item = items.get(keyOf(entry))!;
    return compiler.stepsOf(entry.test, item, item.type);
  });
}

/** The entries' steps, with the rest bound in its place among them. */
function withRest(
  compiler: PatternCompiler,
  test: ArrayTest,
  array: Value,
  stepsOfEntry: (entry: Entry) => Step[],
): Step[] {
  const before = test.entries.filter(({ isFromEnd }) => !isFromEnd).flatMap(stepsOfEntry);
  const type = ofKinds(ARRAY);
  if (test.rest)
    compiler.bindings.add({ node: test.rest.node, value: { code: fill(readOfRest(test), array), type }, type });
  return before.concat(test.entries.filter(({ isFromEnd }) => isFromEnd).flatMap(stepsOfEntry));
}

export function arraySteps(compiler: PatternCompiler, test: ArrayTest, array: Value, type: ValueType): Step[] {
  const optional = test.entries.filter(({ isOptional }) => isOptional);
  const required = test.entries.length - optional.length;
  // Where nobody can tell that it comes late, the count alone says whether the one optional key should be there.
  const countsLate = !test.isOpen && optional.length === 1 && !mayRunCode(test);
  const own: Step[] = [
    ...compiler.leaves.own(countsLate ? { ...test, isOpen: true } : test, array, type),
    ...produce(array),
  ];
  const count = (comparison: string): Step => condition(`\\count(${array.code}) ${comparison}`);
  // That every key exists shows that there are enough entries, but only a count shows it before any element is tested.
  if (test.isOpen && !test.isList && test.entries.length > 1 && required > 0 && mayRunCode(test))
    own.push(count(`>= ${required}`));
  const stepsOfEntry = (entry: Entry): Step[] => {
    if (!entry.isOptional) return entrySteps(compiler, test, entry, array, type);
    if (countsLate) {
      const { steps, bindings } = compiler.bindings.branchOf(() => entrySteps(compiler, test, entry, array, type));
      return optionalSteps(compiler, entry, array, count(`=== ${required}`), {
        steps: [count(`=== ${required + 1}`), ...steps],
        bindings,
      });
    }
    const isAbsent = condition(`!${fill(presenceOf(test, entry)!, array)}`);
    const element = entryValue(compiler, entry, array, elementTypeOf(type));
    return optionalSteps(
      compiler,
      entry,
      array,
      isAbsent,
      compiler.bindings.branchOf(() => compiler.stepsOf(entry.test, element, element.type)),
    );
  };
  return own.concat(withRest(compiler, test, array, stepsOfEntry));
}

/** A quiet read gives null for a missing key. */
function entryValue(compiler: PatternCompiler, entry: Entry, array: Value, type: ValueType, isQuiet = false): Value {
  const code = fill(readOfEntry(entry), array);
  const depth = (array.depth ?? 0) + 1;
  const first = isQuiet ? `${code} ?? null` : undefined;
  // What `as` checks is mostly a payload with many keys, where fetching the way to each would cost time.
  const isKept = (depth > MAX_PATH_DEPTH || entry.isFromEnd || compiler.records) && hasEntries(entry.test);
  if (isKept) return compiler.keep(first ?? code, type, /^'[a-z]/i.test(entry.key) ? entry.key : "element");
  return { code, first, type, depth, isShared: array.isShared && compiler.sharesElements };
}

/** For an entry that must be there. */
function entrySteps(compiler: PatternCompiler, owner: ArrayTest, entry: Entry, array: Value, type: ValueType): Step[] {
  const presence = presenceOf(owner, entry);
  const isQuiet = presence !== null && rejectsNull(entry.test);
  const element = entryValue(compiler, entry, array, elementTypeOf(type), isQuiet);
  const exists: Step[] = presence && !isQuiet ? [compiler.leaves.condition(entry.test, presence, array)] : [];
  return exists.concat(compiler.stepsOf(entry.test, element, element.type));
}

function optionalSteps(compiler: PatternCompiler, entry: Entry, array: Value, isAbsent: Step, present: Branch): Step[] {
  const { steps, bindings } = present;
  const code = fill(readOfEntry(entry), array);
  if (bindings.some(({ value }) => value.code !== code))
    return compiler.bindings.alternatives([{ steps: [isAbsent], bindings: [] }, present]);
  for (const { node } of bindings)
    compiler.bindings.add({ node, value: { code: `${code} ?? null`, type: UNKNOWN }, type: UNKNOWN });
  return steps.length === 0 ? [] : either([[isAbsent], steps]);
}
