// What any PHP language server can answer, asked of the user's own about the views.
import * as lsp from "vscode-languageserver";
import type { Arguments } from "../../syntax/tree.js";
import { isGeneratedName } from "../../view/index.js";
import type { Parsed } from "../parsed.js";
import { completeItems, completionInSource } from "./completion.js";
import { workspaceEditInSource } from "./edits.js";
import { namesViewOnly, rangeInSource, type Translator, withOperators, withoutRepeats } from "./translator.js";
import type { ViewedFile } from "./view-tree.js";
import type { Views } from "./views.js";

const REFUSAL = "This would edit text that Howdah generates, so nothing was changed.";
const OUTDATED = "The file changed during the rename, so nothing was changed.";

/** A caret of the source, as the PHP server sees it. */
export class Caret {
  private readonly views: Views;
  private readonly viewed: ViewedFile;
  private readonly offset: number;
  private readonly cancellation: lsp.CancellationToken;
  private readonly translator: Translator;

  constructor(views: Views, viewed: ViewedFile, position: lsp.Position, cancellation: lsp.CancellationToken) {
    this.views = views;
    this.viewed = viewed;
    this.offset = viewed.source.offsetAt(position);
    this.cancellation = cancellation;
    this.translator = views.translator(viewed);
  }

  private positionInView(offset = this.offset): lsp.Position | undefined {
    const found = this.viewed.view.toView(offset);
    return found === undefined ? undefined : this.viewed.text.positionAt(found);
  }

  private async ask<Result>(name: string, params = {}, offset = this.offset): Promise<Result | null> {
    const position = this.positionInView(offset);
    if (!position) return null;
    const reach = /^(?:references|implementation|rename)$/.test(name) ? "wholeProject" : "local";
    return this.views.ask<Result>(
      `textDocument/${name}`,
      this.viewed,
      { ...params, position },
      this.cancellation,
      reach,
    );
  }

  async hover(): Promise<lsp.Hover | null> {
    const answer = await this.ask<lsp.Hover>("hover");
    const parts = [answer?.contents ?? []].flat().map((part) => {
      if (typeof part === "string") return part;
      return "language" in part ? `\`\`\`${part.language}\n${part.value}\n\`\`\`` : part.value;
    });
    const value = this.translator.text(withoutRepeats(parts).filter(Boolean).join("\n\n"));
    const found = answer?.range && rangeInSource(this.viewed, answer.range);
    if (value === "" || namesViewOnly(value)) return null;
    return { contents: { kind: "markdown", value }, range: found?.origin === "generated" ? undefined : found?.range };
  }

  async locations(
    name: "definition" | "typeDefinition" | "implementation" | "references",
    params = {},
  ): Promise<lsp.Location[]> {
    return this.translator.locations(await this.ask(name, params));
  }

  async highlights(): Promise<lsp.DocumentHighlight[]> {
    const answer = (await this.ask<lsp.DocumentHighlight[]>("documentHighlight")) ?? [];
    return withoutRepeats(
      answer.flatMap(({ range, kind }) => {
        const found = rangeInSource(this.viewed, range);
        return found.origin === "generated" ? [] : { range: found.range, kind };
      }),
    );
  }

  /** Each item comes with the way to its details. */
  async completions(context?: lsp.CompletionContext): Promise<{ isIncomplete: boolean; offers: Offer[] }> {
    const answer = await this.ask<lsp.CompletionList | lsp.CompletionItem[]>("completion", { context });
    const list = answer && !Array.isArray(answer) ? answer : { items: answer ?? [], isIncomplete: false };
    const offers = completeItems(list).flatMap((original): Offer[] => {
      const item = completionInSource(original, this.viewed, this.translator);
      const resolve = async (cancellation: lsp.CancellationToken): Promise<lsp.CompletionItem | undefined> => {
        const full = await this.views.ask<lsp.CompletionItem>(
          "completionItem/resolve",
          undefined,
          original,
          cancellation,
        );
        return full ? completionInSource(full, this.viewed, this.translator) : undefined;
      };
      return item ? [{ item, resolve }] : [];
    });
    return { isIncomplete: list.isIncomplete ?? false, offers };
  }

