// Classes, interfaces, traits and enums, with their members.
import { unexpectedToken } from "../diagnostics/catalogue/syntax.js";
import { parseExpression } from "./expressions.js";
import {
  parseAttributes,
  parseHookList,
  parseModifiers,
  parseParameters,
  parseReturnType,
  parseType,
  refuseModifiers,
} from "./functions.js";
import { parseArguments } from "./operands.js";
import type { Parser } from "./parser.js";
import { continuesInBraces, memberOrStandIn, missingName } from "./recovery.js";
import type {
  AttributeGroup,
  ClassLike,
  ConstantGroup,
  Declarator,
  Identifier,
  Member,
  Method,
  Modifier,
  Name,
  TraitRule,
} from "./tree.js";

interface Head {
  start: number;
  attributes: AttributeGroup[];
  modifiers: Modifier[];
}

export function parseClass(p: Parser, start: number, attributes: AttributeGroup[]): ClassLike {
  const modifiers = parseModifiers(p);
  refuseModifiers(p, modifiers, /^(?!abstract|final|readonly)/, "a class");
  const flavor = p.value;
  if (modifiers.length > 0 && flavor !== "class") p.unexpected('"class"');
  if (flavor !== "class" && flavor !== "interface" && flavor !== "trait" && flavor !== "enum") p.unexpected('"class"');
  return parseClassRest(p, { start, attributes, modifiers }, flavor, p.next().declaredName());
}

export function parseAnonymousClass(p: Parser): ClassLike {
  const head = { start: p.start, attributes: parseAttributes(p), modifiers: parseModifiers(p) };
  p.need("class");
  return parseClassRest(p, head, "class", null);
}

function parseClassRest(p: Parser, head: Head, flavor: ClassLike["flavor"], name: Identifier | null): ClassLike {
  const fullName = name && p.names.qualify(name.text);
  const args = !name && p.at("(") ? parseArguments(p) : null;
  const backingType = flavor === "enum" ? parseReturnType(p) : null;
  const parents = p.eat("extends") ? parseClassNames(p) : [];
  const interfaces = p.eat("implements") ? parseClassNames(p) : [];
  const headerEnd = p.previousEnd;
  const members: Member[] = [];
  p.need("{");
  while (continuesInBraces(p)) members.push(memberOrStandIn(p, () => parseMember(p)));
  return {
    kind: "Class",
    ...head,
    end: p.previousEnd,
    flavor,
    name,
    fullName,
    args,
    backingType,
    extends: parents,
    implements: interfaces,
    headerEnd,
    members,
  };
}

function parseClassNames(p: Parser): Name[] {
  return p.separated(",", () => {
    if (!p.at("{")) return p.name("class");
    p.tolerate(unexpectedToken(p.found(), "a name"));
    return missingName(p.previousEnd);
  });
}

export function parseDeclarator(p: Parser, name: Identifier): Declarator {
  const value = p.eat("=") ? parseExpression(p) : null;
  return { kind: "Declarator", start: name.start, end: p.previousEnd, name, value };
}

/** A constant or a directive, which must have a value. */
export function parseDefinition(p: Parser): Declarator {
  const name = p.identifier();
  return p.at("=") ? parseDeclarator(p, name) : p.unexpected('"="');
}

export function parseConstants(p: Parser, head: Head): ConstantGroup {
  refuseModifiers(p, head.modifiers, /\(set\)|var|readonly|static|abstract/, "a constant");
  const type = p.next().type === "word" && p.peek().value === "=" ? null : parseType(p);
  const items = p.separated(",", () => parseDefinition(p));
  p.need(";");
  return { kind: "ConstantGroup", ...head, end: p.previousEnd, type, items, namespace: p.names.namespace };
}

function parseMember(p: Parser): Member {
  const { start } = p;
  if (p.eat("use")) return parseTraitUse(p, start);
  const head = { start, attributes: parseAttributes(p), modifiers: parseModifiers(p) };
  if (p.at("const")) return parseConstants(p, head);
  if (p.eat("case")) {
    const { name, value } = parseDeclarator(p, p.identifier());
    p.need(";");
    return { kind: "EnumCase", start, end: p.previousEnd, attributes: head.attributes, name, value };
  }
  if (p.eat("function")) {
    const byRef = p.eat("&");
    return parseMethod(p, head, byRef, p.identifier(), false);
  }
  const symbol = parseOperatorName(p);
  if (symbol) return parseMethod(p, head, false, symbol, true);
  if (head.modifiers.length === 0) p.unexpected('a class member or "}"');
  const type = p.type === "variable" ? null : parseType(p);
  const items = p.separated(",", () => parseDeclarator(p, p.variableName()));
  const hooks = items.length === 1 ? parseHookList(p) : null;
  if (!hooks) p.need(";");
  return { kind: "PropertyGroup", ...head, end: p.previousEnd, type, items, hooks };
}

/** Reads `operator +`, unless `operator` is a class that starts a property's type, as in `operator|(A&B) $x`. */
function parseOperatorName(p: Parser): Identifier | null {
  if (!p.at("operator")) return null;
  const { start } = p;
  const back = p.mark();
  const isPropertyType = p.attempt(() => parseType(p) && p.type === "variable") === true;
  back();
  if (isPropertyType) return null;
  const text = p.next().text();
  p.next();
  return { kind: "Identifier", start, end: p.previousEnd, text };
}

function parseMethod(p: Parser, head: Head, byRef: boolean, name: Identifier, isOperator: boolean): Method {
  refuseModifiers(p, head.modifiers, /\(set\)|var|readonly/, "a method");
  const parameters = parseParameters(p);
  const returnType = parseReturnType(p);
  const body = p.eat(";") ? null : p.statements.block();
  return { kind: "Method", ...head, end: p.previousEnd, byRef, name, isOperator, parameters, returnType, body };
}

function parseTraitUse(p: Parser, start: number): Member {
  const traits = parseClassNames(p);
  const rules: TraitRule[] = [];
  if (!p.eat("{")) p.need(";");
  else while (!p.eat("}")) rules.push(parseTraitRule(p));
  return { kind: "TraitUse", start, end: p.previousEnd, traits, rules };
}

function parseTraitRule(p: Parser): TraitRule {
  const { start } = p;
  const trait = p.peek().value === "::" ? p.name("class") : null;
  if (trait) p.next();
  const method = p.identifier();
  const insteadof = p.eat("insteadof") ? parseClassNames(p) : [];
  if (insteadof.length === 0) p.need("as");
  const modifiers = parseModifiers(p);
  const alias = p.type === "word" ? p.identifier() : null;
  p.need(";");
  return { kind: "TraitRule", start, end: p.previousEnd, trait, method, insteadof, modifiers, alias };
}
