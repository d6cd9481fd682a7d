// Lays out a pattern as Prettier lays out arrays and arguments: on one line, or with a line for each part.
import { type Doc, doc } from "prettier";
import type { Range } from "../diagnostics/diagnostic.js";
import { below } from "../syntax/model.js";
import type { ArrayPattern, Comment, CompoundPattern, Node, Pattern } from "../syntax/tree.js";
import type { Style } from "./style.js";
import { requoted, type Text } from "./text.js";

const { breakParent, group, hardline, ifBreak, indent, join, line, lineSuffix, softline } = doc.builders;

/** `1. ..<5` needs its space. */
const SPACE = /(?<!\.)[ \t\r\n]+/g;

export class PatternPrinter {
  private readonly source: string;
  private readonly text: Text;
  private readonly style: Style;
  /** Those in the pattern that have no place yet. */
  private comments: Comment[];

  constructor(source: string, text: Text, style: Style, comments: Comment[]) {
    this.source = source;
    this.text = text;
    this.style = style;
    this.comments = comments;
  }

  /** A comment has a place only between the parts of a list. With one anywhere else, the pattern stays as it is. */
  print(pattern: Pattern): Doc {
    const printed = this.part(pattern);
    return this.comments.length === 0 ? printed : this.text.verbatim(this.slice(pattern));
  }

  private slice({ start, end }: Range): string {
    return this.source.slice(start, end);
  }

  /** The expression of a pin stays as it is. */
  private token(node: Node): Doc {
    if (node.kind === "String") return this.text.verbatim(requoted(node.text, this.style.singleQuote === true));
    if (below(node, "Paren", "Offset").length > 0) return this.text.verbatim(this.slice(node));
    return node.kind === "BuiltinType" ? node.text : this.text.decode(this.slice(node).replace(SPACE, ""));
  }

  private part(node: Node): Doc {
    switch (node.kind) {
      case "TypePattern":
        return [node.nullable ? "?" : "", this.token(node.type)];
      case "ValuePattern":
        return this.token(node.value.kind === "String" ? node.value : node);
      case "GroupPattern":
        return ["(", this.part(node.pattern), ")"];
      case "RestPattern":
        return ["...", node.binding ? this.token(node.binding) : ""];
      case "NotPattern":
        return ["!", this.part(node.pattern)];
      case "CompoundPattern":
        return this.compound(node);
      case "EveryPattern": {
        const parts = node.children!.map((part) => this.part(part));
        return [node.nullable ? "?" : "", node.container, parts.length > 0 ? ["<", join(", ", parts), ">"] : ""];
      }
      case "ArrayPattern":
        return this.array(node);
      case "ElementPattern":
        return [node.isOptional ? "?" : "", node.key ? [this.token(node.key), " => "] : "", this.part(node.pattern)];
      case "ObjectPattern": {
        const name = node.class ? this.token(node.class) : this.source[node.start] === "_" ? "_" : "object";
        return [name, "(", this.list(node, node.fields, this.trailingComma()), ")"];
      }
      case "RegexPattern":
        return ["regex(", this.list(node, node.children!, this.trailingComma()), ")"];
      case "FieldPattern": {
        const name = `${this.text.decode(node.name)}${node.isCall ? "()" : ""}: `;
        return [this.source[node.start] === ":" ? ":" : name, this.part(node.pattern)];
      }
      default:
        return this.token(node);
    }
  }

  /** `int|string` is spelled as the type is. */
  private compound({ operator, patterns }: CompoundPattern): Doc {
    const isType = patterns.every(({ kind }) => kind === "TypePattern" || kind === "EveryPattern");
    const [first, ...rest] = patterns.map((pattern) => this.part(pattern));
    const separator = isType ? [softline, operator, ifBreak(" ")] : [line, operator, " "];
    return group([first, indent(rest.map((part) => [separator, part]))]);
  }

  private array(node: ArrayPattern): Doc {
    const items = node.children!;
    // Where the build has a constant named `is`, the arm `is [$key]` reads an offset, which takes no comma.
    const mayBeOffset = node.parent?.kind === "ArmPattern" && items.length === 1 && !node.elements[0]?.key;
    return ["[", this.list(node, items, mayBeOffset || items.at(-1) === node.rest ? "" : this.trailingComma()), "]"];
  }

  private trailingComma(): Doc {
    return this.style.trailingCommaPHP === false ? "" : ifBreak(",");
  }

  private list(whole: Node, items: readonly Node[], lastComma: Doc): Doc {
    if (items.length === 0) return "";
    const parts = items.map((item, position) => {
      const next = items[position + 1];
      const above = this.take(items[position - 1]?.end ?? whole.start, item.start).map((text) => [text, hardline]);
      const printed = this.part(item);
      const lineEnd = item.end + this.source.slice(item.end, whole.end).search(/[\r\n]|$/);
      const beside = !next || next.start > lineEnd ? this.take(item.end, Math.min(lineEnd, whole.end)) : [];
      return [above, printed, next ? "," : lastComma, beside.map((text) => [lineSuffix([" ", text]), breakParent])];
    });
    const beneath = this.take(items.at(-1)!.end, whole.end).map((text) => [hardline, text]);
    // As with an array's keys, a line break before the first name asks for a line for each.
    const [first] = items;
    const isNamed = first.kind === "FieldPattern" || (first.kind === "ElementPattern" && first.key !== null);
    const shouldBreak = isNamed && /[\r\n]/.test(this.source.slice(whole.start, first.start));
    return group([indent([softline, join(line, parts), beneath]), softline], { shouldBreak });
  }

  private take(start: number, end: number): Doc[] {
    const isInside = (comment: Comment): boolean => start <= comment.start && comment.end <= end;
    const taken = this.comments.filter(isInside);
    this.comments = this.comments.filter((comment) => !isInside(comment));
    return taken.map((comment) => this.text.verbatim(this.slice(comment).replace(/[ \t\r\n]+$/, "")));
  }
}
