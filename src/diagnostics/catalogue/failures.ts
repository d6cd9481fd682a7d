import { warning } from "./entry.js";

export const missingOverload = warning("missing-overload", (owner: string, symbol: string) => [
  `${owner} does not overload ${symbol}, so this always throws`,
  `Declare "operator ${symbol}" in ${owner}, or call a method`,
]);

export const refusedOperand = warning(
  "refused-operand",
  (owner: string, symbol: string, takes: string, given: string) => [
    `The ${symbol} of ${owner} takes ${takes}, so it throws when it is given ${given}`,
    given === "null"
      ? "Test for null with === or !==, which call no overload"
      : "Convert the operand, or widen the parameter",
  ],
);

export const noMatchingOperator = warning("no-matching-operator", (operands: string, signatures: string[]) => [
  `No operator fits ${operands}`,
  `Convert an operand. There ${signatures.length > 1 ? "are" : "is"} ${signatures.join(", ")}`,
]);

export const getOnlyWrite = warning("get-only-write", (property: string) => [
  `${property} has only a get hook, so this write always throws`,
  "Give it a set hook, or write what it is computed from",
]);

export const restrictedWrite = warning("restricted-write", (property: string, visibility: string) => [
  `${property} is ${visibility}(set), so a write from here always throws`,
  "Change it through a method of its class",
]);
