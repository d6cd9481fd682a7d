// What the extended syntax under a caret refers to, and where that is declared.
import { methodNamed, methodName, operatorAttributes, propertiesOf } from "../../analysis/member-syntax.js";
import { OPERATOR_BY_METHOD, symbolsOf } from "../../analysis/operators/operator-table.js";
import type { Hierarchy } from "../../analysis/program/hierarchy.js";
import type { Range } from "../../diagnostics/diagnostic.js";
import { below } from "../../syntax/model.js";
import { fold } from "../../syntax/names.js";
import { enclosingClass } from "../../syntax/queries.js";
import type { ClassLike, FieldPattern, Method, Name, Node } from "../../syntax/tree.js";
import { covers, type Parsed, type Sources } from "../parsed.js";
import {
  methodTarget,
  operatorUse,
  overloadsCalled,
  overloadsOf,
  overloadsPossible,
  type Target,
} from "./operator-uses.js";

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

export function isOverload(method: Method): boolean {
  return method.isOperator || OPERATOR_BY_METHOD.has(fold(methodName(method))) || operatorAttributes(method).length > 0;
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

function fieldTargets({ parent, name, isCall }: FieldPattern, parsed: Parsed): Target[] {
  const known = parent?.kind === "ObjectPattern" && parent.class ? classNamed(parent.class, parsed) : undefined;
  const holders = known ? [...known.lineage(), ...known.supertypes()] : [];
  if (isCall)
    return holders
      .flatMap((holder) => holder?.method(name) ?? [])
      .slice(0, 1)
      .map(methodTarget);
  const found = holders.flatMap((holder) => holder?.ownProperties().get(name) ?? []).at(0);
  if (!found) return [];
  const owner = found.trait ?? found.owner;
  return [{ kind: "property", className: owner.name, owner, name, head: `${found.info.type ?? "mixed"} $${name}` }];
}

function referenceIn(node: Node, offset: number, parsed: Parsed): Reference | undefined {
  if (node.kind === "Name" && (node.parent!.kind === "ObjectPattern" || node.parent!.kind === "TypePattern")) {
    const owner = classNamed(node, parsed);
    if (!owner) return undefined;
    const { name, info } = owner;
    return { range: node, targets: [{ kind: "class", className: name, owner, name, head: `${info.flavor} ${name}` }] };
  }
  if (node.kind === "FieldPattern") {
    const range = fieldNameRange(node, parsed);
    return covers(range, offset) ? { range, targets: fieldTargets(node, parsed) } : undefined;
  }
  if (node.kind === "Method" && covers(node.name, offset) && isOverload(node)) {
    const owner = parsed.index.hierarchyOf(node.parent as ClassLike);
    const name = methodName(node);
    return { range: node.name, targets: [{ kind: "method", className: owner.name, owner, name, head: name }] };
  }
  if (node.kind === "OperatorClosure")
    return { range: node, targets: overloadsOf(symbolsOf(node.operator), parsed), isGuess: true };
  const use = operatorUse(node, parsed);
  if (!use || !covers(use.token, offset)) return undefined;
  const called = overloadsCalled(use, parsed);
  if (called.length > 0) return { range: use.token, targets: called };
  // In `$a+$b` a caret beside the operator may as well mean an operand.
  if (offset === use.token.end) return undefined;
  return { range: use.token, targets: overloadsPossible(use, parsed), isGuess: true };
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

function classDeclaration({ className, owner }: Target, parsed: Parsed): ClassLike | undefined {
  return below(parsed.program, "Class").find((node) =>
    node.fullName ? fold(node.fullName) === fold(className) : parsed.index.hierarchyOf(node) === owner,
  );
}

/** Undefined for a class from outside the project. `from` is the file that refers to the target. */
export function declarationOf(target: Target, from: Parsed, sources: Sources): Declaration | undefined {
  const { kind, className, name } = target;
  const file = classDeclaration(target, from) ? from.file : sources.fileDeclaring(className);
  const parsed = file === from.file ? from : file && sources.parsed(file);
  const node = parsed && classDeclaration(target, parsed);
  if (!node) return undefined;
  if (kind === "class") return { parsed, node, name: node.name ?? node };
  if (kind === "method") {
    const method = methodNamed(node, name);
    return method && { parsed, node: method, name: method.name };
  }
  const property = propertiesOf(node).find((candidate) => candidate.name.text === name);
  return property && { parsed, node: property.node, name: property.name };
}
