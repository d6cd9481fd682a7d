import * as messages from "../../diagnostics/catalogue/patterns.js";
import { notConstant } from "../../diagnostics/catalogue/syntax.js";
import { nearest } from "../../diagnostics/nearest.js";
import { integerValue, quote, stringValue } from "../../syntax/literals.js";
import { isRelativeClass } from "../../syntax/names.js";
import type { ArrayPattern, ElementPattern, Name, ObjectPattern, Pattern, TypePattern } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import type { Checker, Checks } from "./checker.js";

/** An element's key as an array literal would normalise it. */
export function keyOf({ key }: ElementPattern, position: number): string {
  if (key === null) return String(position);
  if (key.kind === "Number") return String(integerValue(key.text));
  const text = stringValue(key.text);
  return /^(?:0|-?[1-9]\d*)$/.test(text) && integerValue(text) !== null ? text : quote(text);
}

function checkBindings(root: Pattern, { report }: Checker): void {
  if (root.kind === "BindingPattern") return report(messages.bareBinding(root.name), root);
  const bound = new Set<string>();
  let alternativeEnd = 0;
  walk(root, (node) => {
    if (node.kind === "CompoundPattern" && node.operator === "|") alternativeEnd = Math.max(alternativeEnd, node.end);
    if (node.kind !== "BindingPattern") return;
    if (node.start < alternativeEnd) report(messages.bindingInAlternative(node.name), node);
    else if (node.name === "this" || node.name === "GLOBALS") report(messages.reservedBinding(node.name), node);
    else if (bound.has(node.name)) report(messages.duplicateBinding(node.name), node);
    bound.add(node.name);
  });
}

function checkKeys({ elements }: ArrayPattern, { report }: Checker): void {
  const odd = elements.find(({ key }) => (key === null) !== (elements[0].key === null));
  if (odd) return report(messages.mixedKeys(), odd);
  const seen = new Set<string>();
  elements.forEach((element, position) => {
    const key = keyOf(element, position);
    if (seen.has(key)) report(messages.duplicateKey(key), element.key!);
    seen.add(key);
  });
}

function namesConstant({ text, resolved }: Name, { index, program }: Checker): boolean {
  if (isRelativeClass(resolved) || index.class(resolved) || index.declaresClass(resolved)) return false;
  const imports = program.body.flatMap((statement) => (statement.kind === "Use" ? statement.imports : []));
  // An imported class may live outside the build.
  if (imports.some((entry) => entry.startsWith("class ") && entry.endsWith(` ${text}`))) return false;
  return (
    index.declaresConstant(resolved) ||
    (!text.includes("\\") && index.declaresConstant(text)) ||
    imports.some((entry) => entry.startsWith("const ") && entry.endsWith(` ${text}`))
  );
}

function checkType({ type }: TypePattern, checker: Checker): void {
  if (type.kind === "Name") {
    if (namesConstant(type, checker)) checker.report(messages.constantAsClass(type.text), type);
  } else if (type.text === "void" || type.text === "never") checker.report(messages.emptyType(type.text), type);
}

function checkFields(node: ObjectPattern, { inference, scope, report }: Checker): void {
  const members = inference.members(scope);
  const known = node.class && members.classOf(members.typeNamed(node.class));
  if (!known?.info.isFinal || !known.isComplete() || known.method("__get")) return;
  if (known.lineage().some(({ info }) => info.origin === "php" || info.allowsDynamicProperties)) return;
  const names = known.lineage().flatMap((member) => [...member.ownProperties().keys()]);
  if (known.info.flavor === "enum") names.push("name", "value");
  for (const field of node.fields) {
    if (!names.includes(field.name))
      report(messages.unknownField(known.name, field.name, nearest(field.name, names)), field);
  }
}

export const patternChecks: Checks = {
  Is(node, checker) {
    if (checker.inConstantExpression) checker.report(notConstant("is"), node);
    if (node.subject.kind === "Unary" && node.subject.operator === "!")
      checker.report(messages.negatedSubject(), node.subject);
    checkBindings(node.pattern, checker);
  },
  Match(node, checker) {
    if (node.usesPatterns && checker.inConstantExpression) checker.report(notConstant("is"), node);
  },
  ArmPattern: (node, checker) => checkBindings(node.pattern, checker),
  ArrayPattern: checkKeys,
  TypePattern: checkType,
  ObjectPattern: checkFields,
};
