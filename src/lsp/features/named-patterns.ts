// A named pattern leaves no trace in a view, so no PHP server can find or rename it.
import * as lsp from "vscode-languageserver";
import { type NamedPattern, patternsNamed } from "../../analysis/patterns/facts.js";
import { namesPattern } from "../../analysis/patterns/translate.js";
import type { Range } from "../../diagnostics/diagnostic.js";
import { fromBytes, toBytes } from "../../syntax/bytes.js";
import { BUILTIN_TYPES } from "../../syntax/functions.js";
import { below } from "../../syntax/model.js";
import { fold, isRelativeClass, shortName } from "../../syntax/names.js";
import { namesAt } from "../../syntax/queries.js";
import { rangesWithin } from "../../syntax/ranges.js";
import { LABEL } from "../../syntax/scanner.js";
import type { Use } from "../../syntax/tree.js";
import { covers, eachFile, type Parsed, type Sources } from "../parsed.js";
import { uriOf } from "../uris.js";
import type { Declaration } from "./targets.js";

const IMPORTED = new RegExp(String.raw`(${LABEL})(\s+as\s+${LABEL})?\s*(?:[,;}]|\?>)`, "gi");
const NAME = new RegExp(`^${LABEL}$`);

/** A place that names a pattern. Its range is the last part of the name. */
interface Mention extends Range {
  fullName: string;
  isDeclaration?: boolean;
  /** The text is an alias, which a rename leaves alone. */
  isAlias?: boolean;
}

/** The tree has no node for an imported name. */
function importsIn(use: Use, { text, program }: Parsed): (Mention & { alias?: string })[] {
  let code = text.bytes.slice(use.start, use.end);
  for (const { start, end } of rangesWithin(program.comments, use.start, use.end))
    code = code.slice(0, start - use.start) + " ".repeat(end - start) + code.slice(end - use.start);
  return [...code.matchAll(IMPORTED)].flatMap(({ index, 1: name, 2: renaming }, position) => {
    const [kind, fullName, alias] = use.imports[position]?.split(" ") ?? [];
    const start = use.start + index;
    return kind === "class" ? { start, end: start + name.length, fullName, alias: renaming && alias } : [];
  });
}

function mentionsIn(parsed: Parsed): Mention[] {
  const { program, index } = parsed;
  const imports = below(program, "Use")
    .flatMap((use) => importsIn(use, parsed))
    .filter(({ fullName }) => patternsNamed(index, fullName).length > 0 && !index.declaresClass(fullName));
  const uses = below(program, "TypePattern").flatMap(({ type }) => {
    if (type.kind !== "Name" || !namesPattern(index, type)) return [];
    const isAlias = imports.some(
      ({ alias, fullName }) => alias && fold(alias) === fold(type.text) && fullName === type.resolved,
    );
    return { start: type.end - shortName(type.text).length, end: type.end, fullName: type.resolved, isAlias };
  });
  const declarations = below(program, "PatternDeclaration").map(({ name: { start, end }, fullName }) => ({
    start,
    end,
    fullName,
    isDeclaration: true,
  }));
  return [...declarations, ...imports, ...uses];
}

export function patternAt(parsed: Parsed, offset: number): { range: Range; pattern: NamedPattern } | undefined {
  const range = mentionsIn(parsed).find((mention) => covers(mention, offset));
  const pattern = range && patternsNamed(parsed.index, range.fullName)[0];
  return pattern && { range, pattern };
}

/** Undefined for a pattern of a package, whose manifest has only its text. */
export function patternDeclaration({ name }: NamedPattern, from: Parsed, sources: Sources): Declaration | undefined {
  const declarationIn = (parsed: Parsed | undefined): Declaration | undefined => {
    const node = parsed && below(parsed.program, "PatternDeclaration").find((one) => fold(one.fullName) === fold(name));
    return node && { parsed, node, name: node.name };
  };
  const file = sources.fileDeclaringPattern(name);
  return declarationIn(from) ?? declarationIn(file === undefined ? undefined : sources.parsed(file));
}

async function mentionsOf(
  { name }: NamedPattern,
  from: Parsed,
  sources: Sources,
  cancellation: lsp.CancellationToken,
): Promise<[Parsed, Mention][]> {
  return eachFile(from, sources, cancellation, (parsed) =>
    mentionsIn(parsed)
      .filter(({ fullName }) => fold(fullName) === fold(name))
      .map((mention): [Parsed, Mention] => [parsed, mention]),
  );
}

export async function patternReferences(
  pattern: NamedPattern,
  from: Parsed,
  sources: Sources,
  { includeDeclaration }: lsp.ReferenceContext,
  cancellation: lsp.CancellationToken,
): Promise<lsp.Location[]> {
  return (await mentionsOf(pattern, from, sources, cancellation))
    .filter(([, { isDeclaration }]) => includeDeclaration || !isDeclaration)
    .map(([parsed, mention]) => parsed.locationOf(mention));
}

/** Whether a file that mentions the pattern has another use for the new name. */
function isTaken(name: string, { program, index }: Parsed, { start }: Mention): boolean {
  const { resolved } = namesAt(program, start).resolve("class", name);
  const isImported = namesAt(program, Infinity).imported("class", name) !== undefined;
  return isImported || index.declaresClass(resolved) || patternsNamed(index, resolved).length > 0;
}

export async function renamePattern(
  pattern: NamedPattern,
  newName: string,
  from: Parsed,
  sources: Sources,
  cancellation: lsp.CancellationToken,
): Promise<lsp.WorkspaceEdit> {
  const refusal = (reason: string): Error => new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reason);
  const name = toBytes(newName);
  const isReserved = BUILTIN_TYPES.has(fold(name)) || isRelativeClass(fold(name)) || fold(name) === "list";
  if (pattern.origin) throw refusal(`${fromBytes(pattern.name)} belongs to an installed package.`);
  if (!NAME.test(name) || isReserved) throw refusal(`A pattern cannot be named "${newName}".`);
  const { revision } = sources;
  const mentions = (await mentionsOf(pattern, from, sources, cancellation)).filter(([, { isAlias }]) => !isAlias);
  if (cancellation.isCancellationRequested || revision !== sources.revision)
    throw refusal("The rename was interrupted, so nothing was changed.");
  const changes: Record<string, lsp.TextEdit[]> = {};
  for (const [parsed, mention] of mentions) {
    if (fold(name) !== fold(shortName(pattern.name)) && isTaken(name, parsed, mention))
      throw refusal(`The name ${newName} is taken in ${parsed.file}.`);
    (changes[uriOf(parsed.file)] ??= []).push({ range: parsed.text.rangeOf(mention), newText: newName });
  }
  return { changes };
}
