// Going on after a syntax error: the broken statement or member is passed over, and a stand-in takes its place.
import * as messages from "../diagnostics/catalogue/syntax.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import type { Parser } from "./parser.js";
import { parseString } from "./strings.js";
import type { Member, Name, Statement } from "./tree.js";

const OPENERS = new Set(["(", "[", "#["]);
const MEMBER_STARTS = new Set(["public", "protected", "private"]);
const STATEMENT_STARTS = new Set("return echo if foreach for while switch try class function throw use".split(" "));
/** Words that carry a statement on after its block. */
const CONTINUATIONS = new Set(["else", "elseif", "catch", "finally"]);
const OWNS_BLOCKS = new Set("if for foreach while do try function".split(" "));

/** A zero-width name where one is missing. No declaration has it. */
export function missingName(offset: number): Name {
  return { kind: "Name", start: offset, end: offset, text: "", resolved: "", fallback: null };
}

/** Whether the token starts its line, and so is more likely new code than the rest of what is half typed. */
export function atNewStatement(p: Parser): boolean {
  return (STATEMENT_STARTS.has(p.value) || MEMBER_STARTS.has(p.value)) && p.startsLine();
}

/** Within a function, this is a sign that its closing brace is missing. */
export function atMember(p: Parser): boolean {
  return MEMBER_STARTS.has(p.value) && p.startsLine();
}

function skipToken(p: Parser): void {
  if (p.type !== "quote") return void p.next();
  if (!(p.attempt(() => parseString(p)) instanceof ProblemError)) return;
  p.seek(p.start + p.source.slice(p.start).search(/[\r\n]|$/));
}

/** From the start of broken code to its end, which is after the error. `readBlock` takes the code's own blocks. */
function skipBroken(p: Parser, errorAt: number, readBlock?: () => void): void {
  const { start } = p;
  let brackets = 0;
  let braces = 0;
  while (p.type !== "end") {
    const { value } = p;
    const isPastError = p.start >= errorAt;
    const hasMoved = p.start > start;
    if (hasMoved && braces === 0 && (value === "}" || (isPastError && brackets <= 0 && atNewStatement(p)))) return;
    const opensOwnBlock = value === "{" && braces === 0 && readBlock !== undefined;
    if (opensOwnBlock) readBlock();
    else skipToken(p);
    if (OPENERS.has(value)) brackets++;
    else if (value === ")" || value === "]") brackets--;
    else if (value === "{" && !opensOwnBlock) braces++;
    else if (value === "}") braces--;
    if (braces > 0 || p.previousEnd < errorAt) continue;
    const endsBlock = (opensOwnBlock || value === "}") && p.startsLine() && !CONTINUATIONS.has(p.value);
    // `for (a; b; c)` has semicolons of its own.
    if (endsBlock || braces < 0 || (value === ";" && (brackets <= 0 || p.startsLine()))) return;
  }
}

/** Runs `read`. If it fails while the parser recovers, reports that and comes back here, with the error's place. */
function orErrorPlace<Result extends object>(p: Parser, read: () => Result): Result | number {
  if (!p.recovers) return read();
  const result = p.orRewind(read);
  if (!(result instanceof ProblemError)) return result;
  p.report(result.problem);
  return result.problem.start;
}

/** Adds a statement to a list. Of a broken one, the blocks are kept, since they may declare things and have errors. */
export function readStatementInto(p: Parser, list: Statement[]): void {
  const { start, value } = p;
  const statement = orErrorPlace(p, () => p.statements.statement());
  if (typeof statement !== "number") return void list.push(statement);
  let copied = start;
  const passOver = (): void => {
    if (p.previousEnd > copied) list.push({ kind: "Skipped", start: copied, end: p.previousEnd });
  };
  const readBlock = (): void => {
    passOver();
    list.push(p.statements.block());
    copied = p.previousEnd;
  };
  skipBroken(p, statement, OWNS_BLOCKS.has(value) ? readBlock : undefined);
  passOver();
}

/** A broken member stands as an unknown trait, so that nothing concludes that the class lacks something. */
export function memberOrStandIn(p: Parser, read: () => Member): Member {
  const { start } = p;
  const member = orErrorPlace(p, read);
  if (typeof member !== "number") return member;
  skipBroken(p, member);
  return { kind: "TraitUse", start, end: p.previousEnd, traits: [missingName(start)], rules: [], isSkipped: true };
}

/** Whether a list in braces goes on. At the end of the file it does not, and the missing brace is an error. */
export function continuesInBraces(p: Parser, endsEarly = false): boolean {
  if (p.eat("}")) return false;
  if (!p.recovers || (p.type !== "end" && !endsEarly)) return true;
  p.tolerate(messages.unexpectedToken(p.found(), '"}"'));
  return false;
}
