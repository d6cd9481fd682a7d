// Uses of PHP's newer library that need no warning: those that the file guards, and rounding modes that are compiled.
import { stringValue } from "../../syntax/literals.js";
import { below, modelOf } from "../../syntax/model.js";
import { fold, shortName } from "../../syntax/names.js";
import { argumentFor, globalCallee, unparen } from "../../syntax/queries.js";
import type { Call, ClassConstant, Expression, Node, Program } from "../../syntax/tree.js";

const VERSION_CONSTANTS = ["PHP_VERSION", "PHP_VERSION_ID", "PHP_MINOR_VERSION"];
const TESTS = ["function", "class", "interface", "enum", "method"].map((kind) => `${kind}_exists`);

function wordsOf(name: string): string[] {
  return name.replace("()", "").split("::").map(shortName).map(fold);
}

function wordsIn(call: Node): string[] {
  return below(call, "String", "Name").flatMap((node) =>
    wordsOf(node.kind === "Name" ? node.resolved : stringValue(node.text)),
  );
}

/** Whether the file asks which version runs it, or if this `function()`, `Class` or `Class::member` exists. */
export function isGuarded(program: Program, name: string): boolean {
  const model = modelOf(program);
  if (model.readsOf(...VERSION_CONSTANTS).length + model.callsOf("phpversion").length > 0) return true;
  const words = wordsOf(name);
  return model
    .callsOf(...TESTS, "defined", "is_callable")
    .some(({ args }) => wordsIn(args).some((word) => words.includes(word)));
}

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
