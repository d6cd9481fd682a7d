import * as messages from "../diagnostics/catalogue/syntax.js";
import { type Message, type Problem, ProblemError, type Range } from "../diagnostics/diagnostic.js";
import { createLexer, END_OF_FILE, type Lexer, type TokenId, TOKENS } from "./php-parser.js";
import type { Comment } from "./tree.js";

/** A `word` is a keyword or an unqualified name, and a `quote` opens a string that the parser reads itself. */
export type TokenType = "word" | "qualified" | "variable" | "number" | "quote" | "cast" | "symbol" | "html" | "end";

export const LABEL = String.raw`[a-zA-Z_\x80-\xff][\w\x80-\xff]*`;
const NAME = new RegExp(String.raw`\\?${LABEL}(?:\\${LABEL})*`, "y");
const VARIABLE = new RegExp(String.raw`\$${LABEL}`, "y");
const QUOTE = new RegExp(String.raw`[bB]?(?:['"]|<<<[ \t]*(['"]?)${LABEL}\1(?:\r\n?|\n))|\x60`, "y");
const OPEN_TAG = /<\?(?:=|php(?=[ \t\r\n]|$))/gi;
const ANY_OPEN_TAG = /<\?(?:=|php(?=[ \t\r\n]|$))?/gi;
const CLOSE_TAG = /\?>(?:\r\n?|\n)?/y;
const LINE_COMMENT_END = /[\r\n]|\?>|$/g;
const DOC_START = /\/\*\*[ \t\r\n]/y;
const MAY_BE_CAST = /\([ \t]*[a-zA-Z]+[ \t]*\)/y;
/** Symbols that no longer token starts with. */
const SINGLE = ",;)[]{}@";
const SYMBOL_START = ":.(|^&+-/*=%!<>?";

const KEYWORDS = new Map(Object.entries(createLexer("").keywords));
// These are names in some places, so the grammar decides.
for (const contextual of ["enum", "readonly"]) KEYWORDS.delete(contextual);
KEYWORDS.set("yield", TOKENS.T_YIELD);

/** The end of a sticky pattern's match at an offset, or -1. */
export function matchEnd(pattern: RegExp, source: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(source) ? pattern.lastIndex : -1;
}

