import * as messages from "../diagnostics/catalogue/patterns.js";
import { unexpectedToken } from "../diagnostics/catalogue/syntax.js";
import { parseExpression } from "./expressions.js";
import {
  refuseForeignAtom,
  refuseForeignElement,
  refuseForeignSequel,
  refuseMistypedRange,
} from "./foreign-patterns.js";
import { BUILTIN_TYPES, parseTypeName } from "./functions.js";
import { integerValue } from "./literals.js";
import { parseMagicConstant } from "./operands.js";
import type { Parser } from "./parser.js";
import { matchEnd } from "./scanner.js";
import { parseString } from "./strings.js";
import type {
  BindingPattern,
  Bound,
  ElementPattern,
  Expression,
  FieldPattern,
  Name,
  NumberLiteral,
  Pattern,
  PatternDeclaration,
  RestPattern,
  StringLiteral,
  ValuePattern,
} from "./tree.js";

const RANGE = /\.\.[<=]/y;
const COMPARISONS = new Set(["<", "<=", ">", ">="]);

/** Asks about the tokens ahead, and comes back. */
function lookAhead(p: Parser, test: () => boolean): boolean {
  const back = p.mark();
  const answer = test();
  back();
  return answer;
}

export function atPatternDeclaration(p: Parser): boolean {
  return p.at("pattern") && lookAhead(p, () => p.next().type === "word" && p.next().at("="));
}

export function parsePatternDeclaration(p: Parser): PatternDeclaration {
  const { start } = p;
  const name = p.next().declaredName();
  p.need("=");
  const pattern = parsePattern(p);
  p.need(";");
  p.hasPatterns = true;
  return { kind: "PatternDeclaration", start, end: p.previousEnd, name, fullName: p.names.qualify(name.text), pattern };
}

/** `endsOperand` says that an operator of PHP's may follow. */
export function parsePattern(p: Parser, endsOperand = false): Pattern {
  p.enter();
  const patterns = [parseAtom(p)];
  const operator = combinatorAt(p);
  for (let next = operator; next; next = combinatorAt(p)) {
    if (next !== operator) p.fail(messages.mixedCombinators());
    // In `string & !'' & $name`, the part before shows that `!` stands in a row of tests.
    const last = patterns.at(-1)!;
    if (last.kind === "NotPattern" && (patterns.length === 1 || next === "|"))
      p.fail(messages.ambiguousNegation(next), last);
    // One byte only: in `<0|>=10` the lexer sees a pipe.
    p.seek(p.start + 1);
    patterns.push(parseAtom(p));
  }
  refuseForeignSequel(p, patterns.at(-1)!, endsOperand);
  p.leave();
  return operator
    ? { kind: "CompoundPattern", start: patterns[0].start, end: p.previousEnd, operator, patterns }
    : patterns[0];
}

function combinatorAt(p: Parser): "|" | "&" | null {
  return p.at("|") || p.at("|>") ? "|" : p.at("&") ? "&" : null;
}

/** Consumes an opening parenthesis, even one that the lexer took for the start of a cast. */
function eatParenthesis(p: Parser): boolean {
  if (!p.at("(") && p.type !== "cast") return false;
  p.seek(p.start + 1);
  return true;
}

/** Consumes an angle bracket, even one that the lexer took for the start of a longer token. */
function eatAngle(p: Parser, bracket: "<" | ">"): boolean {
  if (p.source[p.start] !== bracket) return false;
  p.seek(p.start + 1);
  return true;
}

function parseAtom(p: Parser): Pattern {
  const { start } = p;
  refuseForeignAtom(p);
  if (eatParenthesis(p)) {
    const pattern = parsePattern(p);
    if (p.at(",")) p.fail(messages.foreignPattern("a tuple in parentheses", "[p, q], which matches an array"));
    p.need(")");
    return { kind: "GroupPattern", start, end: p.previousEnd, pattern };
  }
  if (p.eat("!")) {
    p.enter();
    const pattern = parseAtom(p);
    p.leave();
    return { kind: "NotPattern", start, end: p.previousEnd, pattern };
  }
  const nullable = p.eat("?");
  if (p.at("list") || (p.at("array") && p.peek().value[0] === "<")) return parseEvery(p, start, nullable);
  if (nullable) return { kind: "TypePattern", start, type: parseTypeName(p), nullable, end: p.previousEnd };
  if (p.eat("[")) return parseArrayPattern(p, start);
  if (p.type === "variable") return parseBinding(p);
  if (p.type === "quote") return parseValue(p);
  if (COMPARISONS.has(p.value)) {
    const operator = p.value;
    return { kind: "BoundsPattern", start, bounds: [parseBound(p.next(), operator, start)], end: p.previousEnd };
  }
  if (atBound(p) || atRange(p)) return parseValueOrRange(p);
  if (atRegex(p)) return parseRegex(p);
  if (p.atName() || p.at("static") || BUILTIN_TYPES.has(p.value)) return parseNamed(p);
  p.missing("a pattern");
  return missingPattern(p);
}

