// Writes extended source as PHP that Prettier's plugin can read. A placeholder stands for each part that we print.
//
//   $a is Foo(:$x)        =>  $a < $placeholder
//   is int if $b => 1     =>  $placeholder, placeholder($b) => 1
//   $a ~= $b              =>  $a == $b
//   operator +(...)       =>  function placeholder(...)
import type { Doc } from "prettier";
import type { Range } from "../diagnostics/diagnostic.js";
import type { Version } from "../emit/equivalence.js";
import { disguiseOf, endsInDots, hasUnusualModifiers, isDefaultBeforeHooks } from "../emit/plugin-faults.js";
import { unparen } from "../syntax/queries.js";
import { rangesWithin } from "../syntax/ranges.js";
import { nextToken } from "../syntax/tokens.js";
import type {
  Arm,
  ArmPattern,
  As,
  Comment,
  Is,
  Match,
  Method,
  Node,
  Parameter,
  Pattern,
  PatternDeclaration,
  PropertyGroup,
} from "../syntax/tree.js";
import { isStatementOrMember } from "./kept-parts.js";
import { PatternPrinter } from "./patterns.js";
import type { Style } from "./style.js";
import { requoted, type Text } from "./text.js";

/** Stands before an operator's symbol until `function` has become `operator`. Prettier gives it no width. */
export const OPERATOR_MARK = "\x80";
/** Stands before a property's own modifiers until the `public` that stood in for them has gone. */
export const MODIFIERS_MARK = "\x81";
/** A noncharacter, which is a letter to PHP. */
const PLACEHOLDER_MARK = "\ufdd2";
const PLACEHOLDER_NUMBERS = 770_000_000_077;

export interface Hidden {
  doc: Doc;
  /**
   * `arm` is a condition in `match (...) is {`, and `own-is` one that brings its own `is`.
   * `group` and `operand` name a call that stands for its argument, with parentheses and without, and `guard`
   * one that stands for `if` before it.
   */
  role: "text" | "statement" | "pattern" | "arm" | "own-is" | "group" | "operand" | "guard";
}

export interface Disguised {
  php: string;
  /** By placeholder. */
  hidden: Map<string, Hidden>;
}

type Edit = Range & { replacement: string };

function isTest(node: Node | undefined): node is Is | As {
  return node?.kind === "Is" || node?.kind === "As";
}

function keywordOf({ kind }: Is | As): string {
  return kind.toLowerCase();
}

function isOrdering(node: Node): boolean {
  return isTest(node) || (node.kind === "Binary" && /^[<>]=?$/.test(node.operator));
}

function isPipe(node: Node | undefined): boolean {
  return node?.kind === "Binary" && node.operator === "|>";
}

/** The plugin would drop those of `($a < $b) < $c`, of `(? is int)` and of `foreach (($a as list) as $b)`. */
function needsItsParentheses(node: Node): boolean {
  if (node.kind !== "Paren") return false;
  const { value, parent } = node;
  if (value.kind === "Closure") return value.isImplicit === true;
  return isOrdering(unparen(node)) && (isOrdering(parent!) || parent!.kind === "Foreach");
}

/** Whether an operand that the plugin would group wrongly, as in `'a' . ($b + 1)`, could be a call's argument. */
function canBeWrapped(node: Node): boolean {
  const isOperand = node.parent?.kind === "Binary" || node.parent?.kind === "Unary";
  const mustBeHidden =
    node.kind === "Number" ||
    (node.kind === "Call" && endsInDots(node.args)) ||
    (node.kind === "Construct" && node.keyword === "clone");
  return isOperand && !mustBeHidden;
}

class Disguiser {
  readonly edits: Edit[] = [];
  readonly hidden = new Map<string, Hidden>();
  private readonly source: string;
  private readonly comments: Comment[];
  private readonly text: Text;
  private readonly style: Style;

  constructor({ source, program }: Version, text: Text, style: Style) {
    this.source = source;
    this.comments = program.comments;
    this.text = text;
    this.style = style;
  }

  /** Returns whether the node's children are still in sight. */
  visit(node: Node): boolean {
    const { parent } = node;
    if (node.kind === "ArmPattern") return this.hideArm(node);
    if (isTest(parent) && node === parent.pattern)
      return this.hide(node, " $% ", [keywordOf(parent), " ", this.print(node)], "pattern");
    if (node.kind === "PatternDeclaration") return this.hideDeclaration(node);
    if (node.kind === "Hole") return this.hide(node, " $% ", "?");
    if (node.kind === "OperatorClosure") return this.hide(node, " $% ", `${node.operator}(...)`);
    if (parent?.kind === "Method" && node === parent.name) return this.hideName(parent);
    if (parent && hasUnusualModifiers(parent) && node === parent.type) return false;
    if (isDefaultBeforeHooks(node)) return this.hideAsNumber(node);
    if (node.kind === "String" || node.kind === "Template") return this.hideString(node);
    const disguise = isPipe(node) && isPipe(parent) ? null : disguiseOf(node);
    if (needsItsParentheses(node) || (disguise && canBeWrapped(node))) this.wrap(node);
    else if (disguise) return this.hide(node, disguise === "name" ? "%" : "$% ", this.asIs(node));

    if (isTest(node)) this.replaceToken(node.subject.end, keywordOf(node), "<");
    else if (node.kind === "Arm" && node.guard) this.hideGuard(node, node.guard);
    else if (node.kind === "Binary" && node.operator === "~=") this.replaceToken(node.left.end, "~=", "==");
    else if (node.kind === "Match" && this.takesOnlyPatterns(node)) this.replaceToken(this.closerOf(node), "is", "");
    else if (hasUnusualModifiers(node)) this.hideModifiers(node);
    return true;
  }

