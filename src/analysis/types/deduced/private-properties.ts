// The kinds of value in a private property with no declared type, from every write that its class makes.
// Reflection can write too, so a property that looks as if a library fills it is unknown, and no class is ever inferred.
import {
  docCommentOf,
  globalCallee,
  hasModifier,
  isThis,
  literalName,
  runsForeignCode,
} from "../../../syntax/queries.js";
import type { Argument, Assign, ClassLike, Node, Program, Update } from "../../../syntax/tree.js";
import { walk } from "../../../syntax/walk.js";
import { propertiesOf, type PropertySyntax } from "../../member-syntax.js";
import type { ProgramIndex } from "../../program/program-index.js";
import { constantType } from "../../program/signatures-from-tree.js";
import { isReachedFromOutside } from "./facts.js";
import { type PlaceUse, useOf } from "./place-uses.js";
import {
  afterStep,
  ANY,
  ARRAY,
  fromDeclared,
  mayBe,
  NULL,
  OBJECT,
  ofKinds,
  SCALAR,
  type ValueType,
} from "../value-type.js";

/** What the class's code does, if its private properties hold these kinds. */
export interface Trial {
  typeOf(node: Node): ValueType;
  mayTakeReference(argument: Argument): boolean;
}

export type Kinds = Map<string, number>;

/** `@ORM\Column` and the like. A lower-case tag such as `@var` means nothing at run time. */
const ANNOTATION = /@[A-Z]/;

/** What `unserialize`, PDO or a mapper may put in any property, whatever its class writes. */
const STORED_DATA = NULL | SCALAR;

function isCandidate({ node, name, type, hooks }: PropertySyntax, index: ProgramIndex): boolean {
  const isPlainField = node.kind === "PropertyGroup" && type === null && hooks === null && node.attributes.length === 0;
  return (
    isPlainField &&
    hasModifier(node, "private") &&
    !hasModifier(node, "static") &&
    !isReachedFromOutside(index, name.text)
  );
}

/** The accesses to each name in the class, or null if its code may write properties that it does not name. */
function accessesIn(owner: ClassLike, trial: Trial): Map<string, PlaceUse[]> | null {
  const accesses = new Map<string, PlaceUse[]>();
  let isOpen = false;
  walk(owner, (node) => {
    isOpen ||= writesUnnamed(node, trial);
    if (node.kind !== "Property") return;
    const name = literalName(node.name);
    const use = useOf(node, trial.mayTakeReference);
    if (name === null) isOpen ||= use.kind !== "read";
    else accesses.set(name, [...(accesses.get(name) ?? []), use]);
  });
  return isOpen ? null : accesses;
}

/** A trait, an `include`, `foreach ($this as &$value)`, `array_walk($this, ...)` or `clone($this, [...])`. */
function writesUnnamed(node: Node, trial: Trial): boolean {
  if (node.kind === "TraitUse" || runsForeignCode(node)) return true;
  if (node.kind === "Foreach")
    return useOf(node.source, () => true).kind !== "read" && mayBe(trial.typeOf(node.source), OBJECT);
  if (node.kind === "Construct") return node.keyword === "clone";
  if (node.kind !== "Call") return false;
  const name = globalCallee(node) ?? "";
  const walksObject = name.startsWith("array_walk") && node.args.items.some(({ value }) => isThis(value));
  return walksObject || name === "clone";
}

function writtenBy(node: Assign | Update, before: number, trial: Trial): number {
  if (node.kind === "Update") return afterStep(ofKinds(before)).kinds;
  return trial.typeOf(node.operator === "=" || node.operator === "??=" ? node.value : node).kinds & ANY;
}

function afterUse(before: number, use: PlaceUse, trial: Trial): number {
  if (use.kind === "read") return before;
  if (use.kind === "write inside") return before | ARRAY;
  const after = use.kind === "unknown" ? ANY : before | writtenBy(use.node, before, trial);
  if (after & OBJECT) return ANY;
  // Nothing follows what an array's elements become.
  return after & ARRAY ? after | ARRAY : after;
}

function withStoredData(entries: [string, number][]): Kinds {
  return new Map(entries.map(([name, kinds]) => [name, kinds | STORED_DATA]));
}

/** Starts from the defaults, and widens until the writes bring nothing new. */
export function privateKinds(
  owner: ClassLike,
  { program, source, index }: { program: Program; source: string; index: ProgramIndex },
  trialWith: (assumed: Kinds) => Trial,
): Kinds {
  const isAnnotated = (node: Node): boolean => {
    const doc = docCommentOf(node, program, source);
    return doc !== undefined && ANNOTATION.test(source.slice(doc.start, doc.end));
  };
  const candidates = propertiesOf(owner).filter(
    (property) => isCandidate(property, index) && !isAnnotated(property.node),
  );
  const kinds: Kinds = new Map(
    candidates.map(({ name, value }) => [name.text, value ? fromDeclared(constantType(value)).kinds : NULL]),
  );
  // The first pass must assume nothing, because it decides which arguments are references.
  const accesses = kinds.size > 0 ? accessesIn(owner, trialWith(new Map())) : null;
  if (!accesses) return new Map();
  const usesOf = (name: string): PlaceUse[] => accesses.get(name) ?? [];
  for (const name of kinds.keys()) if (usesOf(name).every(({ kind }) => kind === "read")) kinds.delete(name);
  for (let hasGrown = true; hasGrown;) {
    hasGrown = false;
    const trial = trialWith(withStoredData([...kinds]));
    for (const [name, before] of kinds) {
      kinds.set(
        name,
        usesOf(name).reduce((sum, use) => afterUse(sum, use, trial), before),
      );
      hasGrown ||= kinds.get(name) !== before;
    }
  }
  // A class that only ever clears a property leaves it to others to fill.
  const settled = [...kinds].filter(([, found]) => found !== NULL && found !== ANY);
  return withStoredData(settled);
}
