// A pattern as it was written, on one line and without its comments.
import type { Range } from "../diagnostics/diagnostic.js";
import { quote, stringValue } from "./literals.js";
import { firstFrom } from "./ranges.js";
import type { Comment, Node, Pattern } from "./tree.js";

export interface PatternText {
  text: string;
  /** Where each node of the pattern stands in the text. */
  ranges: Map<Node, Range>;
}

export function patternText(pattern: Pattern, source: string, comments: readonly Comment[]): PatternText {
  const ranges = new Map<Node, Range>();
  let text = "";
  const copy = (start: number, end: number): void => {
    let gap = "";
    for (let at = firstFrom(comments, start); comments[at]?.end <= end; start = comments[at++].end)
      gap += `${source.slice(start, comments[at].start)}\n`;
    text += (gap + source.slice(start, end))
      .replace(/[ \t\r\n]+/g, (space) => (/[\r\n]/.test(space) ? "\n" : space))
      .replace(/([[(])\n|,?\n([\])])/g, "$1$2")
      .replaceAll("\n", " ");
  };
  const visit = (node: Node): void => {
    const start = text.length;
    if (node.kind === "String") text += /[\r\n]/.test(node.text) ? quote(stringValue(node.text)) : node.text;
    else {
      let copied = node.start;
      for (const child of node.children!) {
        copy(copied, child.start);
        visit(child);
        copied = child.end;
      }
      copy(copied, node.end);
    }
    ranges.set(node, { start, end: text.length });
  };
  visit(pattern);
  return { text, ranges };
}
