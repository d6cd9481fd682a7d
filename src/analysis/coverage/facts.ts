// What the warnings about patterns must know of other files and of packages. None of it may change generated code.
import { below, modelOf } from "../../syntax/model.js";
import type { Program } from "../../syntax/tree.js";
import { patternsNamed } from "../patterns/facts.js";
import { type FactWriter, KEYS } from "../program/file-facts.js";
import { ProgramIndex } from "../program/program-index.js";
import type { ClassInfo } from "../program/signatures.js";
import { once } from "../program/once.js";

const CLASS_NAMES = "class-names";
const MATCHED_CLASSES = "matched-classes";

const absentKey = (name: string): string => `absent-${KEYS.class(name)}`;
const asideKey = (classKey: string): string => `aside-${classKey}`;

export function addCoverageFacts(writer: FactWriter, program: Program): void {
  const model = modelOf(program);
  for (const { fullName } of [...model.all("Class"), ...model.all("PatternDeclaration")])
    if (fullName !== null) writer.add(CLASS_NAMES, fullName);
  const matches = model.all("Match").filter(({ usesPatterns }) => usesPatterns);
  const tests = [...model.all("Is"), ...model.all("As"), ...model.all("PatternDeclaration")];
  const parts = [
    ...tests.map(({ pattern }) => pattern),
    ...matches.flatMap(({ subject, arms }) => [subject, ...arms.flatMap(({ conditions }) => conditions)]),
    ...new Set(matches.flatMap(({ scope }) => (scope!.node.kind === "Program" ? [] : scope!.node.parameters))),
  ];
  for (const name of new Set(parts.flatMap((part) => below(part, "Name").map(({ resolved }) => resolved))))
    writer.add(MATCHED_CLASSES, name);
}

/** The full names of the build's classes and named patterns. */
export function declaredNames(index: ProgramIndex): string[] {
  return index.all<string>(CLASS_NAMES);
}

/** Records which of the names in patterns that the build does not declare cannot be loaded either. */
export function addAbsentClasses(writer: FactWriter, index: ProgramIndex, cannotLoad: (name: string) => boolean): void {
  for (const name of new Set(index.all<string>(MATCHED_CLASSES)))
    if (!index.declaresClass(name) && patternsNamed(index, name).length === 0 && cannotLoad(name))
      writer.add(absentKey(name));
}

export function isAbsent(index: ProgramIndex, name: string): boolean {
  return index.has(absentKey(name));
}

/** The classes that a pattern tests or that a `match` is given, and those that such a value leads to. */
export async function addMatchedClasses(
  writer: FactWriter,
  index: ProgramIndex,
  findInPackages: (name: string) => Promise<ClassInfo | undefined>,
): Promise<void> {
  const depths = new Map(index.all<string>(MATCHED_CLASSES).map((name) => [name, 0]));
  for (const [name, depth] of depths) {
    const known = index.class(name)?.info ?? (writer.facts[KEYS.class(name)]?.[0] as ClassInfo | undefined);
    const info = known ?? (index.declaresClass(name) ? undefined : await findInPackages(name));
    if (!info) continue;
    if (!known) writer.add(asideKey(KEYS.class(name)), info);
    for (const relative of [info.parent ?? [], info.interfaces, info.traits, info.sealed ?? []].flat())
      if (!depths.has(relative)) depths.set(relative, depth);
    // A deeper field has a class that its own pattern names.
    const types =
      depth > 0 ? [] : info.properties.flatMap(({ type, visibility }) => (visibility === "public" ? [type] : []));
    for (const [, field] of types.join("|").matchAll(/\\([^&|)]+)/g)) if (!depths.has(field)) depths.set(field, 1);
  }
}

/** The index with those classes of packages. The compiler must not rely on them: a library may meet other versions. */
export const withMatchedClasses = once((index: ProgramIndex): ProgramIndex => {
  const get = (key: string): unknown[] => {
    const values =
      index.has(key) || !key.startsWith(KEYS.class("")) ? index.all(key) : index.all(asideKey(key)).slice(0, 1);
    return values.length > 0 ? [values] : [];
  };
  return new ProgramIndex({ get }, index.properties);
});
