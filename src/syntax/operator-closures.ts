// `+(...)`: an operator as a closure of its two operands.
import type { Parser } from "./parser.js";
import type { OperatorClosure } from "./tree.js";

export const CLOSURE_OPERATORS = new Set("+ - * / % ** . & | ^ << >> == != <> <=> ~= < <= > >=".split(" "));

export function atOperatorClosure(p: Parser): boolean {
  if (!CLOSURE_OPERATORS.has(p.value) || p.peek().value !== "(") return false;
  const back = p.mark();
  const isClosure = p.next().next().at("...");
  back();
  return isClosure;
}

export function parseOperatorClosure(p: Parser): OperatorClosure | null {
  if (!atOperatorClosure(p)) return null;
  const { start, value } = p;
  p.next().next().next().need(")");
  return { kind: "OperatorClosure", start, end: p.previousEnd, operator: value === "<>" ? "!=" : value };
}
