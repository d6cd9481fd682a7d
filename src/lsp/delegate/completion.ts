import type * as lsp from "vscode-languageserver";
import { isGeneratedName } from "../../view/index.js";
import { editsInSource } from "./edits.js";
import { namesViewOnly, type Translator } from "./translator.js";
import type { ViewedFile } from "./view-tree.js";

/** The commands that an editor runs by itself. Any other would be sent to a server that does not know the source. */
const EDITORS_COMMAND = /^editor\.action\./;
/** What hooks become, which a server sees in the output of a build or in a compiled package. */
const LOWERED_MEMBER = /^__(?:get|set|own)_/;

function isGenerated({ label, detail, labelDetails }: lsp.CompletionItem): boolean {
  // A label may be decorated, as in `★ __add(...)`.
  const name = /[\w$\\]+/.exec(label)?.[0] ?? "";
  return (
    isGeneratedName(name) ||
    LOWERED_MEMBER.test(name) ||
    namesViewOnly([detail, labelDetails?.detail, labelDetails?.description].join(" "))
  );
}

/** Some servers leave parts of an item to its list even when they have not been offered that. */
export function completeItems({ items, itemDefaults }: lsp.CompletionList): lsp.CompletionItem[] {
  const { editRange, ...defaults } = itemDefaults ?? {};
  return (items ?? []).map((item) => {
    const newText = item.textEditText ?? item.insertText ?? item.label;
    const edit = editRange && ("insert" in editRange ? { ...editRange, newText } : { range: editRange, newText });
    return { ...defaults, ...item, insertText: item.insertText ?? item.textEditText, textEdit: item.textEdit ?? edit };
  });
}

/** Undefined for a generated name, and for an item that would edit generated text. */
export function completionInSource(
  item: lsp.CompletionItem,
  viewed: ViewedFile,
  translator: Translator,
): lsp.CompletionItem | undefined {
  if (isGenerated(item)) return undefined;
  const { textEdit, additionalTextEdits, command, detail, documentation } = item;
  const given = textEdit
    ? [{ range: "range" in textEdit ? textEdit.range : textEdit.insert, newText: textEdit.newText }]
    : [];
  const main = editsInSource(viewed, given);
  const additional = editsInSource(viewed, additionalTextEdits ?? []);
  if (!main || !additional) return undefined;
  return {
    ...item,
    data: undefined,
    textEdit: main[0],
    additionalTextEdits: additional.length > 0 ? additional : undefined,
    command: command && EDITORS_COMMAND.test(command.command) ? command : undefined,
    detail: detail ? translator.text(detail) : undefined,
    documentation: translator.documentation(documentation),
  };
}
