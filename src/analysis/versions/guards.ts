// Whether a file allows for an older PHP by itself.
import { stringValue } from "../../syntax/literals.js";
import { below, modelOf } from "../../syntax/model.js";
import { fold, shortName } from "../../syntax/names.js";
import type { Node, Program } from "../../syntax/tree.js";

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
