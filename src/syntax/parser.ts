import * as messages from "../diagnostics/catalogue/syntax.js";
import { type Problem, ProblemError } from "../diagnostics/diagnostic.js";
import { type NameKind, NameScope } from "./names.js";
import { TOKENS } from "./php-parser.js";
import { Scanner } from "./scanner.js";
import type { Block, Identifier, Name, Node, Statement } from "./tree.js";

/** How deeply code may nest. Every level costs stack, so a far higher limit would make refusal slow. */
const MAX_DEPTH = 20_000;

const CLOSERS = new Set([";", ")", "]", "}"]);

export interface ParseOptions {
  /** Whether the build declares a constant named `is`, which decides how some match arms read. */
  declaresIs?: () => boolean;
  /** Builds the tree even of a large array of literals. */
  keepsData?: boolean;
  /** Gets every syntax error, and makes the parser go on after each. */
  onError?: (problem: Problem) => void;
}

export interface StatementReader {
  statement(): Statement;
  block(): Block;
}

/** The state and the small steps that all parts of the grammar share. */
export class Parser extends Scanner {
  names = new NameScope("");
  readonly statements: StatementReader;
  readonly options: ParseOptions;
  /** Where arrays open that are known to hold more than literals. */
  readonly codeArrays = new Set<number>();
  /** Each `list(...)`, which may stand only as a target. */
  readonly lists: Node[] = [];
  hasPatterns = false;
  /** In the header of a `foreach` and outside any brackets, where `as` is the loop's own. */
  inLoopHeader = false;
  /** In the condition of an arm, where `if` starts a guard. */
  inArmCondition = false;
  private depth = 0;

  constructor(
    source: string,
    options: ParseOptions,
    readsShortTags: boolean,
    readerFor: (parser: Parser) => StatementReader,
  ) {
    super(source, readsShortTags);
    this.onError = options.onError;
    this.options = options;
    this.statements = readerFor(this);
  }

  at(value: string): boolean {
    return this.value === value;
  }

  eat(value: string): boolean {
    if (this.value !== value) return false;
    this.next();
    return true;
  }

  need(value: string): void {
    if (this.eat(value)) return;
    if (CLOSERS.has(value)) this.missing(`"${value}"`);
    else this.unexpected(`"${value}"`);
  }

  atCloser(): boolean {
    return CLOSERS.has(this.value) || this.type === "end";
  }

  get recovers(): boolean {
    return this.onError !== undefined;
  }

  report(problem: Problem): void {
    this.onError!(problem);
  }

  found(): string {
    return this.type === "end" ? "end of file" : this.type === "html" ? "inline HTML" : `"${this.text()}"`;
  }

  unexpected(expected?: string): never {
    this.fail(messages.unexpectedToken(this.found(), expected));
  }

  /** Like `unexpected`, but a parser that recovers goes on where the code merely stops short, as it does while typed. */
  missing(expected: string): void {
    if (!this.atCloser() && !this.startsLine()) this.unexpected(expected);
    this.tolerate(messages.unexpectedToken(this.found(), expected));
  }

  enter(): void {
    if (++this.depth > MAX_DEPTH) this.fail(messages.tooDeep(MAX_DEPTH));
  }

  leave(): void {
    this.depth--;
  }

  /** Tries one reading of the code, in which no error is tolerated. */
  attempt<Result>(read: () => Result): Result | ProblemError {
    const { onError } = this;
    this.onError = undefined;
    try {
      return this.orRewind(read);
    } finally {
      this.onError = onError;
    }
  }

  /** Runs `read`. If it fails, comes back to this token and returns the error. */
  orRewind<Result>(read: () => Result): Result | ProblemError {
    const { depth } = this;
    const back = this.mark();
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code === messages.tooDeep.code) throw error;
      this.depth = depth;
      back();
      return error;
    }
  }

  /** Items up to `close`, which is consumed, with commas between them and perhaps after them. */
  listUntil<Item>(close: string, read: () => Item): Item[] {
    const items: Item[] = [];
    const stopsShort = (): boolean => this.recovers && this.atCloser();
    while (!this.at(close) && !stopsShort()) {
      items.push(read());
      if (!this.eat(",")) break;
    }
    if (this.eat(close)) return items;
    // On the next line of a list, a missing comma is as likely as a missing bracket.
    if (stopsShort()) this.missing(`"," or "${close}"`);
    else this.unexpected(`"," or "${close}"`);
    return items;
  }

  separated<Item>(separator: string, read: () => Item): Item[] {
    const items = [read()];
    while (this.eat(separator)) items.push(read());
    return items;
  }

  /** At a name that is not a reserved word. */
  atName(): boolean {
    return this.token === TOKENS.T_STRING || this.type === "qualified";
  }

  /** Any word, reserved or not. */
  identifier(): Identifier {
    if (this.type !== "word") this.unexpected("a name");
    const node: Identifier = { kind: "Identifier", start: this.start, end: this.end, text: this.text() };
    this.next();
    return node;
  }

  /** A word that is not reserved. */
  declaredName(): Identifier {
    return this.token === TOKENS.T_STRING && !this.at("readonly") ? this.identifier() : this.unexpected("a name");
  }

  variableName(): Identifier {
    if (this.type !== "variable") this.unexpected("a variable");
    const node: Identifier = { kind: "Identifier", start: this.start, end: this.end, text: this.text().slice(1) };
    this.next();
    return node;
  }

  name(kind: NameKind): Name {
    if (!this.atName() && !this.at("static")) this.unexpected("a name");
    const { start, end } = this;
    this.next();
    return this.nameAt(kind, start, end);
  }

  nameAt(kind: NameKind, start: number, end: number): Name {
    const text = this.source.slice(start, end);
    const { resolved, fallback } = this.names.resolve(kind, text);
    return { kind: "Name", start, end, text, resolved, fallback };
  }
}
