import { Lines } from "../../diagnostics/lines.js";
import type { Comment } from "../../syntax/tree.js";
import { type Code, MARKS } from "./code.js";

/** From `output` on, the text is `length` bytes of source from `source`, and then generated code. */
export interface Segment {
  output: number;
  source: number;
  length: number;
}

export interface Assembled {
  text: string;
  segments: Segment[];
}

/** Code to put in at an offset of the source. */
export interface Insertion {
  offset: number;
  code: Code;
  /** Goes after the generated code that ends at this offset, and not before it. */
  isLast?: boolean;
}

type Piece = string | { start: number; end: number } | { breaks: number };

function piecesOf(code: Code): Piece[] {
  const pieces: Piece[] = [];
  let last = 0;
  for (const match of code.matchAll(MARKS)) {
    if (match.index > last) pieces.push(code.slice(last, match.index));
    pieces.push(
      match[1] === undefined ? { breaks: match[0].length } : { start: Number(match[1]), end: Number(match[2]) },
    );
    last = match.index + match[0].length;
  }
  if (last < code.length) pieces.push(code.slice(last));
  return pieces;
}

function isSource(piece: Piece): piece is { start: number; end: number } {
  return typeof piece !== "string" && "start" in piece;
}

function insert(pieces: Piece[], { offset, code, isLast }: Insertion): void {
  const holdsOffset = (piece: Piece): boolean => isSource(piece) && piece.start <= offset && offset <= piece.end;
  const at = isLast ? pieces.findLastIndex(holdsOffset) : pieces.findIndex(holdsOffset);
  const { start, end } = pieces[at] as { start: number; end: number };
  pieces.splice(at, 1, { start, end: offset }, ...piecesOf(code), { start: offset, end });
}

/** The comments that stood between tokens which a lowering replaced, last first. */
function droppedComments(pieces: Piece[], comments: readonly Comment[]): Comment[] {
  const kept = pieces.filter(isSource).toSorted((a, b) => a.start - b.start);
  let next = 0;
  let reach = 0;
  const isDropped = (comment: Comment): boolean => {
    while (next < kept.length && kept[next].start <= comment.start) reach = Math.max(reach, kept[next++].end);
    return reach < comment.end;
  };
  return comments.filter(isDropped).toReversed();
}

/** Turns code into text. With `keepLines`, every stretch of source starts on the line that it came from. */
export function assemble(
  code: Code,
  source: string,
  comments: readonly Comment[],
  insertions: Insertion[],
  keepLines: boolean,
): Assembled {
  const pieces = piecesOf(code);
  for (const insertion of insertions) insert(pieces, insertion);
  const dropped = droppedComments(pieces, comments);
  const lines = new Lines(source);
  const newline = /\r\n?|\n/.exec(source)?.[0] ?? "\n";
  const segments: Segment[] = [];
  let text = "";
  let line = 1;

  const copy = (start: number, end: number): void => {
    const first = lines.lineAt(start);
    if (keepLines && first > line) text += newline.repeat(first - line);
    line = Math.max(line, first) + lines.lineAt(end) - first;
    segments.push({ output: text.length, source: start, length: end - start });
    text += source.slice(start, end);
  };

  const restore = (comment: Comment, nextOffset: number): void => {
    const isOpenEnded = comment.style === "line";
    if (isOpenEnded && keepLines && Math.max(line, lines.lineAt(comment.end)) >= lines.lineAt(nextOffset)) return;
    text += " ";
    copy(comment.start, comment.end);
    text += isOpenEnded ? newline : " ";
    if (isOpenEnded) line++;
  };

  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    else if (!isSource(piece)) text += keepLines ? " " : newline.repeat(Math.min(piece.breaks, 2));
    else {
      while (dropped.length > 0 && dropped.at(-1)!.end <= piece.start) restore(dropped.pop()!, piece.start);
      copy(piece.start, piece.end);
    }
  }
  return { text, segments };
}
