// Line(packets: >0, :$tea)  =>  $line instanceof Line && $line->packets > 0 && bind($tea = $line->tea)
//
// Each test names its value in full, since that is what an analyser narrows. Each part stays on its line.
import {
  ARRAY,
  BUILTIN_KINDS,
  fromDeclared,
  isOnly,
  NUMBER,
  OBJECT,
  ofKinds,
  UNKNOWN,
  type ValueType,
} from "../analysis/types/value-type.js";
import { quote, stringValue } from "../syntax/literals.js";
import type {
  ArrayPattern,
  BindingPattern,
  FieldPattern,
  ObjectPattern,
  Pattern,
  TypePattern,
} from "../syntax/tree.js";
import { at, type Code, copy, joined, repeat, standIn } from "./pieces.js";
import { bind, type Viewer } from "./viewer.js";

/** A value under test. Only its first mention counts as the source's own. */
export class Value {
  readonly type: ValueType;
  isMentioned = false;
  private readonly code: () => Code;

  constructor(code: () => Code, type: ValueType) {
    this.code = code;
    this.type = type;
  }

  mention(): Code {
    const code = this.isMentioned ? repeat(this.code()) : this.code();
    this.isMentioned = true;
    return code;
  }
}

/** A test, or something that is only evaluated: an assignment, or a name that the view must not lose. */
export type Step = { test: Code } | { effect: Code };

export function conjunction(steps: Step[]): Code {
  const runs: ({ test: Code } | Code[])[] = [];
  for (const step of steps) {
    const last = runs.at(-1);
    if ("test" in step) runs.push(step);
    else if (Array.isArray(last)) last.push(step.effect);
    else runs.push([step.effect]);
  }
  const conditions = runs.map((run) => (Array.isArray(run) ? bind(run) : run.test));
  return conditions.length > 0 ? joined(conditions, " && ") : bind([]);
}

function ungrouped(pattern: Pattern): Pattern {
  return pattern.kind === "GroupPattern" ? ungrouped(pattern.pattern) : pattern;
}

export class Conditions {
  private readonly viewer: Viewer;
  /** Variables that the pattern reads, and so must be assigned last. */
  private readonly read: ReadonlySet<string>;
  private readonly last: Step[] = [];

  constructor(viewer: Viewer, read: ReadonlySet<string>) {
    this.viewer = viewer;
    this.read = read;
  }

  of(pattern: Pattern, value: Value): Step[] {
    return [...this.steps(pattern, value, value.type), ...this.last];
  }

  /** `type` is what earlier tests have shown the value to be. */
  private steps(pattern: Pattern, value: Value, type: ValueType): Step[] {
    const test = (...code: Code[]): Step => ({ test: [at(pattern.start), code] });
    switch (pattern.kind) {
      default:
        throw new Error(`No conditions for a ${pattern.kind}`);
      case "GroupPattern":
        return this.steps(pattern.pattern, value, type);
      case "BindingPattern":
        return this.binding(pattern, value);
      case "TypePattern":
        return pattern.type.text === "mixed" ? [] : [test(typeTest(pattern, value))];
      case "ValuePattern": {
        const literal = pattern.value;
        const isSigned = literal.kind === "Number" && !this.viewer.isOneLine(literal);
        return [test(value.mention(), " === ", isSigned ? literal.text : copy(literal))];
      }
      case "BoundsPattern":
        return [
          ...(isOnly(type, NUMBER) ? [] : [test("\\is_numeric(", value.mention(), ")")]),
          ...pattern.bounds.map(({ operator, value: bound }) =>
            test(value.mention(), ` ${operator} ${bound.kind === "Number" ? bound.text : ""}`),
          ),
        ];
      case "ArrayPattern":
        return [
          ...(isOnly(type, ARRAY) ? [] : [test("\\is_array(", value.mention(), ")")]),
          ...(pattern.rest ? [] : [test("\\count(", value.mention(), `) === ${pattern.elements.length}`)]),
          ...this.elements(pattern, value),
        ];
      case "ObjectPattern":
        return this.object(pattern, value, type);
      case "CompoundPattern": {
        if (pattern.operator === "&") return this.all(pattern.patterns, value, type);
        const alternatives = pattern.patterns.map((part) => conjunction(this.steps(part, value, type)));
        return [test("(", joined(alternatives, " || "), ")")];
      }
    }
  }

