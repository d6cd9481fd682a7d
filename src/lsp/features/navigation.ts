// Hover, definitions and references, on what only Howdah understands.
import { setImmediate as yieldToRequests } from "node:timers/promises";
import type * as lsp from "vscode-languageserver";
import { OPERATOR_BY_METHOD } from "../../analysis/operators/operator-table.js";
import type { Range } from "../../diagnostics/diagnostic.js";
import { fromBytes } from "../../syntax/bytes.js";
import { below } from "../../syntax/model.js";
import { fold } from "../../syntax/names.js";
import { docCommentOf, literalName } from "../../syntax/queries.js";
import type { Node } from "../../syntax/tree.js";
import { type Parsed, type Sources, unlessTooDeep } from "../parsed.js";
import { uriOf } from "../uris.js";
import { OPERATOR_KINDS, operatorUse, overloadsCalled } from "./operator-uses.js";
import { type Declaration, declarationOf, methodTarget, referenceAt, type Target } from "./targets.js";

function locationOf(parsed: Parsed, range: Range): lsp.Location {
  return { uri: uriOf(parsed.file), range: parsed.text.rangeOf(range) };
}

/** The declaration as written, without its attributes and its body. */
function headOf({ parsed, node, name }: Declaration): string {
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

/** For a target whose source is not at hand: what its package's manifest says. */
function recordedHeadOf({ kind, owner, name }: Target): string {
  if (kind === "class") return `${owner.info.flavor} ${name}`;
  if (kind === "property") return `${owner.ownProperties().get(name)?.info.type ?? "mixed"} $${name}`;
  const { parameters, returns } = owner.method(name)!.info;
  const symbol = OPERATOR_BY_METHOD.get(fold(name))?.symbol;
  const list = parameters.map((parameter) => `${parameter.type ?? "mixed"} $${parameter.name}`).join(", ");
  return `${symbol ? `operator ${symbol}` : `function ${name}`}(${list})${returns ? `: ${returns}` : ""}`;
}

export function hover(parsed: Parsed, offset: number, sources: Sources): lsp.Hover | undefined {
  const reference = referenceAt(parsed, offset);
  if (!reference || reference.isGuess) return undefined;
  const parts = reference.targets.map((target) => {
    const declaration = declarationOf(target, parsed, sources);
    const head = declaration ? headOf(declaration) : fromBytes(recordedHeadOf(target));
    const code = `\`\`\`php\n<?php // ${fromBytes(target.owner.name)}\n${head}\n\`\`\``;
    return [code, declaration && documentationOf(declaration)].filter(Boolean).join("\n\n");
  });
  return {
    contents: { kind: "markdown", value: [...new Set(parts)].join("\n\n---\n\n") },
    range: parsed.text.rangeOf(reference.range),
  };
}

export function definitions(parsed: Parsed, offset: number, sources: Sources): lsp.Location[] {
  return (referenceAt(parsed, offset)?.targets ?? []).flatMap((target) => {
    const declaration = declarationOf(target, parsed, sources);
    return declaration ? locationOf(declaration.parsed, declaration.name) : [];
  });
}

/** The token of a node that calls an overload, as an operator or by the method's name, and what it calls. */
function callIn(node: Node, parsed: Parsed, names: Set<string>): { token: Range; targets: Target[] } | undefined {
  const use = operatorUse(node, parsed);
  if (use) return { token: use.token, targets: overloadsCalled(use, parsed).map(methodTarget) };
  const name = node.kind === "MethodCall" ? literalName(node.name) : null;
  if (node.kind !== "MethodCall" || name === null || !names.has(fold(name))) return undefined;
  const found = parsed.membersAt(node).method(parsed.typeOf(node.object), name);
  return found && { token: node.name, targets: [methodTarget(found)] };
}

/** The uses of the overload under the caret, wherever the operands' classes are known. */
export async function operatorReferences(
  parsed: Parsed,
  offset: number,
  sources: Sources,
  { includeDeclaration }: lsp.ReferenceContext,
  cancellation: lsp.CancellationToken,
): Promise<lsp.Location[]> {
  const reference = referenceAt(parsed, offset);
  const wanted = reference && !reference.isGuess ? reference.targets.filter(({ kind }) => kind === "method") : [];
  if (wanted.length === 0) return [];
  const names = new Set(wanted.map(({ name }) => fold(name)));
  // A call through a parent or an interface may reach the method, and a call on a child may reach its override.
  const isWanted = ({ owner, name }: Target): boolean =>
    wanted.some((one) => fold(one.name) === fold(name) && (owner.isA(one.owner.name) || one.owner.isA(owner.name)));
  const locations = includeDeclaration ? definitions(parsed, offset, sources) : [];
  for (const file of new Set([parsed.file, ...sources.files()])) {
    await yieldToRequests();
    if (cancellation.isCancellationRequested) break;
    const user = sources.parsed(file);
    if (!user) continue;
    const collect = (node: Node): void => {
      const call = callIn(node, user, names);
      if (call?.targets.some(isWanted)) locations.push(locationOf(user, call.token));
    };
    unlessTooDeep(() => below(user.program, ...OPERATOR_KINDS, "MethodCall").forEach(collect));
  }
  return locations;
}
