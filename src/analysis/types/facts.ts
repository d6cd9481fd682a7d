// What inference must know of other files, beyond their signatures.
import { modelOf } from "../../syntax/model.js";
import { literalName } from "../../syntax/queries.js";
import type { Node, Program } from "../../syntax/tree.js";
import type { FactWriter } from "../program/file-facts.js";
import type { ProgramIndex } from "../program/program-index.js";

const IMPORTED_TYPES = "imported-types";
const SIGNATURE_PARTS = new Set<Node["kind"]>([
  "Class",
  "Function",
  "Method",
  "Parameter",
  "PropertyGroup",
  "TraitUse",
]);
const ANY_NAME = "*";

const globalKey = (name: string): string => `global:${name}`;

function isInSignature({ parent }: Node): boolean {
  if (parent!.kind === "NullableType" || parent!.kind === "CompoundType") return isInSignature(parent!);
  return SIGNATURE_PARTS.has(parent!.kind) && parent!.parent!.kind !== "Closure";
}

export function addInferenceFacts(writer: FactWriter, program: Program): void {
  const model = modelOf(program);
  const imported = new Set(model.all("Use").flatMap(({ imports }) => imports.map((entry) => entry.split(" ")[1])));
  for (const name of model.all("Name"))
    if (isInSignature(name) && (imported.has(name.resolved) || name.text.startsWith("\\")))
      writer.add(IMPORTED_TYPES, name.resolved);
  for (const { keyword, values } of model.all("Command"))
    if (keyword === "global")
      for (const value of values) writer.add(globalKey(value.kind === "Variable" ? value.name : ANY_NAME));
  for (const { name, parent } of model.all("Variable"))
    if (name === "GLOBALS")
      writer.add(globalKey((parent!.kind === "Offset" && parent!.key && literalName(parent!.key)) || ANY_NAME));
}

/** The imported classes that the build's signatures name or extend. Those of packages are read for their own signatures. */
export function importedTypes(index: ProgramIndex): string[] {
  return index.all<string>(IMPORTED_TYPES);
}

/** Whether a function of the build may reach this variable of the top level. */
export function isReachedAsGlobal(index: ProgramIndex, name: string): boolean {
  return index.has(globalKey(name)) || index.has(globalKey(ANY_NAME));
}
