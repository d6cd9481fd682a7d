// Colours for the extended syntax. The rest of a file is left to the editor's grammar.
import { SemanticTokensBuilder, type SemanticTokens, type SemanticTokensLegend } from "vscode-languageserver";
import { namesPattern } from "../../analysis/patterns/translate.js";
import type { Range } from "../../diagnostics/diagnostic.js";
import { modelOf } from "../../syntax/model.js";
import type { Match, Name, Node } from "../../syntax/tree.js";
import type { Parsed } from "../parsed.js";
import { operatorUse, overloadsCalled } from "./operator-uses.js";
import { classNamed, fieldNameRange } from "./targets.js";

const TYPES = ["keyword", "operator", "method", "class", "interface", "enum", "property", "variable", "type"] as const;
const MODIFIERS = ["declaration", "overloaded"] as const;

export const LEGEND: SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

type Token = [range: Range, type: (typeof TYPES)[number], modifier?: (typeof MODIFIERS)[number]];

function keywordAfter(offset: number, keyword: string, parsed: Parsed): Token[] {
  const range = parsed.tokenAfter(offset, keyword.length);
  return parsed.text.slice(range).toLowerCase() === keyword ? [[range, "keyword"]] : [];
}

/** The `is` of `match ($a) is {`, if it has one. */
function matchKeyword({ subject }: Match, parsed: Parsed): Token[] {
  return keywordAfter(parsed.nextToken(subject.end) + 1, "is", parsed);
}

function classToken(name: Name, parsed: Parsed): Token[] {
  if (namesPattern(parsed.index, name)) return [[name, "type"]];
  const flavor = classNamed(name, parsed)?.info.flavor;
  return [[name, flavor === "interface" || flavor === "enum" ? flavor : "class"]];
}

function tokensOf(node: Node, parsed: Parsed): Token[] {
  switch (node.kind) {
    case "Is":
    case "As":
      return keywordAfter(node.subject.end, node.kind.toLowerCase(), parsed);
    case "PatternDeclaration":
      return [...keywordAfter(node.start, "pattern", parsed), [node.name, "type", "declaration"]];
    case "EveryPattern":
      return keywordAfter(node.start + Number(node.nullable), node.container, parsed);
    case "RegexPattern":
      return keywordAfter(node.start, "regex", parsed);
    case "Hole":
    case "Placeholder":
      return [[node, "operator"]];
    case "OperatorClosure":
      return [[parsed.tokenAfter(node.start, node.operator.length), "operator"]];
    case "Match":
      return matchKeyword(node, parsed);
    case "ArmPattern":
      return node.start < node.pattern.start ? keywordAfter(node.start, "is", parsed) : [];
    case "Method": {
      if (!node.isOperator) return [];
      const { start, end, text } = node.name;
      return [...keywordAfter(start, "operator", parsed), [{ start: end - text.length, end }, "method", "declaration"]];
    }
    case "Hook":
      return [[node.name, "keyword"]];
    case "ObjectPattern":
      return node.class ? classToken(node.class, parsed) : [];
    case "TypePattern":
      return node.type.kind === "Name" ? classToken(node.type, parsed) : [];
    case "FieldPattern": {
      const range = fieldNameRange(node, parsed);
      return range === node.pattern ? [] : [[range, node.isCall ? "method" : "property"]];
    }
    case "BindingPattern":
      return [[node, "variable", "declaration"]];
    case "BoundsPattern": {
      const [first] = node.bounds;
      const dots = parsed.tokenAfter(first?.start === node.start ? first.end : node.start, "..<".length);
      return parsed.text.slice(dots).startsWith("..") ? [[dots, "operator"]] : [];
    }
  }
  const use = node.kind === "MethodCall" ? undefined : operatorUse(node, parsed);
  if (use && overloadsCalled(use, parsed).length > 0) return [[use.token, "operator", "overloaded"]];
  return node.kind === "Binary" && node.operator === "~=" ? [[parsed.tokenAfter(node.left.end, 2), "operator"]] : [];
}

export function semanticTokens(parsed: Parsed): SemanticTokens {
  const tokens = [...modelOf(parsed.program).nodes.values()].flat().flatMap((node) => tokensOf(node, parsed));
  const builder = new SemanticTokensBuilder();
  for (const [range, type, modifier] of tokens.sort(([a], [b]) => a.start - b.start)) {
    const { start, end } = parsed.text.rangeOf(range);
    const modifiers = modifier ? 1 << MODIFIERS.indexOf(modifier) : 0;
    if (start.line === end.line && start.character < end.character)
      builder.push(start.line, start.character, end.character - start.character, TYPES.indexOf(type), modifiers);
  }
  return { data: builder.build().data };
}
