// From a pattern's intermediate form to a formula.
import { integerValue, numberValue, stringValue } from "../../syntax/literals.js";
import { fold } from "../../syntax/names.js";
import { keywordConstant, literalName, unparen } from "../../syntax/queries.js";
import type { ArmPattern, Expression, Name, Pattern } from "../../syntax/tree.js";
import { anyPart, type ArrayTest, type BoundsTest, type EveryTest, type Field, type Test } from "../patterns/form.js";
import { isForeign, MAX_EXPANDED_SIZE, sizeOf, testOf } from "../patterns/translate.js";
import {
  ANY,
  ARRAY,
  BUILTIN_KINDS,
  FLOAT,
  fromDeclared,
  instanceOf,
  INT,
  NUMBER,
  OBJECT,
  STRING,
  TRUE,
  type ValueType,
} from "../types/value-type.js";
import { all, any, atom, both, type Formula, type Limit, not, type OpaqueTest, Path } from "./formula.js";
import { reachedConditions } from "./search.js";
import type { Shapes } from "./shapes.js";

const LOWEST: Limit = { value: -Infinity, isIncluded: true };
const HIGHEST: Limit = { value: Infinity, isIncluded: true };

const usesNames = anyPart(({ kind }) => kind === "named");

export function isOfKinds(path: Path, kinds: number): Formula {
  return atom(path, { kind: "kinds", kinds });
}

function isBetween(path: Path, kinds: number, low: number, high: number): Formula {
  const [from, to] = [low, high].map((value) => ({ value, isIncluded: true }));
  return atom(path, { kind: "range", kinds, low: from, high: to });
}

function hasCount(array: Path, least: number, most: number): Formula {
  return least === 0 && most === Infinity ? true : isBetween(array.to({ kind: "count" }), INT, least, most);
}

/** The number that a literal stands for, if JavaScript holds it exactly. */
function numberOf(node: Expression): { kinds: number; value: number } | undefined {
  const isNegated = node.kind === "Unary" && node.operator === "-";
  const literal = isNegated ? node.operand : node;
  if (literal.kind !== "Number") return undefined;
  const value = numberValue(literal.text) * (isNegated ? -1 : 1);
  const kinds = integerValue(literal.text) === null ? FLOAT : INT;
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? { kinds, value } : undefined;
}

export class Translator {
  private readonly shapes: Shapes;
  private readonly typeOf: (node: Expression) => ValueType;
  /** The parts of each `list<>` and `array<>`. */
  private readonly loops = new Map<OpaqueTest, EveryTest>();

  constructor(shapes: Shapes, typeOf: (node: Expression) => ValueType) {
    this.shapes = shapes;
    this.typeOf = typeOf;
  }

  ofCondition(condition: Expression | ArmPattern, path: Path): Formula {
    return condition.kind === "ArmPattern" ? this.ofPattern(condition.pattern, path) : this.isSame(condition, path);
  }

  ofPattern(pattern: Pattern, path: Path): Formula {
    const test = testOf(this.shapes.members.index, pattern);
    return sizeOf(test) > MAX_EXPANDED_SIZE && usesNames(test) ? "maybe" : this.of(test, path);
  }

  private of(test: Test, path: Path): Formula {
    const each = (tests: Test[]): Formula[] => tests.map((part) => this.of(part, path));
    switch (test.kind) {
      case "any":
      case "bind":
        return true;
      case "named":
        return test.declaration ? this.of(test.test, path) : "maybe";
      case "not":
        return not(this.of(test.test, path));
      case "all":
        return both(each(test.tests));
      case "either":
        return any(each(test.tests));
      case "type":
        return this.isOfType(test.type, path);
      case "same":
        return this.isSame(test.value, path);
      case "bounds":
        return isWithin(test, path);
      case "array":
        return this.isArray(test, path);
      case "every":
        return this.isEvery(test, path);
      case "object":
        return both([
          this.isInstance(test.class, path),
          ...test.fields.map((field) => this.field(test.class, field, path)),
        ]);
      case "regex": {
        const key = this.constantKey(test.expression);
        const takesAnyGroups = test.fields.every((field) => this.of(field.test, new Path()) === true);
        return key !== undefined && takesAnyGroups
          ? atom(path, { kind: "opaque", key: `regex ${key}`, kinds: STRING })
          : all([isOfKinds(path, STRING), "maybe"]);
      }
    }
  }

  isOfType(type: string, path: Path): Formula {
    const isOfClass = (name: string): Formula => atom(path, { kind: "instance", classes: [name] });
    if (type === "iterable") return any([isOfKinds(path, ARRAY), isOfClass("Traversable")]);
    // `void` and `never` are errors.
    const kinds = type === "void" ? 0 : BUILTIN_KINDS.get(type);
    if (!kinds) return "maybe";
    if (type !== "callable") return isOfKinds(path, kinds);
    return any([isOfClass("Closure"), atom(path, { kind: "opaque", key: type, kinds })]);
  }

  private className(name: Name): string | undefined {
    const { members } = this.shapes;
    return name.resolved === "static" && !members.scope?.info.isFinal ? undefined : members.typeNamed(name).classes[0];
  }

  isInstance(name: Name | null, path: Path): Formula {
    if (!name) return isOfKinds(path, OBJECT);
    const known = this.className(name);
    if (known === undefined) return atom(path, { kind: "opaque", key: name.resolved, kinds: OBJECT });
    return atom(path, { kind: "instance", classes: [known] });
  }