/** A zero-width `mixed`. */
function missingPattern({ previousEnd }: Parser): Pattern {
  const range = { start: previousEnd, end: previousEnd };
  return { kind: "TypePattern", ...range, type: { kind: "BuiltinType", ...range, text: "mixed" }, nullable: false };
}

function parseBinding(p: Parser): BindingPattern {
  const { start, end, text } = p.variableName();
  return { kind: "BindingPattern", start, end, name: text };
}

function parsePlainString(p: Parser): StringLiteral {
  const literal = parseString(p);
  return literal.kind === "String" ? literal : p.fail(messages.interpolatedString(), literal);
}

/** A literal, a class constant or a pin. */
function parseValue(p: Parser): ValuePattern {
  const { start } = p;
  const read = p.eat("^")
    ? parsePin
    : p.type === "quote"
      ? parsePlainString
      : atNumber(p)
        ? parseNumber
        : parseConstant;
  return { kind: "ValuePattern", start, value: read(p), end: p.previousEnd };
}

function parseConstant(p: Parser): Expression {
  const owner = p.name("class");
  if (p.next().type !== "word") p.fail(messages.pinnedExpression());
  const name = p.identifier();
  if (p.at("(")) p.fail(messages.pinnedExpression(), { start: owner.start, end: p.end });
  return { kind: "ClassConstant", start: owner.start, end: name.end, class: owner, name };
}

