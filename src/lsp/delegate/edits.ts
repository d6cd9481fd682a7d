// An edit reaches the source whole or not at all.
import type * as lsp from "vscode-languageserver";
import { isGeneratedName } from "../../view/index.js";
import { uriOf } from "../uris.js";
import type { OpenProject } from "../open-project.js";
import { isAmongSourceText, namesViewOnly, type Translator, withoutRepeats } from "./translator.js";
import type { ViewedFile } from "./view-tree.js";

const WORD = /^[\w\x80-\xff]+$/;
const NAME = /^[\w$\\\x80-\uffff]*$/;

/** The view spells `:$name` out, so a rename of either half does too: `name: $other` or `other: $name`. */
function shorthandEdit(viewed: ViewedFile, edit: lsp.TextEdit): lsp.TextEdit | undefined {
  const { source, text, view } = viewed;
  const edited = text.offsetsOf(edit.range);
  const { start, end } = view.toSource(edited);
  const colon = source.bytes.lastIndexOf(":", start);
  const name = /^:\s*\$([^\s:$]+)$/.exec(source.slice({ start: colon, end }))?.[1];
  const before = text.slice(edited);
  if (name === undefined || before.replace(/^\$/, "") !== name) return undefined;
  const renamed = edit.newText.replace(/^\$/, "");
  const isVariable = before.startsWith("$") || text.bytes[edited.start - 1] === "$";
  const newText = isVariable ? `${name}: $${renamed}` : `${renamed}: $${name}`;
  return { range: source.rangeOf({ start: colon, end }), newText };
}

/**
 * Whether an edit renames a name that the view only repeats, as it does the class of a static operator. The next view
 * has the new name by itself, unless the source also has the old one at a place that no server sees.
 */
function renamesEcho({ source, text, view }: ViewedFile, { range, newText }: lsp.TextEdit): boolean {
  const edited = text.offsetsOf(range);
  const name = text.bytes.slice(edited.start, edited.end).replace(/^.*[$\\]/, "");
  if (view.toSource(edited).origin !== "generated" || !WORD.test(name) || isGeneratedName(name)) return false;
  const mentions = source.bytes.matchAll(new RegExp(`(?<![\\w\\x80-\\xff])${name}(?![\\w\\x80-\\xff])`, "g"));
  return NAME.test(newText) && [...mentions].every(({ index }) => view.toView(index + 1) !== undefined);
}

/** Undefined if one of them touches generated text. */
export function editsInSource(viewed: ViewedFile, edits: readonly lsp.TextEdit[]): lsp.TextEdit[] | undefined {
  const mapped = edits.map((edit) => {
    if (namesViewOnly(edit.newText)) return undefined;
    const found = viewed.view.toSource(viewed.text.offsetsOf(edit.range));
    if (found.origin === "stand-in") return shorthandEdit(viewed, edit);
    // Beside generated text only a name may change. The view of `$a * ($b + $c)` can do without the parentheses.
    const isSafe = NAME.test(viewed.source.slice(found)) || isAmongSourceText(viewed, edit.range);
    return found.origin === "source" && isSafe
      ? { range: viewed.source.rangeOf(found), newText: edit.newText }
      : undefined;
  });
  // The view may repeat a stretch of the source.
  return mapped.every((edit) => edit !== undefined) ? withoutRepeats(mapped) : undefined;
}

/** Undefined if it touches generated text, or would miss a source. Moves of files are not passed on. */
export function workspaceEditInSource(
  { changes = {}, documentChanges }: lsp.WorkspaceEdit,
  translator: Translator,
  project: OpenProject,
  isRename = false,
): lsp.WorkspaceEdit | undefined {
  const byUri = documentChanges
    ? documentChanges.flatMap((change) => ("edits" in change ? [[change.textDocument.uri, change.edits] as const] : []))
    : Object.entries(changes ?? {});
  const result: Record<string, lsp.TextEdit[]> = {};
  const sourcesOfOutput: string[] = [];
  for (const [uri, given] of byUri) {
    const place = translator.placeOf(uri);
    const edits = given.filter((edit) => "newText" in edit);
    if (!place || edits.length < given.length) return undefined;
    if ("output" in place) {
      // The next build makes the same change there, provided that the source gets it.
      const source = project.outputs.sourceOf(place.output);
      if (source) sourcesOfOutput.push(uriOf(source));
      continue;
    }
    // Positions in a view that someone else has written would land on the wrong text.
    if ("viewed" in place && translator.tree.repair(place.viewed)) return undefined;
    const target = "plain" in place ? place.plain : uriOf(place.viewed.file);
    const isEcho = (edit: lsp.TextEdit): boolean => isRename && "viewed" in place && renamesEcho(place.viewed, edit);
    const own = edits.filter((edit) => !isEcho(edit));
    const mapped = "plain" in place ? edits : editsInSource(place.viewed, own);
    if (!mapped) return undefined;
    const plain = mapped.map(({ range, newText }) => ({ range, newText }));
    result[target] = withoutRepeats([...(result[target] ?? []), ...plain]);
  }
  return sourcesOfOutput.every((uri) => uri in result) ? { changes: result } : undefined;
}