  private binding(pattern: BindingPattern, value: Value): Step[] {
    const field = pattern.parent!;
    const isShorthand = field.kind === "FieldPattern" && this.isShorthand(field);
    const variable = isShorthand ? standIn(pattern, `$${pattern.name}`) : copy(pattern);
    const step = { effect: [variable, " = ", value.mention()] };
    if (!this.read.has(pattern.name)) return [step];
    this.last.push(step);
    return [];
  }

  /** In `$n & int` the binding waits for the test, which gives it its type. */
  private all(parts: Pattern[], value: Value, type: ValueType): Step[] {
    const isBinding = (part: Pattern): boolean => ungrouped(part).kind === "BindingPattern";
    let narrowed = type;
    return [...parts.filter((part) => !isBinding(part)), ...parts.filter(isBinding)].flatMap((part) => {
      const steps = this.steps(part, value, narrowed);
      const isBuiltin = part.kind === "TypePattern" && !part.nullable && part.type.kind === "BuiltinType";
      if (isBuiltin && part.type.text !== "mixed") narrowed = ofKinds(BUILTIN_KINDS.get(part.type.text) ?? 0);
      return steps;
    });
  }

  private elements({ elements }: ArrayPattern, array: Value): Step[] {
    return elements.flatMap(({ key, pattern, start }, position) => {
      const spelled = key?.kind === "String" ? quote(stringValue(key.text)) : (key?.text ?? String(position));
      const index = key && this.viewer.isOneLine(key) ? copy(key) : spelled;
      const exists = { test: [at(start), "\\array_key_exists(", index, ", ", array.mention(), ")"] };
      const element = new Value(() => [array.mention(), "[", repeat(index), "]"], UNKNOWN);
      return [exists, ...this.steps(pattern, element, UNKNOWN)];
    });
  }

  private object({ class: name, fields, start }: ObjectPattern, object: Value, type: ValueType): Step[] {
    const { members } = this.viewer;
    const owner = name ? members.typeNamed(name) : type;
    const isInstance = name?.resolved !== "static" && members.classOf(type)?.isA(owner.classes[0] ?? "") === true;
    const steps: Step[] = [];
    if (isOnly(type, OBJECT) && (!name || isInstance)) {
      // An analyser would call the test needless. A rename must still find the class.
      if (name) steps.push({ effect: [copy(name), "::class"] });
    } else {
      const test = name ? [object.mention(), " instanceof ", copy(name)] : ["\\is_object(", object.mention(), ")"];
      steps.push({ test: [at(start), test] });
    }
    return steps.concat(fields.flatMap((field) => this.field(field, object, owner)));
  }

  private field(field: FieldPattern, object: Value, owner: ValueType): Step[] {
    const { name, pattern, start } = field;
    const spelling = this.isShorthand(field)
      ? standIn({ start: pattern.start + 1, end: pattern.end }, name)
      : copy({ start, end: start + name.length });
    const type = fromDeclared(this.viewer.members.property(owner, name)?.info.type ?? null);
    const property = new Value(() => [at(start), object.mention(), "->", spelling], type);
    const steps = this.steps(pattern, property, type);
    // `x: mixed` still reads the property.
    return property.isMentioned ? steps : [{ effect: property.mention() }, ...steps];
  }

  private isShorthand({ start }: FieldPattern): boolean {
    return this.viewer.source[start] === ":";
  }
}

function typeTest({ type, nullable }: TypePattern, value: Value): Code {
  const isNull = nullable ? [value.mention(), " === null || "] : [];
  const test =
    type.kind === "Name"
      ? [value.mention(), " instanceof ", copy(type)]
      : /^(?:null|true|false)$/.test(type.text)
        ? [value.mention(), ` === ${type.text}`]
        : [`\\is_${type.text}(`, value.mention(), ")"];
  return nullable ? ["(", isNull, test, ")"] : test;
}
