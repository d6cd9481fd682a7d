// A pattern as a list of tests on a value, and the bindings to make once they have all passed.
import {
  ALIASED,
  ANY,
  ARRAY,
  BUILTIN_KINDS,
  elementOf,
  FLOAT,
  fromDeclared,
  HOLDS_OBJECTS,
  isOnly,
  mayBe,
  NUMBER,
  OBJECT,
  ofKinds,
  type ValueType,
} from "../../analysis/types/value-type.js";
import type { Code } from "../shared/code.js";
import type { ArrayPattern, BindingPattern, FieldPattern, Node, ObjectPattern, Pattern } from "../../syntax/tree.js";
import { opensScope } from "../../syntax/walk.js";
import type { Emitter } from "../shared/emitter.js";
import { readProperty } from "../hooks/uses/accesses.js";
import { builtinTest } from "../shared/type-tests.js";

/** A value under test. `first` is the code that produces it, which must run before `code` can name it. */
export interface Value {
  code: Code;
  first?: Code;
  type: ValueType;
}

/** A condition, or an evaluation that always passes. */
export type Step = { test: Code } | Effect;

export interface Effect {
  effect: Code;
  type: ValueType;
}

interface Binding {
  node: BindingPattern;
  value: Value;
  /** For a bound property: the step that reads it, which may come to be the assignment itself. */
  read?: Effect;
}

function isWildcard(pattern: Pattern): boolean {
  return pattern.kind === "TypePattern" && pattern.type.kind === "BuiltinType" && pattern.type.text === "mixed";
}

/** Whether the pattern names its value at most once, and at once. */
export function needsNoVariable(pattern: Pattern): boolean {
  if (pattern.kind === "GroupPattern") return needsNoVariable(pattern.pattern);
  return (
    pattern.kind === "ValuePattern" ||
    (pattern.kind === "TypePattern" && !pattern.nullable) ||
    (pattern.kind === "ObjectPattern" && pattern.fields.length === 0)
  );
}

export function render(steps: Step[]): Code {
  // NAN warns when PHP 8.5 turns it into a bool.
  const codes = steps.map((step) =>
    "test" in step ? step.test : `((${step.effect})${mayBe(step.type, FLOAT) ? " === null" : ""} || true)`,
  );
  return codes.length > 0 ? codes.join(" && ") : "true";
}

/** The value's code for the next test. */
function use(value: Value, isArgument = false): Code {
  const { first } = value;
  value.first = undefined;
  return first === undefined ? value.code : isArgument || first === value.code ? first : `(${first})`;
}

/** The step that produces the value, if no test has. */
function produce(value: Value): Effect[] {
  return value.first === undefined ? [] : [{ effect: use(value, true), type: value.type }];
}

export class PatternCompiler {
  /** Temporaries that may keep objects alive. */
  readonly held: string[] = [];
  private bindings: Binding[] = [];
  private readonly emitter: Emitter;

  constructor(emitter: Emitter) {
    this.emitter = emitter;
  }

  /** A value that goes into a temporary when it is first used. */
  keep(code: Code, type: ValueType): Value {
    const temporary = this.emitter.temporary();
    if (mayBe(type, HOLDS_OBJECTS)) this.held.push(temporary);
    return { code: temporary, first: `${temporary} = ${code}`, type };
  }

  /** The tests of a whole pattern, and its assignments in written order. */
  compile(pattern: Pattern, subject: Value): { steps: Step[]; assignments: Effect[] } {
    const bindings: Binding[] = (this.bindings = []);
    const steps = this.stepsOf(pattern, subject, subject.type);
    // An assignment must not change what a later one reads: the subject's variable, or a reference in it.
    const disturbs = ({ node }: Binding): boolean =>
      `$${node.name}` === subject.code || mayBe(this.emitter.typeOf(node), ALIASED);
    if (bindings.length === 1 || (!bindings.some(disturbs) && this.hidesPartialBindings(pattern, bindings))) {
      for (const binding of bindings.toReversed()) {
        if (!binding.read || binding.read !== steps.at(-1)) break;
        steps.pop();
        binding.read = undefined;
      }
    }
    const firstDisturbing = bindings.findIndex(disturbs);
    const assignments = bindings.map(({ node, value, read }, position): Effect => {
      const isAtRisk = firstDisturbing >= 0 && position > firstDisturbing && !this.emitter.temporaries.owns(value.code);
      const source = read || isAtRisk ? this.keep(value.code, value.type) : value;
      if (read) read.effect = use(source, true);
      steps.push(...produce(source));
      return { effect: `$${node.name} = ${source.code}`, type: value.type };
    });
    return { steps, assignments };
  }

  /** Whether nobody could tell if a property's read threw after an earlier binding was made. */
  private hidesPartialBindings(pattern: Pattern, bindings: Binding[]): boolean {
    return !isInTry(pattern) && bindings.every(({ node }) => !mayBe(this.emitter.typeOf(node), HOLDS_OBJECTS));
  }

