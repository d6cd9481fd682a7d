// Lowerings build plain strings. Source is bytes, so characters above 0xFF are free to carry instructions
// for the last step, which fills in source text, keeps lines in place and puts back comments.

/** PHP text that may hold the marks below. */
export type Code = string;

/** Stands for a stretch of source. An empty one pins the text after it to that place's line. */
export function sourceMark(start: number, end: number): Code {
  return `\u0100${start},${end}\u0101`;
}

/** A line break for the formatter to keep; a space where lines are preserved. */
export const BREAK = "\u0102";
export const BLANK_LINE = BREAK + BREAK;

export const MARKS = /\u0100(\d+),(\d+)\u0101|\u0102+/g;
