// A test as a list of steps on a value, and the bindings to make once they have all passed.
//
// Point(x: 0, :$y)  =>  $p instanceof Point, $p->x === 0; then $y = $p->y
import { presenceOf, readOfEntry, readOfField, readOfRest } from "../../analysis/patterns/conditions.js";
import {
  anyPart,
  type ArrayTest,
  binds,
  type Entry,
  type EveryTest,
  type Field,
  hasComputedPin,
  isLiteral,
  type ObjectTest,
  operandsOf,
  type RegexTest,
  subtestsOf,
  type Test,
} from "../../analysis/patterns/form.js";
import { afterFailing, afterPassing, classTypeOf, getterType } from "../../analysis/types/pattern-types.js";
import {
  ALIASED,
  ANY,
  ARRAY,
  elementOf,
  FLAT_ARRAY,
  fromDeclared,
  HOLDS_OBJECTS,
  INT,
  mayBe,
  NULL,
  ofKinds,
  STRING,
  UNKNOWN,
  type ValueType,
} from "../../analysis/types/value-type.js";
import { quote } from "../../syntax/literals.js";
import type { BindingPattern, Expression, Node } from "../../syntax/tree.js";
import { readProperty } from "../hooks/uses/accesses.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { needsRelease } from "../shared/places.js";
import { isSelfEvident, type Records } from "./explanation.js";
import { Leaves } from "./leaves.js";
import { Printer } from "./printing.js";
import {
  allSteps,
  type Assignment,
  type Compiled,
  condition,
  type Effect,
  effect,
  either,
  fill,
  produce,
  type Step,
  use,
  type Value,
} from "./steps.js";
import { isInTry, variablesOf } from "./subjects.js";
import { hasEntries, mayRunCode, needsNoVariable, rejectsNull } from "./traits.js";

/** An array that lies deeper goes into a temporary. Spelling out every path would take quadratic space. */
const MAX_PATH_DEPTH = 1;

interface Binding {
  node: BindingPattern;
  value: Value;
  /** What the tests before it have shown the value to be. */
  type: ValueType;
  /** For a bound field: the step that reads it, which may come to be the assignment itself. */
  read?: Effect;
  /** Whether it is a readonly property, which no destructor can change. */
  isFixed?: boolean;
}

interface Branch {
  steps: Step[];
  bindings: Binding[];
}

const isPin = (operand: Expression): boolean => !isLiteral(operand) && operand.kind !== "ClassConstant";
const hasPins = anyPart((test) => operandsOf(test).some(isPin));

/** A named pattern pins only constants, which may as well be read each time. */
function pinsOf(test: Test): Expression[] {
  if (test.kind === "named" || !hasPins(test)) return [];
  return [...operandsOf(test).filter(isPin), ...subtestsOf(test).flatMap(pinsOf)];
}

function elementTypeOf({ kinds }: ValueType): ValueType {
  return elementOf(ofKinds(kinds & ARRAY || ARRAY));
}

export class PatternCompiler {
  /** Temporaries that must be emptied, with what each may hold. */
  readonly held = new Map<string, ValueType>();
  readonly printer: Printer;
  /** Whether loops are printed as statements, so that their variables outlive them. */
  inlinesLoops = false;
  /** Whether nothing can change an element of the subject between one arm and the next. */
  sharesElements = false;
  /** For `as`: takes what the explanation of a failure could not find out again. */
  records: Records | undefined;
  private bindings: Binding[] = [];
  private loopDepth = 0;
  private readonly leaves: Leaves;
  private readonly emitter: Emitter;

  constructor(emitter: Emitter) {
    this.emitter = emitter;
    this.printer = new Printer(emitter);
    this.leaves = new Leaves(emitter, (...details) => this.keep(...details));
  }

  private temporary(type: ValueType, holds: Node | string): string {
    const temporary = this.emitter.temporary(holds);
    if (needsRelease(type) && (this.loopDepth === 0 || this.inlinesLoops)) this.held.set(temporary, type);
    return temporary;
  }

  /** A value that goes into a temporary when it is first used. */
  keep(code: Code, type: ValueType, holds: Node | string): Value {
    const temporary = this.temporary(type, holds);
    return { code: temporary, first: `${temporary} = ${code}`, type };
  }

  private record(part: Test | Field, temporary: string, type: ValueType): void {
    if (needsRelease(type)) this.held.set(temporary, type);
    this.records!.addVariable(part, temporary);
  }

