// What a file tells the rest of the build about the way in which it uses properties.
import { type FileModel, modelOf } from "../../syntax/model.js";
import { isRelativeClass } from "../../syntax/names.js";
import { isThis, literalName } from "../../syntax/queries.js";
import type { Expression, New, Program, StaticCall } from "../../syntax/tree.js";
import type { FactWriter } from "../program/file-facts.js";
import type { ProgramIndex } from "../program/program-index.js";
import { addDoubleFacts } from "./doubles.js";
import { addHydratorFacts } from "./hydrators.js";

const RECIPIENTS = "recipients";
const quietlyReadKey = (property: string): string => `quietly-read:${property}`;

function addQuietReads(writer: FactWriter, model: FileModel): void {
  const add = (place: Expression): void => {
    const name = place.kind === "Property" && !isThis(place.object) && literalName(place.name);
    if (name) writer.add(quietlyReadKey(name));
  };
  for (const { keyword, args } of model.all("Construct"))
    if ((keyword === "isset" || keyword === "empty") && args!.items.length === 1) add(args!.items[0].value);
  for (const { operator, left } of model.all("Binary")) if (operator === "??") add(left);
}

/** Whether the build has `isset($line->id)`, `empty($line->id)` or `$line->id ?? 0`, which a method can make quicker. */
export function isQuietlyRead(index: ProgramIndex, property: string): boolean {
  return index.has(quietlyReadKey(property));
}

const NEVER_OBJECT = new Set<Expression["kind"]>([
  "Array",
  "String",
  "Template",
  "Number",
  "Constant",
  "ClassConstant",
]);

function addRecipient(writer: FactWriter, { class: named, args }: New | StaticCall): void {
  if (named.kind !== "Name" || isRelativeClass(named.resolved)) return;
  if (args?.items.some(({ value }) => !NEVER_OBJECT.has(value.kind))) writer.add(RECIPIENTS, named.resolved);
}

/** The classes that the build hands values to. Those of packages are read, in case they list a lowered object. */
export function recipients(index: ProgramIndex): ReadonlySet<string> {
  return index.distinct(RECIPIENTS);
}

export function addHookFacts(writer: FactWriter, program: Program, source: string): void {
  const model = modelOf(program);
  addDoubleFacts(writer, model, source);
  addHydratorFacts(writer, model);
  addQuietReads(writer, model);
  for (const node of model.all("New")) addRecipient(writer, node);
  for (const node of model.all("StaticCall")) addRecipient(writer, node);
}
