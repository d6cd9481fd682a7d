// How the types of static operators relate to each other. The runtime's StaticOperators decides the same for values.
import { fold, shortName } from "../../syntax/names.js";
import type { ProgramIndex } from "../program/program-index.js";
import { SIGNS } from "./operator-table.js";
import { libraryClass } from "./presets.js";

/** A type as alternatives, each a list of what a value is all at once. A class has a leading backslash. */
export type Alternatives = string[][];

/** Undefined where classes that the index does not know leave it open. */
export type Answer = boolean | undefined;

export function alternativesOf(type: string): Alternatives {
  return type
    .split("|")
    .flatMap((part) =>
      part === "bool" ? ["true", "false"] : part === "iterable" ? ["array", "\\Traversable"] : [part],
    )
    .map((part) => part.replace(/[()]/g, "").split("&"));
}

export function textOf(type: Alternatives): string {
  return type.map((names) => names.join("&")).join("|");
}

export function isOfClassesAlone(type: Alternatives): boolean {
  return type.flat().every((name) => name.startsWith("\\") || name === "self" || name === "parent");
}

export function all(answers: Answer[]): Answer {
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

export function any(answers: Answer[]): Answer {
  return answers.includes(true) ? true : answers.includes(undefined) ? undefined : false;
}

export function not(answer: Answer): Answer {
  return answer === undefined ? undefined : !answer;
}

/** A class as far as subtyping needs it. */
interface Outline {
  isFinal: boolean;
  isInterface: boolean;
  isA(name: string): Answer;
}

function outlineOf(index: ProgramIndex, name: string): Outline | undefined {
  const known = index.class(name);
  const library = libraryClass(index, name);
  if (library) {
    const isA = (other: string): Answer => {
      if ([library.name, library.parent ?? ""].some((one) => fold(one) === fold(other))) return true;
      // It may have any interface, but no parent and no marker that is not listed.
      const isRuledOut = index.isMarker(other) || outlineOf(index, other)?.isInterface === false;
      return isRuledOut ? false : known?.isA(other);
    };
    return { isFinal: library.makers !== undefined, isInterface: false, isA };
  }
  if (!known) return undefined;
  const { isFinal = false, flavor } = known.info;
  return { isFinal, isInterface: flavor === "interface", isA: (other) => known.isA(other) };
}

/** Whether everything that is `name` is `wanted` too. */
function implies(index: ProgramIndex, name: string, wanted: string): Answer {
  if (wanted === "mixed" || fold(name) === fold(wanted)) return true;
  if (!name.startsWith("\\")) return false;
  if (!wanted.startsWith("\\")) return wanted === "object" || (wanted === "callable" && fold(name) === "\\closure");
  const answer = outlineOf(index, name.slice(1))?.isA(wanted.slice(1));
  return answer ?? (outlineOf(index, wanted.slice(1))?.isFinal ? false : undefined);
}

/** Whether a value that is all of `names` has the type. */
export function covers(index: ProgramIndex, type: Alternatives, names: string[]): Answer {
  return any(type.map((demands) => all(demands.map((wanted) => any(names.map((one) => implies(index, one, wanted)))))));
}

/** `int` counts as narrower than `float`, which takes it. */
function isWithin(index: ProgramIndex, narrow: Alternatives, wide: Alternatives): Answer {
  const hasFloat = narrow.some(([name]) => name === "float");
  return all(narrow.map((names) => covers(index, wide, names[0] === "int" && !hasFloat ? ["int", "float"] : names)));
}

/** Whether an operator with the first parameters goes before one with the second. */
export function isNarrower(index: ProgramIndex, first: Alternatives[], second: Alternatives[]): Answer {
  const within = (a: Alternatives[], b: Alternatives[]): Answer =>
    all(a.map((type, at) => isWithin(index, type, b[at])));
  const isInside = within(first, second);
  return isInside === false ? false : all([isInside, not(within(second, first))]);
}

export function areSameTypes(first: Alternatives[], second: Alternatives[]): boolean {
  const key = (types: Alternatives[]): string =>
    types
      .map((type) =>
        type
          .map((names) => names.map(fold).toSorted().join("&"))
          .toSorted()
          .join("|"),
      )
      .join();
  return key(first) === key(second);
}

/** One thing that an operand may be: a built-in type, or a class with its subclasses unless it `isExact`. */
export interface Possibility {
  name: string;
  isExact?: boolean;
}

function mayBeBoth(index: ProgramIndex, { name, isExact }: Possibility, wanted: string): boolean {
  const isObject = name === "object" || name.startsWith("\\");
  if (wanted === "callable") return isObject || name === "string" || name === "array";
  if (!isObject || !wanted.startsWith("\\")) return implies(index, name, wanted) !== false;
  if (name === "object" || implies(index, name, wanted) !== false) return true;
  const [own, other] = [name, wanted].map((one) => outlineOf(index, one.slice(1)));
  if (isExact || own?.isFinal) return false;
  const mayMeet = !other?.isFinal && (!own || !other || own.isInterface || other.isInterface);
  return mayMeet || implies(index, wanted, name) !== false;
}

/** Whether a parameter of the type takes every such operand, or none. */
export function takes(index: ProgramIndex, type: Alternatives, operand: Possibility): Answer {
  if (covers(index, type, operand.name === "int" ? ["int", "float"] : [operand.name])) return true;
  return type.some((demands) => demands.every((wanted) => mayBeBoth(index, operand, wanted))) ? undefined : false;
}

/** Without their leading backslashes. */
export function classesNamedIn(type: string): string[] {
  return alternativesOf(type)
    .flat()
    .flatMap((name) => (name.startsWith("\\") ? [name.slice(1)] : []));
}

/** For a message: `Money * int`, `-Money`. The operands are types as they are to be shown. */
export function operationText(symbol: string, operands: string[]): string {
  const shown = operands.map((type) => (type.includes("|") ? `(${type})` : type));
  return shown.length > 1 ? shown.join(` ${symbol} `) : (SIGNS.get(symbol)?.sign ?? symbol) + shown[0];
}

export function signatureText(symbol: string, types: Alternatives[]): string {
  return operationText(
    symbol,
    types.map((type) => textOf(type.map((names) => names.map(shortName)))),
  );
}
