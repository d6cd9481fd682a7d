// From the syntax of a pattern to its intermediate form, with named patterns expanded.
import { ProblemError } from "../../diagnostics/diagnostic.js";
import { integerValue, quote, stringValue } from "../../syntax/literals.js";
import { below, modelOf } from "../../syntax/model.js";
import { fold, isRelativeClass } from "../../syntax/names.js";
import { parse } from "../../syntax/parse.js";
import { type PatternText, patternText } from "../../syntax/pattern-text.js";
import { unparen } from "../../syntax/queries.js";
import type {
  ArrayPattern,
  ElementPattern,
  Expression,
  FieldPattern,
  Name,
  Node,
  Pattern,
  PatternDeclaration,
  TypePattern,
} from "../../syntax/tree.js";
import type { ProgramIndex } from "../program/program-index.js";
import { type NamedPattern, patternsNamed } from "./facts.js";
import { type Field, type NamedTest, subtestsOf, type Test } from "./form.js";
import { once } from "../program/once.js";

/** How many tests a pattern may come to by using named ones. */
export const MAX_EXPANDED_SIZE = 10_000;

/** Why a named pattern cannot be used. `inherited` is the fault of one that it uses. */
export type Fault = "twice" | "invalid" | "recursive" | "large" | "inherited";

interface Expansion {
  declaration?: PatternDeclaration;
  test?: Test;
  fault?: Fault;
}

/** The source that each named pattern was parsed from, by the records of its tree. */
const foreignSources = new WeakMap<object, string>();
const sizes = new WeakMap<Test, number>();

/** Whether the node is part of a named pattern's expansion, so that its range means nothing in this file. */
export function isForeign(node: Node): boolean {
  return node.scope !== undefined && foreignSources.has(modelOf(node));
}

export function textOfNamed({ pattern }: PatternDeclaration): PatternText {
  return patternText(pattern, foreignSources.get(modelOf(pattern))!, []);
}

export function sizeOf(test: Test): number {
  if (!sizes.has(test))
    sizes.set(
      test,
      subtestsOf(test).reduce((sum, part) => sum + sizeOf(part), 1),
    );
  return sizes.get(test)!;
}

/** An element's key as an array literal would normalise it. */
export function keyOf({ key }: Pick<ElementPattern, "key">, position: number): string {
  if (key === null) return String(position);
  if (key.kind === "Number") return String(integerValue(key.text));
  const text = stringValue(key.text);
  return /^(?:0|-?[1-9]\d*)$/.test(text) && integerValue(text) !== null ? text : quote(text);
}

/** The values of an array literal by their keys, if it spells them all out. */
export function itemsOf(subject: Expression): Map<string, Expression> | undefined {
  const array = unparen(subject);
  if (array.kind !== "Array") return undefined;
  const items = new Map<string, Expression>();
  for (const [position, item] of array.items.entries()) {
    if (!item || item.byRef || item.spread || !item.key !== !array.items[0]!.key) return undefined;
    const { key } = item;
    if (key && key.kind !== "String" && (key.kind !== "Number" || integerValue(key.text) === null)) return undefined;
    items.set(keyOf({ key }, position), item.value);
  }
  return items.size === array.items.length ? items : undefined;
}

/** The parts that mean something only where they are written, and so cannot be in a named pattern. */
export function contextualParts(pattern: Pattern): Node[] {
  const isPortable = ({ kind }: Node): boolean => /^(?:Number|String|Constant|ClassConstant)$/.test(kind);
  const values = below(pattern, "ValuePattern", "Bound").map(({ value }) => value);
  return [
    ...values.filter((value) => !isPortable(value)),
    ...below(pattern, "Name").filter(({ resolved }) => isRelativeClass(resolved)),
  ];
}

