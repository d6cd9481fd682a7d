// Whether each comment still stands between the tokens that it stood between, and on a line of its own if it had one.
import type { Range } from "../diagnostics/diagnostic.js";
import type { Version } from "../emit/equivalence.js";
import { modelOf } from "../syntax/model.js";
import type { Comment, Kind } from "../syntax/tree.js";

/** Two equivalent trees have the same sequence of these, so they divide both texts into the same gaps. */
const LANDMARKS: Kind[] = [
  "Identifier",
  "Name",
  "Modifier",
  "BuiltinType",
  "Variable",
  "Number",
  "String",
  "Template",
  "MagicConstant",
  "Html",
];
const CLOSERS = new Set<Mark | undefined>([")", "]", "}"]);
const OPENER = /[([{:]$|<\?php$/i;

/** A character of a keyword or of punctuation, or a comment. */
type Mark = string | Comment;

/** What a layout may spell otherwise or leave out, with the text that stands for each spelling. */
function freeSpellings({ source, program }: Version): (Range & { text: string })[] {
  const model = modelOf(program);
  const at = (start: number, text: string, length = 1): Range & { text: string } => ({
    start,
    end: start + length,
    text,
  });
  return [
    ...model.all("Nop").map(({ start, end }) => ({ start, end, text: "" })),
    ...model.all("Paren").flatMap(({ start, end, value }) => {
      const holdsComment = (source.slice(start + 1, value.start) + source.slice(value.end, end - 1)).trim() !== "";
      return holdsComment ? [] : [at(start, ""), at(end - 1, "")];
    }),
    ...model.all("Array").flatMap(({ start, end }) => {
      const opener = /^(?:array|list)\s*\(/i.exec(source.slice(start, start + 16));
      return opener ? [at(start, "[", opener[0].length), at(end - 1, "]")] : [];
    }),
  ];
}

/** A last comma and an empty pair of parentheses come and go. */
function append(gap: Mark[], character: string): void {
  if (character === ")" && gap.at(-1) === "(") return void gap.pop();
  const last = CLOSERS.has(character) ? gap.findLastIndex((mark) => typeof mark === "string") : -1;
  if (gap[last] === ",") gap.splice(last, 1);
  gap.push(character);
}

/** The marks of each gap that has a comment, by the number of landmarks before it. */
function gapsOf(version: Version): Map<number, Mark[]> {
  const { source, program } = version;
  const landmarks = LANDMARKS.flatMap((kind) => modelOf(program).all(kind));
  const stops = [...landmarks, ...program.comments, ...freeSpellings(version)].sort((a, b) => a.start - b.start);
  const gaps = new Map<number, Mark[]>();
  let gap: Mark[] = [];
  let count = 0;
  let offset = 0;
  const read = (text: string): void => {
    for (const character of text) if (character > " ") append(gap, character.toLowerCase());
  };
  for (const stop of stops) {
    if (stop.start < offset) continue;
    read(source.slice(offset, stop.start));
    offset = stop.end;
    if ("kind" in stop) [gap, count] = [[], count + 1];
    else if ("text" in stop) read(stop.text);
    else gaps.set(count, gap).get(count)!.push(stop);
  }
  read(source.slice(offset));
  return gaps;
}

/** A comment may be indented anew. */
function wordsOf({ source }: Version, { start, end }: Comment): string {
  return source
    .slice(start, end)
    .replace(/[ \t]*(?:\r\n?|\n|$)[ \t]*/g, "\n")
    .replace(/\n+$/, "");
}

/** The end of the code before a comment on its line. */
function textBefore({ source }: Version, { start }: Comment): string {
  let end = start;
  while (source[end - 1] === " " || source[end - 1] === "\t") end--;
  return source.slice(Math.max(0, end - "<?php".length), end).replace(/^[^]*[\r\n]/, "");
}

/** A remark on a line stays on a line with code, unless that code opens a body, which the remark may then head. */
function isSameComment(before: Version, old: Comment, after: Version, moved: Comment): boolean {
  if (wordsOf(before, old) !== wordsOf(after, moved)) return false;
  const endsLine = /^[ \t]*(?:[\r\n]|$)/.test(before.source.slice(old.end, old.end + 80));
  if (!endsLine) return true;
  const code = textBefore(before, old);
  return OPENER.test(code) || (code === "") === (textBefore(after, moved) === "");
}

/** A layout may add braces and parentheses, so the old marks need only be among the new ones, in their order. */
function misplacedIn(old: Mark[], marks: Mark[], before: Version, after: Version): Comment | undefined {
  const comments = old.filter((mark) => typeof mark !== "string");
  let passed: Comment | undefined;
  let position = 0;
  for (const mark of old) {
    const isIt = (other: Mark): boolean =>
      typeof mark === "string" || typeof other === "string"
        ? mark === other
        : isSameComment(before, mark, after, other);
    if (typeof mark !== "string") passed = mark;
    while (position < marks.length && !isIt(marks[position])) position++;
    if (position++ >= marks.length) return passed ?? comments[0];
  }
  return undefined;
}

/** Comments of the first version that the second has lost, changed or moved. The two must have equivalent trees. */
export function misplacedComments(before: Version, after: Version): Comment[] {
  if (before.program.comments.length === 0) return [];
  const gaps = gapsOf(after);
  return [...gapsOf(before)].flatMap(([count, old]) => misplacedIn(old, gaps.get(count) ?? [], before, after) ?? []);
}
