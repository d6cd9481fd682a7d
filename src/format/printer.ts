// Prettier's PHP printer, with our own printing for placeholders and for what stands around a pattern.
import * as phpPlugin from "@prettier/plugin-php";
import { type AstPath, type Doc, doc, format, type ParserOptions, type Plugin, util } from "prettier";
import { type Disguised, type Hidden, MODIFIERS_MARK, OPERATOR_MARK } from "./disguise.js";
import type { Style } from "./style.js";

const { group, hardline, ifBreak, indent, join, line, softline } = doc.builders;

export const PHP_PLUGIN = phpPlugin as Plugin as Required<Plugin<PhpNode>>;

/** The parts of php-parser's nodes that are read here. */
interface PhpNode {
  kind: string;
  name?: string | PhpNode;
  value?: unknown;
  type?: string;
  parenthesizedExpression?: boolean;
  what?: PhpNode;
  left?: PhpNode;
  right?: PhpNode;
  operator?: string;
  expr?: PhpNode | null;
  expression?: PhpNode;
  constants?: PhpNode[];
  arms?: PhpNode[];
  conds?: PhpNode[] | null;
}

type Print = (field: string) => Doc;
type PrintChild = Parameters<typeof PHP_PLUGIN.printers.php.print>[2];

const LIST_END = /^(?:[\s,]|\/\/.*\n|#.*\n)*\)/;
const LOGICAL = /^(?:&&|\|\||and|or|xor)$/;

function isParenthesised(printed: Doc): boolean {
  return Array.isArray(printed) && printed[0] === "(";
}

class Printer {
  private readonly hidden: Map<string, Hidden>;

  constructor(hidden: Map<string, Hidden>) {
    this.hidden = hidden;
  }

  print(path: AstPath<PhpNode>, options: ParserOptions<PhpNode>, printChild: PrintChild): Doc {
    const { node } = path;
    const standard = (print = printChild): Doc => PHP_PLUGIN.printers.php.print(path, options, print);
    const hidden = this.behind(node);
    if (hidden) return hidden.doc;
    const statement = this.behind(node.kind === "classconstant" ? node.constants![0].name : node.expression);
    if (statement?.role === "statement")
      return node.kind === "classconstant" ? statement.doc : (standard() as Doc[]).filter((part) => part !== ";");
    const wrapper = node.kind === "call" ? this.behind(node.what)?.role : undefined;
    if (wrapper === "group" || wrapper === "operand" || wrapper === "guard") {
      const operand = printChild(["arguments", 0] as never);
      if (wrapper === "guard") return ["if ", group(indent(operand))];
      return wrapper === "group" ? ["(", operand, ")"] : operand;
    }
    if (this.isTest(node)) return this.test(path, printChild as Print, isParenthesised(standard(() => "")));
    // A pattern breaks as an array does, so it needs no line or parentheses of its own.
    if (node.kind === "return" && this.isTest(node.expr)) return ["return ", (printChild as Print)("expr"), ";"];
    if (node.kind === "assign" && this.isTest(node.right)) {
      const printed = [(printChild as Print)("left"), ` ${node.operator} `, (printChild as Print)("right")];
      return isParenthesised(standard(() => "")) ? ["(", printed, ")"] : printed;
    }
    if (node.kind === "match" && node.arms!.length > 0) {
      const printed = this.match(path, options, printChild);
      return node.parenthesizedExpression && isParenthesised(standard(() => "")) ? ["(", printed, ")"] : printed;
    }
    return node.kind === "matcharm" ? this.arm(path, printChild) : standard();
  }

  private behind(node: PhpNode | string | undefined | null): Hidden | undefined {
    if (!node || typeof node === "string") return undefined;
    if (node.kind === "string" || node.kind === "number") return this.hidden.get((node.value as string).trimEnd());
    const isNamed = node.kind === "variable" || node.kind === "identifier" || node.kind === "name";
    return isNamed && typeof node.name === "string" ? this.hidden.get(node.name) : undefined;
  }

  /** `is` or `as`. */
  private isTest(node: PhpNode | undefined | null): boolean {
    return node?.kind === "bin" && this.behind(node.right)?.role === "pattern";
  }

  /** Parentheses that the author wrote stay, as in `(!$a) is true` and `($a is int) === $b`. */
  private test({ node, parent }: AstPath<PhpNode>, print: Print, needsParentheses: boolean): Doc {
    const { left } = node as Required<PhpNode>;
    const subject = print("left");
    const isGrouped = left.parenthesizedExpression && /^(?:bin|unary)$/.test(left.kind) && !isParenthesised(subject);
    const printed = [isGrouped ? ["(", subject, ")"] : subject, " ", print("right")];
    const isOperand = node.parenthesizedExpression && parent?.kind === "bin" && !LOGICAL.test(parent.type!);
    return needsParentheses || isOperand ? ["(", printed, ")"] : printed;
  }

  private armRoles({ arms }: PhpNode): (Hidden["role"] | undefined)[] {
    return arms!.flatMap(({ conds }) => conds ?? []).map((condition) => this.behind(condition)?.role);
  }

  private match(path: AstPath<PhpNode>, options: ParserOptions<PhpNode>, print: PrintChild): Doc {
    const arms = (path as AstPath<{ arms: PhpNode[] }>).map(({ node, isLast }) => {
      const isSetApart = !isLast && util.isNextLineEmpty(options.originalText, options.locEnd(node));
      const comma = !isLast || options.trailingCommaPHP ? "," : "";
      return [hardline, print(path), comma, isSetApart ? hardline : ""];
    }, "arms");
    const subject = group([indent([softline, (print as Print)("cond")]), softline]);
    return [
      "match (",
      subject,
      this.armRoles(path.node).includes("arm") ? ") is {" : ") {",
      indent(arms),
      hardline,
      "}",
    ];
  }

  /** After a pattern that spans lines, the guard or the arrow follows its closing bracket. */
  private arm(path: AstPath<PhpNode>, print: PrintChild): Doc {
    const { conds } = path.node;
    const conditions = conds ? (path as AstPath<{ conds: PhpNode[] }>).map(() => print(path), "conds") : ["default"];
    const guard = this.behind(conds?.at(-1)!.what)?.role === "guard" ? conditions.pop() : undefined;
    const body = ["=> ", (print as Print)("body")];
    if (!guard && !this.behind(conds?.[0])?.role.match(/^(?:arm|own-is)$/))
      return group([group([join([",", line], conditions), indent(line)]), body]);
    const id = Symbol("conditions");
    const rest = (gap: Doc): Doc => (guard ? [gap, guard, gap] : gap);
    const head = group(join([",", line], conditions), { id });
    return [head, ifBreak(rest(" "), group(indent(rest(line))), { groupId: id }), body];
  }
}

type CommentHandlers = NonNullable<typeof PHP_PLUGIN.printers.php.handleComments>;

/** The plugin would move a comment that follows the last parameter into the body. */
function withLastParameter(standard: CommentHandlers["ownLine"]): CommentHandlers["ownLine"] {
  return (comment, text, options, ...rest) => {
    const { precedingNode } = comment;
    const isInList = precedingNode?.kind === "parameter" && LIST_END.test(text.slice(options.locEnd(comment)));
    if (isInList) util.addTrailingComment(precedingNode, comment);
    return isInList || standard!(comment, text, options, ...rest);
  };
}

/** Lines end in LF. */
export async function printDisguised({ php, hidden }: Disguised, style: Style): Promise<string> {
  const printer = new Printer(hidden);
  const { ownLine, endOfLine, remaining } = PHP_PLUGIN.printers.php.handleComments!;
  const plugin: Plugin<PhpNode> = {
    options: PHP_PLUGIN.options,
    defaultOptions: PHP_PLUGIN.defaultOptions,
    parsers: PHP_PLUGIN.parsers,
    printers: {
      php: {
        ...PHP_PLUGIN.printers.php,
        print: printer.print.bind(printer),
        hasPrettierIgnore: () => false,
        handleComments: { ownLine: withLastParameter(ownLine), endOfLine: withLastParameter(endOfLine), remaining },
      },
    },
  };
  const printed = await format(php, { ...style, endOfLine: "lf", parser: "php", plugins: [plugin] });
  return printed.replaceAll(`function ${OPERATOR_MARK}`, "operator ").replaceAll(`public ${MODIFIERS_MARK}`, "");
}
