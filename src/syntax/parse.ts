import * as messages from "../diagnostics/catalogue/syntax.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { type ParseOptions, Parser } from "./parser.js";
import { isDestructured } from "./queries.js";
import { statementReader } from "./statements.js";
import type { Node, Program, Statement } from "./tree.js";
import { childrenOf } from "./walk.js";

/** A chain of operators makes a deep tree although the parser never nests. */
const MAX_TREE_DEPTH = 50_000;

/** An open tag in a wide encoding, which PHP would print as text. */
const WIDE_ENCODINGS: [name: string, start: RegExp][] = [
  ["UTF-32", /^(?:\xff\xfe\0\0|\0\0\xfe\xff|(?:\0\0\0)?<\0\0\0\?)/],
  ["UTF-16", /^(?:(?:\xff\xfe|\xfe\xff)[^]?\0|\0?<\0\?)/],
];

/** Parses a file, given as one character per byte. Throws a ProblemError at the first syntax error. */
export function parse(source: string, options: ParseOptions = {}): Program {
  const wide = WIDE_ENCODINGS.find(([, start]) => start.test(source));
  if (wide) throw new ProblemError(messages.wideEncoding(wide[0]), { start: 0, end: 0 });
  const p = new Parser(source, options, statementReader).next();
  const body: Statement[] = [];
  while (p.type !== "end") body.push(p.statements.statement());
  const program: Program = { kind: "Program", start: 0, end: source.length, body, comments: p.comments };
  link(program, 0);
  const stray = p.lists.find((list) => list.parent && !isDestructured(list));
  if (stray) p.fail(messages.unexpectedToken('"list"', "a value"), stray);
  return program;
}

function link(parent: Node, depth: number): void {
  if (depth > MAX_TREE_DEPTH) throw new ProblemError(messages.tooDeep(MAX_TREE_DEPTH), parent);
  for (const child of (parent.children = childrenOf(parent))) {
    child.parent = parent;
    link(child, depth + 1);
  }
}
