// The compiler counts bytes. The protocol counts lines and UTF-16 code units.
import { isUtf8 } from "node:buffer";
import type * as lsp from "vscode-languageserver";
import type { Range } from "../diagnostics/diagnostic.js";
import { Lines } from "../diagnostics/lines.js";
import { readIfAny } from "../project/system/index.js";
import { fromBytes, toBytes } from "../syntax/bytes.js";

const BYTE_ORDER_MARK = "\xef\xbb\xbf";

/** How many UTF-16 units a byte of UTF-8 stands for: the first byte of a character counts for all of it. */
function unitsOf(byte: number): number {
  if (byte < 0x80) return 1;
  return byte < 0xc0 ? 0 : byte < 0xf0 ? 1 : 2;
}

export class SourceText {
  /** One character per byte. */
  readonly bytes: string;
  /** Where it is not, an editor is taken to show one character per byte. */
  private readonly isUtf8: boolean;
  /** Where the first column is. Editors do not show a file's byte order mark. */
  readonly first: number;
  private knownLines?: Lines;
  /** Positions are mostly asked for in order, and a line may be very long. */
  private last: lsp.Position & { offset: number };

  private constructor(bytes: string, first: number) {
    this.bytes = bytes;
    this.first = first;
    this.isUtf8 = isUtf8(Buffer.from(bytes, "latin1"));
    this.last = { offset: first, line: 0, character: 0 };
  }

  static ofText(text: string): SourceText {
    return new SourceText(toBytes(text), 0);
  }

  static ofFile(bytes: string): SourceText {
    return new SourceText(bytes, bytes.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0);
  }

  /** For text that is made from this one, and starts as it does. */
  derive(bytes: string): SourceText {
    return bytes === this.bytes ? this : new SourceText(bytes, this.first);
  }

  private get lines(): Lines {
    return (this.knownLines ??= new Lines(this.bytes));
  }

  private unitsAt(offset: number): number {
    if (offset < this.first) return 0;
    return this.isUtf8 ? unitsOf(this.bytes.charCodeAt(offset)) : 1;
  }

  decode(bytes = this.bytes): string {
    return this.isUtf8 ? fromBytes(bytes) : bytes;
  }

  slice({ start, end }: Range): string {
    return this.decode(this.bytes.slice(start, end));
  }

  positionAt(wanted: number): lsp.Position {
    const offset = Math.min(wanted, this.bytes.length);
    const line = this.lines.lineAt(offset) - 1;
    const from = this.last.line === line ? this.last : { offset: this.lines.startOf(line + 1), character: 0 };
    let { character } = from;
    for (let at = from.offset; at < offset; at++) character += this.unitsAt(at);
    for (let at = offset; at < from.offset; at++) character -= this.unitsAt(at);
    this.last = { offset, line, character };
    return { line, character };
  }

  /** A position beyond the end of its line, or of the text, means that end. */
  offsetAt({ line, character }: lsp.Position): number {
    let offset: number | undefined = this.lines.startOf(Math.max(0, line) + 1);
    if (offset === undefined) return this.bytes.length;
    for (let units = 0; offset < this.bytes.length && !"\r\n".includes(this.bytes[offset]); offset++) {
      const width = this.unitsAt(offset);
      if (width > 0 && units >= character) break;
      units += width;
    }
    return offset;
  }

  rangeOf({ start, end }: Range): lsp.Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  offsetsOf({ start, end }: lsp.Range): Range {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  get lineBreak(): string {
    return /\r\n?|\n/.exec(this.bytes)?.[0] ?? "\n";
  }

  /** The blanks that start the offset's line. */
  indentAt(offset: number): string {
    const start = this.lines.startOf(this.lines.lineAt(offset));
    return /^[ \t]*/.exec(this.bytes.slice(start, offset))![0];
  }
}

export function readText(file: string): SourceText | undefined {
  const bytes = readIfAny(file);
  return bytes && SourceText.ofFile(bytes.toString("latin1"));
}
