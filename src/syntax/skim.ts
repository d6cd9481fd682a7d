// The first pass over a build wants only declarations, and most function bodies have none.
import type { Parser } from "./parser.js";
import { matchEnd } from "./scanner.js";
import type { Block } from "./tree.js";

/** Up to the next brace: code, comments, and strings in which no code with quotes of its own can stand. */
const UP_TO_BRACE =
  /(?:[^{}'"`#/<?]+|'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\{]*(?:(?:\\[^]|(?<!\$)\{(?!\$))[^"\\{]*)*"|\/\*[^]*?\*\/|(?:\/\/|#(?!\[))[^\r\n?]*(?:\?(?!>)[^\r\n?]*)*(?=[\r\n])|\/(?![/*])|<(?!<<)|\?(?!>)|#(?=\[)){0,1000}/y;
/** Whatever could give the index a fact: a declaration, a `define`, or a closure that takes a reference. */
const MAY_DECLARE =
  /(?<!::|\$)\b(?:class|interface|trait|enum|define)\b|\bfunction\b(?! ?\()|(?<!&)&\s*(?:\.\.\.|\/|#|\$)/i;
/** In a body that could be skimmed, these are plain to see. A comment leaves a mark, since it may follow a `&`. */
const PROSE = /'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"|\/\*[^]*?\*\/|(?:\/\/|#(?!\[))[^\r\n]*/g;

function mayDeclare(body: string): boolean {
  return MAY_DECLARE.test(body) && MAY_DECLARE.test(body.replace(PROSE, "#"));
}

/** What `__clone` writes is a fact, and so is what the methods that it calls do. */
export function canSkim(source: string): boolean {
  return !/__clone/i.test(source);
}

/** A function's body: its tree, or when skimming an empty block if it is plain to see that it declares nothing. */
export function parseBody(p: Parser): Block {
  const { source, start } = p;
  let { end } = p;
  let depth = p.options.skims && p.at("{") ? 1 : -1;
  while (depth > 0) {
    end = matchEnd(UP_TO_BRACE, source, end);
    depth = source[end] === "{" ? depth + 1 : source[end] === "}" ? depth - 1 : -1;
    end++;
  }
  if (depth < 0 || mayDeclare(source.slice(start, end))) return p.statements.block();
  p.seek(end);
  return { kind: "Block", start, end, body: [] };
}
