import * as messages from "../diagnostics/catalogue/syntax.js";
import { type Problem, ProblemError } from "../diagnostics/diagnostic.js";
import { Lines } from "../diagnostics/lines.js";
import { bind } from "./binder.js";
import { type ParseOptions, Parser } from "./parser.js";
import { isDestructured } from "./queries.js";
import { readStatementInto } from "./recovery.js";
import { statementReader } from "./statements.js";
import type { Program, Statement } from "./tree.js";

/** An open tag in a wide encoding, which PHP would print as text. */
const WIDE_ENCODINGS: [name: string, start: RegExp][] = [
  ["UTF-32", /^(?:\xff\xfe\0\0|\0\0\xfe\xff|(?:\0\0\0)?<\0\0\0\?)/],
  ["UTF-16", /^(?:(?:\xff\xfe|\xfe\xff)[^]?\0|\0?<\0\?)/],
];

/** More than this in one file is not PHP, and nobody reads them. */
const MAX_ERRORS = 50;

/**
 * Parses a file, given as one character per byte. Throws a ProblemError at the first syntax error, or with `onError`
 * only where no tree can be had.
 */
export function parse(source: string, { onError, ...options }: ParseOptions = {}): Program {
  const wide = WIDE_ENCODINGS.find(([, start]) => start.test(source));
  if (wide) throw new ProblemError(messages.wideEncoding(wide[0]), { start: 0, end: 0 });
  const parser = new Parser(source, options, true, statementReader);
  const withShortTags = programOrError(parser);
  if (!(withShortTags instanceof ProblemError)) return withShortTags;
  // A file that is no program with short tags can only run where they are turned off.
  const without = parser.shortTag && programOrError(new Parser(source, options, false, statementReader));
  if (without && !(without instanceof ProblemError)) return without;
  if (!onError || withShortTags.problem.code === messages.tooDeep.code) throw withShortTags;
  return recover(source, options, withShortTags.problem, onError);
}

function programOrError(p: Parser): Program | ProblemError {
  try {
    return parseProgram(p);
  } catch (error) {
    if (error instanceof ProblemError) return error;
    throw error;
  }
}

/** One error is reported for each line, because the rest of that line follows from it. */
function recover(source: string, options: ParseOptions, first: Problem, onError: (problem: Problem) => void): Program {
  const lines = new Lines(source);
  const reported = new Set<number>();
  let hidesTheEnd = false;
  const report = (problem: Problem): void => {
    const line = lines.lineAt(problem.start);
    if (reported.has(line) || reported.size >= MAX_ERRORS || problem.start < first.start) return;
    if (hidesTheEnd && problem.start === source.length) return;
    hidesTheEnd ||= problem.code === messages.unterminated.code;
    reported.add(line);
    onError(problem);
  };
  report(first);
  return parseProgram(new Parser(source, { ...options, onError: report }, true, statementReader));
}

function parseProgram(p: Parser): Program {
  const body: Statement[] = [];
  p.next();
  while (p.type !== "end") readStatementInto(p, body);
  const program: Program = { kind: "Program", start: 0, end: p.source.length, body, comments: p.comments };
  if (p.shortTag) program.shortTag = p.shortTag;
  if (p.hasPatterns) program.hasPatterns = true;
  bind(program);
  const stray = p.lists.find((list) => list.parent && !isDestructured(list));
  if (stray) p.tolerate(messages.unexpectedToken('"list"', "a value"), stray);
  return program;
}
