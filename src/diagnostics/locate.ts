import { isUtf8 } from "node:buffer";
import { Lines } from "./lines.js";
import type { Diagnostic, Problem } from "./diagnostic.js";
import { printable } from "./printable.js";

/** How many characters of a long line a frame shows on each side of the problem. */
const FRAME_REACH = 100;

/** Reads bytes as UTF-8 where they are that, else as Latin-1. */
function decode(bytes: string): string {
  const buffer = Buffer.from(bytes, "latin1");
  return isUtf8(buffer) ? buffer.toString("utf8") : bytes;
}

/** The first characters, more than a frame shows. A line may have millions. */
function visible(bytes: string): string[] {
  return Array.from(decode(bytes).slice(0, 2 * FRAME_REACH + 2));
}

function frameOf(line: number, before: string[], marked: string[], after: string[]): string {
  const lead = printable((before.length > FRAME_REACH ? "…" : "") + before.slice(-FRAME_REACH).join(""));
  const rest = [...marked, ...after];
  const tail = printable(rest.slice(0, FRAME_REACH).join("") + (rest.length > FRAME_REACH ? "…" : ""));
  const carets = "^".repeat(Math.max(1, Math.min(marked.length, FRAME_REACH)));
  const gutter = " ".repeat(String(line).length);
  return ` ${line} | ${lead}${tail}\n ${gutter} | ${" ".repeat([...lead].length)}${carets}`;
}

/** Gives problems their line, column and frame, in source order. `source` holds one byte per character. */
export function locate(problems: readonly Problem[], path: string, source: string): Diagnostic[] {
  if (problems.length === 0) return [];
  const lines = new Lines(source);
  return problems
    .toSorted((a, b) => a.start - b.start)
    .map(({ start, end, code, severity, message, fix }) => {
      const line = lines.lineAt(start);
      const lineEnd = start + source.slice(start).search(/[\r\n]|$/);
      const markEnd = Math.min(end, lineEnd);
      const before = [...decode(source.slice(lines.startOf(line), start)).replace(/^\ufeff/, "")];
      const frame = frameOf(
        line,
        before,
        visible(source.slice(start, markEnd)),
        visible(source.slice(markEnd, lineEnd)),
      );
      const text = { message: printable(decode(message)), ...(fix && { fix: printable(decode(fix)) }) };
      return { path, line, column: before.length + 1, severity, code, ...text, frame };
    });
}
