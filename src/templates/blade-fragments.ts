// Finds the PHP in a Blade template. It takes the steps of Blade's own compiler, and each hides what it has taken from the next.
import type { Range } from "../diagnostics/diagnostic.js";
import { ARGUMENTS, BLOCK, directiveForm, echoForm, type Form, inAttribute, PHP_BLOCK } from "./blade-forms.js";

/** A stretch of PHP. Once it is compiled, its form's text takes the place of `whole`. */
export interface Fragment extends Range {
  code: string;
  form: Form;
  whole: Range;
}

const HIDDEN = "\0";
const SPACE = String.raw`[ \t\r\n\v\f]`;
const STRING = String.raw`'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"`;
const BLOCK_COMMENT = String.raw`/\*[^]*?\*/`;
const HEREDOC = String.raw`<<<[ \t]*['"]?(\w+)[^]*?\n[ \t]*\1\b`;
const CLOSING_TAG = new RegExp(String.raw`${STRING}|${BLOCK_COMMENT}|${HEREDOC}|(?://|#(?!\[))(?:(?!\?>).)*|\?>`, "g");
const PARENTHESIS = new RegExp(String.raw`${STRING}|${BLOCK_COMMENT}|${HEREDOC}|(?://|#(?!\[)).*|[()]`, "g");
const DIRECTIVE = /\B@(@?\w+(?:::\w+)?)[ \t]*/g;
/** In Blade's order: raw, escaped, regular. */
const ECHOES = [/(@?)(\{!!)([^]+?)(!!\})/g, /(@?)(\{\{\{)([^]+?)(\}\}\})/g, /(@?)(\{\{)([^]+?)(\}\})/g];
const TAG = new RegExp(String.raw`<${SPACE}*(?:x[-:]|livewire:|flux:)[\w\-:.]*`, "g");
const TAG_END = new RegExp(`${SPACE}*/?>`, "y");
const ATTRIBUTE = new RegExp(
  String.raw`${SPACE}+(?:(?<list>@(?:class|style))(?=\()|(?<bag>\{\{${SPACE}*\$attributes[^}]*\}\})|:\$\w+|` +
    String.raw`(?<name>[\w\-:.@%]+)(?:=(?<value>"[^"]*"|'[^']*'|(?:[^ \t\r\n'"=<>/]|/(?!>))+))?)`,
  "y",
);

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function rangeOf({ index, 0: text }: RegExpExecArray): Range {
  return { start: index, end: index + text.length };
}

/** The offset of the parenthesis that closes the one at `open`. */
function closing(text: string, open: number): number | undefined {
  if (text[open] !== "(") return undefined;
  let depth = 0;
  for (let found = matchAt(PARENTHESIS, text, open); found; found = PARENTHESIS.exec(text)) {
    depth += Number(found[0] === "(") - Number(found[0] === ")");
    if (depth === 0) return found.index;
  }
  return undefined;
}

class Scan {
  fragments: Fragment[] = [];
  private text: string;

  constructor(source: string, isCustom: (name: string, code: string) => boolean) {
    this.text = source;
    this.takeAll(/(?<!@)@verbatim[^]*?@endverbatim/g, () => true);
    this.takeAll(/(?<!@)@php([^]*?)@endphp/g, ({ index, 1: code }) =>
      this.add(index + "@php".length, code.length, PHP_BLOCK),
    );
    this.dropComments();
    this.takeTags(source);
    this.takeComponents();
    this.takeDirectives(directiveForm);
    for (const echo of ECHOES) this.takeAll(echo, (found) => this.addEcho(found));
    // Blade leaves a directive that nobody has registered as text, and compiles the echoes in it.
    this.takeDirectives((name, code) => (code && isCustom(name, code) ? ARGUMENTS : undefined));
  }

  private add(start: number, length: number, form: Form, whole?: Range): boolean {
    const end = start + length;
    const code = this.text.slice(start, end);
    if (code.includes(HIDDEN)) return false;
    this.fragments.push({ start, end, code, form, whole: whole ?? { start, end } });
    return true;
  }

  /** `take` looks at a match, and gives what it has used up, or true for the match itself. */
  private takeAll(pattern: RegExp, take: (found: RegExpExecArray) => Range | boolean): void {
    const { text } = this;
    let kept = "";
    for (let offset = 0, found; (found = matchAt(pattern, text, offset));) {
      const taken = take(found);
      const { start, end } = typeof taken === "boolean" ? rangeOf(found) : taken;
      if (taken) kept += text.slice(kept.length, start) + HIDDEN.repeat(end - start);
      offset = end;
    }
    this.text = kept + text.slice(kept.length);
  }

