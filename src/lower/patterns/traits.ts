// What the shape of a test shows before it runs.
import { anyPart, isLiteral, operandsOf, type Test, unnamed } from "../../analysis/patterns/form.js";
import { isOnly, NUMBER, type ValueType } from "../../analysis/types/value-type.js";

/** Whether matching may run code of the program: a getter, an autoloader or an error handler. */
export const mayRunCode = anyPart(
  (test) =>
    test.kind === "regex" ||
    (test.kind === "object" && test.fields.length > 0) ||
    (test.kind === "type" && test.type === "callable") ||
    !operandsOf(test).every(isLiteral),
);

/** Like `mayRunCode`, but an autoloader and an error handler do not count. */
export const mayRunMethods = anyPart(
  (test) =>
    (test.kind === "object" && test.fields.length > 0) ||
    operandsOf(test).some(
      ({ kind }) => !/^(?:Number|String)$/.test(kind) && (test.kind === "bounds" || !/Constant|Variable/.test(kind)),
    ),
);

export const needsLoop = anyPart((test) => test.kind === "every" && (test.key ?? test.value) !== null);

/** Whether the test names its value at most once, and at once. */
export function needsNoVariable(outer: Test, type: ValueType): boolean {
  const test = unnamed(outer);
  if (test.kind === "not") return needsNoVariable(test.test, type);
  if (test.kind === "bounds")
    return test.bounds.length === 1 && isLiteral(test.bounds[0].value) && isOnly(type, NUMBER);
  return /^(?:any|same|type)$/.test(test.kind) || (test.kind === "object" && test.fields.length === 0);
}

/** Whether the test's first step refuses null and runs no code, so that a missing element can stand in as null. */
export function rejectsNull(outer: Test): boolean {
  const test = unnamed(outer);
  switch (test.kind) {
    case "type":
      return test.type !== "null";
    case "not":
      return test.test.kind === "type" && test.test.type === "null";
    case "same":
      return isLiteral(test.value);
    case "bounds":
      return isLiteral(test.bounds[0].value);
    case "all":
      return rejectsNull(test.tests[0]);
    default:
      return /^(?:array|every|object|regex)$/.test(test.kind);
  }
}

/** Whether the test looks into an array. */
export const hasEntries = anyPart((test) => test.kind === "array" || test.kind === "every");
