// Turns pieces into a view. Each stretch of source starts on its own line, and no comment is lost, since
// analysers read `@var` and `@phpstan-ignore` from them.
import { Lines } from "../diagnostics/lines.js";
import type { Comment } from "../syntax/tree.js";
import { type Code, piecesOf, type Stretch } from "./pieces.js";
import { type Segment, View } from "./view.js";

const INDENTATION = /[ \t]*/y;

/** The comments that stood between tokens which the view replaces, last first. */
function droppedComments(stretches: Stretch[], comments: readonly Comment[]): Comment[] {
  const copies = stretches.filter((piece) => piece.standIn === undefined).toSorted((a, b) => a.start - b.start);
  let next = 0;
  let reach = 0;
  const isDropped = (comment: Comment): boolean => {
    while (next < copies.length && copies[next].start <= comment.start) reach = Math.max(reach, copies[next++].end);
    return reach < comment.end;
  };
  return comments.filter(isDropped).toReversed();
}

class Assembler {
  text = "";
  readonly segments: Segment[] = [];
  private line = 1;
  private readonly source: string;
  private readonly lines: Lines;

  constructor(source: string) {
    this.source = source;
    this.lines = new Lines(source);
  }

  add({ start, end, standIn, isRepeat }: Stretch): void {
    this.descendTo(this.lines.lineAt(start));
    if (start === end) return;
    const text = standIn ?? this.source.slice(start, end);
    const view = { start: this.text.length, end: this.text.length + text.length };
    const role = standIn !== undefined ? "stand-in" : isRepeat ? "repeat" : "copy";
    const last = this.segments.at(-1);
    const continues = last?.role === role && role !== "stand-in" && last.source.end === start;
    if (continues && last.view.end === view.start) {
      last.source.end = end;
      last.view.end = view.end;
    } else this.segments.push({ source: { start, end }, view, role });
    this.text += text;
    if (standIn === undefined) this.line += this.lines.lineAt(end) - this.lines.lineAt(start);
  }

  /** Writes the source's own line endings, and the indentation of the line that it comes to. */
  private descendTo(line: number): void {
    if (line <= this.line) return;
    while (this.line < line) {
      const next = this.lines.startOf(++this.line);
      // The space keeps a lone CR apart from an LF after it.
      if (this.source[next - 1] === "\n" && this.text.endsWith("\r")) this.text += " ";
      this.text += this.source.startsWith("\r\n", next - 2) ? "\r\n" : this.source[next - 1];
    }
    INDENTATION.lastIndex = this.lines.startOf(line);
    this.text += INDENTATION.exec(this.source)![0];
  }
}

export function assemble(code: Code, source: string, comments: readonly Comment[]): View {
  const pieces = piecesOf(code);
  const stretches = pieces.filter((piece) => typeof piece !== "string");
  const dropped = droppedComments(stretches, comments);
  const assembler = new Assembler(source);
  for (const piece of pieces) {
    if (typeof piece === "string") {
      assembler.text += piece;
      continue;
    }
    // A line comment needs no line break of its own: the piece after it stands on a later line.
    while (dropped.length > 0 && dropped.at(-1)!.end <= piece.start) assembler.add(dropped.pop()!);
    assembler.add(piece);
  }
  return new View(assembler.text, assembler.segments);
}
