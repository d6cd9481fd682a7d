import { addMapping, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import { Lines } from "../diagnostics/lines.js";
import type { Segment } from "../lower/shared/assemble.js";

/** The source offset that an offset of the assembled text comes from. Generated code counts as the place before it. */
function sourceOffset(segments: Segment[], offset: number): number {
  let low = 0;
  let high = segments.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (segments[middle].output <= offset) low = middle;
    else high = middle - 1;
  }
  const { output, source, length } = segments[low];
  return source + Math.max(0, Math.min(offset - output, length));
}

/**
 * The `mappings` of a version 3 source map, with columns in bytes. PHP reports only lines, so each line of output
 * gets one mapping, from the first node on it. `pairs` are offsets in the assembled text and in `output`.
 */
export function mappingsOf(source: string, segments: Segment[], pairs: [number, number][], output: string): string {
  const sourceLines = new Lines(source);
  const outputLines = new Lines(output);
  const position = (lines: Lines, offset: number): { line: number; column: number } => {
    const line = lines.lineAt(offset);
    return { line, column: offset - lines.startOf(line) };
  };
  const map = new GenMapping();
  let lastLine = 0;
  for (const [assembled, final] of pairs.toSorted((a, b) => a[1] - b[1])) {
    const generated = position(outputLines, final);
    if (generated.line === lastLine) continue;
    lastLine = generated.line;
    addMapping(map, {
      generated,
      source: "source",
      original: position(sourceLines, sourceOffset(segments, assembled)),
    });
  }
  return toEncodedMap(map).mappings;
}
