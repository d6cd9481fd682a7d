// A test double overrides public methods, and with them those that stand for a property.
import { fold, shortName } from "../../syntax/names.js";
import { type FactWriter, KEYS } from "../program/file-facts.js";
import type { Hierarchy } from "../program/hierarchy.js";

export const MOCKERY = "mockery/mockery";

const GENERATORS = String.raw`create(?:Partial|Configured)?(?:Mock|Stub)|getMockBuilder|prophesize`;
const CLASS = String.raw`(?:[\w\\]*\\)?(\w+)`;
const DOUBLING = new RegExp(
  String.raw`(?:\b(?:mock|spy|partialMock)|(?:->|::)(${GENERATORS}))\(\s*${CLASS}::class|\beval\([^;]{0,80}?\b(extends) ${CLASS}`,
  "g",
);
/** Many times quicker to rule out. */
const MAY_DOUBLE = /[Mm]ock|Stub\(|spy\(|prophesize|eval\(/;
/** `$user = $this->createMock(User::class)` */
const KEPT_DOUBLE = new RegExp(String.raw`(\$[\w>-]+)\s*=\s*\$?\w+(?:->|::)(?:${GENERATORS})\(\s*${CLASS}::class`, "g");
/** `assertObjectNotHasProperty('email', $user)`, up to the end of the statement. */
const DENIAL = /\bassert(?:Object|Class)NotHas(?:Attribute|Property)\(\s*['"](\w+)['"]\s*,([^;]*)/g;

/** The path of each uncompiled test that needs more of the property than a double or reflection gives it. */
const testedKey = (owner: string, property: string): string => `tested:${fold(owner)}::${property}`;

/** From the text, since a survey skips the bodies of functions. A false sign only makes an access slower. */
export function addDoubleFacts(writer: FactWriter, source: string): void {
  if (!MAY_DOUBLE.test(source)) return;
  for (const [, generator, mocked, evaluated, extended] of source.matchAll(DOUBLING))
    writer.add(KEYS.doubled(mocked ?? extended), generator || evaluated ? "magic" : "accessors");
}

function usesOf(variable: string, follower: string): RegExp {
  return new RegExp(`\\${variable}${follower}`, "g");
}

/** The short names of the classes in `new User` and `User::class`, there or where its variable is assigned. */
function classesIn(expression: string, source: string): string[] {
  const variable = /^\s*(\$[\w>-]+)\s*[,)]/.exec(expression)?.[1];
  const texts = variable ? (source.match(usesOf(variable, String.raw`\s*=[^;]*`)) ?? []) : [expression];
  const named = new RegExp(String.raw`\bnew\s+${CLASS}|${CLASS}::`, "g");
  return texts.flatMap((text) => Array.from(text.matchAll(named), (found) => found[1] ?? found[2]));
}

/** For a test that the build does not compile. The code that it tests is compiled, and must know of its doubles. */
export function addUncompiledTestFacts(writer: FactWriter, source: string, path: string): void {
  addDoubleFacts(writer, source);
  for (const [, variable, owner] of source.matchAll(KEPT_DOUBLE)) {
    const accesses = source.matchAll(usesOf(variable, String.raw`\??->(\w+)\b(?!\s*\()`));
    for (const [, property] of accesses) writer.add(testedKey(owner, property), path);
  }
  for (const [, property, rest] of source.matchAll(DENIAL))
    for (const owner of classesIn(rest, source)) writer.add(testedKey(owner, property), path);
}

function factsAbout(owner: Hierarchy, keyOf: (shortName: string) => string): string[] {
  const types = [owner, ...owner.descendants()].filter((type) => type !== undefined);
  return types.flatMap(({ name }) => owner.index.all<string>(keyOf(shortName(name))));
}

function doublesOf(owner: Hierarchy): string[] {
  return owner.summary("doubles", () => [...new Set(factsAbout(owner, KEYS.doubled))]);
}

/** A test that uses the property on a double, or denies that it exists, and that the build does not compile. */
export function uncompiledTestOf(owner: Hierarchy, property: string): string | undefined {
  return factsAbout(owner, (name) => testedKey(name, property))[0];
}

/** Whether a test in the build doubles the class. */
export function isDoubled(owner: Hierarchy): boolean {
  return !owner.info.isFinal && doublesOf(owner).length > 0;
}

/** Whether a double may override the class's accessors, so that compiled code must not call them. */
export function mayBeMocked(owner: Hierarchy): boolean {
  return isDoubled(owner) || (!owner.info.isFinal && owner.index.hasPackage(MOCKERY));
}

/** Whether a double may override its magic methods too, as PHPUnit's do, so that only the runtime reaches a hook. */
export function mayLoseMagic(owner: Hierarchy): boolean {
  return !owner.info.isFinal && doublesOf(owner).includes("magic");
}
