// What every kind of function shares: attributes, modifiers, types, parameters and hooks.
import * as messages from "../diagnostics/catalogue/syntax.js";
import { parseExpression } from "./expressions.js";
import { parseArguments } from "./operands.js";
import type { Parser } from "./parser.js";
import { Level } from "./precedence.js";
import type {
  Attribute,
  AttributeGroup,
  Closure,
  ClosureUse,
  FunctionDeclaration,
  Hook,
  HookList,
  Modifier,
  Parameter,
  Type,
} from "./tree.js";

export const BUILTIN_TYPES = new Set(
  "int float string bool array object null true false iterable callable mixed void never".split(" "),
);
const VISIBILITIES = new Set(["public", "protected", "private"]);
const OTHER_MODIFIERS = new Set(["static", "abstract", "final", "readonly", "var"]);

export function parseAttributes(p: Parser): AttributeGroup[] {
  const groups: AttributeGroup[] = [];
  for (let { start } = p; p.eat("#["); start = p.start) {
    const items = p.listUntil("]", (): Attribute => {
      const name = p.name("class");
      const args = p.at("(") ? parseArguments(p) : null;
      return { kind: "Attribute", start: name.start, end: p.previousEnd, name, args };
    });
    groups.push({ kind: "AttributeGroup", start, end: p.previousEnd, items });
  }
  return groups;
}

export function parseModifiers(p: Parser): Modifier[] {
  const modifiers: Modifier[] = [];
  while (VISIBILITIES.has(p.value) || OTHER_MODIFIERS.has(p.value)) {
    const { start, end, value } = p;
    const isForSet = VISIBILITIES.has(value) && p.source.slice(end, end + 5).toLowerCase() === "(set)";
    p.seek(isForSet ? end + 5 : end);
    const group = (text: string): string =>
      VISIBILITIES.has(text) || text === "var" ? "public" : text.replace(/^\w+\(/, "(").replace("abstract", "final");
    const rival = modifiers.find(({ text }) => group(text) === group(isForSet ? "(set)" : value));
    if (rival) p.fail(messages.conflictingModifiers(rival.text), { start, end: p.previousEnd });
    modifiers.push({ kind: "Modifier", start, end: p.previousEnd, text: isForSet ? `${value}(set)` : value });
  }
  return modifiers;
}

export function refuseModifiers(p: Parser, modifiers: Modifier[], refused: RegExp, owner: string): void {
  const misplaced = modifiers.find(({ text }) => refused.test(text));
  if (misplaced) p.fail(messages.misplacedModifier(misplaced.text, owner), misplaced);
}

export function parseType(p: Parser): Type {
  const { start } = p;
  if (p.eat("?")) return { kind: "NullableType", start, type: parseTypeName(p), end: p.previousEnd };
  const types = p.separated("|", () => parseIntersection(p));
  return types.length === 1 ? types[0] : { kind: "CompoundType", start, end: p.previousEnd, operator: "|", types };
}

function parseIntersection(p: Parser): Type {
  const { start } = p;
  const isGrouped = p.eat("(");
  const types = [parseTypeName(p)];
  // An ampersand before a parameter's name passes it by reference.
  while (p.at("&") && ["word", "qualified"].includes(p.peek().type)) types.push(parseTypeName(p.next()));
  if (isGrouped && types.length === 1) p.unexpected('"&"');
  if (isGrouped) p.need(")");
  return types.length === 1 ? types[0] : { kind: "CompoundType", start, end: p.previousEnd, operator: "&", types };
}

export function parseTypeName(p: Parser): Type & { kind: "Name" | "BuiltinType" } {
  const { start, end, value } = p;
  if (value === "readonly") p.unexpected("a type");
  if (!BUILTIN_TYPES.has(value)) return p.atName() || p.at("static") ? p.name("class") : p.unexpected("a type");
  p.next();
  return { kind: "BuiltinType", start, end, text: value };
}

export function parseReturnType(p: Parser): Type | null {
  return p.eat(":") ? parseType(p) : null;
}

export function parseParameters(p: Parser): Parameter[] {
  p.need("(");
  return p.listUntil(")", (): Parameter => {
    const { start } = p;
    const attributes = parseAttributes(p);
    const modifiers = parseModifiers(p);
    refuseModifiers(p, modifiers, /^(?:static|abstract|var)$/, "a parameter");
    const type = p.type === "variable" || p.at("&") || p.at("...") ? null : parseType(p);
    const byRef = p.eat("&");
    const variadic = p.eat("...");
    const name = p.variableName();
    const value = p.eat("=") ? parseExpression(p) : null;
    const hooks = parseHookList(p);
    return {
      kind: "Parameter",
      start,
      end: p.previousEnd,
      attributes,
      modifiers,
      type,
      byRef,
      variadic,
      name,
      value,
      hooks,
    };
  });
}

export function parseHookList(p: Parser): HookList | null {
  const { start } = p;
  if (!p.eat("{")) return null;
  const items: Hook[] = [];
  while (!p.eat("}")) items.push(parseHook(p));
  return { kind: "HookList", start, end: p.previousEnd, items };
}

function parseHook(p: Parser): Hook {
  const { start } = p;
  const attributes = parseAttributes(p);
  const modifiers = parseModifiers(p);
  const byRef = p.eat("&");
  const name = p.type === "word" ? p.identifier() : p.unexpected('"get" or "set"');
  const hasParameterList = p.at("(");
  const parameters = hasParameterList ? parseParameters(p) : [];
  const body = p.at("{") ? p.statements.block() : p.eat("=>") ? parseExpression(p) : null;
  if (body?.kind !== "Block") p.need(";");
  const end = p.previousEnd;
  return {
    kind: "Hook",
    start,
    end,
    attributes,
    modifiers,
    byRef,
    name,
    hasParameterList,
    parameters,
    returnType: null,
    body,
  };
}

export function parseClosure(p: Parser, start: number, attributes: AttributeGroup[]): Closure {
  const modifiers = p.at("static") ? parseModifiers(p) : [];
  const isArrow = p.eat("fn");
  if (!isArrow) p.need("function");
  const byRef = p.eat("&");
  const parameters = parseParameters(p);
  const uses = !isArrow && p.eat("use") ? parseUses(p) : [];
  const returnType = parseReturnType(p);
  if (isArrow) p.need("=>");
  const body = isArrow ? parseExpression(p, Level.ARROW) : p.statements.block();
  return {
    kind: "Closure",
    start,
    end: p.previousEnd,
    attributes,
    modifiers,
    byRef,
    parameters,
    uses,
    returnType,
    body,
  };
}

function parseUses(p: Parser): ClosureUse[] {
  p.need("(");
  return p.listUntil(")", (): ClosureUse => {
    const { start } = p;
    return { kind: "ClosureUse", start, byRef: p.eat("&"), name: p.variableName().text, end: p.previousEnd };
  });
}

export function parseFunction(p: Parser, start: number, attributes: AttributeGroup[]): FunctionDeclaration {
  const byRef = p.next().eat("&");
  const name = p.at("readonly") ? p.identifier() : p.declaredName();
  const fullName = p.names.qualify(name.text);
  const parameters = parseParameters(p);
  const returnType = parseReturnType(p);
  const body = p.statements.block();
  return {
    kind: "Function",
    start,
    end: body.end,
    attributes,
    modifiers: [],
    byRef,
    name,
    fullName,
    parameters,
    returnType,
    body,
  };
}
