// What a file may write behind another file's back. The text is searched, so code in an `eval` string counts too.
import type { FactWriter } from "../program/file-facts.js";
import type { ProgramIndex } from "../program/program-index.js";

const ANY_NAME = "*";
const GLOBAL_STATEMENT = /\bglobal\s+(\$[^;]*);/gi;
const GLOBALS_ARRAY = /\$GLOBALS\b(?:\[(['"])(\w+)\1\])?/g;
const ENTERS_CLASSES = /setValue\s*\(|setRawValue|bindTo\s*\(|::bind\s*\(|->call\s*\(/i;
const PROPERTY_NAME = /(?<=['"])\w+(?=['"])|(?<=->)\w+\b(?!\s*\()/g;

const globalKey = (name: string): string => `global:${name}`;
const enteredKey = (name: string): string => `entered:${name}`;

export function addWriteFacts(writer: FactWriter, source: string): void {
  for (const [, list] of source.matchAll(GLOBAL_STATEMENT))
    for (const [, name] of list.matchAll(/\$([\w\x80-\xff]*)/g)) writer.add(globalKey(name || ANY_NAME));
  for (const [, , name] of source.matchAll(GLOBALS_ARRAY)) writer.add(globalKey(name ?? ANY_NAME));
  if (ENTERS_CLASSES.test(source)) for (const name of source.match(PROPERTY_NAME) ?? []) writer.add(enteredKey(name));
}

/** Whether a function of the build may reach this variable of the top level. */
export function isReachedAsGlobal(index: ProgramIndex, name: string): boolean {
  return index.has(globalKey(name)) || index.has(globalKey(ANY_NAME));
}

/** Whether a file that gets into classes, by reflection or a bound closure, mentions this name. */
export function isReachedFromOutside(index: ProgramIndex, property: string): boolean {
  return index.has(enteredKey(property));
}
