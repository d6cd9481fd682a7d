// The editor at the other end. An answer takes only the forms that it has announced.
import * as lsp from "vscode-languageserver";
import type { InitializationOptions } from "./protocol.js";

/** Carries a quick fix for an editor that knows only commands. */
export const APPLY_FIX = "howdah.applyFix";

const { SymbolKind } = lsp;
/** For kinds that the first version of the protocol lacks. */
const OLDER_KINDS: Partial<Record<lsp.SymbolKind, lsp.SymbolKind>> = {
  [SymbolKind.Operator]: SymbolKind.Method,
  [SymbolKind.EnumMember]: SymbolKind.Constant,
};

function knownKind(kind: lsp.SymbolKind, known: lsp.SymbolKind[] = []): lsp.SymbolKind {
  return kind <= SymbolKind.Array || known.includes(kind) ? kind : (OLDER_KINDS[kind] ?? SymbolKind.Class);
}

export class Editor {
  readonly connection: lsp.Connection;
  capabilities: lsp.ClientCapabilities = {};
  phpServer: InitializationOptions["phpServer"];
  folders: string[] = [];

  constructor(connection: lsp.Connection) {
    this.connection = connection;
  }

  get watchesFiles(): boolean {
    return this.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  get takesCodeActions(): boolean {
    return this.capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  }

  show(message: string, type: lsp.MessageType = lsp.MessageType.Warning): void {
    void this.connection.sendNotification(lsp.ShowMessageNotification.type, { type, message });
  }

  hover({ contents, range }: lsp.Hover): lsp.Hover {
    const formats = this.capabilities.textDocument?.hover?.contentFormat;
    if (!lsp.MarkupContent.is(contents) || formats?.includes("markdown")) return { contents, range };
    // An editor that names no format is of the time when every hover was a string of Markdown.
    if (!formats) return { contents: contents.value, range };
    return { contents: { kind: "plaintext", value: contents.value.replace(/^```\w*\n?|^<\?php /gm, "") }, range };
  }

  outline(symbols: lsp.DocumentSymbol[], uri: string): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
    const support = this.capabilities.textDocument?.documentSymbol;
    const kindOf = ({ kind }: lsp.DocumentSymbol): lsp.SymbolKind => knownKind(kind, support?.symbolKind?.valueSet);
    const nested = (symbol: lsp.DocumentSymbol): lsp.DocumentSymbol => ({
      ...symbol,
      kind: kindOf(symbol),
      children: symbol.children?.map(nested),
    });
    const flat = (list: lsp.DocumentSymbol[] = [], containerName?: string): lsp.SymbolInformation[] =>
      list.flatMap((symbol) => [
        { name: symbol.name, kind: kindOf(symbol), location: { uri, range: symbol.range }, containerName },
        ...flat(symbol.children, symbol.name),
      ]);
    return support?.hierarchicalDocumentSymbolSupport ? symbols.map(nested) : flat(symbols);
  }

  workspaceSymbol(symbol: lsp.SymbolInformation): lsp.SymbolInformation {
    return { ...symbol, kind: knownKind(symbol.kind, this.capabilities.workspace?.symbol?.symbolKind?.valueSet) };
  }

  fixes(actions: lsp.CodeAction[]): (lsp.CodeAction | lsp.Command)[] {
    if (!this.takesCodeActions) {
      const commands = actions.map(({ title, edit }) => lsp.Command.create(title, APPLY_FIX, edit));
      return this.capabilities.workspace?.applyEdit ? commands : [];
    }
    const marksPreferred = this.capabilities.textDocument?.codeAction?.isPreferredSupport;
    return marksPreferred ? actions : actions.map((action) => ({ ...action, isPreferred: undefined }));
  }

  diagnostic(diagnostic: lsp.Diagnostic): lsp.Diagnostic {
    const { tagSupport, codeDescriptionSupport } = this.capabilities.textDocument?.publishDiagnostics ?? {};
    const tags = tagSupport && diagnostic.tags?.filter((tag) => tagSupport.valueSet.includes(tag));
    return { ...diagnostic, tags, codeDescription: codeDescriptionSupport ? diagnostic.codeDescription : undefined };
  }
}
