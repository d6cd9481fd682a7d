// The compile errors of patterns.
import * as messages from "../../diagnostics/catalogue/patterns.js";
import { notConstant } from "../../diagnostics/catalogue/syntax.js";
import { nearest } from "../../diagnostics/nearest.js";
import { stringValue } from "../../syntax/literals.js";
import { isInConstantExpression, modelOf } from "../../syntax/model.js";
import { fold, isRelativeClass } from "../../syntax/names.js";
import { BUILTIN_TYPES } from "../../syntax/functions.js";
import type {
  ArrayPattern,
  As,
  BindingPattern,
  Is,
  Pattern,
  PatternDeclaration,
  Program,
  RegexPattern,
  TypePattern,
} from "../../syntax/tree.js";
import type { Checker, Checks } from "../checks/checker.js";
import { hasNamedPatterns, patternsNamed } from "./facts.js";
import { anyPart, binds, subtestsOf, type Test } from "./form.js";
import { contextualParts, faultOf, keyOf, MAX_EXPANDED_SIZE, namesPattern, sizeOf, testOf } from "./translate.js";

const GROUP_NAME = /\(\?(?:P?<([\w\x80-\xff]+)>|'([\w\x80-\xff]+)')|\\[^]/g;
const usesNames = anyPart(({ kind }) => kind === "named");

/** Adds the test's variables to `bound`. `refusal` says where the test stands, if nothing may be bound there. */
function checkBindings(test: Test, bound: Map<string, BindingPattern>, refusal: string | null, checker: Checker): void {
  const { report } = checker;
  const add = (node: BindingPattern): void => {
    if (bound.has(node.name)) report(messages.duplicateBinding(node.name), node);
    bound.set(node.name, node);
  };
  if (!binds(test)) return;
  if (test.kind === "bind") {
    const { node } = test;
    if (refusal) report(messages.misplacedBinding(node.name, refusal), node);
    else if (node.name === "this" || node.name === "GLOBALS") report(messages.reservedBinding(node.name), node);
    else add(node);
  } else if (test.kind === "either") {
    const alternatives = test.tests.map(() => new Map<string, BindingPattern>());
    test.tests.forEach((part, position) => checkBindings(part, alternatives[position], refusal, checker));
    const all = new Map(alternatives.toReversed().flatMap((own) => [...own]));
    const uneven = [...all.values()].filter(({ name }) => !alternatives.every((own) => own.has(name)));
    const [first] = uneven.sort((a, b) => a.start - b.start);
    if (first) report(messages.bindingInAlternative(first.name), first);
    all.forEach(add);
  } else {
    const own = test.kind === "not" ? 'under "!"' : test.kind === "every" ? "in list<> or array<>" : null;
    for (const part of subtestsOf(test)) checkBindings(part, bound, refusal ?? own, checker);
  }
}

function checkWhole(pattern: Pattern, refusal: string | null, checker: Checker): void {
  const test = testOf(checker.index, pattern);
  if (pattern.kind === "BindingPattern" && !refusal) checker.report(messages.bareBinding(pattern.name), pattern);
  else checkBindings(test, new Map(), refusal, checker);
  if (sizeOf(test) > MAX_EXPANDED_SIZE && (usesNames(test) || pattern.parent!.kind === "PatternDeclaration"))
    checker.report(messages.patternTooLarge(MAX_EXPANDED_SIZE), pattern);
}

function checkOperator(node: Is | As, checker: Checker): void {
  const { subject, pattern } = node;
  const word = node.kind.toLowerCase();
  if (isInConstantExpression(node)) checker.report(notConstant(word), node);
  if (subject.kind === "Unary" && subject.operator === "!") checker.report(messages.negatedSubject(), subject);
  checkWhole(pattern, subject.kind === "Hole" ? `after "? ${word}"` : null, checker);
}

function checkKeys({ elements }: ArrayPattern, { report }: Checker): void {
  const odd = elements.find(({ key }) => (key === null) !== (elements[0].key === null));
  if (odd) return report(odd.isOptional ? messages.optionalWithoutKey() : messages.mixedKeys(), odd);
  const seen = new Set<string>();
  elements.forEach((element, position) => {
    const key = keyOf(element, position);
    if (seen.has(key)) report(messages.duplicateKey(key), element.key!);
    seen.add(key);
  });
}

function isDelimited(expression: string): boolean {
  const [, open, close] = /^[ \t-\r]*([^a-zA-Z\d\\ \t-\r])[^]*([^a-zA-Z \r\n])[a-zA-Z \r\n]*$/.exec(expression) ?? [];
  return open !== undefined && close === (")]}>"["([{<".indexOf(open)] ?? open);
}

function checkGroups({ expression: { value }, fields }: RegexPattern, { report }: Checker): void {
  if (value.kind !== "String") return;
  if (!isDelimited(stringValue(value.text))) report(messages.regexWithoutDelimiters(), value);
  const groups = [...stringValue(value.text).matchAll(GROUP_NAME)].flatMap(
    ([, first, second]) => first ?? second ?? [],
  );
  for (const field of fields)
    if (!groups.includes(field.name)) report(messages.unknownGroup(field.name, nearest(field.name, groups)), field);
}

function checkType({ type }: TypePattern, { index, report }: Checker): void {
  if (type.kind === "BuiltinType") {
    if (type.text === "void" || type.text === "never") report(messages.emptyType(type.text), type);
  } else if (namesPattern(index, type) && faultOf(index, type.resolved)) {
    // One of the build's own has its error where it is declared.
    if (patternsNamed(index, type.resolved).every(({ origin }) => origin))
      report(messages.brokenPackagePattern(type.resolved), type);
  }
}

function checkMentions(program: Program, { index, report }: Checker): void {
  if (!hasNamedPatterns(index)) return;
  for (const name of modelOf(program).mentions())
    if (name.parent!.kind !== "TypePattern" && namesPattern(index, name))
      report(messages.patternAsClass(name.text), name);
}

function checkDeclaration(node: PatternDeclaration, checker: Checker): void {
  const { index, report, source } = checker;
  const { name, fullName, pattern, parent } = node;
  if (parent!.kind !== "Program" && parent!.parent!.kind !== "Namespace")
    report(messages.nestedPatternDeclaration(), name);
  const fault = faultOf(index, fullName);
  if (BUILTIN_TYPES.has(fold(name.text)) || isRelativeClass(fold(name.text)))
    report(messages.patternNameTaken(name.text, "a type of PHP's"), name);
  else if (index.declaresClass(fullName) || index.class(fullName))
    report(messages.patternNameTaken(fullName, "a class"), name);
  else if (fault === "twice") report(messages.patternNameTaken(fullName, "another pattern"), name);
  else if (fault === "recursive") report(messages.recursivePattern(name.text), name);
  for (const part of contextualParts(pattern))
    report(
      messages.contextInNamedPattern(part.kind === "Paren" ? "an expression" : source.slice(part.start, part.end)),
      part,
    );
  checkWhole(pattern, "in a named pattern", checker);
}

export const patternErrorChecks: Checks = {
  Is: checkOperator,
  As: checkOperator,
  Closure(node, { report }) {
    if (node.isImplicit && isInConstantExpression(node)) report(notConstant(node.body.kind.toLowerCase()), node);
  },
  Match(node, { report }) {
    if (node.usesPatterns && isInConstantExpression(node)) report(notConstant("is"), node);
  },
  ArmPattern: (node, checker) => checkWhole(node.pattern, null, checker),
  ArrayPattern: checkKeys,
  RegexPattern: checkGroups,
  TypePattern: checkType,
  Program: checkMentions,
  PatternDeclaration: checkDeclaration,
};
