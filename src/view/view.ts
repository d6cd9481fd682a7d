import { type Mapping, SourceMap } from "@volar/source-map";
import type { Range } from "../diagnostics/diagnostic.js";

/** A stretch of the view that comes from the source. */
export interface Segment {
  source: Range;
  view: Range;
  role: "copy" | "repeat" | "stand-in";
}

/**
 * - `source`: the source's own text, which is safe to edit.
 * - `stand-in`: a name for other source text, such as `__add` for `+`, or either half of `:$y`.
 * - `mixed`: it starts and ends in source text, and has generated text in between.
 * - `generated`: the range is only the nearest place in the source.
 */
export type Origin = "source" | "stand-in" | "mixed" | "generated";

function mappingOf(segment: Segment): Mapping<Segment> {
  const { source, view } = segment;
  return {
    sourceOffsets: [source.start],
    lengths: [source.end - source.start],
    generatedOffsets: [view.start],
    generatedLengths: [view.end - view.start],
    data: segment,
  };
}

/** A file as plain PHP 8.4, line for line. Text and offsets are bytes. */
export class View {
  readonly text: string;
  /** In the view's order. */
  readonly segments: readonly Segment[];
  private map?: SourceMap<Segment>;

  constructor(text: string, segments: Segment[]) {
    this.text = text;
    this.segments = segments;
  }

  static ofPlain(source: string): View {
    const whole = { start: 0, end: source.length };
    return new View(source, [{ source: whole, view: whole, role: "copy" }]);
  }

  private get sourceMap(): SourceMap<Segment> {
    return (this.map ??= new SourceMap(this.segments.map(mappingOf)));
  }

  /** Where a caret of the source is in the view. Undefined on syntax that the view drops, such as `is`. */
  toView(offset: number): number | undefined {
    const found = [...this.sourceMap.toGeneratedLocation(offset)];
    // A caret between two segments belongs to the text before it, which is being typed.
    const rank = ([, { data }]: (typeof found)[number]): number =>
      ["copy", "stand-in", "repeat"].indexOf(data.role) * 2 + (data.source.start === offset ? 1 : 0);
    return found.toSorted((a, b) => rank(a) - rank(b))[0]?.[0];
  }

  toSource({ start, end }: Range): Range & { origin: Origin } {
    const touching = (offset: number): Segment[] =>
      Array.from(this.sourceMap.toSourceLocation(offset), ([, { data }]) => data);
    const first = touching(start).find(({ view }) => start < view.end || end === start);
    const last = start === end ? first : touching(end).find(({ view }) => view.start < end);
    const from = first ? startIn(first, start) : this.placeBefore(start);
    const to = Math.max(from, last ? endIn(last, end) : this.placeBefore(end));
    if (!first || !last) return { start: from, end: to, origin: "generated" };
    return {
      start: from,
      end: to,
      origin: first !== last ? "mixed" : first.role === "stand-in" ? "stand-in" : "source",
    };
  }

  private placeBefore(offset: number): number {
    return this.segments.findLast(({ view, role }) => view.end <= offset && role !== "repeat")?.source.end ?? 0;
  }
}

function startIn({ source, view, role }: Segment, offset: number): number {
  return role === "stand-in" ? source.start : source.start + offset - view.start;
}

function endIn({ source, view, role }: Segment, offset: number): number {
  return role === "stand-in" ? source.end : source.start + offset - view.start;
}
