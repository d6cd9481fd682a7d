// A pattern as a list of tests on a value, and the bindings to make once they have all passed.
//
// Point(x: 0, :$y)  =>  $p instanceof Point, $p->x === 0; then $y = $p->y
import {
  ALIASED,
  ANY,
  ARRAY,
  elementOf,
  fromDeclared,
  HOLDS_OBJECTS,
  isOnly,
  mayBe,
  NULL,
  NUMBER,
  OBJECT,
  ofKinds,
  type ValueType,
} from "../../analysis/types/value-type.js";
import type { Code } from "../shared/code.js";
import type {
  ArrayPattern,
  BindingPattern,
  FieldPattern,
  Node,
  ObjectPattern,
  Pattern,
  TypePattern,
} from "../../syntax/tree.js";
import { opensScope } from "../../syntax/walk.js";
import type { Emitter } from "../shared/emitter.js";
import { readProperty } from "../hooks/uses/accesses.js";
import { needsRelease } from "../shared/places.js";
import { builtinTest } from "../shared/type-tests.js";
import { afterPassing, isWildcard, mayRunCode, needsNoVariable, rejectsNull, settles } from "./known-types.js";
import {
  type Assignment,
  type Compiled,
  type Effect,
  produce,
  render,
  type Step,
  type Test,
  use,
  type Value,
} from "./steps.js";

interface Binding {
  node: BindingPattern;
  value: Value;
  /** What the tests before it have shown the value to be. */
  type: ValueType;
  /** For a bound property: the step that reads it, which may come to be the assignment itself. */
  read?: Effect;
  /** Whether it is a readonly property, which no destructor can change. */
  isFixed?: boolean;
}

export function isInTry(node: Node): boolean {
  const { parent } = node;
  return parent !== undefined && !opensScope(parent) && (parent.kind === "Try" || isInTry(parent));
}

export class PatternCompiler {
  /** Temporaries that must be emptied, with what each may hold. */
  readonly held = new Map<string, ValueType>();
  private bindings: Binding[] = [];
  private subject?: Value;
  private readonly emitter: Emitter;

  constructor(emitter: Emitter) {
    this.emitter = emitter;
  }

  /** A value that goes into a temporary when it is first used. */
  keep(code: Code, type: ValueType, holds: Node | string): Value {
    const temporary = this.emitter.temporary(holds);
    if (needsRelease(type)) this.held.set(temporary, type);
    return { code: temporary, first: `${temporary} = ${code}`, type };
  }

  compile(pattern: Pattern, subject: Value): Compiled {
    const bindings: Binding[] = (this.bindings = []);
    this.subject = subject;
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
    const assignments = bindings.map(({ node, value, type, read }, position): Assignment => {
      const isAtRisk = firstDisturbing >= 0 && position > firstDisturbing && !this.emitter.temporaries.owns(value.code);
      const source = read || isAtRisk ? this.keep(value.code, value.type, node.name) : value;
      if (read) read.effect = use(source, true);
      steps.push(...produce(source));
      return { effect: `$${node.name} = ${source.code}`, type, node, source: source.code };
    });
    return { steps, assignments };
  }

  /** Whether nobody could tell that a property is read after an earlier binding was made: by a `catch`, or a destructor. */
  private hidesPartialBindings(pattern: Pattern, bindings: Binding[]): boolean {
    const firstReleasing = bindings.findIndex(({ node }) => mayBe(this.emitter.typeOf(node), HOLDS_OBJECTS));
    const later = firstReleasing < 0 ? [] : bindings.slice(firstReleasing + 1);
    return !isInTry(pattern) && later.every(({ isFixed }) => isFixed);
  }

  private test(pattern: Pattern, condition: Code): Test {
    return { test: this.emitter.at(pattern.start) + condition };
  }

  /** Only a test of the subject itself can be shared: each arm reads a field anew. */
  private typeTest(pattern: Pattern, value: Value, condition: Code): Test {
    return { ...this.test(pattern, condition), key: value === this.subject ? condition : undefined };
  }

