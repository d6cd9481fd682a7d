// A test double overrides public methods, and with them those that stand for a property.
import { shortName } from "../../syntax/names.js";
import { type FactWriter, KEYS } from "../program/file-facts.js";
import type { Hierarchy } from "../program/hierarchy.js";

export const MOCKERY = "mockery/mockery";

const DOUBLING =
  /(?:\b(?:mock|spy|partialMock)|->(createMock|createStub|createPartialMock|createConfiguredMock|getMockBuilder|prophesize))\(\s*(?:[\w\\]*\\)?(\w+)::class|\beval\([^;]{0,80}?\b(extends) (?:[\w\\]*\\)?(\w+)/g;

/** From the text, since a survey skips the bodies of functions. A false sign only makes an access slower. */
export function addDoubleFacts(writer: FactWriter, source: string): void {
  for (const [, generator, mocked, evaluated, extended] of source.matchAll(DOUBLING))
    writer.add(KEYS.doubled(mocked ?? extended), generator || evaluated ? "magic" : "accessors");
}

function doublesOf(owner: Hierarchy): string[] {
  const types = [owner, ...owner.descendants()].filter((type) => type !== undefined);
  return types.flatMap(({ name }) => owner.index.all<string>(KEYS.doubled(shortName(name))));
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
