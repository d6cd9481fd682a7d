// What inference must know of other files, beyond their signatures.
import { topLevelStatements } from "../../../syntax/queries.js";
import type { Node, Program } from "../../../syntax/tree.js";
import { walk } from "../../../syntax/walk.js";
import type { FactWriter } from "../../program/file-facts.js";
import type { ProgramIndex } from "../../program/program-index.js";

const IMPORTED_TYPES = "imported-types";
const SIGNATURE_PARTS = new Set(
  "Class Function Method Parameter PropertyGroup TraitUse NullableType CompoundType".split(" "),
);
const ANY_NAME = "*";
const GLOBAL_STATEMENT = /\bglobal(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|(?:\/\/|#).*\n)*(\$[^;]*)/gi;
const GLOBALS_ARRAY = /\$GLOBALS\b(?:\[(['"])(\w+)\1\])?/g;
/** `= &$i`, `use (&$i)` or `as &$i`, but not `$mask & $i`. */
const REFERENCE = /&(?<=(?:[=(,[>]|\bas)\s*&)\s*\$([\w\x80-\xff]+)/gi;
const ENTERS_CLASSES = /setValue\s*\(|setRawValue|bindTo\s*\(|::bind\s*\(|->call\s*\(/i;
const PROPERTY_NAME = /(?<=['"])\w+(?=['"])|(?<=->)\w+\b(?!\s*\()/g;

const globalKey = (name: string): string => `global:${name}`;
const referencedKey = (name: string): string => `referenced:${name}`;
const enteredKey = (name: string): string => `entered:${name}`;

/** The imported classes that the file's signatures name or extend. Those of packages are read for their own signatures. */
export function addImportedTypes(writer: FactWriter, program: Program): void {
  const statements = topLevelStatements(program);
  const imported = new Set(
    statements.flatMap((node) => (node.kind === "Use" ? node.imports.map((entry) => entry.split(" ")[1]) : [])),
  );
  const note = (node: Node): boolean => {
    if (node.kind === "Name" && (imported.has(node.resolved) || node.text.startsWith("\\")))
      writer.add(IMPORTED_TYPES, node.resolved);
    return SIGNATURE_PARTS.has(node.kind);
  };
  for (const statement of statements) walk(statement, note);
}

export function importedTypes(index: ProgramIndex): string[] {
  return index.all<string>(IMPORTED_TYPES);
}

/** What a file may write behind another's back. The text is searched, so code in an `eval` string counts too. */
export function addWriteFacts(writer: FactWriter, source: string): void {
  for (const [, list] of source.matchAll(GLOBAL_STATEMENT))
    for (const [, name] of list.matchAll(/\$([\w\x80-\xff]*)/g)) writer.add(globalKey(name || ANY_NAME));
  for (const [, , name] of source.matchAll(GLOBALS_ARRAY)) writer.add(globalKey(name ?? ANY_NAME));
  for (const [, name] of source.matchAll(REFERENCE)) writer.add(referencedKey(name));
  if (source.includes("EXTR_REFS")) writer.add(referencedKey(ANY_NAME));
  if (ENTERS_CLASSES.test(source)) for (const name of source.match(PROPERTY_NAME) ?? []) writer.add(enteredKey(name));
}

/** Whether a function of the build may reach this variable of the top level. */
export function isReachedAsGlobal(index: ProgramIndex, name: string): boolean {
  return index.has(globalKey(name)) || index.has(globalKey(ANY_NAME));
}

/** Whether some file takes a reference to a variable of this name. A script shares its variables with those that include it. */
export function isReferenced(index: ProgramIndex, name: string): boolean {
  return index.has(referencedKey(name)) || index.has(referencedKey(ANY_NAME));
}

/** Whether a file that gets into classes, by reflection or a bound closure, mentions this name. */
export function isReachedFromOutside(index: ProgramIndex, property: string): boolean {
  return index.has(enteredKey(property));
}
