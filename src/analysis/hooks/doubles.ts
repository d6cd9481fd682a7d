// A test double overrides public methods, and with them those that stand for a property.
import { below, type FileModel } from "../../syntax/model.js";
import { fold, shortName } from "../../syntax/names.js";
import { globalCallee, isThis, literalName } from "../../syntax/queries.js";
import type { Call, Expression, MethodCall, Node, StaticCall } from "../../syntax/tree.js";
import { classNamedBy } from "../member-syntax.js";
import { type FactWriter, KEYS } from "../program/file-facts.js";
import type { Hierarchy } from "../program/hierarchy.js";

export const MOCKERY = "mockery/mockery";

const MOCKERY_MAKERS = ["mock", "spy", "partialMock"];
/** PHPUnit's and Prophecy's doubles override the magic methods too. */
const PHPUNIT_MAKERS = [
  ...["Mock", "Stub", "PartialMock", "ConfiguredMock", "ConfiguredStub"].map((kind) => `create${kind}`),
  "getMockBuilder",
  "prophesize",
];
const DENIALS = ["assertObjectNotHasAttribute", "assertObjectNotHasProperty", "assertClassNotHasAttribute"];

/** A file without one of these words need not be parsed for its doubles. */
export const MAY_DOUBLE = /mock|spy|stub|prophesize|eval|NotHas/i;

/** Pairs of a class's short name and a property that a test needs more of than a double or reflection gives it. */
export const TESTED = "tested";
/** The path of each uncompiled test with such a pair. */
export const testedKey = (owner: string, property: string): string => `tested:${fold(owner)}::${property}`;

function doubledBy({ args }: Call | MethodCall | StaticCall): string | null {
  const named = args.items[0]?.value;
  // Mockery's `User::class . '[save]'`
  const name = classNamedBy(named?.kind === "Binary" ? named.left : named);
  return name && shortName(name);
}

/** `$user`, `$this->user` or `self::$user`. */
function holderOf(node: Node): string | null {
  if (node.kind === "Variable") return `$${node.name}`;
  const isMember = node.kind === "StaticProperty" || (node.kind === "Property" && isThis(node.object));
  return isMember ? literalName(node.name) : null;
}

/** The classes that an expression names, or the values that its variable is assigned. */
function classesIn(expression: Expression, model: FileModel): string[] {
  const holder = holderOf(expression);
  const values = holder ? model.all("Assign").filter(({ target }) => holderOf(target) === holder) : [expression];
  return values
    .flatMap((value) => below(value, "New", "ClassConstant", "StaticCall"))
    .flatMap((node) => (node.class.kind === "Name" ? shortName(node.class.resolved) : []));
}

function addTestedProperties(writer: FactWriter, model: FileModel): void {
  const tested = new Map<string, [owner: string, property: string]>();
  const add = (owner: string, property: string | null): void => {
    if (property) tested.set(testedKey(owner, property), [owner, property]);
  };
  const doubles = new Map<string | null, Set<string>>();
  for (const call of model.methodCallsOf(...PHPUNIT_MAKERS)) {
    let made: Node = call;
    while (made.parent!.kind === "MethodCall" && made.parent!.object === made) made = made.parent!;
    const holder = made.parent!.kind === "Assign" && holderOf(made.parent!.target);
    const owner = doubledBy(call);
    if (holder && owner) doubles.set(holder, (doubles.get(holder) ?? new Set<string>()).add(owner));
  }
  for (const { object, name } of doubles.size > 0 ? model.all("Property") : [])
    for (const owner of doubles.get(holderOf(object)) ?? []) add(owner, literalName(name));
  for (const { args } of model.methodCallsOf(...DENIALS)) {
    const [name, subject] = args.items;
    for (const owner of subject ? classesIn(subject.value, model) : []) add(owner, literalName(name.value));
  }
  for (const pair of tested.values()) writer.add(TESTED, pair);
}

/** A false sign only makes an access slower. */
export function addDoubleFacts(writer: FactWriter, model: FileModel, source: string): void {
  const add = (name: string | null, overrides: "accessors" | "magic"): void => {
    if (name) writer.add(KEYS.doubled(name), overrides);
  };
  for (const call of model.methodCallsOf(...MOCKERY_MAKERS)) add(doubledBy(call), "accessors");
  // Pest has them in namespaces of its own.
  for (const call of model.all("Call"))
    if (/(?:^|\\)(?:mock|spy|partialmock)$/.test(globalCallee(call) ?? "")) add(doubledBy(call), "accessors");
  for (const call of model.methodCallsOf(...PHPUNIT_MAKERS)) add(doubledBy(call), "magic");
  // A string that is given to `eval` is code.
  for (const node of model.all("Construct"))
    for (const { start, end } of node.keyword === "eval" ? below(node, "String", "Template") : [])
      add(/\bextends\s+(?:[\w\\]*\\)?(\w+)/.exec(source.slice(start, end))?.[1] ?? null, "magic");
  addTestedProperties(writer, model);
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