  compile(test: Test, subject: Value): Compiled {
    this.leaves.mayWriteVariables ||= hasComputedPin(test);
    // Nothing can fail after one of these alternatives, so each makes its own assignments.
    if (test.kind === "either" && binds(test))
      return { steps: either(test.tests.map((part) => allSteps(this.compile(part, subject)))), assignments: [] };
    const bindings: Binding[] = (this.bindings = []);
    const steps = this.stepsOf(test, subject, subject.type);
    // An assignment must not change what a later one reads: the subject's variable, or a reference in it.
    const variables = variablesOf(subject);
    const disturbs = ({ node }: Binding): boolean =>
      variables.includes(`$${node.name}`) || mayBe(this.emitter.typeOf(node), ALIASED);
    if (bindings.length === 1 || (!bindings.some(disturbs) && this.hidesPartialBindings(bindings))) {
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
      if (read) read.code = use(source, true);
      steps.push(...produce(source));
      return { ...effect(`$${node.name} = ${source.code}`, type), node, source: source.code };
    });
    return { steps, assignments };
  }

  /** Whether nobody could tell that a property is read after an earlier binding was made: by a `catch`, or a destructor. */
  private hidesPartialBindings(bindings: Binding[]): boolean {
    const firstReleasing = bindings.findIndex(({ node }) => mayBe(this.emitter.typeOf(node), HOLDS_OBJECTS));
    const later = firstReleasing < 0 ? [] : bindings.slice(firstReleasing + 1);
    return later.every(({ isFixed }) => isFixed) && !(bindings.length > 0 && isInTry(bindings[0].node));
  }

  private settles(type: ValueType, test: Test): boolean {
    return mayBe(type, ANY) && !mayBe(afterFailing(this.emitter.members, type, test), ANY);
  }

  /** `type` is what earlier tests have shown the value to be. */
  private stepsOf(test: Test, value: Value, type: ValueType): Step[] {
    // A test that types settle stays where it is also what evaluates the value.
    if (value.first === undefined && !binds(test) && !mayRunCode(test) && this.settles(type, test)) return [];
    switch (test.kind) {
      case "any":
        return produce(value);
      case "bind":
        this.bindings.push({ node: test.node, value, type });
        return produce(value);
      case "named":
        return this.stepsOf(test.test, value, type);
      case "not":
        return [{ kind: "not", steps: this.stepsOf(test.test, value, type) }];
      case "all":
        return test.tests.flatMap((part) => {
          const steps = this.stepsOf(part, value, type);
          type = afterPassing(this.emitter.members, type, part);
          return steps;
        });
      case "either":
        return this.alternatives(test.tests.map((part) => this.branchOf(() => this.stepsOf(part, value, type))));
      case "array":
        return value.items ? this.literalSteps(test, value, value.items) : this.arraySteps(test, value, type);
      case "every":
        return this.everySteps(test, value, type);
      case "object":
        return this.objectSteps(test, value, type);
      case "regex":
        return test.fields.length > 0 ? this.groupSteps(test, value, type) : this.leafSteps(test, value, type);
      default:
        return this.leafSteps(test, value, type);
    }
  }

  private leafSteps(test: Test, value: Value, type: ValueType): Step[] {
    const { leaves, records, emitter, printer } = this;
    const stepsOn = (tested: Value, known: ValueType): Step[] => {
      if (test.kind === "bounds") return leaves.bounds(test, tested, known);
      return test.kind === "regex" ? leaves.regex(test, tested, known) : leaves.own(test, tested, known);
    };
    const steps = stepsOn(value, type);
    if (!records || isSelfEvident(test)) return steps;
    if (
      test.kind === "bounds"
        ? leaves.hasNumericBounds(test)
        : operandsOf(test).every((operand) => leaves.isRepeatable(operand))
    ) {
      const code = emitter.temporaries.named("tested", "value");
      const again = emitter.flatly(() => stepsOn({ code, type: UNKNOWN }, UNKNOWN));
      records.add(test, `fn(${code}) => ${printer.alone(again)}`);
      return steps;
    }
    const passed = emitter.temporary("passed");
    records.addVariable(test, passed);
    return [condition(`${passed} = ${printer.alone(steps)}`, { isLoose: true })];
  }

  private branchOf(compile: () => Step[]): Branch {
    const start = this.bindings.length;
    return { steps: compile(), bindings: this.bindings.splice(start) };
  }

  /** Each alternative leaves what it binds in temporaries that they all share, and null in those that it does not. */
  private alternatives(branches: Branch[]): Step[] {
    const shared = new Map<string, Binding>();
    for (const { node } of branches.flatMap(({ bindings }) => bindings))
      if (!shared.has(node.name))
        shared.set(node.name, {
          node,
          value: { code: this.temporary(UNKNOWN, node.name), type: UNKNOWN },
          type: UNKNOWN,
        });
    for (const { steps, bindings } of branches) {
      for (const { node, value, type, read } of bindings) {
        const code = `${shared.get(node.name)!.value.code} = ${value.code}`;
        if (read) read.code = code;
        else steps.push(effect(code, type));
      }
      if (bindings.length === 0 && shared.size > 0)
        steps.push(condition(`(${[...shared.values()].map(({ value }) => value.code).join(" = ")} = null) === null`));
    }
    this.bindings.push(...shared.values());
    return either(branches.map(({ steps }) => steps));
  }

  /** The keys of an array literal are known, so only its values are tested. */
  private literalSteps(test: ArrayTest, array: Value, items: Map<string, Value>): Step[] {
    const keys = [...items.keys()];
    const keyOf = ({ key, isFromEnd }: Entry): string => (isFromEnd ? String(keys.length + Number(key)) : key);
    const isList = keys.every((key, position) => key === String(position));
    const hasRoom = test.isOpen ? keys.length >= test.entries.length : keys.length === test.entries.length;
    if (!test.isKeyed && (!hasRoom || (test.isList && !isList))) return [condition("false")];
    if (!hasRoom || !test.entries.every((entry) => items.has(keyOf(entry))))
      return this.arraySteps(test, array, array.type);
    return this.withRest(test, array, (entry) => {
      const item = items.get(keyOf(entry))!;
      return this.stepsOf(entry.test, item, item.type);
    });
  }

  /** The entries' steps, with the rest bound in its place among them. */
  private withRest(test: ArrayTest, array: Value, stepsOfEntry: (entry: Entry) => Step[]): Step[] {
    const before = test.entries.filter(({ isFromEnd }) => !isFromEnd).flatMap(stepsOfEntry);
    const type = ofKinds(ARRAY);
    if (test.rest)
      this.bindings.push({ node: test.rest.node, value: { code: fill(readOfRest(test), array), type }, type });
    return before.concat(test.entries.filter(({ isFromEnd }) => isFromEnd).flatMap(stepsOfEntry));
  }

  private arraySteps(test: ArrayTest, array: Value, type: ValueType): Step[] {
    const optional = test.entries.filter(({ isOptional }) => isOptional);
    const required = test.entries.length - optional.length;
    // Where nobody can tell that it comes late, the count alone says whether the one optional key should be there.
    const countsLate = !test.isOpen && optional.length === 1 && !mayRunCode(test);
    const own: Step[] = [
      ...this.leaves.own(countsLate ? { ...test, isOpen: true } : test, array, type),
      ...produce(array),
    ];
    const count = (comparison: string): Step => condition(`\\count(${array.code}) ${comparison}`);
    // That every key exists shows that there are enough entries, but only a count shows it before any element is tested.
    if (test.isOpen && !test.isList && test.entries.length > 1 && required > 0 && mayRunCode(test))
      own.push(count(`>= ${required}`));
    const stepsOfEntry = (entry: Entry): Step[] => {
      if (!entry.isOptional) return this.entrySteps(test, entry, array, type);
      if (countsLate) {
        const { steps, bindings } = this.branchOf(() => this.entrySteps(test, entry, array, type));
        return this.optionalSteps(entry, array, count(`=== ${required}`), {
          steps: [count(`=== ${required + 1}`), ...steps],
          bindings,
        });
      }
      const isAbsent = condition(`!${fill(presenceOf(test, entry)!, array)}`);
      const element = this.elementOf(entry, array, elementTypeOf(type));
      return this.optionalSteps(
        entry,
        array,
        isAbsent,
        this.branchOf(() => this.stepsOf(entry.test, element, element.type)),
      );
    };
    return own.concat(this.withRest(test, array, stepsOfEntry));
  }

  /** A quiet read gives null for a missing key. */
  private elementOf(entry: Entry, array: Value, type: ValueType, isQuiet = false): Value {
    const code = fill(readOfEntry(entry), array);
    const depth = (array.depth ?? 0) + 1;
    const first = isQuiet ? `${code} ?? null` : undefined;
    // What `as` checks is mostly a payload with many keys, where fetching the way to each would cost time.
    const isKept = (depth > MAX_PATH_DEPTH || entry.isFromEnd || this.records) && hasEntries(entry.test);
    if (isKept) return this.keep(first ?? code, type, /^'[a-z]/i.test(entry.key) ? entry.key : "element");
    return { code, first, type, depth, isShared: array.isShared && this.sharesElements };
  }

  /** For an entry that must be there. */
  private entrySteps(owner: ArrayTest, entry: Entry, array: Value, type: ValueType): Step[] {
    const presence = presenceOf(owner, entry);
    const isQuiet = presence !== null && rejectsNull(entry.test);
    const element = this.elementOf(entry, array, elementTypeOf(type), isQuiet);
    const exists: Step[] = presence && !isQuiet ? [this.leaves.condition(entry.test, presence, array)] : [];
    return exists.concat(this.stepsOf(entry.test, element, element.type));
  }

  private optionalSteps(entry: Entry, array: Value, isAbsent: Step, present: Branch): Step[] {
    const { steps, bindings } = present;
    const code = fill(readOfEntry(entry), array);
    if (bindings.some(({ value }) => value.code !== code))
      return this.alternatives([{ steps: [isAbsent], bindings: [] }, present]);
    for (const { node } of bindings)
      this.bindings.push({ node, value: { code: `${code} ?? null`, type: UNKNOWN }, type: UNKNOWN });
    return steps.length === 0 ? [] : either([[isAbsent], steps]);
  }

  private everySteps(test: EveryTest, array: Value, type: ValueType): Step[] {
    const { leaves, records } = this;
    const own: Step[] = [...leaves.own(test, array, type), ...produce(array)];
    if (!test.key && !test.value) return own;
    const pins = this.loopDepth === 0 ? pinsOf(test) : [];
    const reads = pins
      .filter((pin) => !leaves.isSteadyVariable(pin))
      .flatMap((pin) => {
        const kept = this.keep(this.emitter.emit(pin), leaves.typeOf(pin), pin);
        leaves.hoisted.set(pin, kept.code);
        return produce(kept);
      });
    const firstRecord = records?.variables.length ?? 0;
    this.loopDepth++;
    const [keyType, itemType] = [ofKinds(INT | STRING), elementTypeOf(type)];
    let key = test.key && this.temporary(keyType, "key");
    const item = this.temporary(itemType, "item");
    const body = [
      ...(test.key ? this.stepsOf(test.key, { code: key!, type: keyType }, keyType) : []),
      ...(test.value ? this.stepsOf(test.value, { code: item, type: itemType }, itemType) : []),
    ];
    this.loopDepth--;
    // What is recorded is of the entry that was tried last.
    if (records && records.variables.length > firstRecord)
      this.record(test, (key ??= this.emitter.temporary("key")), keyType);
    else records?.add(test, null);
    const recorded = records?.variables.slice(firstRecord).map((name) => `&${name}`) ?? [];
    const captures = [...new Set(pins.map(leaves.spell)), ...recorded];
    const variables = key ? `${key} => ${item}` : item;
    const loop: Step = { kind: "loop", array: array.code, variables, body, captures };
    return own.concat(reads.length === 0 ? [loop] : either([[condition(`${array.code} === []`)], [...reads, loop]]));
  }

  private objectSteps(test: ObjectTest, object: Value, type: ValueType): Step[] {
    const isReadByField = object.first === object.code && test.fields.length > 0;
    const isSettled = (object.first === undefined || isReadByField) && this.settles(type, { ...test, fields: [] });
    if (isSettled) object.first = undefined;
    const owner = classTypeOf(this.emitter.members, test, UNKNOWN);
    const own: Step[] = isSettled ? [] : this.leaves.own(test, object, type);
    return own.concat(test.fields.flatMap((field) => this.fieldSteps(field, object, owner)));
  }

  private fieldSteps(field: Field, object: Value, owner: ValueType): Step[] {
    const { emitter } = this;
    const { name, isCall, test } = field;
    const info = isCall ? undefined : emitter.members.property(owner, name)?.info;
    // An abstract property promises nothing until 8.4, and `->` does not reach a static one.
    const declared = info?.isStatic || info?.get?.isAbstract || info?.set?.isAbstract ? undefined : info;
    const type = isCall ? getterType(emitter.members, owner, name) : fromDeclared(declared?.type ?? null);
    const code = isCall ? fill(readOfField(field), object) : readProperty(emitter, object.code, owner, name);
    // Once read, a readonly property keeps its value, and it cannot be hooked.
    const isFixed = declared?.isReadonly && !emitter.members.classOf(owner)!.method("__get");
    if (test.kind === "bind") {
      const read = effect(code, type);
      this.bindings.push({ node: test.node, value: { code, type }, type, read, isFixed });
      return [read];
    }
    const isRecorded = this.records && test.kind !== "any";
    const isInline =
      !isRecorded && (needsNoVariable(test, type) || (isFixed && (object.depth ?? 0) < MAX_PATH_DEPTH + 1));
    const value = isInline ? { code, first: code, type, depth: (object.depth ?? 0) + 1 } : this.keep(code, type, name);
    if (isRecorded) this.record(field, value.code, type);
    return this.stepsOf(test, value, type);
  }

  private groupSteps(test: RegexTest, value: Value, type: ValueType): Step[] {
    const groups = this.temporary(ofKinds(FLAT_ARRAY), "groups");
    if (this.records) this.record(test, groups, ofKinds(FLAT_ARRAY));
    const text = ofKinds(STRING | NULL);
    return this.leaves.regex(test, value, type, groups).concat(
      test.fields.flatMap(({ name, test: part }) => {
        const code = `${groups}[${quote(name)}]`;
        // Only of a literal is it known that it has the group.
        const group = isLiteral(test.expression) ? { code, type: text } : this.keep(`${code} ?? null`, text, name);
        return this.stepsOf(part, group, text);
      }),
    );
  }
}
