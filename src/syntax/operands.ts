// What operators work on: variables, literals, calls and member access.
import { parseAttributes, parseClosure } from "./functions.js";
import { parseAnonymousClass } from "./classes.js";
import { dataArrayEnd } from "./data-arrays.js";
import { parseExpression, parsePlace } from "./expressions.js";
import { parseMatch } from "./match.js";
import { atOperatorClosure, parseOperatorClosure } from "./operator-closures.js";
import type { Parser } from "./parser.js";
import { atNewStatement, missingName } from "./recovery.js";
import { parseString } from "./strings.js";
import type {
  Argument,
  Arguments,
  ArrayItem,
  DynamicVariable,
  Expression,
  Identifier,
  Name,
  Variable,
} from "./tree.js";

const MAGIC_CONSTANT = /^__(?:line|file|dir|class|trait|method|function|namespace|property)__$/;
const DEREFERENCEABLE = new Set<Expression["kind"]>([
  "Variable",
  "DynamicVariable",
  "String",
  "Template",
  "Constant",
  "MagicConstant",
  "Array",
  "Data",
  "Paren",
  "OperatorClosure",
  "Call",
  "StaticProperty",
  "StaticCall",
  "ClassConstant",
]);

export function parsePostfix(p: Parser, primary: Expression = parsePrimary(p)): Expression {
  const isCalledNew = primary.kind === "New" && (primary.args !== null || primary.class.kind === "Class");
  if (!DEREFERENCEABLE.has(primary.kind) && !isCalledNew) return primary;
  for (let object = primary; ;) {
    const { start } = object;
    if (p.at("->") || p.at("?->")) {
      const nullsafe = p.at("?->");
      const name = parseMemberName(p.next());
      object = p.at("(")
        ? { kind: "MethodCall", start, object, name, nullsafe, args: parseArguments(p), end: p.previousEnd }
        : { kind: "Property", start, end: p.previousEnd, object, name, nullsafe };
    } else if (p.at("[")) object = parseOffset(p, object);
    else if (p.at("(") && object.kind !== "MagicConstant")
      object = { kind: "Call", start, callee: object, args: parseArguments(p), end: p.previousEnd };
    else if (p.at("::")) object = parseStaticMember(p, object);
    else return object;
  }
}

function parseOffset(p: Parser, object: Expression): Expression {
  const key = p.next().at("]") ? null : parseExpression(p);
  p.need("]");
  return { kind: "Offset", start: object.start, end: p.previousEnd, object, key };
}

function parseMemberName(p: Parser): Identifier | Expression {
  if (p.type === "word" && !(p.recovers && atNewStatement(p) && !p.source.startsWith("(", p.end)))
    return p.identifier();
  if (p.at("{")) return parseBraced(p);
  if (p.type === "variable" || p.at("$")) return parseVariable(p);
  p.missing("a name");
  return { kind: "Identifier", start: p.previousEnd, end: p.previousEnd, text: "" };
}

function parseBraced(p: Parser): Expression {
  const value = parseExpression(p.next());
  p.need("}");
  return value;
}

function parseStaticMember(p: Parser, owner: Name | Expression): Expression {
  const { start } = owner;
  const isProperty = p.next().type === "variable" || p.at("$");
  const name = parseMemberName(p);
  if (p.at("(")) return { kind: "StaticCall", start, class: owner, name, args: parseArguments(p), end: p.previousEnd };
  if (isProperty) return staticProperty(owner, name as Variable | DynamicVariable);
  return { kind: "ClassConstant", start, end: p.previousEnd, class: owner, name };
}

function staticProperty(owner: Name | Expression, variable: Variable | DynamicVariable): Expression {
  const { start, end } = variable;
  const name =
    variable.kind === "Variable" ? { kind: "Identifier" as const, start, end, text: variable.name } : variable;
  return { kind: "StaticProperty", start: owner.start, end, class: owner, name };
}

export function parseVariable(p: Parser): Variable | DynamicVariable {
  const { start, end } = p;
  if (!p.eat("$")) return { kind: "Variable", start, end, name: p.variableName().text };
  p.enter();
  const name = p.at("{") ? parseBraced(p) : parseVariable(p);
  p.leave();
  return { kind: "DynamicVariable", start, end: p.previousEnd, name };
}

export function parseArguments(p: Parser): Arguments {
  const { start } = p;
  p.need("(");
  const isCallable = p.at("...") && p.peek().value === ")";
  if (isCallable) p.next();
  const items = p.listUntil(")", () => parseArgument(p));
  const isPlaceholder = isCallable || items.some(({ value }) => value.kind === "Placeholder");
  return { kind: "Arguments", start, end: p.previousEnd, items, isPlaceholder };
}

function parseArgument(p: Parser): Argument {
  const { start } = p;
  const name = p.type === "word" && p.peek().value === ":" ? p.identifier() : null;
  if (name) p.next();
  const placeholder = p.at("?") || (p.at("...") && !name) ? parsePlaceholder(p) : null;
  const spread = !placeholder && p.eat("...");
  return { kind: "Argument", start, name, spread, value: placeholder ?? parseExpression(p), end: p.previousEnd };
}

