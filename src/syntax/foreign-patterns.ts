// Patterns as other languages write them. Each would be a syntax error anyway, and gets one that shows our spelling.
import { foreignPattern, mistypedRange } from "../diagnostics/catalogue/patterns.js";
import type { Parser } from "./parser.js";
import { INFIX_LEVELS } from "./precedence.js";
import type { Pattern } from "./tree.js";

const MAX_QUOTED = 60;
const COMBINATORS = new Map([
  ["or", "|"],
  ["||", "|"],
  ["and", "&"],
  ["&&", "&"],
]);
/** Roughly one atom. It is only ever quoted in a message. */
const ATOM =
  /[ \t]*('[^'\r\n]*'|"[^"\r\n]*"|\([^()\r\n]*\)|\[[^[\]\r\n]*\]|[<>]?=?[ \t]*[-^?]?[\w$\\:\x80-\xff]+(?:\.\.[<=]|[\w.])*)/y;
const DASHED = /(\w+(?:-[a-z]+)+)/y;
const PLACE = /((?:\??->\w+|\[[^[\]\r\n]*\]|\.\.[<=][\w$^]*)+)/y;
const SHORT_REST = /(\.\.)[ \t]*[$,\]]/y;
const OPEN_RANGE = /(\.\.)-?\d/y;
const UNPINNED_REGEX = /\([ \t]*(\$\w+(?:->\w+)*)/y;
const INTEGER_RANGE = /<[ \t]*(-?\w+[ \t]*,[ \t]*-?\w+)[ \t]*>/y;
const ANALYSERS_TYPES = new Map([
  ["non-empty-string", "string & !''"],
  ["non-empty-array", "array & ![]"],
  ["non-empty-list", "list & ![]"],
  ["positive-int", "int & >0"],
  ["negative-int", "int & <0"],
  ["non-negative-int", "int & >=0"],
  ["array-key", "int|string"],
]);
const BRACES = /\{[ \t]*([^{}\r\n]*?)[ \t]*\}/y;
const SLASHES = /(\/(?:\\.|[^\\/\r\n'])+\/[a-z]*)/iy;

function quoted(p: Parser, pattern: RegExp, offset: number, otherwise: string): string {
  pattern.lastIndex = offset;
  const text = pattern.exec(p.source)?.[1];
  return text && text.length <= MAX_QUOTED ? text : otherwise;
}

function textOf({ source }: Parser, { start, end }: Pattern): string {
  const text = source.slice(start, end);
  return text.length <= MAX_QUOTED && !/[\r\n]/.test(text) ? text : "p";
}

/** `not` is also a name that a class may have. */
function negatesWhatFollows(p: Parser): boolean {
  const back = p.mark();
  const { type, value } = p.next();
  const opensFields = value === "(" && (/^[:)]$/.test(p.next().value) || /^[:(]$/.test(p.next().value));
  back();
  if (type === "word") return !INFIX_LEVELS.has(value) && value !== "if";
  return type === "symbol" ? /^(?:\[|\(|[<>]=?)$/.test(value) && !opensFields && value !== ">" : type !== "end";
}

export function refuseForeignAtom(p: Parser): void {
  if (
    p.at("case") ||
    p.at("var") ||
    p.at("new") ||
    (p.at("is") && p.peek().type === "word" && !INFIX_LEVELS.has(p.peek().value) && p.peek().value !== "if")
  )
    p.fail(foreignPattern(`"${p.value}" here`, `${quoted(p, ATOM, p.end, "the pattern")} alone`));
  const analysed = p.type === "word" && ANALYSERS_TYPES.get(quoted(p, DASHED, p.start, ""));
  if (analysed) p.fail(foreignPattern("the types of doc comments", analysed));
  if (p.at("==") || p.at("==="))
    p.fail(foreignPattern(`"${p.value}"`, `${quoted(p, ATOM, p.end, "the value").replace(/^\$/, "^$")} alone`));
  if (p.at("?") && /^[[(]$/.test(p.peek().value))
    p.fail(foreignPattern('"?" before a bracket', `null | ${quoted(p, ATOM, p.end, "[...]")}`));
  if (quoted(p, SHORT_REST, p.start, "")) p.fail(foreignPattern('".."', "... or ...$rest"));
  if (quoted(p, OPEN_RANGE, p.start, "")) p.fail(mistypedRange("..", "", quoted(p, ATOM, p.start + 2, "")));
  if (p.at("else")) p.fail(foreignPattern('"else"', "default"));
  if (p.at("regex") && quoted(p, UNPINNED_REGEX, p.end, ""))
    p.fail(foreignPattern("a variable that is read without a pin", `regex(^${quoted(p, UNPINNED_REGEX, p.end, "")})`));
  if (p.text() === "not" && negatesWhatFollows(p)) p.fail(foreignPattern('"not"', `!${quoted(p, ATOM, p.end, "p")}`));
  if (p.at("/")) p.fail(foreignPattern("bare slashes", `regex('${quoted(p, SLASHES, p.start, "/.../")}')`));
  if (p.at("*")) p.fail(foreignPattern('"*"', "mixed to accept any value, or ...$rest for the rest of an array"));
  if (p.at("!=") || p.at("!==")) p.fail(foreignPattern(`"${p.value}"`, `!${quoted(p, ATOM, p.end, "p")}`));
  if (p.at("{")) {
    const fields = quoted(p, BRACES, p.start, "x: 1");
    const elements = fields.replace(/['"]?(\w+)['"]?[ \t]*:(?!:)[ \t]*/g, "'$1' => ");
    p.fail(foreignPattern("braces", `[${elements}] for an array, or object(${fields}) for an object`));
  }
}

/** What follows the last atom of a pattern. With `endsOperand`, a logical operator may be PHP's own. */
export function refuseForeignSequel(p: Parser, atom: Pattern, endsOperand: boolean): void {
  const combinator = COMBINATORS.get(p.value);
  if (combinator && (!endsOperand || /^(?:[<>]=?|\^|\?|\.)$/.test(p.peek().value)))
    p.fail(foreignPattern(`"${p.value}"`, `${textOf(p, atom)} ${combinator} ${quoted(p, ATOM, p.end, "q")}`));
  // On the next line, it is more likely new code after a missing semicolon.
  if (p.startsLine()) return;
  const text = textOf(p, atom);
  if (p.type === "variable") p.fail(foreignPattern("a variable straight after it", `${text} & ${p.text()}`));
  if (p.at("@")) p.fail(foreignPattern('"@"', `${text} & ${quoted(p, ATOM, p.end, "p")}`));
  if (atom.kind === "BindingPattern" && /^(?:\.|\??->|\[)$/.test(p.value))
    p.fail(foreignPattern("a variable that is read without a pin", `^${text}${quoted(p, PLACE, p.start, "")}`));
  if (atom.kind === "ValuePattern" && atom.value.kind === "String" && p.at("."))
    p.fail(foreignPattern("a range or a concatenation of strings", "regex('/^[a-z]$/') for a range, or ^('a' . $b)"));
  if (endsOperand && !p.inArmCondition && p.at("if"))
    p.fail(foreignPattern('"if" outside the arm of a match', `${text} && condition`));
  if (!endsOperand && p.at("as")) p.fail(foreignPattern('"as"', `${text} & ${quoted(p, ATOM, p.end, "$name")}`));
  const range = text === "int" ? quoted(p, INTEGER_RANGE, p.start, "") : "";
  if (range) p.fail(foreignPattern("int<>", `int & ${range.replace(/min|max|[ \t]/g, "").replace(",", "..=")}`));
  if (p.at("[") && p.peek().value === "]")
    p.fail(foreignPattern('"[]"', `list<${text}>, or array<${text}> for any keys`));
  if (atom.kind !== "TypePattern") return;
  if (p.at("?") && /^(?:[,;)\]>]|=>)$/.test(p.peek().value)) p.fail(foreignPattern('"?" after a type', `?${text}`));
  if (atom.nullable && p.at("("))
    p.fail(foreignPattern('"?" before fields', `null | ${text.slice(1)}${quoted(p, ATOM, p.start, "(...)")}`));
  if (!p.at("{")) return;
  if (text === "array") p.fail(foreignPattern("braces", "['key' => pattern]"));
  p.fail(foreignPattern("braces", `${text}(${quoted(p, BRACES, p.start, "name: pattern")})`));
}

export function refuseMistypedRange(p: Parser, low: Pattern): void {
  const dots = /^\.{2,3}/.exec(p.source.slice(p.start, p.start + 3))?.[0];
  if (!dots) return;
  const high = quoted(p, ATOM, p.start + dots.length, "");
  p.fail(mistypedRange(dots, textOf(p, low), high.replace(/^\$/, "^$")));
}

export function refuseForeignGuard(p: Parser): void {
  if (p.at("when") || p.at("where"))
    p.fail(foreignPattern(`"${p.value}"`, "if before the guard, as in int & $n if $n > 0"));
}

/** What follows an element of an array pattern, if that is no `=>`. */
export function refuseForeignElement(p: Parser, first: Pattern): void {
  const key = textOf(p, first);
  const quotedKey = first.kind === "TypePattern" ? `'${key}'` : key;
  if (p.at("?")) p.fail(foreignPattern('"?" after a key', `?${quotedKey} => pattern`));
  if (p.at(":")) p.fail(foreignPattern('":" after a key', `${quotedKey} => ${quoted(p, ATOM, p.end, "pattern")}`));
}
