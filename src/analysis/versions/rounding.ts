// The uses of RoundingMode that need no enum: cases that go straight into round().
import { fold } from "../../syntax/names.js";
import { argumentFor, globalCallee, unparen } from "../../syntax/queries.js";
import type { Call, ClassConstant, Expression } from "../../syntax/tree.js";

export interface RoundingCase {
  node: ClassConstant;
  name: string;
}

function casesIn(expression: Expression): RoundingCase[] {
  const node = unparen(expression);
  if (node.kind === "Ternary") return [node.whenTrue ?? [], node.whenFalse].flat().flatMap(casesIn);
  if (node.kind === "Match") return node.arms.flatMap(({ value }) => casesIn(value));
  if (node.kind !== "ClassConstant" || node.class.kind !== "Name" || node.name.kind !== "Identifier") return [];
  return fold(node.class.resolved) === "roundingmode" ? [{ node, name: node.name.text }] : [];
}

/** The cases that a call may pass as its mode. */
export function roundingCases(call: Call): RoundingCase[] {
  const mode = globalCallee(call) === "round" ? argumentFor(call.args.items, "mode", 2) : undefined;
  return mode ? casesIn(mode.value) : [];
}
