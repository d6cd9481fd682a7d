// Prettier's PHP plugin can change what a program does, so its text is used only once our parser has confirmed it.
import { ProblemError } from "../diagnostics/diagnostic.js";
import type { Target } from "../options.js";
import { parse } from "../syntax/parse.js";
import type { Node, Program } from "../syntax/tree.js";
import { compare, hasSameDocs } from "./equivalence.js";
import { mask } from "./masks.js";
import { prettify } from "./prettier.js";

/** Prettier takes quadratic time on long chains, and nobody reads a file of this size. */
const MAX_BYTES = 1 << 20;
const MAX_LINE = 20_000;
const MAX_ATTEMPTS = 4;
const EXPRESSION_HOLDERS =
  /^(?:ExpressionStatement|Command|If|While|DoWhile|For|Foreach|Switch|Case|Declarator|Argument|ArrayItem|Arm)$/;
const NOT_EXPRESSIONS =
  /^(?:Identifier|Block|Case|Class|Function|Nop|Html|Try|Label|Goto|StaticVariables|ExpressionStatement|Command|If|While|DoWhile|For|Foreach|Switch)$/;

/** Our output has no patterns left, and each of its literals must be masked and compared. */
const PLAIN_PHP = { declaresIs: () => true, keepsData: true };

export type Formatted = { text: string; pairs: [before: number, after: number][] } | { failure: string };

/** The part that is code. A shebang, a byte-order mark and the data after `__halt_compiler()` stay outside it. */
export function codeRange({ body, end }: Program): { start: number; end: number } {
  const last = body.at(-1);
  return { start: body[0]?.kind === "Html" ? body[0].end : 0, end: last?.kind === "Halt" ? last.start : end };
}

/** The whole expression around a node that Prettier changed. */
export function expressionAround(node: Node): Node | null {
  let outer = node;
  while (outer.parent && !EXPRESSION_HOLDERS.test(outer.parent.kind)) outer = outer.parent;
  return outer.parent && !NOT_EXPRESSIONS.test(outer.kind) ? outer : null;
}

export function isTooLarge(source: string): boolean {
  return source.length > MAX_BYTES || source.split("\n").some((line) => line.length > MAX_LINE);
}

export async function format(source: string, target: Target): Promise<Formatted> {
  if (isTooLarge(source)) return { failure: "it is too large for Prettier" };
  const program = parse(source, PLAIN_PHP);
  const range = codeRange(program);
  const keptAsIs = new Set<Node>();
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const masked = mask(source, program, range, keptAsIs);
    let text: string;
    try {
      text =
        source.slice(0, range.start) + masked.restore(await prettify(masked.text, target)) + source.slice(range.end);
    } catch {
      return { failure: "Prettier cannot read it" };
    }
    try {
      const before = { source, program };
      const after = { source: text, program: parse(text, PLAIN_PHP) };
      const { difference, pairs } = compare(before, after);
      if (!difference)
        return hasSameDocs(before, after) ? { text, pairs } : { failure: "Prettier would change its meaning" };
      const expression = expressionAround(difference);
      if (!expression || keptAsIs.has(expression))
        return { failure: `Prettier would change its ${difference.kind === "Html" ? "inline HTML" : "meaning"}` };
      keptAsIs.add(expression);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      return { failure: "Prettier would break its syntax" };
    }
  }
  return { failure: "Prettier would change its meaning" };
}