/** `<?xml` and `<?note ?>` are XML's. `<?echo` and `<?render(` are code. */
function startsInstruction(source: string, offset: number): boolean {
  const end = matchEnd(NAME, source, offset);
  return end > 0 && !KEYWORDS.has(source.slice(offset, end).toLowerCase()) && !/^[(:]/.test(source[end] ?? "");
}

/**
 * One token at a time, from any offset, which lets the grammar look ahead, back up and read strings itself.
 * php-parser lexes operators, casts and numbers. Names, comments, tags and the commonest symbols are read here: its
 * rules for them are slow or wrong (`enum` before a line break, `<?php` at the end of a file, `#[` lists).
 */
export class Scanner {
  readonly source: string;
  readonly comments: Comment[] = [];
  token: TokenId = END_OF_FILE;
  type: TokenType = "end";
  /** A symbol as written or a word in lower case; else empty. Tags read as `;` and `echo`. */
  value = "";
  start = 0;
  end = 0;
  previousEnd = 0;
  shortTag: Range | undefined;
  /** Where errors go while the parser recovers from them. */
  protected onError: ((problem: Problem) => void) | undefined;
  private inHtml = true;
  private readonly openTag: RegExp;
  private readonly lexer: Lexer;

  constructor(source: string, readsShortTags: boolean) {
    this.openTag = readsShortTags ? ANY_OPEN_TAG : OPEN_TAG;
    this.source = source;
    this.lexer = createLexer(source);
  }

  text(): string {
    return this.source.slice(this.start, this.end);
  }

  fail(message: Message, range: Range = { start: this.start, end: this.end }): never {
    throw new ProblemError(message, range);
  }

  /** Like `fail`, for an error that the caller can go on from. */
  tolerate(message: Message, { start, end }: Range = this): void {
    if (!this.onError) this.fail(message, { start, end });
    this.onError({ ...message, start, end });
  }

  startsLine(): boolean {
    return /[\r\n]/.test(this.source.slice(this.previousEnd, this.start));
  }

  /** Goes on with PHP code at an offset, as if the last token had ended there. */
  seek(offset: number): void {
    this.end = offset;
    this.inHtml = false;
    this.next();
  }

  /** Returns a function that comes back to the current token. */
  mark(): () => void {
    const { token, type, value, start, end, previousEnd, inHtml } = this;
    const commentCount = this.comments.length;
    return () => {
      this.set(token, type, value, start, end);
      this.previousEnd = previousEnd;
      this.inHtml = inHtml;
      this.comments.length = commentCount;
    };
  }

  /** The type and value of the token after this one. */
  peek(): { type: TokenType; value: string } {
    const back = this.mark();
    const { type, value } = this.next();
    back();
    return { type, value };
  }

  next(): this {
    this.previousEnd = this.end;
    if (this.inHtml) this.scanHtml(this.end);
    else this.scanCode(this.skipTrivia(this.end));
    return this;
  }

  private set(token: TokenId, type: TokenType, value: string, start: number, end: number): void {
    this.token = token;
    this.type = type;
    this.value = value;
    this.start = start;
    this.end = end;
  }

  private scanHtml(start: number): void {
    this.openTag.lastIndex = start;
    let tag = this.openTag.exec(this.source);
    while (tag?.[0] === "<?" && startsInstruction(this.source, tag.index + 2)) tag = this.openTag.exec(this.source);
    const htmlEnd = tag?.index ?? this.source.length;
    if (htmlEnd > start) return this.set(TOKENS.T_INLINE_HTML, "html", "", start, htmlEnd);
    if (!tag) return this.set(END_OF_FILE, "end", "", start, start);
    this.inHtml = false;
    if (tag[0] === "<?") this.shortTag ??= { start, end: start + 2 };
    if (tag[0] === "<?=") this.set(TOKENS.T_ECHO, "symbol", "echo", start, start + 3);
    else this.scanCode(this.skipTrivia(start + tag[0].length));
  }

  private skipTrivia(from: number): number {
    const { source } = this;
    for (let start = from; ;) {
      const character = source[start];
      if (character === " " || character === "\n" || character === "\t" || character === "\r") {
        start++;
      } else if (character === "/" && source[start + 1] === "*") {
        const end = source.indexOf("*/", start + 2) + 2;
        if (end === 1) {
          this.tolerate(messages.unterminated("comment", "*/"), { start, end: start + 2 });
          return source.length;
        }
        this.comments.push({ style: matchEnd(DOC_START, source, start) < 0 ? "block" : "doc", start, end });
        start = end;
      } else if (character === "#" ? source[start + 1] !== "[" : character === "/" && source[start + 1] === "/") {
        LINE_COMMENT_END.lastIndex = start;
        const end = LINE_COMMENT_END.exec(source)!.index;
        this.comments.push({ style: "line", start, end });
        start = end;
      } else {
        return start;
      }
    }
  }

  private scanCode(start: number): void {
    const { source } = this;
    const character = source[start];
    if (character === undefined) return this.set(END_OF_FILE, "end", "", start, start);
    if (SINGLE.includes(character)) return this.set(character, "symbol", character, start, start + 1);
    let end: number;
    if (character === "$") {
      end = matchEnd(VARIABLE, source, start);
      if (end > 0) return this.set(TOKENS.T_VARIABLE, "variable", "", start, end);
      return this.set("$", "symbol", "$", start, start + 1);
    }
    if (character === "'" || character === '"') return this.set('"', "quote", "", start, start + 1);
    if ("`<bB".includes(character) && (end = matchEnd(QUOTE, source, start)) > 0) {
      return this.set('"', "quote", "", start, end);
    }
    if (character === "?" && (end = matchEnd(CLOSE_TAG, source, start)) > 0) {
      this.inHtml = true;
      return this.set(";", "symbol", ";", start, end);
    }
    if (character === "(" && matchEnd(MAY_BE_CAST, source, start) < 0)
      return this.set("(", "symbol", "(", start, start + 1);
    if (character === "-" && source[start + 1] === ">")
      return this.set(TOKENS.T_OBJECT_OPERATOR, "symbol", "->", start, start + 2);
    if (character === "=" && source[start + 1] === " ") return this.set("=", "symbol", "=", start, start + 1);
    if (SYMBOL_START.includes(character) || (character >= "0" && character <= "9")) return this.lexSymbol(start);
    if ((end = matchEnd(NAME, source, start)) > 0) {
      const text = source.slice(start, end);
      if (text.includes("\\")) return this.set(TOKENS.T_NAME_QUALIFIED, "qualified", "", start, end);
      const word = text.toLowerCase();
      return this.set(KEYWORDS.get(word) ?? TOKENS.T_STRING, "word", word, start, end);
    }
    const symbol = ["#[", "~=", "~", "\\"].find((candidate) => source.startsWith(candidate, start));
    if (symbol) return this.set(symbol, "symbol", symbol, start, start + symbol.length);
    this.tolerate(messages.strayByte(character), { start, end: start + 1 });
    this.set(character, "symbol", character, start, start + 1);
  }

  private lexSymbol(start: number): void {
    const { lexer } = this;
    lexer.offset = start;
    lexer.yytext = "";
    const token = lexer.matchST_IN_SCRIPTING();
    const text = this.source.slice(start, lexer.offset);
    if (token === TOKENS.T_LNUMBER || token === TOKENS.T_DNUMBER) this.set(token, "number", "", start, lexer.offset);
    else if (text[0] === "(" && token !== "(") this.set(token, "cast", "", start, lexer.offset);
    else this.set(token, "symbol", text, start, lexer.offset);
  }
}