  /** `type` is what earlier tests have shown the value to be. */
  private stepsOf(pattern: Pattern, value: Value, type: ValueType): Step[] {
    const { emitter } = this;
    const test = (condition: Code): Step => ({ test: emitter.at(pattern.start) + condition });
    switch (pattern.kind) {
      case "GroupPattern":
        return this.stepsOf(pattern.pattern, value, type);
      case "BindingPattern":
        this.bindings.push({ node: pattern, value });
        return produce(value);
      case "TypePattern": {
        if (isWildcard(pattern)) return produce(value);
        const { type: tested } = pattern;
        const isNull = pattern.nullable ? `${use(value)} === null` : null;
        const condition =
          tested.kind === "Name"
            ? `${use(value)} instanceof ${emitter.flat(tested)}`
            : builtinTest(tested.text, use(value, !/^(?:null|true|false)$/.test(tested.text)))!;
        return [test(isNull ? `(${isNull} || ${condition})` : condition)];
      }
      case "ValuePattern":
        return [
          test(
            `${use(value)} === ${pattern.value.kind === "Number" ? pattern.value.text : emitter.emit(pattern.value)}`,
          ),
        ];
      case "BoundsPattern": {
        const numeric = isOnly(type, NUMBER) ? [] : [`\\is_numeric(${use(value, true)})`];
        return [...numeric, ...pattern.bounds.map(({ operator, number }) => `${use(value)} ${operator} ${number}`)].map(
          test,
        );
      }
      case "ArrayPattern":
        return [
          ...(isOnly(type, ARRAY) ? [] : [test(`\\is_array(${use(value, true)})`)]),
          ...this.elementSteps(pattern, value, type),
          ...produce(value),
        ];
      case "ObjectPattern": {
        const isInstance = pattern.class
          ? `${use(value)} instanceof ${emitter.flat(pattern.class)}`
          : `\\is_object(${use(value, true)})`;
        return [test(isInstance), ...pattern.fields.flatMap((field) => this.fieldSteps(pattern, field, value.code))];
      }
      case "CompoundPattern":
        if (pattern.operator === "|")
          return [
            { test: `(${pattern.patterns.map((part) => render(this.stepsOf(part, value, type))).join(" || ")})` },
          ];
        return pattern.patterns.flatMap((part, position) =>
          this.stepsOf(part, value, narrowed(type, pattern.patterns.slice(0, position))),
        );
    }
  }

  private elementSteps({ elements, isOpen }: ArrayPattern, array: Value, type: ValueType): Step[] {
    // That every key exists shows that there are enough entries, but only a count shows it before any element is tested.
    const needsCount = !isOpen || (elements.length > 1 && elements.some(({ pattern }) => mayRunCode(pattern)));
    const count: Step[] = needsCount
      ? [{ test: `\\count(${use(array, true)}) ${isOpen ? ">=" : "==="} ${elements.length}` }]
      : [];
    return count.concat(
      elements.flatMap(({ key, pattern }, position) => {
        const index = key === null ? String(position) : key.kind === "Number" ? key.text : this.emitter.flat(key);
        const exists = { test: `\\array_key_exists(${index}, ${use(array, true)})` };
        const element = { code: `${array.code}[${index}]`, type: elementOf(ofKinds(type.kinds & ARRAY)) };
        return [exists, ...this.stepsOf(pattern, element, element.type)];
      }),
    );
  }

  private fieldSteps({ class: tested }: ObjectPattern, { name, pattern }: FieldPattern, object: Code): Step[] {
    const { emitter } = this;
    const owner = tested ? emitter.members.typeNamed(tested) : ofKinds(OBJECT);
    const found = emitter.members.property(owner, name);
    const declared =
      found && !found.info.isStatic && !found.info.get?.isAbstract && !found.info.set?.isAbstract
        ? found.info
        : undefined;
    const type = fromDeclared(declared?.type ?? null);
    const code = readProperty(emitter, object, owner, name);
    if (pattern.kind === "BindingPattern") {
      const read = { effect: code, type };
      this.bindings.push({ node: pattern, value: { code, type }, read });
      return [read];
    }
    // Once read, a readonly property keeps its value, and it cannot be hooked.
    const isRepeatable = declared?.isReadonly && !emitter.members.classOf(owner)!.method("__get");
    return this.stepsOf(
      pattern,
      isRepeatable || needsNoVariable(pattern) ? { code, first: code, type } : this.keep(code, type),
      type,
    );
  }
}

function isInTry(node: Node): boolean {
  const { parent } = node;
  return parent !== undefined && !opensScope(parent) && (parent.kind === "Try" || isInTry(parent));
}

function narrowed(type: ValueType, passed: Pattern[]): ValueType {
  const builtin = passed.findLast(
    (part) => part.kind === "TypePattern" && !part.nullable && part.type.kind === "BuiltinType",
  );
  const kinds = builtin?.kind === "TypePattern" ? (BUILTIN_KINDS.get(builtin.type.text) ?? ANY) : ANY;
  return kinds === ANY ? type : ofKinds(kinds);
}

/** Whether matching may run code of the program: a getter, an autoloader or an error handler. */
export function mayRunCode(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "GroupPattern":
      return mayRunCode(pattern.pattern);
    case "CompoundPattern":
      return pattern.patterns.some(mayRunCode);
    case "ArrayPattern":
      return pattern.elements.some((element) => mayRunCode(element.pattern));
    case "ObjectPattern":
      return pattern.fields.length > 0;
    case "ValuePattern":
      return pattern.value.kind !== "Number" && pattern.value.kind !== "String";
    case "TypePattern":
      return pattern.type.text === "callable";
    default:
      return false;
  }
}
