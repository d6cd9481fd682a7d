import * as messages from "../diagnostics/catalogue/patterns.js";
import { unexpectedToken } from "../diagnostics/catalogue/syntax.js";
import { BUILTIN_TYPES, parseTypeName } from "./functions.js";
import { integerValue } from "./literals.js";
import { parseMagicConstant } from "./operands.js";
import type { Parser } from "./parser.js";
import { matchEnd } from "./scanner.js";
import { parseString } from "./strings.js";
import type {
  BindingPattern,
  ElementPattern,
  Expression,
  FieldPattern,
  Name,
  NumberLiteral,
  Pattern,
  StringLiteral,
} from "./tree.js";

const RANGE = /\.\.[<=]/y;
const COMPARISONS = new Set(["<", "<=", ">", ">="]);
const ACCESS = new Set(["->", "?->", "[", "(", "::"]);

export function parsePattern(p: Parser): Pattern {
  p.enter();
  const patterns = [parseAtom(p)];
  const operator = combinatorAt(p);
  for (let next = operator; next; next = combinatorAt(p)) {
    if (next !== operator) p.fail(messages.mixedCombinators());
    // One byte only: in `<0|>=10` the lexer sees a pipe.
    p.seek(p.start + 1);
    patterns.push(parseAtom(p));
  }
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

function parseAtom(p: Parser): Pattern {
  const { start } = p;
  if (eatParenthesis(p)) {
    const pattern = parsePattern(p);
    p.need(")");
    return { kind: "GroupPattern", start, end: p.previousEnd, pattern };
  }
  if (p.eat("?")) return { kind: "TypePattern", start, type: parseTypeName(p), nullable: true, end: p.previousEnd };
  if (p.eat("^")) return { kind: "ValuePattern", start, value: parsePin(p), end: p.previousEnd };
  if (p.eat("[")) return parseArrayPattern(p, start);
  if (p.type === "variable") return parseBinding(p);
  if (p.type === "quote") return { kind: "ValuePattern", start, value: parsePlainString(p), end: p.previousEnd };
  if (COMPARISONS.has(p.value)) {
    const operator = p.value;
    return {
      kind: "BoundsPattern",
      start,
      bounds: [{ operator, number: parseNumber(p.next()).text }],
      end: p.previousEnd,
    };
  }
  if (atNumber(p) || atRange(p)) return parseNumberOrRange(p);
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

function parsePin(p: Parser): Expression {
  const { start, end } = p;
  const pin: Expression =
    p.type === "variable"
      ? { kind: "Variable", start, end, name: p.variableName().text }
      : (parseMagicConstant(p) ?? { kind: "Constant", start, end, name: p.name("const") });
  if (ACCESS.has(p.value)) p.fail(messages.pinnedExpression(), { start, end: p.end });
  return pin;
}

function atNumber(p: Parser): boolean {
  return p.type === "number" || (p.at("-") && p.peek().type === "number");
}

function atRange(p: Parser): boolean {
  return matchEnd(RANGE, p.source, p.start) > 0;
}

function parseNumber(p: Parser): NumberLiteral {
  const { start } = p;
  const sign = p.eat("-") ? "-" : "";
  if (p.type !== "number") p.fail(messages.boundNotNumber());
  // The lexer reads `1..<5` as the float `1.` and more.
  const end = matchEnd(RANGE, p.source, p.end - 1) > 0 ? p.end - 1 : p.end;
  if (p.source.startsWith("...", p.end - 1) || p.source.startsWith("...", p.end)) p.fail(messages.mistypedRange());
  const text = sign + p.source.slice(p.start, end);
  p.seek(end);
  return { kind: "Number", start, end, text };
}

function parseNumberOrRange(p: Parser): Pattern {
  const { start } = p;
  const low = atRange(p) ? null : parseNumber(p);
  if (low && !atRange(p)) return { kind: "ValuePattern", start, end: low.end, value: low };
  const operator = p.source[p.start + 2] === "<" ? "<" : "<=";
  p.seek(p.start + 3);
  const bounds = low ? [{ operator: ">=", number: low.text }] : [];
  if (atNumber(p)) bounds.push({ operator, number: parseNumber(p).text });
  if (bounds.length === 0) p.fail(messages.unboundedRange(), { start, end: p.previousEnd });
  return { kind: "BoundsPattern", start, end: p.previousEnd, bounds };
}

function parseNamed(p: Parser): Pattern {
  const { start } = p;
  const type = parseTypeName(p);
  const isAnyObject = type.text === "_" || (type.kind === "BuiltinType" && type.text === "object");
  if (type.kind === "Name" && p.eat("::")) return parseClassConstant(p, type);
  if ((type.kind === "Name" || isAnyObject) && eatParenthesis(p)) {
    const fields = p.listUntil(")", () => parseField(p));
    return { kind: "ObjectPattern", start, end: p.previousEnd, class: isAnyObject ? null : (type as Name), fields };
  }
  return { kind: "TypePattern", start, end: type.end, type, nullable: false };
}

function parseClassConstant(p: Parser, owner: Name): Pattern {
  if (p.type !== "word") p.fail(messages.pinnedExpression());
  const name = p.identifier();
  const range = { start: owner.start, end: name.end };
  return { kind: "ValuePattern", ...range, value: { kind: "ClassConstant", ...range, class: owner, name } };
}

function parseField(p: Parser): FieldPattern {
  const { start } = p;
  if (p.eat(":")) {
    if (p.type !== "variable") {
      if (p.at("$")) p.tolerate(unexpectedToken(p.found(), "a variable"));
      else p.missing("a variable");
      p.eat("$");
      return { kind: "FieldPattern", start, name: "", pattern: missingPattern(p), end: p.previousEnd };
    }
    const pattern = parseBinding(p);
    return { kind: "FieldPattern", start, end: pattern.end, name: pattern.name, pattern };
  }
  if (p.type !== "word") p.fail(messages.positionalField());
  if (p.peek().value !== ":") p.tolerate(messages.positionalField());
  const name = p.identifier().text;
  const pattern = p.eat(":") ? parsePattern(p) : missingPattern(p);
  return { kind: "FieldPattern", start, name, pattern, end: p.previousEnd };
}

function parseArrayPattern(p: Parser, start: number): Pattern {
  const elements: ElementPattern[] = [];
  while (!p.at("]") && !p.at("...")) {
    elements.push(parseElement(p));
    if (!p.at("]")) p.need(",");
  }
  const isOpen = p.eat("...");
  if (!p.eat("]")) p.fail(messages.misplacedRest());
  return { kind: "ArrayPattern", start, end: p.previousEnd, elements, isOpen };
}

function parseElement(p: Parser): ElementPattern {
  const first = parsePattern(p);
  const { start } = first;
  if (!p.eat("=>")) return { kind: "ElementPattern", start, end: first.end, key: null, pattern: first };
  const key = first.kind === "ValuePattern" ? first.value : null;
  if (key?.kind === "String" || (key?.kind === "Number" && integerValue(key.text) !== null)) {
    return { kind: "ElementPattern", start, key, pattern: parsePattern(p), end: p.previousEnd };
  }
  return p.fail(messages.badKey(), first);
}
