// Who answers what. Howdah speaks of its own syntax, and the PHP server of everything else.
import * as lsp from "vscode-languageserver";
import type { Node } from "../syntax/tree.js";
import { walk } from "../syntax/walk.js";
import { isExtended } from "../project/sources/index.js";
import { Caret, type Offer, withoutRepeats, workspaceSymbols } from "./delegate/index.js";
import { fieldCompletions } from "./features/field-completion.js";
import { definitions, hover, operatorReferences } from "./features/navigation.js";
import { outline } from "./features/outline.js";
import { codeActions } from "./features/quick-fixes.js";
import { LEGEND, semanticTokens } from "./features/semantic-tokens.js";
import { compiledPhp, formattingEdits } from "./features/whole-file.js";
import type { OpenProject } from "./open-project.js";
import type { Parsed } from "./parsed.js";
import type { Projects } from "./projects.js";
import { COMPILED, type CompiledPhp, NOISE, type Noise, SOURCE_OF } from "./protocol.js";
import type { SourceText } from "./source-text.js";
import { isTooDeep } from "./too-deep.js";
import { fileOf, uriOf } from "./uris.js";

export function capabilities(delegates: boolean): lsp.ServerCapabilities {
  const own: lsp.ServerCapabilities = {
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    completionProvider: { triggerCharacters: ["(", ",", ":", "$", ">", "\\"], resolveProvider: true },
    documentSymbolProvider: true,
    documentFormattingProvider: true,
    codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
    semanticTokensProvider: { legend: LEGEND, full: true },
  };
  const delegated: lsp.ServerCapabilities = {
    signatureHelpProvider: { triggerCharacters: ["(", ","] },
    typeDefinitionProvider: true,
    implementationProvider: true,
    documentHighlightProvider: true,
    renameProvider: true,
    workspaceSymbolProvider: true,
  };
  return delegates ? { ...own, ...delegated } : own;
}

interface Subject {
  file: string;
  project: OpenProject;
  text: SourceText;
  /** Undefined where Howdah has nothing to say of the file. */
  parsed: Parsed | undefined;
  offset: number;
  /** Undefined where no PHP server is to be asked. */
  php: Caret | undefined;
}

type Params = { textDocument: lsp.TextDocumentIdentifier; position?: lsp.Position; range?: lsp.Range };
type Handler<P, Result> = (params: P, cancellation: lsp.CancellationToken) => Promise<Result | null>;

function isExtendedSyntax(node: Node): boolean {
  if (node.kind === "Method") return node.isOperator;
  return node.kind === "Is" || node.kind === "ArmPattern" || (node.kind === "Binary" && node.operator === "~=");
}

function noiseOf({ file, project, parsed }: Subject): Noise {
  const { inPlace, sources, out } = project.project;
  let hasExtendedSyntax = false;
  if (parsed) walk(parsed.program, (node) => !(hasExtendedSyntax ||= isExtendedSyntax(node)));
  const compiled = inPlace ? [] : [...sources.map(({ directory }) => directory), out];
  return {
    isExtendedPhp: hasExtendedSyntax && !inPlace && !isExtended(file),
    directories: compiled.map(uriOf),
  };
}

