// What the build knows of named patterns. Reading it must not load the parser.
import { below, modelOf } from "../../syntax/model.js";
import { fold } from "../../syntax/names.js";
import { patternText } from "../../syntax/pattern-text.js";
import type { Name, Program } from "../../syntax/tree.js";
import type { FactWriter } from "../program/file-facts.js";
import type { ProgramIndex } from "../program/program-index.js";

/** It is also what a manifest stores. */
export interface NamedPattern {
  name: string;
  /** The imports that the text needs, each as `kind name alias`. */
  imports: string[];
  /** As written, on one line. */
  pattern: string;
  origin?: "package";
}

export const keyOf = (name: string): string => `pattern:${fold(name)}`;
const ANY_NAMED = "patterns";
const OWN_NAMES = "pattern-names";

/** The import that gives a name its meaning, unless the namespace alone does. */
function importFor({ text, resolved, fallback, parent }: Name, namespace: string): string[] {
  if (/^(?:namespace)?\\/i.test(text) || fallback !== null) return [];
  const [alias] = text.split("\\");
  const isConstant = parent!.kind === "Constant" && alias === text;
  if (!isConstant && resolved === namespace + text) return [];
  return [
    `${isConstant ? "const" : "class"} ${resolved.slice(0, resolved.length - text.length + alias.length)} ${alias}`,
  ];
}

export function addPatternFacts(writer: FactWriter, program: Program, source: string): void {
  for (const { fullName, name, pattern } of modelOf(program).all("PatternDeclaration")) {
    const namespace = fullName.slice(0, -name.text.length);
    const imports = [...new Set(below(pattern, "Name").flatMap((used) => importFor(used, namespace)))];
    const fact: NamedPattern = {
      name: fullName,
      imports,
      pattern: patternText(pattern, source, program.comments).text,
    };
    writer.add(keyOf(fullName), fact);
    writer.add(ANY_NAMED);
    writer.add(OWN_NAMES, fullName);
  }
}

export function addPackagePatterns(writer: FactWriter, patterns: readonly NamedPattern[]): void {
  for (const pattern of patterns) writer.add(keyOf(pattern.name), { ...pattern, origin: "package" });
  if (patterns.length > 0) writer.add(ANY_NAMED);
}

/** Those of a build and its packages, given the keys of all its facts. */
export function patternsAmong(index: ProgramIndex, keys: Iterable<string>): NamedPattern[] {
  const patterns = [...keys].flatMap((key) => (key.startsWith(keyOf("")) ? index.all<NamedPattern>(key) : []));
  return patterns.filter(({ name }) => !index.declaresClass(name));
}

export function hasNamedPatterns(index: ProgramIndex): boolean {
  return index.has(ANY_NAMED);
}

/** More than one is an error. */
export function patternsNamed(index: ProgramIndex, name: string): NamedPattern[] {
  return index.all<NamedPattern>(keyOf(name));
}

/** Those that the build itself declares, by name. */
export function ownPatterns(index: ProgramIndex): NamedPattern[] {
  const names = [...new Set(index.all<string>(OWN_NAMES))].sort();
  return names.flatMap((name) => patternsNamed(index, name).filter(({ origin }) => !origin));
}
