// Small questions about the tree that need no other file.
import { stringValue } from "./literals.js";
import { fold, NameScope } from "./names.js";
import { firstFrom } from "./ranges.js";
import type {
  Argument,
  Attribute,
  ClassLike,
  Comment,
  Declarator,
  Expression,
  Identifier,
  MethodCall,
  Modifier,
  Node,
  Program,
  Property,
  Statement,
  Variable,
} from "./tree.js";

const SUPERGLOBALS = new Set("GLOBALS _SERVER _GET _POST _FILES _COOKIE _SESSION _REQUEST _ENV".split(" "));

export function unparen<N extends Node>(node: N): Exclude<N, { kind: "Paren" }> | Expression {
  let inner: Node = node;
  while (inner.kind === "Paren") inner = inner.value;
  return inner as Expression;
}

/** The node with any parentheses around it. */
export function withParens(node: Node): Node {
  let outer = node;
  while (outer.parent?.kind === "Paren") outer = outer.parent;
  return outer;
}

export function isPlace(node: Node): boolean {
  const { kind } = node;
  return (
    kind === "Variable" ||
    kind === "Offset" ||
    kind === "Property" ||
    kind === "StaticProperty" ||
    kind === "DynamicVariable"
  );
}

/** A variable that PHP reads only when the operation that uses it runs. */
export function isLocal(node: Node): node is Variable {
  return node.kind === "Variable" && !SUPERGLOBALS.has(node.name);
}

export function isThis(node: Node): boolean {
  const inner = unparen(node);
  return inner.kind === "Variable" && inner.name === "this";
}

export function hasModifier(node: { modifiers: Modifier[] }, text: string): boolean {
  return node.modifiers.some((modifier) => modifier.text === text);
}

/** `true`, `false` or `null`, if the node is that constant. */
export function keywordConstant(node: Node): "true" | "false" | "null" | null {
  const name = node.kind === "Constant" ? fold(node.name.fallback ?? node.name.resolved) : "";
  return name === "true" || name === "false" || name === "null" ? name : null;
}

/** A member's name if the source spells it out, bare or as a string. */
export function literalName(name: Identifier | Expression): string | null {
  const inner = unparen(name);
  return inner.kind === "Identifier" ? inner.text : inner.kind === "String" ? stringValue(inner.text) : null;
}

/** The global function that a call names unless its namespace has one too, in lower case. */
export function globalCallee(node: Node): string | null {
  return node.kind === "Call" && node.callee.kind === "Name"
    ? fold(node.callee.fallback ?? node.callee.resolved)
    : null;
}

/** The argument that a parameter gets, by its name or by its position. */
export function argumentFor(items: readonly Argument[], name: string, position: number): Argument | undefined {
  return items.find((item, index) => (item.name ? item.name.text === name : index === position));
}

/** `include`, `require` or `eval`: other code that runs with this scope's variables. */
export function runsForeignCode(node: Node): boolean {
  return node.kind === "Unary"
    ? /^(?:include|require)/.test(node.operator)
    : node.kind === "Construct" && node.keyword === "eval";
}

export function isStrict(program: Program): boolean {
  return program.body.some(
    (statement) =>
      statement.kind === "Declare" &&
      statement.items.some(
        ({ name, value }) => fold(name.text) === "strict_types" && value?.kind === "Number" && Number(value.text) === 1,
      ),
  );
}

/** The class whose body holds the node. An anonymous class's arguments are outside it. */
export function enclosingClass(node: Node): ClassLike | null {
  for (let child = node; child.parent; child = child.parent) {
    if (child.kind === "Function") return null;
    if (child.parent.kind === "Class" && child.kind !== "Arguments") return child.parent;
  }
  return null;
}

/** The child of a declaration that is a constant expression. */
export function constantExpressionOf(node: Node, kind = node.kind): Node | null {
  if (kind === "Attribute") return (node as Attribute).args;
  return kind === "Declarator" || kind === "Parameter" || kind === "EnumCase" ? (node as Declarator).value : null;
}

/** Whether `child` is where a constant expression starts. */
export function startsConstantExpression(child: Node): boolean {
  const { parent } = child;
  return parent !== undefined && constantExpressionOf(parent) === child;
}

/** The doc comment that stands right before a node. */
export function docCommentOf(node: Node, program: Program, source: string): Comment | undefined {
  const comment = program.comments[firstFrom(program.comments, node.start) - 1];
  return comment?.style === "doc" && /^[ \t\r\n]*$/.test(source.slice(comment.end, node.start)) ? comment : undefined;
}

/** A file's statements, with those of braced namespaces in place of their blocks. */
export function topLevelStatements(program: Program): Statement[] {
  return program.body.flatMap((statement) =>
    statement.kind === "Namespace" && statement.body ? statement.body.body : [statement],
  );
}

/** Whether a `?->` at this step or before it may skip the rest of the chain. */
export function hasNullsafe(node: Node): boolean {
  for (let step = unparen(node); "object" in step; step = unparen(step.object))
    if ("nullsafe" in step && step.nullsafe) return true;
  return false;
}

/** Whether an array literal is a target that is taken apart. */
export function isDestructured(array: Node): boolean {
  const parent = array.parent!;
  if (parent.kind === "ArrayItem") return parent.value === array && isDestructured(parent.parent!);
  return (parent.kind === "Assign" && parent.target === array) || (parent.kind === "Foreach" && parent.value === array);
}

/** The names in force at an offset. */
export function namesAt(program: Program, offset: number): NameScope {
  const before = topLevelStatements(program).filter(({ start }) => start < offset);
  const namespace = program.body.filter((node) => node.kind === "Namespace").findLast(({ start }) => start < offset);
  const names = new NameScope(namespace?.name ?? "");
  for (const entry of before.flatMap((node) => (node.kind === "Use" ? node.imports : []))) {
    const [kind, name, alias] = entry.split(" ");
    if (kind === "class") names.import(kind, name, alias);
  }
  return names;
}

export function bindsReference(target: Expression): boolean {
  return target.kind === "Array" && target.items.some((item) => item && (item.byRef || bindsReference(item.value)));
}

/** What a link of a chain is applied to. */
export function previousLink(node: Node): Node | undefined {
  if (node.kind === "Property" || node.kind === "MethodCall" || node.kind === "Offset") return unparen(node.object);
  return node.kind === "StaticProperty" || node.kind === "StaticCall" ? unparen(node.class) : undefined;
}

/** The nearest `?->` at this link or before it, which may skip the rest of the chain. */
export function skippingLink(node: Node): Property | MethodCall | undefined {
  for (let link: Node | undefined = unparen(node); link; link = previousLink(link))
    if ((link.kind === "Property" || link.kind === "MethodCall") && link.nullsafe) return link;
  return undefined;
}
