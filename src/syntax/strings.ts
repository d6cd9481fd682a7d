// String literals, with the expressions that they interpolate.
import * as messages from "../diagnostics/catalogue/syntax.js";
import { parseExpression } from "./expressions.js";
import { parsePostfix } from "./operands.js";
import type { Parser } from "./parser.js";
import { LABEL, matchEnd } from "./scanner.js";
import type { Expression, Interpolation, StringLiteral, Template } from "./tree.js";

const WORD = new RegExp(LABEL, "y");
const ARROW = new RegExp(String.raw`\??->(?=${LABEL})`, "y");
const SIMPLE_KEY = new RegExp(String.raw`\[(?:\$?${LABEL}|-?\d\w*)\]`, "y");
const NAMED_IN_BRACES = new RegExp(String.raw`${LABEL}(?=[[}])`, "y");
const PLAIN_TEXT = /[^\\'"`${\r\n]*/y;
const INDENT = /[ \t]*/y;
const LABEL_BYTE = /[\w\x80-\xff]/;

export function parseString(p: Parser): StringLiteral | Template {
  const { source, start } = p;
  const opener = p.end === start + 1 ? source[start] : p.text().replace(/^b/i, "");
  const label = opener.startsWith("<<<") ? opener.replace(/[<'" \t\r\n]/g, "") : null;
  const interpolates = !opener.includes("'");
  const unterminated = { start, end: p.end };
  const parts: Interpolation[] = [];
  let offset = p.end;
  let end = label === null ? -1 : heredocEnd(source, offset, label);
  while (end < 0) {
    offset = matchEnd(PLAIN_TEXT, source, offset);
    const character = offset < 0 ? undefined : source[offset];
    if (character === undefined) p.fail(messages.unterminated("string", label ?? opener), unterminated);
    const part = interpolates && (character === "$" || character === "{") ? parseInterpolation(p, offset) : null;
    if (part) {
      parts.push(part);
      offset = part.end;
    } else if (character === "\\" && source[offset + 1] !== "\n" && source[offset + 1] !== "\r") offset += 2;
    else if (label === null && character === opener) end = offset + 1;
    else if (label !== null && (character === "\n" || character === "\r")) end = heredocEnd(source, ++offset, label);
    else offset++;
  }
  p.seek(end);
  if (parts.length > 0 || opener === "`") {
    const startsWithWord = opener === '"' && /\w/.test(source[unterminated.end]);
    return { kind: "Template", start, end, isCommand: opener === "`", startsWithWord, parts };
  }
  return { kind: "String", start, end, text: source.slice(start, end) };
}

/** The end of the closing label if the line at `lineStart` holds it, else -1. */
function heredocEnd(source: string, lineStart: number, label: string): number {
  const start = matchEnd(INDENT, source, lineStart);
  const end = start + label.length;
  return source.startsWith(label, start) && !LABEL_BYTE.test(source[end] ?? "") ? end : -1;
}

function parseInterpolation(p: Parser, start: number): Interpolation | null {
  const { source } = p;
  if (source[start] === "{") {
    if (source[start + 1] !== "$") return null;
    p.seek(start + 1);
    const value = parsePostfix(p);
    return { kind: "Interpolation", start, style: "braced", value, end: closingBrace(p) };
  }
  if (source[start + 1] === "{") {
    return { kind: "Interpolation", start, style: "dollar", value: parseDollarBraces(p, start), end: closingBrace(p) };
  }
  const value = parseSimple(source, start);
  return value && { kind: "Interpolation", start, end: value.end, style: "simple", value };
}

/** The brace is not consumed, because what follows it is text. */
function closingBrace(p: Parser): number {
  return p.at("}") ? p.end : p.unexpected('"}"');
}

/** `${name}`, `${name[key]}` or `${expression}`. */
function parseDollarBraces(p: Parser, dollar: number): Expression {
  const start = dollar + 2;
  const end = matchEnd(NAMED_IN_BRACES, p.source, start);
  p.seek(Math.max(start, end));
  if (end < 0) return { kind: "DynamicVariable", start: dollar, name: parseExpression(p), end: p.end };
  const object: Expression = { kind: "Variable", start, end, name: p.source.slice(start, end) };
  if (!p.eat("[")) return object;
  const key = parseExpression(p);
  p.need("]");
  return { kind: "Offset", start, end: p.previousEnd, object, key };
}

/** `$name`, `$name[key]` or `$name->property`. */
function parseSimple(source: string, start: number): Expression | null {
  const nameEnd = matchEnd(WORD, source, start + 1);
  if (nameEnd < 0) return null;
  const object: Expression = { kind: "Variable", start, end: nameEnd, name: source.slice(start + 1, nameEnd) };
  const keyEnd = matchEnd(SIMPLE_KEY, source, nameEnd);
  if (keyEnd > 0) {
    const range = { start: nameEnd + 1, end: keyEnd - 1 };
    const text = source.slice(range.start, range.end);
    const key: Expression =
      text[0] === "$" ? { kind: "Variable", ...range, name: text.slice(1) } : { kind: "String", ...range, text };
    return { kind: "Offset", start, end: keyEnd, object, key };
  }
  const arrowEnd = matchEnd(ARROW, source, nameEnd);
  if (arrowEnd < 0) return object;
  const end = matchEnd(WORD, source, arrowEnd);
  const name = { kind: "Identifier" as const, start: arrowEnd, end, text: source.slice(arrowEnd, end) };
  return { kind: "Property", start, end, object, name, nullsafe: source[nameEnd] === "?" };
}