  /** In `f(1, $a + |$b)` the view has the caret in `__add(`, so it is moved to where the source's argument starts. */
  async signatures(parsed: Parsed | undefined): Promise<lsp.SignatureHelp | null> {
    const isInside = ({ start, end }: Arguments): boolean =>
      start < this.offset && (this.offset < end || parsed!.text.bytes[end - 1] !== ")");
    const list = parsed
      ?.nodesAt(this.offset)
      .find((node): node is Arguments => node.kind === "Arguments" && isInside(node));
    const commas = list?.items.map(({ end }) => parsed!.nextToken(end)) ?? [];
    const opener = commas.findLast((at) => at < this.offset && parsed!.text.bytes[at] === ",") ?? list?.start;
    const answer = await this.ask<lsp.SignatureHelp>(
      "signatureHelp",
      {},
      opener === undefined ? this.offset : opener + 1,
    );
    const signatures = (answer?.signatures ?? [])
      .filter(({ label }) => !namesViewOnly(label) && withOperators(label) === label)
      .map((signature) => ({ ...signature, documentation: this.translator.documentation(signature.documentation) }));
    return signatures.length > 0 ? { ...answer, signatures } : null;
  }

  async rename(newName: string): Promise<lsp.WorkspaceEdit | null> {
    const refusal = (reason: string): Error => new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, reason);
    const { revision } = this.views.project;
    if (!this.positionInView()) throw refusal(REFUSAL);
    const answer = await this.ask<lsp.WorkspaceEdit>("rename", { newName });
    if (!answer) return null;
    if (revision !== this.views.project.revision) throw refusal(OUTDATED);
    const edit = workspaceEditInSource(answer, this.translator, this.views.project, true);
    if (!edit) throw refusal(REFUSAL);
    return edit;
  }

  /** Quick fixes that are plain edits, such as importing a class. */
  async quickFixes(end: lsp.Position): Promise<lsp.CodeAction[]> {
    const start = this.positionInView();
    if (!start) return [];
    const range = { start, end: this.positionInView(this.viewed.source.offsetAt(end)) ?? start };
    const diagnostics = this.views.diagnosticsOnLines(this.viewed, range);
    if (diagnostics.length === 0) return [];
    const params = { range, context: { diagnostics, only: [lsp.CodeActionKind.QuickFix] } };
    const { views, viewed, cancellation } = this;
    const actions = (await views.ask<lsp.CodeAction[]>("textDocument/codeAction", viewed, params, cancellation)) ?? [];
    const resolved = await Promise.all(
      actions.map(async (action) =>
        action.edit || !action.data
          ? action
          : await views.ask<lsp.CodeAction>("codeAction/resolve", undefined, action, cancellation),
      ),
    );
    return resolved.flatMap((action) => {
      const edit = action?.edit && workspaceEditInSource(action.edit, this.translator, views.project);
      return edit ? { title: this.translator.text(action.title), kind: lsp.CodeActionKind.QuickFix, edit } : [];
    });
  }
}

export interface Offer {
  item: lsp.CompletionItem;
  resolve(cancellation: lsp.CancellationToken): Promise<lsp.CompletionItem | undefined>;
}

export async function workspaceSymbols(
  views: Views,
  query: string,
  cancellation: lsp.CancellationToken,
): Promise<lsp.SymbolInformation[]> {
  const answer = await views.ask<lsp.SymbolInformation[]>("workspace/symbol", undefined, { query }, cancellation);
  const translator = views.translator();
  return (answer ?? [])
    .filter(({ name, location }) => location.range && (withOperators(name) !== name || !isGeneratedName(name)))
    .flatMap(({ name, kind, containerName, location }) =>
      translator
        .location(location)
        .map((found) => ({ name: withOperators(name), kind, containerName, location: found })),
    );
}