function parsePin(p: Parser): Expression {
  const { start, end } = p;
  if (eatParenthesis(p)) {
    const value = parseExpression(p);
    p.need(")");
    return { kind: "Paren", start, end: p.previousEnd, value };
  }
  const pin: Expression =
    p.type === "variable"
      ? parsePinnedPlace(p)
      : (parseMagicConstant(p) ?? { kind: "Constant", start, end, name: p.name("const") });
  if (/^(?:\??->|\[|\(|::)$/.test(p.value)) p.fail(messages.pinnedExpression(), { start, end: p.end });
  return pin;
}

function parsePinnedPlace(p: Parser): Expression {
  const { start, end } = p;
  for (let object: Expression = { kind: "Variable", start, end, name: p.variableName().text }; ;) {
    const nullsafe = p.at("?->");
    if (p.eat("[")) {
      const key = parseExpression(p);
      p.need("]");
      object = { kind: "Offset", start, end: p.previousEnd, object, key };
    } else if ((nullsafe || p.at("->")) && p.peek().type === "word") {
      object = { kind: "Property", start, object, nullsafe, name: p.next().identifier(), end: p.previousEnd };
    } else return object;
  }
}

function atNumber(p: Parser): boolean {
  return p.type === "number" || (p.at("-") && p.peek().type === "number");
}

function atConstant(p: Parser): boolean {
  return (p.atName() || p.at("static")) && p.peek().value === "::";
}

function atBound(p: Parser): boolean {
  return atNumber(p) || p.at("^") || atConstant(p);
}

function atRange(p: Parser): boolean {
  return matchEnd(RANGE, p.source, p.start) > 0;
}

function parseNumber(p: Parser): NumberLiteral {
  const { start } = p;
  const sign = p.eat("-") ? "-" : "";
  // The lexer reads `1..<5` as the float `1.` and more.
  const end = p.source.startsWith("..", p.end - 1) ? p.end - 1 : p.end;
  const text = sign + p.source.slice(p.start, end);
  p.seek(end);
  return { kind: "Number", start, end, text };
}

/** `from` is where the comparison or the range starts. */
function parseBound(p: Parser, operator: string, from: number): Bound {
  const canBePinned = p.type === "variable" || p.atName();
  if (!atBound(p))
    p.fail(messages.boundNotNumber(canBePinned ? `${p.source.slice(from, p.previousEnd)}^${p.text()}` : undefined));
  return { ...parseValue(p), kind: "Bound", operator };
}

function parseValueOrRange(p: Parser): Pattern {
  const { start } = p;
  const low = atRange(p) ? null : parseValue(p);
  if (low && !atRange(p)) {
    refuseMistypedRange(p, low);
    return low;
  }
  const operator = p.source[p.start + 2] === "<" ? "<" : "<=";
  p.seek(p.start + 3);
  const bounds: Bound[] = low ? [{ ...low, kind: "Bound", operator: ">=" }] : [];
  const lacksPin = p.type === "variable" || (p.atName() && !p.at("is") && !p.at("when"));
  if (atBound(p) || lacksPin) bounds.push(parseBound(p, operator, start));
  if (bounds.length === 0) p.fail(messages.unboundedRange(), { start, end: p.previousEnd });
  return { kind: "BoundsPattern", start, end: p.previousEnd, bounds };
}

function parseEvery(p: Parser, start: number, nullable: boolean): Pattern {
  const container = p.at("list") ? "list" : "array";
  let key: Pattern | null = null;
  let value: Pattern | null = null;
  if (eatAngle(p.next(), "<")) {
    value = parsePattern(p);
    if (container === "array" && p.eat(",")) [key, value] = [value, parsePattern(p)];
    if (p.at(",") && !key)
      p.fail(messages.foreignPattern("two patterns in list<>", "array<key, value>, or [p, q] for a pair"));
    if (!eatAngle(p, ">")) p.missing('">"');
  }
  return { kind: "EveryPattern", start, end: p.previousEnd, container, nullable, key, value };
}

function atRegex(p: Parser): boolean {
  return p.at("regex") && lookAhead(p, () => p.next().eat("(") && (p.type === "quote" || p.at("^") || atConstant(p)));
}

function parseRegex(p: Parser): Pattern {
  const { start } = p;
  const expression = parseValue(p.next().next());
  if (!p.eat(",") && !p.atCloser()) p.unexpected('"," or ")"');
  const fields = p.listUntil(")", () => parseField(p, "regex"));
  const call = fields.find(({ isCall }) => isCall);
  if (call) p.fail(messages.foreignPattern('"()" after the name of a group', `${call.name}: pattern`), call);
  return { kind: "RegexPattern", start, end: p.previousEnd, expression, fields };
}

function parseNamed(p: Parser): Pattern {
  const { start } = p;
  const type = parseTypeName(p);
  const isAnyObject = type.text === "_" || (type.kind === "BuiltinType" && type.text === "object");
  if ((type.kind === "Name" || isAnyObject) && eatParenthesis(p)) {
    const fields = p.listUntil(")", () => parseField(p, type.text));
    return { kind: "ObjectPattern", start, end: p.previousEnd, class: isAnyObject ? null : (type as Name), fields };
  }
  return { kind: "TypePattern", start, end: type.end, type, nullable: false };
}

function parseField(p: Parser, owner: string): FieldPattern {
  const { start } = p;
  if (p.eat(":")) {
    if (p.type !== "variable") {
      if (p.at("$")) p.tolerate(unexpectedToken(p.found(), "a variable"));
      else p.missing("a variable");
      p.eat("$");
      return { kind: "FieldPattern", start, name: "", isCall: false, pattern: missingPattern(p), end: p.previousEnd };
    }
    const pattern = parseBinding(p);
    return { kind: "FieldPattern", start, end: pattern.end, name: pattern.name, isCall: false, pattern };
  }
  if (p.at("..."))
    p.fail(messages.foreignPattern('"..." among fields', "only the fields that matter: others are ignored"));
  if (p.type !== "word") p.fail(messages.positionalField(owner, p.type === "variable" ? p.text() : undefined));
  const name = p.identifier();
  const isCall = p.eat("(");
  if (isCall && !p.atCloser())
    p.fail(messages.foreignPattern("arguments for a getter", "the call in a guard, or after &&"));
  if (isCall) p.need(")");
  if (!p.at(":"))
    p.tolerate(
      messages.positionalField(owner, isCall || BUILTIN_TYPES.has(name.text) ? undefined : `$${name.text}`),
      name,
    );
  const pattern = p.eat(":") ? parsePattern(p) : missingPattern(p);
  return { kind: "FieldPattern", start, name: name.text, isCall, pattern, end: p.previousEnd };
}

function parseArrayPattern(p: Parser, start: number): Pattern {
  const elements: ElementPattern[] = [];
  let rest: RestPattern | null = null;
  while (!p.eat("]")) {
    if (p.at("...")) {
      if (rest) p.fail(messages.misplacedRest(true));
      const { start } = p;
      const binding = p.next().type === "variable" ? parseBinding(p) : null;
      rest = { kind: "RestPattern", start, end: p.previousEnd, binding };
      if (p.at("&") || p.at("list") || p.atName() || BUILTIN_TYPES.has(p.value))
        p.fail(messages.foreignPattern("a test of the rest", "list<p> & [$first, ...$rest], or test $rest afterwards"));
    } else elements.push(parseElement(p));
    if (!p.at("]")) p.need(",");
  }
  if (rest && elements.some(({ key }) => key && key.start > rest.start)) p.fail(messages.misplacedRest(false), rest);
  return { kind: "ArrayPattern", start, end: p.previousEnd, elements, rest };
}

function parseElement(p: Parser): ElementPattern {
  const { start } = p;
  const isOptional = p.at("?") && lookAhead(p, () => p.next().type === "quote" || atNumber(p));
  const first = parsePattern(isOptional ? p.next() : p);
  if (!p.eat("=>")) {
    refuseForeignElement(p, first);
    if (isOptional) p.fail(messages.optionalWithoutKey(), { start, end: first.end });
    return { kind: "ElementPattern", start, end: first.end, key: null, isOptional, pattern: first };
  }
  const key = first.kind === "ValuePattern" ? first.value : null;
  if (key?.kind === "String" || (key?.kind === "Number" && integerValue(key.text) !== null)) {
    return { kind: "ElementPattern", start, key, isOptional, pattern: parsePattern(p), end: p.previousEnd };
  }
  return p.fail(messages.badKey(), first);
}
