// What the extended syntax under a caret refers to, and where that is declared.
import { methodNamed, methodName, operatorAttributes, propertiesOf } from "../../analysis/member-syntax.js";
import { OPERATOR_BY_METHOD } from "../../analysis/operators/operator-table.js";
import type { Found, Hierarchy } from "../../analysis/program/hierarchy.js";
import type { MethodInfo } from "../../analysis/program/signatures.js";
import type { Range } from "../../diagnostics/diagnostic.js";
import { below } from "../../syntax/model.js";
import { fold } from "../../syntax/names.js";
import { enclosingClass } from "../../syntax/queries.js";
import type { ClassLike, FieldPattern, Method, Name, Node, ObjectPattern } from "../../syntax/tree.js";
import { covers, type Parsed, type Sources } from "../parsed.js";
import { operatorUse, overloadsCalled, overloadsPossible } from "./operator-uses.js";

export interface Target {
  kind: "class" | "method" | "property";
  /** The class or trait whose body has it. */
  owner: Hierarchy;
  name: string;
}

export interface Reference {
  range: Range;
  targets: Target[];
  /** The operands' classes are unknown, so these are all the targets that there could be. */
  isGuess?: boolean;
}

export interface Declaration {
  parsed: Parsed;
  node: Node;
  name: Range;
}

export function methodTarget({ info, owner, trait }: Found<MethodInfo>): Target {
  return { kind: "method", owner: trait ?? owner, name: info.name };
}

export function isOverload(method: Method): boolean {
  return OPERATOR_BY_METHOD.has(fold(methodName(method))) || operatorAttributes(method).length > 0;
}

export function classNamed(name: Name, parsed: Parsed): Hierarchy | undefined {
  // Inference trusts no `self` in a closure, which can be bound anew.
  const around = enclosingClass(name);
  const self = around ? parsed.index.hierarchyOf(around) : undefined;
  if (name.resolved === "self" || name.resolved === "static") return self;
  return name.resolved === "parent" ? self?.parent : parsed.index.class(name.resolved);
}

/** In `:$name` it is the binding too. */
export function fieldNameRange({ start, name, pattern }: FieldPattern, parsed: Parsed): Range {
  return parsed.text.bytes[start] === ":" ? pattern : { start, end: start + name.length };
}

function fieldTargets(field: FieldPattern, parsed: Parsed): Target[] {
  const { class: name } = field.parent as ObjectPattern;
  const known = name && classNamed(name, parsed);
  const holders = known ? [...known.lineage(), ...known.supertypes()] : [];
  const found = holders.flatMap((holder) => holder?.ownProperties().get(field.name) ?? []).at(0);
  return found ? [{ kind: "property", owner: found.trait ?? found.owner, name: field.name }] : [];
}

function referenceIn(node: Node, offset: number, parsed: Parsed): Reference | undefined {
  if (node.kind === "Name" && (node.parent!.kind === "ObjectPattern" || node.parent!.kind === "TypePattern")) {
    const owner = classNamed(node, parsed);
    return owner && { range: node, targets: [{ kind: "class", owner, name: owner.name }] };
  }
  if (node.kind === "FieldPattern") {
    const range = fieldNameRange(node, parsed);
    return covers(range, offset) ? { range, targets: fieldTargets(node, parsed) } : undefined;
  }
  if (node.kind === "Method" && covers(node.name, offset) && isOverload(node)) {
    const owner = parsed.index.hierarchyOf(node.parent as ClassLike);
    return { range: node.name, targets: [{ kind: "method", owner, name: methodName(node) }] };
  }
  const use = operatorUse(node, parsed);
  if (!use || !covers(use.token, offset)) return undefined;
  const called = overloadsCalled(use, parsed);
  if (called.length > 0) return { range: use.token, targets: called.map(methodTarget) };
  // In `$a+$b` a caret beside the operator may as well mean an operand.
  if (offset === use.token.end) return undefined;
  return { range: use.token, targets: overloadsPossible(use, parsed).map(methodTarget), isGuess: true };
}

export function referenceAt(parsed: Parsed, offset: number): Reference | undefined {
  for (const node of parsed.nodesAt(offset)) {
    // `$a+|$b` means `$b`.
    if (node.kind === "Variable" && offset < node.end) return undefined;
    const reference = referenceIn(node, offset, parsed);
    if (reference?.targets.length) return reference;
  }
  return undefined;
}

function classDeclaration(owner: Hierarchy, parsed: Parsed): ClassLike | undefined {
  return below(parsed.program, "Class").find((node) =>
    node.fullName ? fold(node.fullName) === fold(owner.name) : parsed.index.hierarchyOf(node) === owner,
  );
}

/** Undefined for a class from outside the project. `from` is the file that refers to the target. */
export function declarationOf({ kind, owner, name }: Target, from: Parsed, sources: Sources): Declaration | undefined {
  const file = classDeclaration(owner, from) ? from.file : sources.fileDeclaring(owner.name);
  const parsed = file === from.file ? from : file && sources.parsed(file);
  const node = parsed && classDeclaration(owner, parsed);
  if (!node) return undefined;
  if (kind === "class") return { parsed, node, name: node.name ?? node };
  if (kind === "method") {
    const method = methodNamed(node, name);
    return method && { parsed, node: method, name: method.name };
  }
  const property = propertiesOf(node).find((candidate) => candidate.name.text === name);
  return property && { parsed, node: property.node, name: property.name };
}