  keep(node: Node): false {
    if (!isStatementOrMember(node)) return this.hide(node, "$% ", this.asIs(node));
    return this.hide(node, node.parent!.kind === "Class" ? "const % = 0;" : "$%;", this.asIs(node), "statement");
  }

  /** As the argument of a call, an operand keeps its grouping and is still laid out. */
  private wrap({ kind, start, end }: Node): void {
    const hasParentheses = kind === "Paren";
    this.hide({ start, end: start }, hasParentheses ? " %" : " %(", "", hasParentheses ? "group" : "operand");
    if (!hasParentheses) this.edits.push({ start: end, end, replacement: ")" });
  }

  private hideArm(node: ArmPattern): false {
    const { start, pattern } = node;
    if (start === pattern.start) return this.hide(node, "$%", this.print(pattern), "arm");
    const hasComment = /[^ \t\r\n]/.test(this.source.slice(start + "is".length, pattern.start));
    return this.hide(node, "$%", hasComment ? this.asIs(node) : ["is ", this.print(pattern)], "own-is");
  }

  private hideGuard({ conditions }: Arm, guard: Node): void {
    const separator = nextToken(this.source, conditions.at(-1)!.end);
    const hasComma = this.source[separator] === ",";
    if (!hasComma) this.edits.push({ start: conditions.at(-1)!.end, end: conditions.at(-1)!.end, replacement: "," });
    const start = hasComma ? nextToken(this.source, separator + 1) : separator;
    this.hide({ start, end: start + "if".length }, " %(", "", "guard");
    this.edits.push({ start: guard.end, end: guard.end, replacement: ")" });
  }

  private hideDeclaration(node: PatternDeclaration): false {
    const head = ["pattern ", this.asIs(node.name), " = "];
    return this.hide(node, "$%;", [head, this.print(node.pattern), ";"], "statement");
  }

  private hideName({ name, isOperator }: Method): false {
    if (isOperator) return this.hide(name, "function %", OPERATOR_MARK + name.text);
    // The plugin would correct the case of a magic method's name, which reflection shows.
    return /^__(?!construct$)/.test(name.text) && this.hide(name, "%", this.asIs(name));
  }

  private hideAsNumber(node: Node): false {
    const number = String(PLACEHOLDER_NUMBERS + this.hidden.size);
    this.hidden.set(number, { doc: this.literal(node), role: "text" });
    this.edits.push({ start: node.start, end: node.end, replacement: number });
    return false;
  }

  private hideModifiers({ modifiers, type }: PropertyGroup | Parameter): void {
    const words = modifiers.map(({ text }) => text).concat(type ? this.source.slice(type.start, type.end) : []);
    const range = { start: modifiers[0].start, end: (type ?? modifiers.at(-1)!).end };
    this.hide(range, "public % ", [MODIFIERS_MARK, this.text.verbatim(words.join(" "))]);
  }

  private hideString(node: Node): false {
    // The plugin lays out a string by whether it spans lines, and an interpolation like a variable.
    const spansLines = /[\r\n]/.test(this.source.slice(node.start, node.end));
    return this.hide(node, spansLines ? "'%\n'" : node.kind === "String" ? "'%'" : "$% ", this.literal(node));
  }

  private literal(node: Node): Doc {
    if (node.kind !== "String") return this.asIs(node);
    return this.text.verbatim(requoted(node.text, this.style.singleQuote === true));
  }

  /** `form` has a % where the placeholder's name goes. */
  private hide({ start, end }: Range, form: string, doc: Doc, role: Hidden["role"] = "text"): false {
    const name = `${PLACEHOLDER_MARK}${this.hidden.size}`.padEnd(8, "_");
    this.hidden.set(name, { doc, role });
    this.edits.push({ start, end, replacement: form.replace("%", () => name) });
    return false;
  }

  private asIs({ start, end }: Range): Doc {
    return this.text.verbatim(this.source.slice(start, end));
  }

  private print(pattern: Pattern): Doc {
    const inside = rangesWithin(this.comments, pattern.start, pattern.end);
    return new PatternPrinter(this.source, this.text, this.style, inside).print(pattern);
  }

  private replaceToken(offset: number, token: string, replacement: string): void {
    const start = nextToken(this.source, offset);
    this.edits.push({ start, end: start + token.length, replacement });
  }

  /** The end of the parenthesis after the subject. */
  private closerOf({ subject }: Match): number {
    return nextToken(this.source, subject.end) + 1;
  }

  private takesOnlyPatterns(node: Match): boolean {
    return node.usesPatterns && this.source[nextToken(this.source, this.closerOf(node))] !== "{";
  }
}

/** Disguises the part of a file within `range`. What is in `kept` will be printed as it is. */
export function disguise(version: Version, range: Range, kept: ReadonlySet<Node>, text: Text, style: Style): Disguised {
  const disguiser = new Disguiser(version, text, style);
  const pending: Node[] = version.program.body.filter(({ start }) => start < range.end).toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    const isInSight = kept.has(node) ? disguiser.keep(node) : disguiser.visit(node);
    if (isInSight) for (const child of node.children!.toReversed()) pending.push(child);
  }
  const visible = (start: number, end: number): string =>
    text.decode(version.source.slice(start, end)).replace(/\r\n?/g, "\n");
  let php = "";
  let copied = range.start;
  for (const { start, end, replacement } of disguiser.edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    php += visible(copied, start) + replacement;
    copied = end;
  }
  return { php: php + visible(copied, range.end), hidden: disguiser.hidden };
}
