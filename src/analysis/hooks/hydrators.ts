// Serializers that fill and read an object's fields from within its class, and so go past its hooks before PHP 8.4.
import { below, type FileModel } from "../../syntax/model.js";
import type { Node } from "../../syntax/tree.js";
import { classNamedBy } from "../member-syntax.js";
import type { FactWriter } from "../program/file-facts.js";
import type { Hierarchy } from "../program/hierarchy.js";
import type { ProgramIndex } from "../program/program-index.js";
import { fromDeclared } from "../types/value-type.js";
import type { Mark } from "./marks.js";
import type { PropertyModel } from "./property-model.js";

export type Hydrator = "PropertyNormalizer" | "JMS Serializer";

/** True, if a file makes or registers Symfony's `PropertyNormalizer`. */
const NORMALIZES_FIELDS = "property-normalizer";
/** The classes that a serializer is asked to make. */
const TARGETS = "deserialized";

const SYMFONY_MARK = /^Symfony\\Component\\Serializer\\|^@(?:Groups|SerializedName)$/;
const JMS_MARK = /^JMS\\Serializer\\|^@(?:JMS|Serializer)\\/;
const JMS_DETOUR = /\\(?:Accessor|AccessType|Exclude)$/;

export function addHydratorFacts(writer: FactWriter, model: FileModel): void {
  const isNormalizer = ({ class: named }: { class: Node }): boolean =>
    named.kind === "Name" && named.resolved.endsWith("PropertyNormalizer");
  if (model.all("New").some(isNormalizer) || model.all("ClassConstant").some(isNormalizer))
    writer.add(NORMALIZES_FIELDS);
  for (const { args } of model.methodCallsOf("denormalize", "deserialize", "fromArray"))
    for (const name of below(args, "ClassConstant").map(classNamedBy)) if (name) writer.add(TARGETS, name);
}

/** The classes that a serializer is asked to make, and those that they hold in typed properties. */
export function deserializedClasses(index: ProgramIndex): string[] {
  return index.summary("deserialized", () => {
    const reached = new Set(index.distinct<string>(TARGETS));
    for (const name of reached)
      for (const { info } of index.class(name)?.lineage() ?? [])
        for (const held of info.properties.flatMap(({ type }) => fromDeclared(type).classes)) reached.add(held);
    return [...reached].flatMap((name) => index.class(name)?.name ?? []);
  });
}

function isDeserialized(type: Hierarchy, index: ProgramIndex): boolean {
  return type.lineage().some(({ name }) => deserializedClasses(index).includes(name));
}

function marksIn({ info }: Hierarchy): Mark[] {
  return [info, ...info.properties].flatMap(({ marks = [] }) => marks);
}

/** The serializer that the build shows to meet this class, if any. */
export function hydratorOf(type: Hierarchy): Hydrator | undefined {
  const { index } = type;
  const isMarked = (pattern: RegExp): boolean => marksIn(type).some((mark) => pattern.test(mark));
  if (index.has(NORMALIZES_FIELDS) && (isMarked(SYMFONY_MARK) || isDeserialized(type, index)))
    return "PropertyNormalizer";
  const meetsJms = isMarked(JMS_MARK) || (index.hasPackage("jms/serializer") && isDeserialized(type, index));
  return meetsJms ? "JMS Serializer" : undefined;
}

/** Whether it gets another result from the property than on PHP 8.4. */
export function skipsHooksOf(hydrator: Hydrator, model: PropertyModel): boolean {
  if (!model.isHooked) return false;
  const { owner, name, chain } = model;
  const marks = [owner, chain[0]].flatMap(({ info }) => info.marks ?? []);
  const isSpared = marks.some((mark) => (hydrator === "JMS Serializer" ? JMS_DETOUR : /[\\@]Ignore$/).test(mark));
  // Symfony hands such a value to the constructor. JMS calls none.
  const isConstructed =
    hydrator === "PropertyNormalizer" &&
    owner.method("__construct")?.info.parameters.some((parameter) => parameter.name === name) === true;
  return !isSpared && !(isConstructed && model.keepsName && !model.hook("get"));
}