  isSame(outer: Expression, path: Path): Formula {
    const value = unparen(outer);
    const keyword = keywordConstant(value);
    if (keyword) return this.isOfType(keyword, path);
    if (value.kind === "String") return atom(path, { kind: "string", text: stringValue(value.text) });
    const number = numberOf(value);
    if (number) return isBetween(path, number.kinds, number.value, number.value);
    const { members } = this.shapes;
    const owner =
      value.kind === "ClassConstant" && value.class.kind === "Name" ? this.className(value.class) : undefined;
    const name = value.kind === "ClassConstant" ? literalName(value.name) : null;
    const known = owner === undefined ? undefined : members.classNamed(owner);
    if (owner && name && known?.info.cases.includes(name)) return atom(path, { kind: "case", owner, name });
    // A variable may be of another type tomorrow, and the type of an array says nothing of the empty one.
    const declared = fromDeclared((name && known?.constant(name)?.type) || null);
    const type = value.kind === "Variable" || isForeign(value) ? declared : this.typeOf(value);
    const kinds = (type.kinds & ANY) | (type.kinds & ARRAY && ARRAY) | (type.kinds & INT && FLOAT) || ANY;
    const key = this.constantKey(value);
    return key === undefined ? all([isOfKinds(path, kinds), "maybe"]) : atom(path, { kind: "opaque", key, kinds });
  }

  /** A text that two expressions share only if they have one value. */
  private constantKey(value: Expression): string | undefined {
    if (value.kind === "Number" || value.kind === "String") return value.text;
    if (value.kind === "Constant") return value.name.resolved;
    if (value.kind !== "ClassConstant" || value.class.kind !== "Name" || literalName(value.name) === null)
      return undefined;
    return `${fold(this.className(value.class) ?? value.class.resolved)}::${literalName(value.name)}`;
  }

  private field(name: Name | null, field: Field, object: Path): Formula {
    const formula = this.of(field.test, object.to({ kind: field.isCall ? "method" : "property", name: field.name }));
    if (formula === true || this.shapes.purpose === "missing") return formula;
    const owner = name && this.className(name);
    const found = owner && !field.isCall ? this.shapes.members.property(instanceOf(owner), field.name) : undefined;
    // Nothing is cached between arms, and a getter or a hook may answer differently the second time.
    return found && !found.info.get ? formula : all([formula, "maybe"]);
  }

  private isArray({ entries, isOpen, isList }: ArrayTest, path: Path): Formula {
    // A key that comes twice is an error.
    if (new Set(entries.map(({ key }) => key)).size < entries.length) return "maybe";
    const required = entries.filter(({ isOptional }) => !isOptional).length;
    const has = (name: string): Formula => isOfKinds(path.to({ kind: "has", name }), TRUE);
    const parts = entries.map(({ key, isFromEnd, isOptional, test }, position) => {
      const element = this.of(test, path.to({ kind: isFromEnd ? "last" : "element", name: key }));
      return isOptional ? any([not(has(key)), element]) : all([has(isList ? String(position) : key), element]);
    });
    // A further entry may or may not be an optional one.
    const count = isOpen
      ? hasCount(path, required, Infinity)
      : any([
          hasCount(path, required, required),
          entries.length > required && all([hasCount(path, required + 1, entries.length), "maybe"]),
        ]);
    return all([isOfKinds(path, ARRAY), count, !isList || isListAt(path), ...parts]);
  }

  private isEvery(test: EveryTest, path: Path): Formula {
    const isArray = isOfKinds(path, ARRAY);
    const loop: OpaqueTest = {
      kind: "opaque",
      key: `loop ${this.loops.size}`,
      kinds: ARRAY,
      includes: (other) => this.includes(test, this.loops.get(other)),
    };
    this.loops.set(loop, test);
    const isFull = all([test.key || test.value ? atom(path, loop) : isArray, !test.isList || isListAt(path)]);
    return any([all([isArray, hasCount(path, 0, 0)]), isFull]);
  }

  /** Whether every entry that passes `narrow` passes `wide`. */
  private includes(wide: EveryTest, narrow: EveryTest | undefined): boolean {
    const takesAllOf = (part: "key" | "value"): boolean => {
      const root = new Path();
      const formulas = [wide[part], narrow![part]].map((test) => !test || this.of(test, root));
      return !reachedConditions(this.shapes, root, this.shapes.unknown(), formulas).has(1);
    };
    return narrow !== undefined && takesAllOf("key") && takesAllOf("value");
  }
}

function isListAt(path: Path): Formula {
  return isOfKinds(path.to({ kind: "isList" }), TRUE);
}

function isWithin({ bounds }: BoundsTest, path: Path): Formula {
  const limits = { ">": LOWEST, "<": HIGHEST };
  for (const { operator, value } of bounds) {
    const number = numberOf(value);
    if (!number) return all([isOfKinds(path, NUMBER | STRING | (value.kind === "Number" ? 0 : OBJECT)), "maybe"]);
    limits[operator[0] as "<" | ">"] = { value: number.value, isIncluded: operator.endsWith("=") };
  }
  return atom(path, { kind: "range", kinds: NUMBER | STRING, low: limits[">"], high: limits["<"] });
}
