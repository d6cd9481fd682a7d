// What a value may be at run time: a set of kinds, and for objects their classes.
import { shortName } from "../../syntax/names.js";
import type { TypeText } from "../program/signatures.js";

export const NULL = 1;
export const FALSE = 2;
export const TRUE = 4;
/** An integer, or the float that it became by overflowing. */
export const INT = 8;
export const FLOAT = 16;
export const STRING = 32;
export const RESOURCE = 64;
/** An array with no object and no reference in it, at any depth. */
export const FLAT_ARRAY = 128;
/** Any other array. */
export const RICH_ARRAY = 256;
export const OBJECT = 512;
/** For a variable: it may not exist. */
export const UNDEFINED = 1024;
/** For a variable: other code may hold a reference to it, so it can change at any moment. */
export const ALIASED = 2048;

export const BOOL = FALSE | TRUE;
export const NUMBER = INT | FLOAT;
export const SCALAR = BOOL | NUMBER | STRING;
export const ARRAY = FLAT_ARRAY | RICH_ARRAY;
export const HOLDS_OBJECTS = RICH_ARRAY | OBJECT;
export const ANY = NULL | SCALAR | RESOURCE | ARRAY | OBJECT;

export interface ValueType {
  readonly kinds: number;
  /** An object is an instance of one of these. With none, it may be of any class. */
  readonly classes: readonly string[];
  /** No subclass is possible. */
  readonly isExact?: boolean;
  /** Every element, where the array was built in this function and holds no reference. It has no `element` itself. */
  readonly element?: ValueType;
}

const NO_CLASSES: readonly string[] = [];
const MAX_CLASSES = 8;
const PLAIN_TYPES: ValueType[] = [];

export function ofKinds(kinds: number): ValueType {
  return (PLAIN_TYPES[kinds] ??= { kinds, classes: NO_CLASSES });
}

export const UNKNOWN = ofKinds(ANY);
export const NEVER = ofKinds(0);

export function instanceOf(name: string, isExact = false): ValueType {
  return { kinds: OBJECT, classes: [name], isExact };
}

export function mayBe(type: ValueType, kinds: number): boolean {
  return (type.kinds & kinds) !== 0;
}

export function isOnly(type: ValueType, kinds: number): boolean {
  return (type.kinds & ~ALIASED & ~kinds) === 0 && type.kinds !== 0;
}

export function withKinds(type: ValueType, kinds: number): ValueType {
  if (kinds === type.kinds) return type;
  const changed =
    kinds & OBJECT && type.classes.length > 0
      ? { kinds, classes: type.classes, isExact: type.isExact }
      : ofKinds(kinds);
  const gainsArrays = (kinds & ARRAY & ~type.kinds) !== 0;
  return type.element && !gainsArrays ? withElement(changed, type.element) : changed;
}

export function withElement(type: ValueType, element: ValueType | undefined): ValueType {
  if (element === type.element || !mayBe(type, ARRAY)) return type;
  const { kinds, classes, isExact } = type;
  if (element) return { kinds, classes, isExact, element: withElement(element, undefined) };
  return classes.length > 0 ? { kinds, classes, isExact } : ofKinds(kinds);
}

/** The type of what reading a variable of this type gives. */
export function valueOf(type: ValueType): ValueType {
  return withKinds(type, (type.kinds & ANY) | (mayBe(type, UNDEFINED) ? NULL : 0));
}

/** Returns `a` itself if it already covers `b`, so that callers can see a fixed point. */
export function join(a: ValueType, b: ValueType): ValueType {
  if (!a.element && !b.element) return joinValues(a, b);
  const bare = withElement(a, undefined);
  const joined = joinValues(bare, withElement(b, undefined));
  const element = joinElements(a, b);
  return joined === bare && element === a.element ? a : withElement(joined, element);
}

function joinElements(a: ValueType, b: ValueType): ValueType | undefined {
  if (!mayBe(a, ARRAY) || !mayBe(b, ARRAY)) return a.element ?? b.element;
  return a.element && b.element && join(a.element, b.element);
}