/** Null unless the token is the whole argument. */
function parsePlaceholder(p: Parser): Expression | null {
  const { start, end, value } = p;
  const following = p.peek().value;
  if (following !== "," && following !== ")") return null;
  p.next();
  return { kind: "Placeholder", start, end, isRest: value === "..." };
}

/** What follows `new` or `instanceof`: a name, a variable without calls, or any expression in parentheses. */
export function parseClassReference(p: Parser): Name | Expression {
  if (p.at("(")) return parsePrimary(p);
  let object: Name | Expression = p.atName() || p.at("static") ? p.name("class") : parseVariable(p);
  for (;;) {
    if (p.eat("::")) object = staticProperty(object, parseVariable(p));
    else if (object.kind === "Name") return object;
    else if (p.at("[")) object = parseOffset(p, object);
    else if (p.at("->") || p.at("?->")) {
      const nullsafe = p.at("?->");
      const name = parseMemberName(p.next());
      object = { kind: "Property", start: object.start, end: p.previousEnd, object, name, nullsafe };
    } else return object;
  }
}

/** The current token is the opening bracket. */
function parseArray(p: Parser, start: number, close: string): Expression {
  const end = p.options.keepsData ? -1 : dataArrayEnd(p, p.end);
  if (end > 0) {
    p.seek(end);
    return { kind: "Data", start, end };
  }
  p.next();
  const items = p.listUntil(close, () => (p.at(",") ? null : parseArrayItem(p)));
  return { kind: "Array", start, end: p.previousEnd, items };
}

function parseArrayItem(p: Parser): ArrayItem {
  const { start } = p;
  const spread = p.eat("...");
  let byRef = !atOperatorClosure(p) && p.eat("&");
  let key: Expression | null = null;
  let value = byRef ? parsePlace(p) : parseExpression(p);
  if (!spread && !byRef && p.eat("=>")) {
    byRef = !atOperatorClosure(p) && p.eat("&");
    key = value;
    value = byRef ? parsePlace(p) : parseExpression(p);
  }
  return { kind: "ArrayItem", start, end: p.previousEnd, key, value, byRef, spread };
}

function parseNew(p: Parser): Expression {
  const { start } = p;
  p.next();
  if (p.at("class") || p.at("#[") || p.at("readonly")) {
    return { kind: "New", start, class: parseAnonymousClass(p), args: null, end: p.previousEnd };
  }
  const target = parseClassReference(p);
  return { kind: "New", start, class: target, args: p.at("(") ? parseArguments(p) : null, end: p.previousEnd };
}

/** A constant, a function call or a static member. */
function parseNamed(p: Parser): Expression {
  const { start, end } = p;
  p.next();
  if (p.at("::")) return parseStaticMember(p, p.nameAt("class", start, end));
  if (!p.at("(")) return { kind: "Constant", start, end, name: p.nameAt("const", start, end) };
  return { kind: "Call", start, callee: p.nameAt("function", start, end), args: parseArguments(p), end: p.previousEnd };
}

export function parseMagicConstant(p: Parser): Expression | null {
  if (!MAGIC_CONSTANT.test(p.value)) return null;
  const { start, end, value } = p;
  p.next();
  return { kind: "MagicConstant", start, end, text: value.toUpperCase() };
}

function parsePrimary(p: Parser): Expression {
  const { start, end, value } = p;
  if (p.type === "variable" || value === "$") return parseVariable(p);
  if (p.type === "quote") return parseString(p);
  if (p.type === "number") {
    p.next();
    return { kind: "Number", start, end, text: p.source.slice(start, end) };
  }
  switch (value) {
    case "(": {
      const inner = parseExpression(p.next());
      p.need(")");
      return { kind: "Paren", start, end: p.previousEnd, value: inner };
    }
    case "[":
      return parseArray(p, start, "]");
    case "array":
    case "list": {
      if (!p.next().at("(")) p.unexpected('"("');
      const array = parseArray(p, start, ")");
      if (value === "list") p.lists.push(array);
      return array;
    }
    case "new":
      return parseNew(p);
    case "match":
      return parseMatch(p);
    case "#[":
    case "function":
    case "fn":
      return parseClosure(p, start, parseAttributes(p));
    case "static":
      return p.peek().value === "::" ? parseNamed(p) : parseClosure(p, start, []);
    case "readonly":
      return p.peek().value === "(" ? parseNamed(p) : p.unexpected("an expression");
    case "isset":
    case "empty":
    case "eval":
      return { kind: "Construct", start, keyword: value, args: parseArguments(p.next()), end: p.previousEnd };
    case "exit":
    case "die": {
      const args = p.next().at("(") ? parseArguments(p) : null;
      return { kind: "Construct", start, end: p.previousEnd, keyword: "exit", args };
    }
  }
  return parseMagicConstant(p) ?? (p.atName() ? parseNamed(p) : (parseOperatorClosure(p) ?? missingOperand(p)));
}

/** `$a = ;` */
function missingOperand(p: Parser): Expression {
  if (!p.atCloser()) p.unexpected("an expression");
  p.missing("an expression");
  const name = missingName(p.previousEnd);
  return { kind: "Constant", start: name.start, end: name.end, name };
}
