// Run-time tests for declared types.
import type { TypeText } from "../../analysis/program/signatures.js";

const TESTS: Record<string, string> = {
  int: "\\is_int(%)",
  float: "\\is_float(%)",
  string: "\\is_string(%)",
  bool: "\\is_bool(%)",
  array: "\\is_array(%)",
  object: "\\is_object(%)",
  iterable: "\\is_iterable(%)",
  callable: "\\is_callable(%)",
  null: "% === null",
  true: "% === true",
  false: "% === false",
};

/** The test for a built-in type, or undefined if `type` is a class. */
export function builtinTest(type: string, subject: string): string | undefined {
  return Object.hasOwn(TESTS, type) ? TESTS[type].replace("%", () => subject) : undefined;
}

/** Whether a variable has the type with no conversion, or null if every value has it. */
export function typeTest(type: TypeText, variable: string): string | null {
  if (type === null || type === "mixed") return null;
  const alternatives = type.split("|").map((part) => {
    const classes = part.replace(/[()]/g, "").split("&");
    return builtinTest(part, variable) ?? classes.map((name) => `${variable} instanceof ${name}`).join(" && ");
  });
  return alternatives.length > 1 ? `(${alternatives.join(" || ")})` : alternatives[0];
}
