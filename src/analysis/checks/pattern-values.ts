// Which values patterns match, compared with each other and with a type.
import { integerValue, numberValue, stringValue } from "../../syntax/literals.js";
import { fold } from "../../syntax/names.js";
import { literalName } from "../../syntax/queries.js";
import type { Expression, Name, Pattern } from "../../syntax/tree.js";
import type { Members } from "../types/members.js";
import { keyOf } from "../patterns/translate.js";

/** For a built-in type, the others that share all of its values. */
const WIDER: Record<string, string[]> = { true: ["bool"], false: ["bool"], array: ["iterable"] };

function ungrouped(pattern: Pattern): Pattern {
  return pattern.kind === "GroupPattern" ? ungrouped(pattern.pattern) : pattern;
}

function alternativesOf(outer: Pattern): Pattern[] {
  const pattern = ungrouped(outer);
  if (pattern.kind === "CompoundPattern" && pattern.operator === "|") return pattern.patterns.flatMap(alternativesOf);
  if (pattern.kind !== "TypePattern") return [pattern];
  const builtin = (text: string): Pattern => ({
    ...pattern,
    nullable: false,
    type: { ...pattern, kind: "BuiltinType", text },
  });
  const rest =
    pattern.type.kind === "BuiltinType" && pattern.type.text === "bool"
      ? [builtin("true"), builtin("false")]
      : [{ ...pattern, nullable: false }];
  return pattern.nullable ? [builtin("null"), ...rest] : rest;
}

export class Coverage {
  private readonly members: Members;

  constructor(members: Members) {
    this.members = members;
  }

  private classOf(name: Name): string | undefined {
    return name.resolved === "static" ? undefined : this.members.typeNamed(name).classes[0];
  }

  /** Undefined if that is not known. */
  private isA(name: string | undefined, wanted: Name): boolean | undefined {
    const other = this.classOf(wanted);
    if (name === undefined || other === undefined) return undefined;
    return fold(name) === fold(other) || this.members.classNamed(name)?.isA(other);
  }

  /** A text that two constants share only if they are identical. */
  identity(value: Expression): string | undefined {
    if (value.kind === "Number") return `${integerValue(value.text) ?? `float ${numberValue(value.text)}`}`;
    if (value.kind === "String") return `string ${stringValue(value.text)}`;
    const owner = value.kind === "ClassConstant" && value.class.kind === "Name" ? this.classOf(value.class) : undefined;
    return owner && value.kind === "ClassConstant" ? `${fold(owner)}::${literalName(value.name)}` : undefined;
  }

  /** The type of all that a pattern matches: a built-in type, or a class with a leading backslash. */
  private typeOf(pattern: Pattern): string | undefined {
    const named = (name: Name): string | undefined => this.classOf(name) && `\\${this.classOf(name)}`;
    if (pattern.kind === "TypePattern") return pattern.type.kind === "Name" ? named(pattern.type) : pattern.type.text;
    if (pattern.kind === "ArrayPattern") return "array";
    if (pattern.kind === "ObjectPattern") return pattern.class ? named(pattern.class) : "object";
    if (pattern.kind !== "ValuePattern") return undefined;
    const { value } = pattern;
    if (value.kind === "ClassConstant") {
      const owner = value.class.kind === "Name" ? this.classOf(value.class) : undefined;
      return owner && this.members.classNamed(owner)?.info.cases.includes(literalName(value.name)!)
        ? `\\${owner}`
        : undefined;
    }
    if (value.kind === "Number") return integerValue(value.text) === null ? "float" : "int";
    return value.kind === "String" ? "string" : undefined;
  }

  /** Whether every value that `later` matches is certain to match one of `earlier`. */
  covers(earlier: Pattern[], later: Pattern): boolean {
    const candidates = earlier.flatMap(alternativesOf);
    return alternativesOf(later).every((part) => candidates.some((candidate) => this.includes(candidate, part)));
  }

