// Generated files are often one huge array of literals. No lowering looks inside such an array,
// so it is checked with one pattern and becomes one node.
import type { Parser } from "./parser.js";
import { matchEnd } from "./scanner.js";

/** Smaller arrays get a tree, which some lowerings read. */
const MIN_LENGTH = 256;
const SPACE = String.raw`[ \t\r\n]*`;
const LITERAL = String.raw`(?:'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'|"[^"\\$\r\n]*(?:\\.[^"\\$\r\n]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?|true|false|null)`;
const KEY = String.raw`(?:${LITERAL}${SPACE}=>${SPACE})?`;
const ENTRY = new RegExp(String.raw`${SPACE}${KEY}(?:${LITERAL}|\[|array ?\()`, "y");
const CLOSER = new RegExp(String.raw`(?:${SPACE},)?${SPACE}[\])]`, "y");
const COMMA = new RegExp(`${SPACE},`, "y");
const EMPTY = new RegExp(String.raw`${SPACE}[\])]`, "y");

/** The end of the array whose opening bracket ends at `from`, if it is large and holds only literals; else -1. */
export function dataArrayEnd({ source, codeArrays }: Parser, from: number): number {
  if (codeArrays.has(from)) return -1;
  const open = [from];
  for (let offset = from; ;) {
    const isFirst = offset === open.at(-1);
    const closed = matchEnd(isFirst ? EMPTY : CLOSER, source, offset);
    if (closed > 0 && (source[closed - 1] === "]") === (source[open.at(-1)! - 1] === "[")) {
      open.pop();
      offset = closed;
      if (open.length === 0) return closed - from < MIN_LENGTH ? -1 : closed;
      continue;
    }
    const start = isFirst ? offset : matchEnd(COMMA, source, offset);
    offset = start < 0 ? -1 : matchEnd(ENTRY, source, start);
    if (offset < 0 || open.length > 64) break;
    if (source[offset - 1] === "[" || source[offset - 1] === "(") open.push(offset);
  }
  // The arrays still open hold code too, so they need no second try.
  for (const inner of open.slice(1)) codeArrays.add(inner);
  return -1;
}
