// A view under construction: generated strings, and stretches of source that keep their place in the map.
import type { Range } from "../diagnostics/diagnostic.js";

export interface Stretch extends Range {
  /** A name that takes the source text's place, such as `__add` for `+`. */
  standIn?: string;
  /** The view has this text elsewhere too. It must not span lines. */
  isRepeat?: boolean;
}

export type Code = string | Stretch | readonly Code[];

export function copy({ start, end }: Range): Stretch {
  return { start, end };
}

/** Moves what follows down to the line of this offset. */
export function at(offset: number): Stretch {
  return { start: offset, end: offset };
}

export function standIn({ start, end }: Range, name: string): Stretch {
  return { start, end, standIn: name };
}

export function piecesOf(code: Code, pieces: (string | Stretch)[] = []): (string | Stretch)[] {
  if (typeof code === "string" || "start" in code) pieces.push(code);
  else for (const part of code) piecesOf(part, pieces);
  return pieces;
}

export function repeat(code: Code): Code {
  return piecesOf(code).map((piece) => (typeof piece === "string" ? piece : { ...piece, isRepeat: true }));
}

export function joined(parts: readonly Code[], separator: string): Code {
  return parts.map((part, position) => (position === 0 ? part : [separator, part]));
}