function joinValues(a: ValueType, b: ValueType): ValueType {
  const kinds = a.kinds | b.kinds;
  if (a === b || !mayBe(b, OBJECT)) return withKinds(a, kinds);
  if (!mayBe(a, OBJECT)) return withKinds(b, kinds);
  if (a.classes.length === 0 || b.classes.length === 0) return ofKinds(kinds);
  const added = b.classes.filter((name) => !a.classes.includes(name));
  if (added.length === 0 && (b.isExact || !a.isExact)) return withKinds(a, kinds);
  if (a.classes.length + added.length > MAX_CLASSES) return ofKinds(kinds);
  return { kinds, classes: [...a.classes, ...added], isExact: a.isExact && b.isExact };
}

export const BUILTIN_KINDS = new Map([
  ["null", NULL],
  ["void", NULL],
  ["false", FALSE],
  ["true", TRUE],
  ["bool", BOOL],
  ["int", INT],
  ["float", FLOAT],
  ["string", STRING],
  ["array", ARRAY],
  ["object", OBJECT],
  ["iterable", ARRAY | OBJECT],
  ["callable", STRING | ARRAY | OBJECT],
  ["mixed", ANY],
  ["never", 0],
]);

/** The values that PHP lets through a declared type. `self` names the class that `static` and `self` stand for. */
export function fromDeclared(text: TypeText, self: string | null = null): ValueType {
  if (text === null) return UNKNOWN;
  const types = text.split("|").map((part) => {
    const kinds = BUILTIN_KINDS.get(part);
    if (kinds !== undefined) return ofKinds(kinds);
    const name = part === "self" || part === "static" ? self : /\\([^&)]+)/.exec(part)?.[1];
    return name ? instanceOf(name) : ofKinds(OBJECT);
  });
  return types.reduce(join);
}

/** What arithmetic, bitwise and concatenation operators give. An object operand may give anything. */
export function resultOf(operator: string, left: ValueType, right: ValueType): ValueType {
  if (mayBe(left, OBJECT) || mayBe(right, OBJECT)) return UNKNOWN;
  const both = (kinds: number): boolean => mayBe(left, kinds) && mayBe(right, kinds);
  switch (operator) {
    case ".":
      return ofKinds(STRING);
    case "%":
    case "<<":
    case ">>":
      return ofKinds(INT);
    case "&":
    case "|":
    case "^":
      return ofKinds(both(STRING) ? INT | STRING : INT);
  }
  const arrays = operator === "+" && both(ARRAY) ? (left.kinds | right.kinds) & ARRAY : 0;
  if (isOnly(left, FLOAT) || isOnly(right, FLOAT)) return ofKinds(FLOAT);
  const isWhole = operator !== "/" && operator !== "**" && !mayBe(join(left, right), FLOAT | STRING);
  return ofKinds(arrays | (isWhole ? INT : NUMBER));
}

/** What `++` or `--` leaves behind. */
export function afterStep(type: ValueType): ValueType {
  if (mayBe(type, OBJECT)) return UNKNOWN;
  const { kinds } = valueOf(type);
  return ofKinds(kinds | (kinds & NULL ? INT : 0) | (kinds & STRING ? NUMBER : 0));
}

/** What a loop over the values gives. */
export function itemOf(container: ValueType): ValueType {
  // The body of a loop over an empty array is still compiled.
  return container.element?.kinds && !mayBe(container, OBJECT) ? container.element : elementOf(container);
}

/** What reading an offset gives. */
export function elementOf(container: ValueType): ValueType {
  if (container.element && !mayBe(container, OBJECT))
    return join(container.element, ofKinds(NULL | (container.kinds & STRING)));
  if (mayBe(container, HOLDS_OBJECTS)) return UNKNOWN;
  return ofKinds(mayBe(container, FLAT_ARRAY) ? ANY & ~HOLDS_OBJECTS : STRING | NULL);
}

/** For a message. */
export function typeName(type: ValueType): string {
  const classes = mayBe(type, OBJECT) && type.classes.length > 0 ? type.classes.map(shortName) : [];
  let left = type.kinds & ~(classes.length > 0 ? OBJECT : 0);
  const words = ["object", "array", "string", "int", "float", "bool", "true", "false", "null"].filter((word) => {
    const kinds = BUILTIN_KINDS.get(word)!;
    const isNamed = word === "bool" ? (left & kinds) === kinds : (left & kinds) !== 0;
    if (isNamed) left &= ~kinds;
    return isNamed;
  });
  return [...classes, ...words].join("|");
}
