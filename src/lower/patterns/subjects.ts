// The value that patterns test, and the variables that they bind.
import { ALIASED, HOLDS_OBJECTS, mayBe, UNDEFINED } from "../../analysis/types/value-type.js";
import { isLocal, isPlace, unparen } from "../../syntax/queries.js";
import type { Expression, Pattern } from "../../syntax/tree.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { assigns, isLiteral } from "../shared/places.js";
import { isInTry } from "./conditions.js";
import { mayRunCode } from "./known-types.js";
import type { Assignment } from "./steps.js";

/** The subject's variable, if testing it in place is the same as testing the value that it had at the start. */
export function stableVariable(
  emitter: Emitter,
  subject: Expression,
  patterns: Pattern[],
  others: Expression[],
): string | null {
  const variable = unparen(subject);
  const type = emitter.typeOf(variable);
  if (!isLocal(variable) || mayBe(type, UNDEFINED)) return null;
  if (others.some((other) => assigns(other, variable.name))) return null;
  const runsCode = patterns.some(mayRunCode) || others.some((other) => !isLiteral(emitter, other));
  return mayBe(type, ALIASED) && runsCode ? null : variable.name;
}

/** An expression in a form that any operator of a test can follow. */
export function operand(emitter: Emitter, node: Expression): Code {
  const isTight =
    isPlace(node) ||
    node.kind === "Paren" ||
    node.kind === "Number" ||
    node.kind === "String" ||
    node.kind.endsWith("Call");
  return isTight ? emitter.emit(node) : `(${emitter.emit(node)})`;
}

/** `$y = $p->y; return $y;`: the last assignment, if all that follows it is to return the variable. */
export function returnedBinding(emitter: Emitter, assignments: Assignment[], returned: Expression): Assignment | null {
  const last = assignments.at(-1);
  const { scope } = emitter;
  if (returned.kind !== "Variable" || last?.node.name !== returned.name) return null;
  if (scope.kind === "Program" || scope.byRef || isInTry(returned)) return null;
  // Others could see the write, or the destructor of the value that it replaces.
  return mayBe(emitter.typeOf(last.node), ALIASED | HOLDS_OBJECTS) ? null : last;
}
