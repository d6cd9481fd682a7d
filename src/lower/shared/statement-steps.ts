// Lets an expression put statements before the one that it stands in, and leave its temporaries to an `unset` after it.
//
// $best = max($a[0], f());  =>  $item = $a[0]; $f = f(); $best = <a test> ? max($item, $f) : ...; unset($item, $f);
import { within } from "../../syntax/model.js";
import { isLocal, runsForeignCode, unparen } from "../../syntax/queries.js";
import type { Assign, Kind, Node } from "../../syntax/tree.js";
import { BREAK, type Code } from "./code.js";
import type { Emitter } from "./emitter.js";

export interface StatementSteps {
  statement: Node;
  /** Expressions, each of which becomes a statement, or whole statements. */
  before: (Code | { statements: Code })[];
  released: string[];
}

/** Looking further up from every operand of a long chain would take quadratic time. */
const MAX_DEPTH = 12;
const SHORT_CIRCUITS = /^(?:&&|\|\||\?\?|and|or|\|>)$/;
const PLAIN_PREFIXES = /^(?:[-+~!]|\(\w+\))$/;
const WRITING: Kind[] = [
  "Call",
  "MethodCall",
  "StaticCall",
  "Assign",
  "Update",
  "New",
  "Yield",
  "Construct",
  "BindingPattern",
];

export function standsInList(statement: Node): boolean {
  const { kind } = statement.parent!;
  return kind === "Block" || kind === "Program" || kind === "Case";
}

/** A literal, or a variable, which PHP reads only when the operation that uses it runs. */
function isInert(node: Node): boolean {
  return node.kind === "Number" || node.kind === "String" || node.kind === "Identifier" || isLocal(node);
}

/** `$this->rows[$i]`: PHP fetches such a target only after the value. */
function isInertPlace(node: Node): boolean {
  if (node.kind === "Offset") return isInertPlace(node.object) && (node.key === null || isInert(node.key));
  return node.kind === "Property" ? isInertPlace(node.object) && isInert(node.name) : isLocal(node);
}

/** Whether the parent always evaluates this child, and nothing before it. */
function leads(child: Node, parent: Node): boolean {
  switch (parent.kind) {
    case "Paren":
    case "ExpressionStatement":
      return true;
    case "Command":
      return (parent.keyword === "return" || parent.keyword === "echo") && parent.values[0] === child;
    case "If":
    case "Ternary":
      return parent.test === child;
    case "Unary":
      return PLAIN_PREFIXES.test(parent.operator);
    case "Binary":
      return parent.left === child || (isInert(parent.left) && !SHORT_CIRCUITS.test(parent.operator));
    case "Assign":
      return parent.value === child && !/^(?:\?\?=|=&)$/.test(parent.operator) && isInertPlace(parent.target);
    default:
      return false;
  }
}

/** The current statement's steps, if `passes` holds for each step from the node up to it. */
function reach(emitter: Emitter, node: Node, passes: (child: Node, parent: Node) => boolean): StatementSteps | null {
  const { statementSteps } = emitter;
  if (!statementSteps || emitter.isFlat) return null;
  let child = node;
  for (let depth = 0; child !== statementSteps.statement; depth++) {
    if (depth > MAX_DEPTH || !child.parent || !passes(child, child.parent)) return null;
    child = child.parent;
  }
  return statementSteps;
}

/** The list of steps that run before the statement, if the node is what the statement evaluates first. */
export function stepsBefore(emitter: Emitter, node: Node): StatementSteps["before"] | null {
  const statementSteps = reach(emitter, node, leads);
  if (!statementSteps) return null;
  const { statement, before } = statementSteps;
  // Code that moved up past a line break would take the lines after it along.
  const lead = emitter.source.slice(statement.start, node.start);
  // The body of a loop or a branch gets braces, which cannot close after a `?>`.
  const hasRoom = standsInList(statement) || (statement.kind !== "If" && emitter.source[statement.end - 1] === ";");
  return hasRoom && !/^<\?|^elseif\b|[\r\n]/i.test(lead) ? before : null;
}

/** Whether running the node may change a string or an array in place. Magic methods and overloads are not counted. */
export function mayWrite(node: Node): boolean {
  return within(node, ...WRITING).length > 0 || within(node, "Unary").some(runsForeignCode);
}

function replacesVariable({ operator, target }: Assign): boolean {
  return isLocal(unparen(target)) && /^[-*/]?=$/.test(operator);
}

/** Whether the parent, once it has this child's value, only computes with it, returns it or puts it in a variable. */
function onlyComputes(child: Node, parent: Node): boolean {
  switch (parent.kind) {
    case "Paren":
    case "ExpressionStatement":
      return true;
    case "Command":
      return parent.keyword === "return";
    case "Unary":
      return PLAIN_PREFIXES.test(parent.operator);
    case "Binary":
      return parent.operator !== "|>" && (parent.right === child || !mayWrite(parent.right));
    case "Ternary":
      return parent.test !== child || !parent.children!.slice(1).some(mayWrite);
    case "Assign":
      return replacesVariable(parent);
    default:
      return false;
  }
}

/**
 * Leaves temporaries to the end of the statement, and tells whether it could. They must hold no object by then,
 * since a destructor would run late.
 */
export function releaseAfterStatement(emitter: Emitter, node: Node, temporaries: string[]): boolean {
  const statementSteps = reach(emitter, node, onlyComputes);
  if (!statementSteps) return false;
  const { statement } = statementSteps;
  // A function's variables end with it.
  if (statement.kind === "Command") return emitter.scope.kind !== "Program";
  if (emitter.source[statement.end - 1] !== ";") return false;
  statementSteps.released.push(...temporaries);
  return true;
}

/** Emits a statement with what its expressions put around it. */
export function withStatementSteps(emitter: Emitter, statement: Node, emit: () => Code | undefined): Code | undefined {
  const outer = emitter.statementSteps;
  const { before, released }: StatementSteps = (emitter.statementSteps = { statement, before: [], released: [] });
  const code = emit();
  emitter.statementSteps = outer;
  if (before.length + released.length === 0) return code;
  const after = released.length > 0 ? [emitter.temporaries.unset(released)] : [];
  const statements = [
    ...before.map((step) => (typeof step === "string" ? `${step};` : step.statements)),
    code,
    ...after,
  ].join(BREAK);
  return standsInList(statement) ? statements : `{ ${statements} }`;
}