export function answerRequests(connection: lsp.Connection, projects: Projects): void {
  /** A rename is for one server to answer, so it is asked of the editor's PHP support even about a plain file. */
  const on =
    <P extends Params, Result>(
      answer: (
        subject: Subject,
        params: P,
        cancellation: lsp.CancellationToken,
      ) => Result | undefined | Promise<Result | undefined>,
      asksAlways = false,
    ): Handler<P, Result> =>
    async (params, cancellation) => {
      const file = fileOf(params.textDocument.uri);
      const { project, views } = (await projects.ofDocument(file)) ?? {};
      const text = project?.textOf(file);
      if (!project || !text) return null;
      const position = params.position ?? params.range?.start;
      const viewed = position && views?.current(file);
      const asks = viewed && (asksAlways || !views!.isAnsweredByEditor(viewed));
      const php = asks ? new Caret(views!, viewed, position, cancellation) : undefined;
      const offset = position ? text.offsetAt(position) : 0;
      const parsed = project.isChecked(file) ? project.parsed(file) : undefined;
      try {
        return (await answer({ file, project, text, parsed, offset, php }, params, cancellation)) ?? null;
      } catch (error) {
        if (!isTooDeep(error)) throw error;
        return null;
      }
    };

  connection.onHover(
    on(({ parsed, offset, project, php }) => (parsed && hover(parsed, offset, project)) ?? php?.hover()),
  );
  connection.onDefinition(
    on(({ parsed, offset, project, php }) => {
      const own = parsed ? definitions(parsed, offset, project) : [];
      return own.length > 0 ? own : php?.locations("definition");
    }),
  );
  connection.onReferences(
    on(async ({ parsed, offset, project, php }, { context }, cancellation) => {
      const own = parsed ? await operatorReferences(parsed, offset, project, context, cancellation) : [];
      return withoutRepeats([...own, ...((await php?.locations("references", { context })) ?? [])]);
    }),
  );
  connection.onTypeDefinition(on(({ php }) => php?.locations("typeDefinition")));
  connection.onImplementation(on(({ php }) => php?.locations("implementation")));
  connection.onDocumentHighlight(on(({ php }) => php?.highlights()));
  connection.onSignatureHelp(on(({ php, parsed }) => php?.signatures(parsed)));
  connection.onRenameRequest(on(({ php }, { newName }) => php?.rename(newName), true));
  connection.onWorkspaceSymbol(async ({ query }, cancellation) => {
    const all = (await projects.all()).flatMap(({ views }) => views ?? []);
    return (await Promise.all(all.map((views) => workspaceSymbols(views, query, cancellation)))).flat();
  });

  let offers: Offer[] = [];
  connection.onCompletion(
    on(async ({ parsed, offset, php }, { context }) => {
      const fields = parsed && fieldCompletions(parsed, offset);
      if (fields) return { isIncomplete: false, items: fields };
      if (!php || /^[(,]$/.test(context?.triggerCharacter ?? "")) return undefined;
      const answer = await php.completions(context);
      offers = answer.offers;
      return { isIncomplete: answer.isIncomplete, items: offers.map(({ item }, data) => ({ ...item, data })) };
    }),
  );
  connection.onCompletionResolve(async (item, cancellation) => {
    const offer = typeof item.data === "number" ? offers.at(item.data) : undefined;
    return (offer?.item.label === item.label && (await offer.resolve(cancellation))) || item;
  });

  connection.onCodeAction(
    on(async ({ file, project, php }, { range, context }) => {
      if (context.only && !context.only.includes(lsp.CodeActionKind.QuickFix)) return [];
      const checked = project.check(file);
      return [...(checked ? codeActions(checked, range) : []), ...((await php?.quickFixes(range.end)) ?? [])];
    }),
  );
  connection.onDocumentSymbol(on(({ parsed }) => parsed && outline(parsed)));
  connection.languages.semanticTokens.on(
    on(({ parsed }) => parsed && semanticTokens(parsed)) as Handler<Params, never>,
  );
  connection.onDocumentFormatting(
    on(async ({ file, text, project }) => {
      const edits = project.isChecked(file) ? await formattingEdits(file, text) : [];
      if (typeof edits !== "string") return project.textOf(file) === text ? edits : [];
      void connection.sendNotification(lsp.ShowMessageNotification.type, {
        type: lsp.MessageType.Warning,
        message: edits,
      });
      return [];
    }),
  );

  connection.onRequest<CompiledPhp | null, void>(
    COMPILED,
    on(({ file, text, project }) => (project.isChecked(file) ? compiledPhp(file, text, project) : undefined)),
  );
  connection.onRequest(NOISE, on(noiseOf));
  connection.onRequest(SOURCE_OF, async ({ textDocument, position }: lsp.TextDocumentPositionParams) => {
    const { uri } = textDocument;
    for (const { project, views } of await projects.all()) {
      const ofView = views?.sourceOfView({ uri, range: { start: position, end: position } });
      const found = ofView ?? project.outputs.sourceLocation(fileOf(uri), position, project);
      if (found) return found;
    }
    return null;
  });
}
