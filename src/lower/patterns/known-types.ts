// What types show about a pattern before it runs.
import {
  ANY,
  BUILTIN_KINDS,
  isOnly,
  mayBe,
  NULL,
  OBJECT,
  ofKinds,
  type ValueType,
  withKinds,
} from "../../analysis/types/value-type.js";
import { fold } from "../../syntax/names.js";
import type { BuiltinType, Name, Pattern } from "../../syntax/tree.js";
import type { Emitter } from "../shared/emitter.js";

/** Types whose test passes for exactly these kinds. An inferred `int` may have overflowed, so it is not among them. */
const EXACT_TYPES = /^(?:float|string|bool|true|false|null|array|object)$/;

export function isWildcard(pattern: Pattern): boolean {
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

/** What is left of a type once a test for `tested`, or with null for any object, has failed. */
function without(emitter: Emitter, type: ValueType, tested: Name | BuiltinType | null): ValueType {
  if (tested?.kind !== "Name") {
    const name = tested?.text ?? "object";
    return EXACT_TYPES.test(name) ? withKinds(type, type.kinds & ~BUILTIN_KINDS.get(name)!) : type;
  }
  const [wanted] = tested.resolved === "static" ? [] : emitter.members.typeNamed(tested).classes;
  if (wanted === undefined || !mayBe(type, OBJECT) || type.classes.length === 0) return type;
  const classes = type.classes.filter(
    (name) => fold(name) !== fold(wanted) && emitter.members.classNamed(name)?.isA(wanted) !== true,
  );
  return classes.length > 0 ? { ...type, classes } : withKinds(type, type.kinds & ~OBJECT);
}

/** Whether every value of the type passes the test. */
export function settles(emitter: Emitter, type: ValueType, tested: Name | BuiltinType | null): boolean {
  return mayBe(type, ANY) && !mayBe(without(emitter, type, tested), ANY);
}

/** What a value may be once it has failed to match. */
export function afterFailing(emitter: Emitter, type: ValueType, pattern: Pattern): ValueType {
  switch (pattern.kind) {
    case "GroupPattern":
      return afterFailing(emitter, type, pattern.pattern);
    case "TypePattern":
      return without(emitter, pattern.nullable ? withKinds(type, type.kinds & ~NULL) : type, pattern.type);
    case "ObjectPattern":
      return pattern.fields.every((field) => field.pattern.kind === "BindingPattern" || isWildcard(field.pattern))
        ? without(emitter, type, pattern.class)
        : type;
    case "CompoundPattern": {
      const tests = pattern.patterns.filter(({ kind }) => kind !== "BindingPattern");
      const isChoice = pattern.operator === "|" || tests.length === 1;
      return isChoice ? tests.reduce((left, part) => afterFailing(emitter, left, part), type) : type;
    }
    default:
      return type;
  }
}

/** What a value is once it has passed the earlier parts of an `&`. */
export function afterPassing(type: ValueType, passed: Pattern[]): ValueType {
  const builtin = passed.findLast(
    (part) => part.kind === "TypePattern" && !part.nullable && part.type.kind === "BuiltinType",
  );
  const kinds = builtin?.kind === "TypePattern" ? (BUILTIN_KINDS.get(builtin.type.text) ?? ANY) : ANY;
  if (kinds !== ANY) return ofKinds(kinds);
  return passed.some(rejectsNull) && !isOnly(type, NULL) ? withKinds(type, type.kinds & ~NULL) : type;
}

/** Whether the pattern's first step refuses null and runs no code, so that a missing element can stand in as null. */
export function rejectsNull(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "GroupPattern":
      return rejectsNull(pattern.pattern);
    case "TypePattern":
      return !pattern.nullable && (pattern.type.kind === "Name" || !/^(?:null|mixed)$/.test(pattern.type.text));
    case "ValuePattern":
      return pattern.value.kind === "Number" || pattern.value.kind === "String";
    case "CompoundPattern":
      return pattern.operator === "&" && rejectsNull(pattern.patterns[0]);
    default:
      return pattern.kind !== "BindingPattern";
  }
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