  private includes(wide: Pattern, narrow: Pattern): boolean {
    if (wide.kind === "BindingPattern" || this.typeOf(wide) === "mixed") return true;
    if (wide.kind === "CompoundPattern") return wide.patterns.every((part) => this.covers([part], narrow));
    if (narrow.kind === "CompoundPattern") return narrow.patterns.some((part) => this.covers([wide], part));
    const type = this.typeOf(narrow);
    const isInstance = (name: Name | null): boolean =>
      name ? type?.[0] === "\\" && this.isA(type.slice(1), name) === true : type === "object" || type?.[0] === "\\";
    switch (wide.kind) {
      case "TypePattern":
        if (wide.type.kind === "Name" || wide.type.text === "object")
          return isInstance(wide.type.kind === "Name" ? wide.type : null);
        return (
          type === wide.type.text ||
          (type !== undefined && Object.hasOwn(WIDER, type) && WIDER[type].includes(wide.type.text))
        );
      case "ValuePattern":
        return (
          narrow.kind === "ValuePattern" &&
          this.identity(wide.value) !== undefined &&
          this.identity(wide.value) === this.identity(narrow.value)
        );
      case "BoundsPattern":
        return boundsOf(wide).every((bound) => boundsOf(narrow).some((other) => implies(other, bound)));
      case "ArrayPattern": {
        if (narrow.kind !== "ArrayPattern") return type === "array" && wide.rest !== null && wide.elements.length === 0;
        const elements = new Map(
          narrow.elements.map((element, position) => [keyOf(element, position), element.pattern]),
        );
        const sizeFits = wide.rest !== null || (!narrow.rest && elements.size === wide.elements.length);
        return (
          sizeFits &&
          wide.elements.every(
            (element, position) =>
              elements.has(keyOf(element, position)) &&
              this.covers([element.pattern], elements.get(keyOf(element, position))!),
          )
        );
      }
      case "ObjectPattern":
        // A getter may answer differently the second time, so only fields that take any value count.
        return (
          isInstance(wide.class) &&
          wide.fields.every(({ pattern }) =>
            alternativesOf(pattern).some((part) => part.kind === "BindingPattern" || this.typeOf(part) === "mixed"),
          )
        );
      default:
        return false;
    }
  }

  /** Whether a condition may match some value of a case: a built-in type, a class, or `Enum::Case`. */
  mayMatch(outer: Pattern, name: string): boolean {
    const [owner, enumCase] = name.split("::");
    const isClass = owner[0] === "\\";
    return alternativesOf(outer).some((pattern) => {
      if (pattern.kind === "CompoundPattern") return pattern.patterns.every((part) => this.mayMatch(part, name));
      if (pattern.kind === "BoundsPattern") return /^(?:int|float|string)$/.test(name);
      const type = this.typeOf(pattern);
      if (type === undefined || type === "mixed") return true;
      if (pattern.kind === "ValuePattern" && type[0] === "\\" && enumCase)
        return this.identity(pattern.value) === `${fold(owner.slice(1))}::${enumCase}`;
      if (!isClass)
        return (
          type === name ||
          (Object.hasOwn(WIDER, name) && WIDER[name].includes(type)) ||
          (type === "callable" && /^(?:string|array)$/.test(name))
        );
      return type[0] === "\\"
        ? this.mayOverlap(owner.slice(1), type.slice(1))
        : /^(?:object|callable|iterable)$/.test(type);
    });
  }

  private mayOverlap(a: string, b: string): boolean {
    const first = this.members.classNamed(a);
    const second = this.members.classNamed(b);
    if (!first || !second || first.isA(b) !== false || second.isA(a) !== false) return true;
    return (
      (first.info.flavor === "interface" && !second.info.isFinal) ||
      (second.info.flavor === "interface" && !first.info.isFinal)
    );
  }
}

type Bound = { operator: string; number: string };

function boundsOf(pattern: Pattern): Bound[] {
  if (pattern.kind === "BoundsPattern")
    return pattern.bounds.map(({ operator, value }) => ({
      operator,
      number: value.kind === "Number" ? value.text : "",
    }));
  if (pattern.kind !== "ValuePattern" || pattern.value.kind !== "Number") return [];
  const number = pattern.value.text;
  return [
    { operator: "<=", number },
    { operator: ">=", number },
  ];
}

function implies(known: Bound, wanted: Bound): boolean {
  const have = numberValue(known.number);
  const need = numberValue(wanted.number);
  const isPrecise = Math.max(Math.abs(have), Math.abs(need)) <= Number.MAX_SAFE_INTEGER;
  if (known.operator[0] !== wanted.operator[0] || !isPrecise) return false;
  return have === need ? known.operator.length <= wanted.operator.length : have < need === (known.operator[0] === "<");
}
