// The intermediate form of a pattern: a tree of tests, each on the value that the path to it leads to.
// Narrowing, coverage, the lowering and the view read this, and not the syntax tree.
import type {
  BindingPattern,
  ElementPattern,
  Expression,
  FieldPattern,
  Name,
  Pattern,
  PatternDeclaration,
} from "../../syntax/tree.js";

interface Base<Kind extends string> {
  kind: Kind;
  /** What it was translated from. Below a `named` test every node is foreign: it is of another source. */
  node: Pattern;
}

/** `mixed` */
export type AnyTest = Base<"any">;
export interface BindTest extends Base<"bind"> {
  node: BindingPattern;
}
/** A built-in type other than `mixed`. `?T` is an `either` of `null` and `T`. */
export interface TypeTest extends Base<"type"> {
  type: string;
}
/** `===` to a literal, a constant or a pin. */
export interface SameTest extends Base<"same"> {
  value: Expression;
}
export interface BoundsTest extends Base<"bounds"> {
  bounds: readonly { operator: string; value: Expression }[];
}
export interface NotTest extends Base<"not"> {
  test: Test;
}
/** `&` and `|`. */
export interface CompoundTest extends Base<"all" | "either"> {
  tests: Test[];
}

export interface Entry {
  node: ElementPattern;
  /** As a PHP literal, normalised. After a rest it is negative, and counts from the end. */
  key: string;
  isFromEnd: boolean;
  isOptional: boolean;
  test: Test;
}
export interface ArrayTest extends Base<"array"> {
  entries: Entry[];
  isKeyed: boolean;
  /** Whether it has a rest, and so allows more entries. */
  isOpen: boolean;
  /** Whether the rest demands a list. */
  isList: boolean;
  rest: BindTest | null;
}
/** `list`, `list<p>` and `array<k, p>`. Null stands for a part that takes anything. */
export interface EveryTest extends Base<"every"> {
  isList: boolean;
  key: Test | null;
  value: Test | null;
}

export interface Field {
  node: FieldPattern;
  name: string;
  isCall: boolean;
  test: Test;
}
/** A bare class name has no fields. With no class, any object will do. */
export interface ObjectTest extends Base<"object"> {
  class: Name | null;
  fields: Field[];
}
export interface RegexTest extends Base<"regex"> {
  expression: Expression;
  fields: Field[];
}
/** A use of a named pattern. All uses share one `test`. */
export interface NamedTest extends Base<"named"> {
  name: Name;
  test: Test;
  /** Null if the pattern has an error, which is reported elsewhere. Then `test` matches nothing. */
  declaration: PatternDeclaration | null;
}

export type Test =
  | AnyTest
  | BindTest
  | TypeTest
  | SameTest
  | BoundsTest
  | NotTest
  | CompoundTest
  | ArrayTest
  | EveryTest
  | ObjectTest
  | RegexTest
  | NamedTest;

/** In the order in which they are tried. */
export function subtestsOf(test: Test): readonly Test[] {
  switch (test.kind) {
    case "all":
    case "either":
      return test.tests;
    case "not":
    case "named":
      return [test.test];
    case "array": {
      const tests = test.entries.map((entry) => entry.test);
      const after = test.entries.findIndex(({ isFromEnd }) => isFromEnd);
      return test.rest ? tests.toSpliced(after < 0 ? tests.length : after, 0, test.rest) : tests;
    }
    case "every":
      return [test.key, test.value].filter((part) => part !== null);
    case "object":
    case "regex":
      return test.fields.map((field) => field.test);
    default:
      return [];
  }
}

/** Makes a question about whether any part of a test is of some sort. It is answered once for each test. */
export function anyPart(isOfSort: (test: Test) => boolean): (test: Test) => boolean {
  const answers = new WeakMap<Test, boolean>();
  return function has(test: Test): boolean {
    if (!answers.has(test)) answers.set(test, isOfSort(test) || subtestsOf(test).some(has));
    return answers.get(test)!;
  };
}

export const binds = anyPart(({ kind }) => kind === "bind");

/** In written order. Alternatives bind the same variables, so the first speaks for all. */
export function bindingsOf(test: Test): BindingPattern[] {
  if (test.kind === "bind") return [test.node];
  return binds(test) ? (test.kind === "either" ? [test.tests[0]] : subtestsOf(test)).flatMap(bindingsOf) : [];
}

/** The literals, constants and pins that the test itself compares with. */
export function operandsOf(test: Test): Expression[] {
  if (test.kind === "bounds") return test.bounds.map(({ value }) => value);
  return test.kind === "same" ? [test.value] : test.kind === "regex" ? [test.expression] : [];
}

export function isLiteral({ kind }: Expression): boolean {
  return kind === "Number" || kind === "String";
}

export function unnamed(test: Test): Test {
  return test.kind === "named" ? unnamed(test.test) : test;
}

/** Whether a pin holds an expression, which may write to any variable. */
export const hasComputedPin = anyPart((test) => operandsOf(test).some(isComputed));

function isComputed(node: Expression): boolean {
  if (node.kind === "Offset") return isComputed(node.object) || isComputed(node.key!);
  return node.kind === "Property"
    ? isComputed(node.object)
    : !/^(?:Number|String|Variable|\w*Constant)$/.test(node.kind);
}
