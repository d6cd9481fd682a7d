// The value that patterns test, and the variables that they bind.
import { isWrittenThrough } from "../../analysis/patterns/conditions.js";
import { itemsOf } from "../../analysis/patterns/translate.js";
import { ALIASED, HOLDS_OBJECTS, mayBe, UNDEFINED, valueOf } from "../../analysis/types/value-type.js";
import { partsOf, type Reference } from "../../syntax/model.js";
import { isLocal, isPlace, unparen } from "../../syntax/queries.js";
import type { Expression, Node } from "../../syntax/tree.js";
import { opensScope } from "../../syntax/walk.js";
import type { Code } from "../shared/code.js";
import type { Emitter } from "../shared/emitter.js";
import { isSimple } from "../shared/places.js";
import type { PatternCompiler } from "./conditions.js";
import type { Assignment, Value } from "./steps.js";

/** What runs between reading the subject and the last use of it. */
export interface Meanwhile {
  nodes: Node[];
  /** Whether that may run code which is not written there, or write through a reference. */
  runsCode: boolean;
  /** Whether the subject is used after a binding in this pattern has been assigned. */
  outlives: (binding: Node) => boolean;
}

/** The subject's variable, if testing it in place is the same as testing the value that it had at the start. */
export function stableVariable(
  emitter: Emitter,
  subject: Expression,
  { nodes, runsCode, outlives }: Meanwhile,
): string | null {
  const variable = unparen(subject);
  const type = emitter.typeOf(variable);
  if (!isLocal(variable) || mayBe(type, UNDEFINED) || (mayBe(type, ALIASED) && runsCode)) return null;
  const writes = (reference: Reference): boolean => {
    if (reference.kind === "BindingPattern") return outlives(reference);
    if (reference.kind === "ClosureUse") return reference.byRef;
    const { mode, isCoalesced } = emitter.accessOf(reference);
    return isCoalesced || !/^(?:read|quiet|isset)$/.test(mode);
  };
  const references = variable.scope!.references(variable.name);
  return variable.name !== "this" && nodes.some((node) => partsOf(node, references).some(writes))
    ? null
    : `$${variable.name}`;
}

/** Whether a binding belongs to a test that stands in a pin of `pattern`, and so is assigned while that is tried. */
export function isInPin(binding: Node, pattern: Node): boolean {
  for (let outer = binding; outer !== pattern; outer = outer.parent!)
    if (outer.kind === "ValuePattern" || outer.kind === "Bound") return true;
  return pattern.kind === "ValuePattern";
}

/** Makes the subject something that every test can name. What must be evaluated for that goes into `evaluated`. */
export function heldSubject(
  emitter: Emitter,
  compiler: PatternCompiler,
  subject: Expression,
  meanwhile: Meanwhile,
  evaluated: Value[],
): Value {
  const type = valueOf(emitter.typeOf(subject));
  const variable = stableVariable(emitter, subject, meanwhile);
  if (variable) return { code: variable, type, isShared: true };
  const expressions = itemsOf(subject);
  if (!expressions?.size) {
    const kept = compiler.keep(emitter.emit(subject), type, subject);
    evaluated.push(kept);
    return { code: kept.code, type, isShared: true };
  }
  const runsCode = meanwhile.runsCode || [...expressions.values()].some((item) => !isSimple(emitter, item));
  const outlives = (binding: Node): boolean => binding.end <= subject.end || meanwhile.outlives(binding);
  const later = { nodes: [subject, ...meanwhile.nodes], runsCode, outlives };
  const items = new Map(
    [...expressions].map(([key, item]) => [key, heldSubject(emitter, compiler, item, later, evaluated)]),
  );
  const isList = [...items.keys()].every((key, position) => key === String(position));
  const code = [...items].map(([key, item]) => (isList ? item.code : `${key} => ${item.code}`));
  return { code: `[${code.join(", ")}]`, type, isShared: true, items };
}

/** The variables that the subject's code names. */
export function variablesOf({ code, items }: Value): Code[] {
  return items ? [...items.values()].flatMap(variablesOf) : [code];
}

/** An expression in a form that any operator of a test can follow. */
export function operand(emitter: Emitter, node: Expression): Code {
  const isTight = isPlace(node) || /^(?:Paren|Number|String|Constant|ClassConstant)$|Call$/.test(node.kind);
  return isTight ? emitter.emit(node) : `(${emitter.emit(node)})`;
}

export function asResult(emitter: Emitter, node: Expression, code: Code): Code {
  return isWrittenThrough(node, emitter.accessOf(node)) ? `\\current([${code}])` : code;
}

export function isInTry(node: Node): boolean {
  const { parent } = node;
  return parent !== undefined && !opensScope(parent) && (parent.kind === "Try" || isInTry(parent));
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
