// Fitting generated code into its place: parentheses, sequences of steps, and statements.
import { BREAK, type Code } from "./code.js";
import type { Node } from "../../syntax/tree.js";
import type { Emitter } from "./emitter.js";
import { standsInList, withStatementSteps } from "./statement-steps.js";

const STATEMENT_KINDS = new Set<Node["kind"]>([
  "Block",
  "ExpressionStatement",
  "Command",
  "If",
  "While",
  "DoWhile",
  "For",
  "Foreach",
  "Switch",
  "Try",
  "StaticVariables",
  "Declare",
  "Namespace",
]);

/** Parents under which an expression of ternary precedence needs no parentheses. */
const LOOSE_PARENTS = new Set<Node["kind"]>([
  "Paren",
  "Argument",
  "ArrayItem",
  "Arm",
  "Match",
  "Closure",
  "Hook",
  "Case",
  "Declarator",
  ...STATEMENT_KINDS,
]);

export function isStatementKind(kind: Node["kind"]): boolean {
  return STATEMENT_KINDS.has(kind);
}

/** Whether the node is a statement that holds code to run. */
export function isStatement(node: Node): boolean {
  return isStatementKind(node.kind);
}

/** Puts code that is no looser than an assignment in the place of an expression. */
export function group(node: Node, code: Code): Code {
  const parent = node.parent!;
  const isLoose =
    LOOSE_PARENTS.has(parent.kind) ||
    (parent.kind === "Assign" && parent.value === node) ||
    (parent.kind === "Offset" && parent.key === node);
  return isLoose ? code : `(${code})`;
}

export function isValueUnused(node: Node): boolean {
  const parent = node.parent!;
  return parent.kind === "ExpressionStatement" || (parent.kind === "For" && parent.test.at(-1) !== node);
}

export function isInLoop(node: Node): boolean {
  for (let outer = node.parent; outer && !/^(?:Function|Method|Closure|Hook)$/.test(outer.kind); outer = outer.parent) {
    if (/^(?:For|Foreach|While|DoWhile)$/.test(outer.kind)) return true;
  }
  return false;
}

/** Whether an expression may be replaced by statements. A closing tag as its end is left alone. */
export function canBecomeStatements(emitter: Emitter, node: Node): boolean {
  return node.parent!.kind === "ExpressionStatement" && emitter.source[node.parent!.end - 1] === ";";
}

export function asStatements(emitter: Emitter, node: Node, code: Code): Code {
  emitter.becameStatements.add(node);
  return code;
}

/** An operation with what must run before it, and the temporaries that must let go of their values after it. */
export interface Steps {
  before: Code[];
  held: string[];
  /** Temporaries that may be references. Writing null to one would change what it refers to. */
  bound?: string[];
}

export function releasing(temporaries: string[]): string {
  return `${temporaries.join(" = ")} = null`;
}

/** `[$t = f(), value, $t = null][1]`: PHP has no comma operator. */
export function inSequence(emitter: Emitter, { before, held, bound = [] }: Steps, value: Code): Code {
  const unbinding = bound.map((name) => `${name} = &${emitter.temporaries.keep(`${name}_`)}`);
  const after = held.length + bound.length > 0 ? [...unbinding, releasing([...held, ...bound])] : [];
  return `[${[...before, value, ...after].join(", ")}][${before.length}]`;
}

export function inStatements(emitter: Emitter, { before, held, bound = [] }: Steps, statement: Code): Code {
  const after = held.length + bound.length > 0 ? [emitter.temporaries.unset([...held, ...bound])] : [];
  return [...before.map((step) => `${step};`), statement, ...after].join(BREAK);
}

export function hasSteps({ before, held }: Steps): boolean {
  return before.length + held.length > 0;
}

/** Puts an operation and its steps in the place of an expression, as statements where that is possible. */
export function withSteps(emitter: Emitter, node: Node, steps: Steps, value: Code): Code {
  if (!hasSteps(steps)) return group(node, value);
  if (canBecomeStatements(emitter, node)) return asStatements(emitter, node, inStatements(emitter, steps, `${value};`));
  return inSequence(emitter, steps, value);
}

export function isTopLevel(statement: Node): boolean {
  const parent = statement.parent!;
  return parent.kind === "Program" || (parent.kind === "Block" && parent.parent?.kind === "Namespace");
}

/** Makes several statements stand where one did. */
export function asOne(statement: Node, code: Code): Code {
  return standsInList(statement) ? code : `{ ${code} }`;
}

function unsetAll({ temporaries }: Emitter): string {
  return `unset(${[...temporaries.used].join(", ")});`;
}

function endsWithTag({ source }: Emitter, statement: Node): boolean {
  return source[statement.end - 1] !== ";" && source[statement.end - 1] !== "}";
}

/** What must go before a statement that includes a file, which would see the temporaries. */
function beforeForeignCode(emitter: Emitter, statement: Node): Code {
  // Nothing can stand before an `elseif` or a `<?=`, and braces cannot close after a `?>`.
  const hasRoomBefore = statement.kind !== "If" && emitter.source[statement.start] !== "<";
  const canPrefix = hasRoomBefore && (standsInList(statement) || !endsWithTag(emitter, statement));
  const isNeeded = emitter.temporaries.used.size > 0 && canPrefix && emitter.runsForeignCode(statement);
  return isNeeded ? unsetAll(emitter) + BREAK : "";
}

/** `<?= $a + f() ?>`  =>  `<?= ...; unset($f); ?>` */
function finishBeforeTag(emitter: Emitter, statement: Node, before: Code): Code | undefined {
  const tag = emitter.source.lastIndexOf("?>", statement.end);
  const text = emitter.spliceChanges(statement, statement.start, tag);
  if (text === undefined && before === "") return undefined;
  const cleanup = emitter.temporaries.used.size > 0 ? `; ${unsetAll(emitter)} ` : "";
  emitter.temporaries.used.clear();
  return before + (text ?? emitter.slice(statement.start, tag)) + cleanup + emitter.slice(tag, statement.end);
}

/**
 * Emits a statement. Other files can see a scope's variables when it includes them or is included itself,
 * so temporaries are removed before an `include` and after each statement of the top level.
 */
export function finishStatement(emitter: Emitter, node: Node, emit: () => Code | undefined): Code | undefined {
  const before = beforeForeignCode(emitter, node);
  const isSimple = node.kind === "ExpressionStatement" || node.kind === "Command";
  if (isSimple && endsWithTag(emitter, node) && isTopLevel(node)) return finishBeforeTag(emitter, node, before);
  const rewritten = withStatementSteps(emitter, node, emit);
  if (rewritten === undefined && before === "") return undefined;
  const isSeveral = before !== "" || (node.kind === "ExpressionStatement" && emitter.becameStatements.has(node.value));
  const statements = before + (rewritten ?? emitter.slice(node.start, node.end));
  const code = isSeveral ? asOne(node, statements) : statements;
  const goesOn = !endsWithTag(emitter, node) && !(node.kind === "Command" && node.keyword === "return");
  if (emitter.temporaries.used.size === 0 || !isTopLevel(node) || !goesOn) return code;
  const cleanup = unsetAll(emitter);
  emitter.temporaries.used.clear();
  return code + BREAK + cleanup;
}
