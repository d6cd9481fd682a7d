// Operators, by precedence climbing over PHP 8's table.
import * as patternMessages from "../diagnostics/catalogue/patterns.js";
import * as messages from "../diagnostics/catalogue/syntax.js";
import { parseArguments, parseClassReference, parsePostfix } from "./operands.js";
import { atOperatorClosure } from "./operator-closures.js";
import type { Parser } from "./parser.js";
import { parsePattern } from "./patterns.js";
import { ASSIGNMENTS, INFIX_LEVELS, isNonAssociative, isRightAssociative, Level, PREFIX_LEVELS } from "./precedence.js";
import { isPlace } from "./queries.js";
import { matchEnd } from "./scanner.js";
import type { As, Expression, Is } from "./tree.js";

const CAST_SYNONYMS: Record<string, string> = { integer: "int", boolean: "bool", double: "float", binary: "string" };
const VOID_CAST = /\([ \t]*void[ \t]*\)/iy;
/** Tokens that can start an operand although they are infix operators too. */
const ALSO_PREFIX = new Set(["+", "-", "is"]);
const CLOSERS = new Set([";", ",", ")", "]", "}", ":", "=>", "as"]);

/** After `? is p`, these would take the closure itself for a condition. */
const LOGICAL = new Set(["&&", "||", "and", "or", "xor", "?"]);

function parseWithLoopHeader(p: Parser, isHeader: boolean): Expression {
  const { inLoopHeader } = p;
  p.inLoopHeader = isHeader;
  try {
    return parseExpression(p, Level.THROW);
  } finally {
    p.inLoopHeader = inLoopHeader;
  }
}

export function parseLoopSource(p: Parser): Expression {
  return parseWithLoopHeader(p, true);
}

function infixLevel(p: Parser): Level | undefined {
  return p.value === "as" && p.inLoopHeader ? undefined : INFIX_LEVELS.get(p.value);
}

/** An operand of operators at `floor` or tighter. With no floor, an expression that stands alone or in brackets. */
export function parseExpression(p: Parser, floor?: Level): Expression {
  if (floor === undefined && p.inLoopHeader) return parseWithLoopHeader(p, false);
  floor ??= Level.THROW;
  p.enter();
  let left = parsePrefix(p);
  for (let previous: Level | undefined; ;) {
    const level = infixLevel(p);
    if (level === undefined || level < floor) break;
    if (level === previous && isNonAssociative(level)) p.fail(messages.nonAssociative(p.text()));
    left = parseInfix(p, left, level);
    previous = level;
  }
  p.leave();
  return left;
}

/** An expression whose value is dropped, which PHP 8.5 lets start with `(void)`. */
export function parseDiscarded(p: Parser): Expression {
  const { start } = p;
  const castEnd = p.at("(") ? matchEnd(VOID_CAST, p.source, start) : -1;
  if (castEnd < 0) return parseExpression(p);
  p.seek(castEnd);
  return unary(p, start, "(void)", Level.THROW);
}

function parseInfix(p: Parser, left: Expression, level: Level): Expression {
  const { start } = left;
  const operator = p.value;
  p.next();
  if (operator === "instanceof") {
    return { kind: "Instanceof", start, value: left, class: parseClassReference(p), end: p.previousEnd };
  }
  if (operator === "?") {
    const whenTrue = p.at(":") ? null : parseExpression(p, Level.THROW);
    p.need(":");
    const whenFalse = parseExpression(p, level + 1);
    return { kind: "Ternary", start, end: p.previousEnd, test: left, whenTrue, whenFalse };
  }
  if (operator === "is" || operator === "as") return parseTest(p, left, operator);
  const right = parseExpression(p, isRightAssociative(level) ? level : level + 1);
  return { kind: "Binary", start, end: p.previousEnd, operator: operator === "<>" ? "!=" : operator, left, right };
}

function parseTest(p: Parser, subject: Expression, operator: string): Is | As {
  const pattern = parsePattern(p, true);
  if ((infixLevel(p) ?? Level.THROW) >= Level.ORDER) p.fail(patternMessages.operatorAfterPattern(p.text()));
  p.hasPatterns = true;
  return { kind: operator === "is" ? "Is" : "As", start: subject.start, end: p.previousEnd, subject, pattern };
}