  /** `type` is what earlier tests have shown the value to be. */
  private stepsOf(pattern: Pattern, value: Value, type: ValueType): Step[] {
    switch (pattern.kind) {
      default:
        throw new Error(`No conditions for a ${pattern.kind}`);
      case "GroupPattern":
        return this.stepsOf(pattern.pattern, value, type);
      case "BindingPattern":
        this.bindings.push({ node: pattern, value, type });
        return produce(value);
      case "TypePattern":
        return this.typeSteps(pattern, value, type);
      case "ValuePattern": {
        const expected = pattern.value.kind === "Number" ? pattern.value.text : this.emitter.emit(pattern.value);
        return [this.test(pattern, `${use(value)} === ${expected}`)];
      }
      case "BoundsPattern": {
        const numeric = isOnly(type, NUMBER) ? [] : [`\\is_numeric(${use(value, true)})`];
        const bounds = pattern.bounds.map(
          ({ operator, value: bound }) => `${use(value)} ${operator} ${bound.kind === "Number" ? bound.text : ""}`,
        );
        return [...numeric, ...bounds].map((condition) => this.test(pattern, condition));
      }
      case "ArrayPattern":
        return [
          ...(isOnly(type, ARRAY) ? [] : [this.typeTest(pattern, value, `\\is_array(${use(value, true)})`)]),
          ...this.elementSteps(pattern, value, type),
          ...produce(value),
        ];
      case "ObjectPattern":
        return [
          ...this.classSteps(pattern, value, type),
          ...pattern.fields.flatMap((field) => this.fieldSteps(pattern, field, value.code)),
        ];
      case "CompoundPattern": {
        const { operator, patterns } = pattern;
        if (operator === "&")
          return patterns.flatMap((part, position) =>
            this.stepsOf(part, value, afterPassing(type, patterns.slice(0, position))),
          );
        const alternatives = patterns.map((part) => render(this.stepsOf(part, value, type)));
        return [{ test: `(${alternatives.join(" || ")})`, isAlternation: true }];
      }
    }
  }

  private typeSteps(pattern: TypePattern, value: Value, type: ValueType): Step[] {
    const { type: tested, nullable } = pattern;
    if (isWildcard(pattern)) return produce(value);
    // A test that types settle stays where it is also what evaluates the value.
    if (value.first === undefined && settles(this.emitter, type, tested)) return [];
    const isNull = nullable ? `${use(value)} === null` : null;
    const condition =
      tested.kind === "Name"
        ? `${use(value)} instanceof ${this.emitter.flat(tested)}`
        : builtinTest(tested.text, use(value, !/^(?:null|true|false)$/.test(tested.text)))!;
    if (isNull) return [this.test(pattern, `(${isNull} || ${condition})`)];
    // `is_callable` may run an autoloader, and answer differently the next time.
    return [tested.text === "callable" ? this.test(pattern, condition) : this.typeTest(pattern, value, condition)];
  }

  private classSteps(pattern: ObjectPattern, value: Value, type: ValueType): Step[] {
    const isReadByField = value.first === value.code && pattern.fields.length > 0;
    if ((value.first === undefined || isReadByField) && settles(this.emitter, type, pattern.class)) {
      value.first = undefined;
      return [];
    }
    const condition = pattern.class
      ? `${use(value)} instanceof ${this.emitter.flat(pattern.class)}`
      : `\\is_object(${use(value, true)})`;
    return [this.typeTest(pattern, value, condition)];
  }

  private elementSteps({ elements, rest }: ArrayPattern, array: Value, type: ValueType): Step[] {
    const isOpen = rest !== null;
    // That every key exists shows that there are enough entries, but only a count shows it before any element is tested.
    const needsCount = !isOpen || (elements.length > 1 && elements.some(({ pattern }) => mayRunCode(pattern)));
    const count: Step[] = needsCount
      ? [{ test: `\\count(${use(array, true)}) ${isOpen ? ">=" : "==="} ${elements.length}` }]
      : [];
    return count.concat(
      elements.flatMap(({ key, pattern }, position) => {
        const index = key === null ? String(position) : key.kind === "Number" ? key.text : this.emitter.flat(key);
        const code = `${array.code}[${index}]`;
        const elementType = elementOf(ofKinds(type.kinds & ARRAY || ARRAY));
        if (rejectsNull(pattern) && array.first === undefined) {
          const quiet = { code, first: `${code} ?? null`, type: ofKinds((elementType.kinds & ANY) | NULL) };
          return this.stepsOf(pattern, quiet, quiet.type);
        }
        const exists = { test: `\\array_key_exists(${index}, ${use(array, true)})` };
        return [exists, ...this.stepsOf(pattern, { code, type: elementType }, elementType)];
      }),
    );
  }

  private fieldSteps({ class: tested }: ObjectPattern, { name, pattern }: FieldPattern, object: Code): Step[] {
    const { emitter } = this;
    const owner = tested ? emitter.members.typeNamed(tested) : ofKinds(OBJECT);
    const info = emitter.members.property(owner, name)?.info;
    // An abstract property promises nothing until 8.4, and `->` does not reach a static one.
    const declared = info?.isStatic || info?.get?.isAbstract || info?.set?.isAbstract ? undefined : info;
    const type = fromDeclared(declared?.type ?? null);
    const code = readProperty(emitter, object, owner, name);
    // Once read, a readonly property keeps its value, and it cannot be hooked.
    const isFixed = declared?.isReadonly && !emitter.members.classOf(owner)!.method("__get");
    if (pattern.kind === "BindingPattern") {
      const read = { effect: code, type };
      this.bindings.push({ node: pattern, value: { code, type }, type, read, isFixed });
      return [read];
    }
    const value = isFixed || needsNoVariable(pattern) ? { code, first: code, type } : this.keep(code, type, name);
    return this.stepsOf(pattern, value, type);
  }
}