  /** A comment may stand within an expression, so it becomes blanks. */
  private dropComments(): void {
    this.text = this.text.replace(/\{\{--[^]*?--\}\}/g, (comment: string, offset: number) => {
      this.fragments = this.fragments.filter(({ start }) => start < offset || start > offset + comment.length);
      return comment.replace(/[^\r\n]/g, " ");
    });
  }

  private takeTags(source: string): void {
    this.takeAll(/<\?(?:php(?=[ \t\r\n]|$)|=)/gi, ({ index: start }) => {
      let found = matchAt(CLOSING_TAG, this.text, start + 2);
      while (found && found[0] !== "?>") found = CLOSING_TAG.exec(this.text);
      const end = found ? rangeOf(found).end : this.text.length;
      // PHP may mention @php in a string or a comment.
      const code = this.text.slice(start, end).replaceAll(HIDDEN, (_, at: number) => source[start + at]);
      this.fragments = this.fragments.filter((inner) => inner.start < start || inner.start >= end);
      this.fragments.push({ start, end, code, form: BLOCK, whole: { start, end } });
      return { start, end };
    });
  }

  private takeComponents(): void {
    this.takeAll(TAG, (tag) => {
      const { text } = this;
      const { length } = this.fragments;
      let { end } = rangeOf(tag);
      for (let found; (found = matchAt(ATTRIBUTE, text, end));) end = this.addAttribute(found);
      if (matchAt(TAG_END, text, end)) return { start: tag.index, end };
      this.fragments.length = length;
      return false;
    });
  }

  /** Gives the offset after it. */
  private addAttribute(found: RegExpExecArray): number {
    const { list, bag, name, value } = found.groups!;
    const { end } = rangeOf(found);
    const listEnd = list ? closing(this.text, end) : undefined;
    if (listEnd !== undefined) {
      this.add(end + 1, listEnd - end - 1, ARGUMENTS);
      return listEnd + 1;
    }
    const whole = { start: end - (bag ?? value ?? "").length, end };
    if (bag) this.add(whole.start + 2, bag.length - 4, inAttribute(ARGUMENTS, '"', ':attributes="', '"'), whole);
    if (!value) return end;
    const isQuoted = /^["']/.test(value);
    const quote = isQuoted ? value[0] : '"';
    const margin = Number(isQuoted);
    if (/^:(?!:)/.test(name)) {
      this.add(whole.start + margin, value.length - 2 * margin, inAttribute(ARGUMENTS, quote, quote, quote), whole);
      return end;
    }
    let rest = value;
    for (const echo of isQuoted ? ECHOES : [])
      for (const inner of rest.matchAll(echo)) {
        this.addEcho(inner, whole.start, quote);
        rest = rest.slice(0, inner.index) + HIDDEN.repeat(inner[0].length) + rest.slice(rangeOf(inner).end);
      }
    return end;
  }

  private addEcho({ index, 1: escape, 2: open, 3: content }: RegExpExecArray, base = 0, quote?: string): boolean {
    if (escape) return open === "{{";
    const code = content.replace(/;[ \t\r\n]*$/, "");
    // Within an attribute, Blade joins a raw echo to the text around it as it stands.
    const brackets = open === "{!!" ? ["(", ")"] : [];
    this.add(base + index + open.length, code.length, quote ? inAttribute(echoForm, quote, ...brackets) : echoForm);
    return true;
  }

  private takeDirectives(formOf: (name: string, code: string | undefined) => Form | undefined): void {
    this.takeAll(DIRECTIVE, (found) => {
      const { start, end: open } = rangeOf(found);
      const close = closing(this.text, open);
      const form = formOf(found[1].toLowerCase(), close === undefined ? undefined : this.text.slice(open + 1, close));
      if (!form) return false;
      const whole = { start, end: close === undefined ? open : close + 1 };
      const from = form.takesName ? start + 1 : open + 1;
      const to = form.takesName ? whole.end : close!;
      const isAdded = form.isDeclaration
        ? this.add(start, 0, form)
        : this.add(from, to - from, form, form.replacesDirective ? whole : undefined);
      return isAdded && whole;
    });
  }
}

/** In source order. `isCustom` decides whether a directive that is not Blade's own has PHP arguments. */
export function fragmentsOf(source: string, isCustom: (name: string, code: string) => boolean): Fragment[] {
  return new Scan(source, isCustom).fragments.toSorted((a, b) => a.start - b.start);
}
