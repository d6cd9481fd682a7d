import type { WarningLevel } from "../options.js";

export type Severity = "error" | "warning" | "note";

/** Byte offsets into a source, end exclusive. */
export interface Range {
  start: number;
  end: number;
}

/** What a catalogue entry yields. Names taken from source are bytes, one per character. */
export interface Message {
  code: string;
  severity: Severity;
  message: string;
  fix?: string;
}

/** A message with its place in the text being compiled. */
export interface Problem extends Message, Range {}

/** A problem as users see it: plain JSON, with decoded text. */
export interface Diagnostic extends Message {
  path: string;
  /** From 1. */
  line: number;
  /** From 1, in characters. */
  column: number;
  /** The source line with the range marked below it, without colour. */
  frame: string;
}

/** Thrown where work on a file cannot go on. */
export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(message: Message, { start, end }: Range) {
    super(message.message);
    this.problem = { ...message, start, end };
  }
}

/** Applies the levels that the configuration gives to warnings and notes. */
export function withLevels<M extends Message>(messages: M[], levels: Record<string, WarningLevel>): M[] {
  return messages.flatMap((message) => {
    const level = message.severity === "error" ? undefined : levels[message.code];
    return level === "off" ? [] : [{ ...message, severity: level ?? message.severity }];
  });
}
