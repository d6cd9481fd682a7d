// In place, a plain .php file runs as it is written. This finds where it needs to be compiled.
import { extendedSyntax, notCompiled } from "../../diagnostics/catalogue/project.js";
import type { Message, Problem, Range } from "../../diagnostics/diagnostic.js";
import { targetHas } from "../../options.js";
import type { Node } from "../../syntax/tree.js";
import { opensScope } from "../../syntax/walk.js";
import type { Checker } from "../checks/checker.js";
import type { Scope } from "../types/inference.js";
import { classFault } from "./classes.js";
import { operationFault } from "./operations.js";
import { propertyFault } from "./properties.js";
import { unlistedLibraryUses } from "../libraries/unlisted.js";

export { asPlainFacts } from "./facts.js";

/** Syntax that no version of PHP has. */
function extensionIn(node: Node): string | undefined {
  if (/^(?:Is|As|PatternDeclaration)$/.test(node.kind) || (node.kind === "Match" && node.usesPatterns))
    return "a pattern";
  if (node.kind === "Binary" && node.operator === "~=") return "~=";
  if (node.kind === "OperatorClosure") return `${node.operator}(...)`;
  const isOperatorName = node.kind === "Identifier" && node.parent?.kind === "Method" && node.parent.isOperator;
  return isOperatorName ? "an operator declaration" : undefined;
}

function newerPropertySyntaxIn(node: Node): string | undefined {
  if (node.kind === "HookList") return "property hooks";
  return node.kind === "Modifier" && node.text.endsWith("(set)") ? node.text : undefined;
}

function markedPart(node: Node): Range {
  if (node.kind === "Foreach") return node.source;
  if (node.kind === "Switch") return node.subject;
  return node.kind === "Class" ? (node.name ?? node) : node;
}

/** Only the first error, or else the first warning, because one step mends them all. */
export function checkPlainFile(unit: Pick<Checker, "program" | "settings" | "index" | "inference">): Problem[] {
  const { program, settings, index, inference } = unit;
  const lowersHooks = !targetHas(settings.target, "8.4");
  const hasLoweredHooks = lowersHooks && index.hasHookedProperties();
  const hasOverloads = index.overloadsAnything();
  const problems = new Map<string, Problem>();
  const report = (message: Message, { start, end }: Range): void => {
    if (!problems.has(message.code)) problems.set(message.code, { ...message, start, end });
  };
  const faultOf = (node: Node, scope: Scope): string | undefined => {
    const newer = lowersHooks && newerPropertySyntaxIn(node);
    if (newer) return `PHP ${settings.target} cannot read its ${newer}`;
    if (node.kind === "Class") return classFault(node, index, lowersHooks);
    const place = { index, inference, scope };
    return (hasOverloads && operationFault(node, place)) || (hasLoweredHooks ? propertyFault(node, place) : undefined);
  };
  const visit = (node: Node, scope: Scope): void => {
    const extension = extensionIn(node);
    if (extension) report(extendedSyntax(extension), node);
    const fault = problems.size === 0 && faultOf(node, scope);
    if (fault) report(notCompiled(fault), markedPart(node));
    for (const child of node.children!) visit(child, opensScope(node) ? node : scope);
  };
  visit(program, program);
  return [...[...problems.values()].slice(-1), ...unlistedLibraryUses(unit)];
}
