// Searches among ranges that are in source order, such as a file's comments.
import type { Range } from "../diagnostics/diagnostic.js";

/** The position of the first range that starts at or after an offset. */
export function firstFrom(ranges: readonly Range[], offset: number): number {
  let low = 0;
  for (let high = ranges.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (ranges[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Those that lie wholly between two offsets. */
export function rangesWithin<Item extends Range>(ranges: readonly Item[], start: number, end: number): Item[] {
  return ranges.slice(firstFrom(ranges, start), firstFrom(ranges, end)).filter((range) => range.end <= end);
}
