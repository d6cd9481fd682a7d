// Hover, definitions and references, on what only Howdah understands.
import type * as lsp from "vscode-languageserver";
import type { Range } from "../../diagnostics/diagnostic.js";
import { fromBytes } from "../../syntax/bytes.js";
import { below } from "../../syntax/model.js";
import { fold, shortName } from "../../syntax/names.js";
import { docCommentOf, literalName } from "../../syntax/queries.js";
import type { Node } from "../../syntax/tree.js";
import { eachFile, type Parsed, type Sources } from "../parsed.js";
import { patternAt, patternDeclaration, patternReferences } from "./named-patterns.js";
import { methodTarget, OPERATOR_KINDS, operatorUse, overloadsCalled, type Target } from "./operator-uses.js";
import { type Declaration, declarationOf, referenceAt } from "./targets.js";

/** The declaration as written, without its attributes and its body. */
function headOf({ parsed, node, name }: Declaration): string {
  if (node.kind === "PatternDeclaration") return parsed.text.slice(node);
  const attributes = "attributes" in node ? node.attributes : [];
  const start = parsed.nextToken(attributes.at(-1)?.end ?? node.start);
  const end =
    node.kind === "Class" ? node.headerEnd : node.kind === "Method" ? (node.body?.start ?? node.end) : name.end;
  const hooks =
    "hooks" in node && node.hooks ? ` { ${node.hooks.items.map((hook) => `${hook.name.text}; `).join("")}}` : "";
  return (
    parsed.text
      .slice({ start, end })
      .replace(/\s+/g, " ")
      .replace(/[ ;]+$/, "") + hooks
  );
}

function documentationOf({ parsed, node }: Declaration): string {
  const comment = docCommentOf(node, parsed.program, parsed.text.bytes);
  if (!comment) return "";
  const inner = parsed.text.slice({ start: comment.start + "/**".length, end: comment.end - "*/".length });
  return inner
    .replace(/^[ \t]*\*? ?/gm, "")
    .replace(/^@/gm, "\n@")
    .trim();
}

function described(title: string, head: string, declaration: Declaration | undefined): string {
  const code = `\`\`\`php\n<?php // ${fromBytes(title)}\n${declaration ? headOf(declaration) : fromBytes(head)}\n\`\`\``;
  return [code, declaration && documentationOf(declaration)].filter(Boolean).join("\n\n");
}

export function hover(parsed: Parsed, offset: number, sources: Sources): lsp.Hover | undefined {
  const shown = (range: Range, parts: string[]): lsp.Hover => ({
    contents: { kind: "markdown", value: [...new Set(parts)].join("\n\n---\n\n") },
    range: parsed.text.rangeOf(range),
  });
  const named = patternAt(parsed, offset);
  if (named) {
    const { name, pattern } = named.pattern;
    const declaration = patternDeclaration(named.pattern, parsed, sources);
    return shown(named.range, [described(name, `pattern ${shortName(name)} = ${pattern};`, declaration)]);
  }
  const reference = referenceAt(parsed, offset);
  if (!reference || reference.isGuess) return undefined;
  const parts = reference.targets.map((one) => described(one.className, one.head, declarationOf(one, parsed, sources)));
  return shown(reference.range, parts);
}

export function definitions(parsed: Parsed, offset: number, sources: Sources): lsp.Location[] {
  const named = patternAt(parsed, offset);
  const declarations = named
    ? [patternDeclaration(named.pattern, parsed, sources)]
    : (referenceAt(parsed, offset)?.targets ?? []).map((target) => declarationOf(target, parsed, sources));
  return declarations.flatMap((declaration) => declaration?.parsed.locationOf(declaration.name) ?? []);
}

/** The token of a node that calls an overload, as an operator or by the method's name, and what it calls. */
function callIn(node: Node, parsed: Parsed, names: Set<string>): { token: Range; targets: Target[] } | undefined {
  const use = operatorUse(node, parsed);
  if (use) return { token: use.token, targets: overloadsCalled(use, parsed) };
  const name = node.kind === "MethodCall" ? literalName(node.name) : null;
  if (node.kind !== "MethodCall" || name === null || !names.has(fold(name))) return undefined;
  const found = parsed.membersAt(node).method(parsed.typeOf(node.object), name);
  return found && { token: node.name, targets: [methodTarget(found)] };
}

/** The uses of the named pattern under the caret, or of the overload wherever the operands' classes are known. */
export async function references(
  parsed: Parsed,
  offset: number,
  sources: Sources,
  context: lsp.ReferenceContext,
  cancellation: lsp.CancellationToken,
): Promise<lsp.Location[]> {
  const named = patternAt(parsed, offset);
  if (named) return patternReferences(named.pattern, parsed, sources, context, cancellation);
  const reference = referenceAt(parsed, offset);
  const wanted = reference && !reference.isGuess ? reference.targets.filter(({ kind }) => kind === "method") : [];
  if (wanted.length === 0) return [];
  const names = new Set(wanted.map(({ name }) => fold(name)));
  // A call through a parent or an interface may reach the method, and a call on a child may reach its override.
  const areRelated = (a: Target, b: Target): boolean =>
    a.className === b.className || !!a.owner?.isA(b.className) || !!b.owner?.isA(a.className);
  const isWanted = (target: Target): boolean =>
    wanted.some((one) => fold(one.name) === fold(target.name) && areRelated(one, target));
  const uses = await eachFile(parsed, sources, cancellation, (user) =>
    below(user.program, ...OPERATOR_KINDS, "MethodCall").flatMap((node) => {
      const call = callIn(node, user, names);
      return call?.targets.some(isWanted) ? user.locationOf(call.token) : [];
    }),
  );
  return [...(context.includeDeclaration ? definitions(parsed, offset, sources) : []), ...uses];
}
