import * as messages from "../diagnostics/catalogue/syntax.js";
import { ProblemError } from "../diagnostics/diagnostic.js";
import { type NameKind, NameScope } from "./names.js";
import { TOKENS } from "./php-parser.js";
import { Scanner } from "./scanner.js";
import type { Block, Identifier, Name, Node, Statement } from "./tree.js";

/** How deeply code may nest. Every level costs stack, so a far higher limit would make refusal slow. */
const MAX_DEPTH = 20_000;

export interface ParseOptions {
  /** Whether the build declares a constant named `is`, which decides how some match arms read. */
  declaresIs?: () => boolean;
  /** Builds the tree even of a large array of literals. */
  keepsData?: boolean;
  /** Leaves out the bodies of functions that declare nothing. */
  skims?: boolean;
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
  private depth = 0;

  constructor(source: string, options: ParseOptions, readerFor: (parser: Parser) => StatementReader) {
    super(source);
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
    if (!this.eat(value)) this.unexpected(`"${value}"`);
  }

  unexpected(expected?: string): never {
    const found = this.type === "end" ? "end of file" : this.type === "html" ? "inline HTML" : `"${this.text()}"`;
    this.fail(messages.unexpectedToken(found, expected));
  }

  enter(): void {
    if (++this.depth > MAX_DEPTH) this.fail(messages.tooDeep(MAX_DEPTH));
  }

  leave(): void {
    this.depth--;
  }

  /** Runs `read`. If it fails, comes back to this token and returns the error. */
  attempt<Result>(read: () => Result): Result | ProblemError {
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
    while (!this.at(close)) {
      items.push(read());
      if (!this.eat(",")) break;
    }
    if (!this.eat(close)) this.unexpected(`"," or "${close}"`);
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
