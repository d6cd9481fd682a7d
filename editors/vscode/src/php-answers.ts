// Asks whichever PHP extension is installed through VS Code's own commands, and answers in the protocol's terms.
import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient/node";

export interface Params {
  position: lsp.Position;
  range: lsp.Range;
  newName: string;
  context?: { triggerCharacter?: string };
}

type Answer = (uri: vscode.Uri, params: Params) => Promise<unknown>;

/** VS Code gives the details of only the first items, and of no item later. */
const RESOLVED_ITEMS = 20;

function documentationOf(text: string | vscode.MarkdownString | undefined): string | lsp.MarkupContent | undefined {
  return typeof text === "object" ? { kind: "markdown", value: text.value } : text;
}

export function phpAnswers({
  code2ProtocolConverter: out,
  protocol2CodeConverter: into,
}: lsp.LanguageClient): Record<string, Answer> {
  const execute = async <Result>(name: string, ...args: unknown[]): Promise<Result | undefined> =>
    vscode.commands.executeCommand<Result | undefined>(`vscode.execute${name}`, ...args);
  const at = <Result>(
    name: string,
    uri: vscode.Uri,
    { position }: Params,
    ...rest: unknown[]
  ): Promise<Result | undefined> => execute<Result>(name, uri, into.asPosition(position), ...rest);

  const locations =
    (name: string): Answer =>
    async (uri, params) =>
      (await at<(vscode.Location | vscode.LocationLink)[]>(name, uri, params))?.map((one) =>
        out.asLocation(
          "uri" in one ? one : new vscode.Location(one.targetUri, one.targetSelectionRange ?? one.targetRange),
        ),
      );
  const workspaceEdit = (edit: vscode.WorkspaceEdit | undefined): lsp.WorkspaceEdit | undefined =>
    edit && {
      changes: Object.fromEntries(edit.entries().map(([uri, edits]) => [out.asUri(uri), edits.map(out.asTextEdit)])),
    };
  const completion = (item: vscode.CompletionItem): lsp.CompletionItem => {
    const { label, insertText, range, kind, detail, sortText, filterText, command } = item;
    const name = typeof label === "string" ? label : label.label;
    const newText = typeof insertText === "object" ? insertText.value : (insertText ?? name);
    return {
      label: name,
      labelDetails: typeof label === "string" ? undefined : { detail: label.detail, description: label.description },
      // The protocol counts from 1.
      kind: kind === undefined ? undefined : ((kind + 1) as lsp.CompletionItemKind),
      detail,
      sortText,
      filterText,
      command,
      documentation: documentationOf(item.documentation),
      insertTextFormat: typeof insertText === "object" ? 2 : 1,
      insertText: newText,
      textEdit: range && { range: out.asRange("inserting" in range ? range.inserting : range), newText },
      additionalTextEdits: item.additionalTextEdits?.map(out.asTextEdit),
    };
  };

  return {
    "textDocument/definition": locations("DefinitionProvider"),
    "textDocument/typeDefinition": locations("TypeDefinitionProvider"),
    "textDocument/implementation": locations("ImplementationProvider"),
    "textDocument/references": locations("ReferenceProvider"),
    "textDocument/rename": async (uri, params) =>
      workspaceEdit(await at("DocumentRenameProvider", uri, params, params.newName)),
    async "textDocument/hover"(uri, params) {
      const hovers = (await at<vscode.Hover[]>("HoverProvider", uri, params)) ?? [];
      const contents = hovers
        .flatMap((hover) => hover.contents)
        .map((part) => (typeof part === "string" ? part : part.value));
      return { contents, range: out.asRange(hovers[0]?.range) };
    },
    async "textDocument/documentHighlight"(uri, params) {
      const highlights = await at<vscode.DocumentHighlight[]>("DocumentHighlights", uri, params);
      return highlights?.map(({ range, kind = 0 }) => ({ range: out.asRange(range), kind: kind + 1 }));
    },
    async "textDocument/completion"(uri, params) {
      const trigger = params.context?.triggerCharacter;
      const list = await at<vscode.CompletionList>("CompletionItemProvider", uri, params, trigger, RESOLVED_ITEMS);
      // These are the words of the view, which VS Code offers when nothing else does.
      const items = list?.items.filter(
        ({ kind }) => kind !== vscode.CompletionItemKind.Text && kind !== vscode.CompletionItemKind.Snippet,
      );
      return { isIncomplete: list?.isIncomplete, items: items?.map(completion) };
    },
    async "textDocument/signatureHelp"(uri, params) {
      const help = await at<vscode.SignatureHelp>("SignatureHelpProvider", uri, params);
      const signatures = help?.signatures.map(({ label, documentation, parameters, activeParameter }) => ({
        label,
        activeParameter,
        documentation: documentationOf(documentation),
        parameters: parameters.map((one) => ({ label: one.label, documentation: documentationOf(one.documentation) })),
      }));
      return help && { signatures, activeSignature: help.activeSignature, activeParameter: help.activeParameter };
    },
    async "textDocument/codeAction"(uri, { range }) {
      const actions = await execute<vscode.CodeAction[]>(
        "CodeActionProvider",
        uri,
        into.asRange(range),
        "quickfix",
        RESOLVED_ITEMS,
      );
      return actions?.map(({ title, edit }) => ({ title, edit: workspaceEdit(edit) }));
    },
  };
}