/** `? is p` is the arrow function `fn($value) => $value is p`. */
function parseImplicitClosure(p: Parser): Expression {
  const hole: Expression = { kind: "Hole", start: p.start, end: p.end };
  const operator = p.next().value;
  const body = parseTest(p.next(), hole, operator);
  if (LOGICAL.has(p.value)) p.fail(patternMessages.closureAsCondition(p.text()));
  const signature = { attributes: [], modifiers: [], byRef: false, parameters: [], returnType: null };
  return { kind: "Closure", start: body.start, end: body.end, ...signature, uses: [], body, isImplicit: true };
}

function unary(p: Parser, start: number, operator: string, level: Level): Expression {
  const operand = parseExpression(p, level);
  return { kind: "Unary", start, end: p.previousEnd, operator, operand };
}

function parsePrefix(p: Parser): Expression {
  const { start, value } = p;
  if (p.type === "cast") {
    const type = p
      .text()
      .toLowerCase()
      .replace(/[^a-z]/g, "");
    p.next();
    return unary(p, start, `(${CAST_SYNONYMS[type] ?? type})`, Level.SIGN);
  }
  const level = PREFIX_LEVELS.get(value);
  if (level !== undefined && !atOperatorClosure(p)) {
    p.next();
    return value === "clone" && p.at("(") ? parseClone(p, start) : unary(p, start, value, level);
  }
  if (value === "?" && /^[ia]s$/.test(p.peek().value)) return parseImplicitClosure(p);
  if (value === "yield") return parseYield(p);
  if (value === "++" || value === "--") {
    const target = parsePlace(p.next());
    return { kind: "Update", start, end: p.previousEnd, operator: value, isPrefix: true, target };
  }
  return parseWrite(p, parsePostfix(p));
}

/** `clone ($a)->b` is the operator; `clone($a, [...])` is PHP 8.5's function. */
function parseClone(p: Parser, start: number): Expression {
  const args = parseArguments(p);
  const [first] = args.items;
  const isGroup =
    args.items.length === 1 &&
    !args.isPlaceholder &&
    !first.name &&
    !first.spread &&
    !hasCommaAfter(p, first.end, args.end);
  if (!isGroup) return { kind: "Construct", start, end: args.end, keyword: "clone", args };
  const operand = parseWrite(
    p,
    parsePostfix(p, { kind: "Paren", start: args.start, end: args.end, value: first.value }),
  );
  return { kind: "Unary", start, end: p.previousEnd, operator: "clone", operand };
}

function hasCommaAfter(p: Parser, offset: number, end: number): boolean {
  return /^[ \t\r\n]*,/.test(p.source.slice(offset, end));
}

function parseYield(p: Parser): Expression {
  const { start } = p;
  p.next();
  if (p.eat("from")) return unary(p, start, "yield from", Level.YIELD_FROM);
  let key: Expression | null = null;
  let value: Expression | null = null;
  if (!CLOSERS.has(p.value) && (!INFIX_LEVELS.has(p.value) || ALSO_PREFIX.has(p.value) || atOperatorClosure(p))) {
    value = parseExpression(p, Level.YIELD);
    if (p.eat("=>")) {
      key = value;
      value = parseExpression(p, Level.YIELD);
    }
  }
  return { kind: "Yield", start, end: p.previousEnd, key, value };
}

export function parsePlace(p: Parser): Expression {
  const place = parsePostfix(p);
  if (!isPlace(place)) p.fail(messages.notWritable(), place);
  return place;
}

/** An assignment binds to the variable before it whatever stands further left: `!$a = f()` is `!($a = f())`. */
function parseWrite(p: Parser, target: Expression): Expression {
  const { start } = target;
  const operator = p.value;
  const isUpdate = operator === "++" || operator === "--";
  if (!isUpdate && !ASSIGNMENTS.has(operator)) return target;
  if (!isPlace(target) && !(operator === "=" && target.kind === "Array")) p.fail(messages.notWritable(), target);
  p.next();
  if (isUpdate) return { kind: "Update", start, end: p.previousEnd, operator, isPrefix: false, target };
  const byRef = operator === "=" && !atOperatorClosure(p) && p.eat("&");
  const value = byRef ? parsePostfix(p) : parseExpression(p, Level.ASSIGN);
  return { kind: "Assign", start, end: p.previousEnd, operator: byRef ? "=&" : operator, target, value };
}
