// A test as a list of steps on a value, and the bindings to make once they have all passed.
//
// Point(x: 0, :$y)  =>  $p instanceof Point, $p->x === 0; then $y = $p->y
import { readOfField } from "../../analysis/patterns/conditions.js";
import {
  anyPart,
  binds,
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
  ANY,
  FLAT_ARRAY,
  fromDeclared,
  INT,
  mayBe,
  NULL,
  ofKinds,
  STRING,
  UNKNOWN,
  type ValueType,
} from "../../analysis/types/value-type.js";
import { quote } from "../../syntax/literals.js";
import type { Expression, Node } from "../../syntax/tree.js";
import { readProperty } from "../hooks/uses/accesses.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { needsRelease } from "../shared/places.js";
import { arraySteps, elementTypeOf, literalSteps, MAX_PATH_DEPTH } from "./arrays.js";
import { Bindings } from "./bindings.js";
import { isSelfEvident, type Records } from "./explanation.js";
import { Leaves } from "./leaves.js";
import { Printer } from "./printing.js";
import { allSteps, type Compiled, condition, effect, either, fill, produce, type Step, type Value } from "./steps.js";
import { mayRunCode, needsNoVariable } from "./traits.js";

const isPin = (operand: Expression): boolean => !isLiteral(operand) && operand.kind !== "ClassConstant";
const hasPins = anyPart((test) => operandsOf(test).some(isPin));

/** A named pattern pins only constants, which may as well be read each time. */
function pinsOf(test: Test): Expression[] {
  if (test.kind === "named" || !hasPins(test)) return [];
  return [...operandsOf(test).filter(isPin), ...subtestsOf(test).flatMap(pinsOf)];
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
  readonly bindings: Bindings;
  private loopDepth = 0;
  readonly leaves: Leaves;
  private readonly emitter: Emitter;

  constructor(emitter: Emitter) {
    this.emitter = emitter;
    this.bindings = new Bindings(this, emitter);
    this.printer = new Printer(emitter);
    this.leaves = new Leaves(emitter, (...details) => this.keep(...details));
  }

  temporary(type: ValueType, holds: Node | string): string {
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
    return this.bindings.assign(
      this.bindings.branchOf(() => this.stepsOf(test, subject, subject.type)),
      subject,
    );
  }

  private settles(type: ValueType, test: Test): boolean {
    return mayBe(type, ANY) && !mayBe(afterFailing(this.emitter.members, type, test), ANY);
  }

  /** `type` is what earlier tests have shown the value to be. */
  stepsOf(test: Test, value: Value, type: ValueType): Step[] {
    // A test that types settle stays where it is also what evaluates the value.
    if (value.first === undefined && !binds(test) && !mayRunCode(test) && this.settles(type, test)) return [];
    switch (test.kind) {
      case "any":
        return produce(value);
      case "bind":
        this.bindings.add({ node: test.node, value, type });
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
        return this.bindings.alternatives(
          test.tests.map((part) => this.bindings.branchOf(() => this.stepsOf(part, value, type))),
        );
      case "array":
        return value.items ? literalSteps(this, test, value, value.items) : arraySteps(this, test, value, type);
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
      this.bindings.add({ node: test.node, value: { code, type }, type, read, isFixed });
      return [read];
    }
    const isRecorded = this.records && test.kind !== "any";
    const isInline = !isRecorded && (needsNoVariable(test, type) || (isFixed && (object.depth ?? 0) <= MAX_PATH_DEPTH));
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