function parseNamed({ name, imports, pattern }: NamedPattern): PatternDeclaration | undefined {
  const split = name.lastIndexOf("\\");
  const uses = imports.map((entry) => entry.replace(/^(?:class |(const ))(.*) /, "use $1$2 as ") + ";");
  const namespace = split < 0 ? "" : `namespace ${name.slice(0, split)};`;
  const source = `<?php ${namespace} ${uses.join(" ")} pattern ${name.slice(split + 1)} = ${pattern};`;
  try {
    const program = parse(source);
    foreignSources.set(modelOf(program), source);
    const [first] = modelOf(program).all("PatternDeclaration");
    return first?.end === source.length ? first : undefined;
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

class Translator {
  private readonly index: ProgramIndex;
  private readonly tests = new Map<Pattern, Test>();
  private readonly expansions = new Map<string, Expansion>();
  /** The named patterns that are being expanded, the innermost last. */
  private readonly open: Expansion[] = [];

  constructor(index: ProgramIndex) {
    this.index = index;
  }

  testOf(node: Pattern): Test {
    if (!this.tests.has(node)) this.tests.set(node, this.translate(node));
    return this.tests.get(node)!;
  }

  expansionOf(name: string): Expansion {
    const known = this.expansions.get(fold(name));
    if (known) {
      if (!known.test && !known.fault)
        for (const outer of this.open.slice(this.open.indexOf(known))) outer.fault = "recursive";
      return known;
    }
    const [fact, second] = patternsNamed(this.index, name);
    const declaration = fact && parseNamed(fact);
    const expansion: Expansion = { declaration };
    this.expansions.set(fold(name), expansion);
    if (second) expansion.fault = "twice";
    else if (!declaration || below(declaration, "BindingPattern").length + contextualParts(declaration.pattern).length)
      expansion.fault = "invalid";
    else {
      this.open.push(expansion);
      expansion.test = this.testOf(declaration.pattern);
      this.open.pop();
      if (sizeOf(expansion.test) > MAX_EXPANDED_SIZE) expansion.fault ??= "large";
    }
    return expansion;
  }

  private translate(node: Pattern): Test {
    switch (node.kind) {
      case "GroupPattern":
        return this.testOf(node.pattern);
      case "BindingPattern":
        return { kind: "bind", node };
      case "TypePattern":
        return orNull(this.type(node), node.nullable);
      case "ValuePattern":
        return { kind: "same", node, value: node.value };
      case "BoundsPattern":
        return { kind: "bounds", node, bounds: node.bounds };
      case "NotPattern":
        return { kind: "not", node, test: this.testOf(node.pattern) };
      case "CompoundPattern":
        return {
          kind: node.operator === "&" ? "all" : "either",
          node,
          tests: node.patterns.map((part) => this.testOf(part)),
        };
      case "ArrayPattern":
        return this.array(node);
      case "EveryPattern": {
        const [key, value] = [node.key, node.value]
          .map((part) => part && this.testOf(part))
          .map((test) => (test?.kind === "any" ? null : test));
        return orNull({ kind: "every", node, isList: node.container === "list", key, value }, node.nullable);
      }
      case "ObjectPattern":
        return { kind: "object", node, class: node.class, fields: this.fields(node.fields) };
      case "RegexPattern":
        return { kind: "regex", node, expression: node.expression.value, fields: this.fields(node.fields) };
    }
  }

  private type(node: TypePattern): Test {
    const { type } = node;
    if (type.kind === "BuiltinType")
      return type.text === "mixed" ? { kind: "any", node } : { kind: "type", node, type: type.text };
    return namesPattern(this.index, type) ? this.named(node, type) : { kind: "object", node, class: type, fields: [] };
  }

  private named(node: TypePattern, name: Name): NamedTest {
    const { declaration, test, fault } = this.expansionOf(name.resolved);
    if (!fault) return { kind: "named", node, name, test: test!, declaration: declaration! };
    if (this.open.length > 0) this.open.at(-1)!.fault ??= "inherited";
    return { kind: "named", node, name, test: { kind: "not", node, test: { kind: "any", node } }, declaration: null };
  }

  private array(node: ArrayPattern): Test {
    const { elements, rest } = node;
    const isKeyed = elements.some(({ key }) => key !== null);
    const entries = elements.map((element, position) => {
      const isFromEnd = rest !== null && element.start > rest.start;
      const key = keyOf(element, isFromEnd ? position - elements.length : position);
      return { node: element, key, isFromEnd, isOptional: element.isOptional, test: this.testOf(element.pattern) };
    });
    const bound = rest?.binding ? { kind: "bind" as const, node: rest.binding } : null;
    const isList = !isKeyed && (bound !== null || entries.some(({ isFromEnd }) => isFromEnd));
    return { kind: "array", node, entries, isKeyed, isOpen: rest !== null, isList, rest: bound };
  }

  private fields(nodes: FieldPattern[]): Field[] {
    return nodes.map((node) => ({ node, name: node.name, isCall: node.isCall, test: this.testOf(node.pattern) }));
  }
}

function orNull(test: Test, isNullable: boolean): Test {
  const { node } = test;
  return isNullable ? { kind: "either", node, tests: [{ kind: "type", node, type: "null" }, test] } : test;
}

const translatorOf = once((index: ProgramIndex) => new Translator(index));

/** A class of the build keeps its name, even if a package brings a pattern that has it too. */
export function namesPattern(index: ProgramIndex, { resolved }: Name): boolean {
  return !isRelativeClass(resolved) && patternsNamed(index, resolved).length > 0 && !index.declaresClass(resolved);
}

/** The intermediate form of a pattern, or of a part of one. It is made once. */
export function testOf(index: ProgramIndex, pattern: Pattern): Test {
  return translatorOf(index).testOf(pattern);
}

export function faultOf(index: ProgramIndex, name: string): Fault | undefined {
  return translatorOf(index).expansionOf(name).fault;
}
