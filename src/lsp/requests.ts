// Who answers what. Howdah speaks of its own syntax, and the PHP server of everything else.
import * as lsp from "vscode-languageserver";
import { isExtended } from "../project/sources/index.js";
import { below, modelOf } from "../syntax/model.js";
import type { Program } from "../syntax/tree.js";
import { Caret, type Offer, workspaceSymbols } from "./delegate/caret.js";
import { withoutRepeats } from "./delegate/translator.js";
import { APPLY_FIX, type Editor } from "./editor.js";
import { fieldCompletions } from "./features/field-completion.js";
import { patternAt, renamePattern } from "./features/named-patterns.js";
import { definitions, hover, references } from "./features/navigation.js";
import { outline } from "./features/outline.js";
import { codeActions } from "./features/quick-fixes.js";
import { LEGEND, semanticTokens } from "./features/semantic-tokens.js";
import { compiledPhp, formattingEdits } from "./features/whole-file.js";
import type { OpenProject } from "./open-project.js";
import { isTooDeep, type Parsed } from "./parsed.js";
import type { Projects } from "./projects.js";
import { COMPILED, type CompiledPhp, NOISE, type Noise, SOURCE_OF } from "./protocol.js";
import type { SourceText } from "./source-text.js";
import { fileOf, uriOf } from "./uris.js";

export function capabilities({ phpServer, takesCodeActions }: Editor): lsp.ServerCapabilities {
  const own: lsp.ServerCapabilities = {
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: true,
    completionProvider: { triggerCharacters: ["(", ",", ":", "$", ">", "\\"], resolveProvider: true },
    documentSymbolProvider: true,
    documentFormattingProvider: true,
    codeActionProvider: takesCodeActions ? { codeActionKinds: [lsp.CodeActionKind.QuickFix] } : true,
    executeCommandProvider: takesCodeActions ? undefined : { commands: [APPLY_FIX] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    semanticTokensProvider: { legend: LEGEND, full: true },
  };
  const delegated: lsp.ServerCapabilities = {
    signatureHelpProvider: { triggerCharacters: ["(", ","] },
    typeDefinitionProvider: true,
    implementationProvider: true,
    documentHighlightProvider: true,
    workspaceSymbolProvider: true,
  };
  return phpServer ? { ...own, ...delegated } : own;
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

function hasExtendedSyntax(program: Program): boolean {
  const model = modelOf(program);
  return (
    below(program, "Is", "As", "PatternDeclaration", "OperatorClosure").length > 0 ||
    model.all("Match").some(({ usesPatterns }) => usesPatterns) ||
    model.all("Method").some(({ isOperator }) => isOperator) ||
    model.all("Binary").some(({ operator }) => operator === "~=")
  );
}

function noiseOf({ file, project, parsed }: Subject): Noise {
  const { inPlace, sources, out } = project.project;
  const compiled = inPlace ? [] : [...sources.map(({ directory }) => directory), out];
  return {
    isExtendedPhp: parsed !== undefined && hasExtendedSyntax(parsed.program) && !inPlace && !isExtended(file),
    directories: compiled.map(uriOf),
  };
}

export function answerRequests(editor: Editor, projects: Projects): void {
  const { connection } = editor;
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
    on(async ({ parsed, offset, project, php }) => {
      const found = (parsed && hover(parsed, offset, project)) ?? (await php?.hover());
      return found && editor.hover(found);
    }),
  );
  connection.onDefinition(
    on(({ parsed, offset, project, php }) => {
      const own = parsed ? definitions(parsed, offset, project) : [];
      return own.length > 0 ? own : php?.locations("definition");
    }),
  );
  connection.onReferences(
    on(async ({ parsed, offset, project, php }, { context }, cancellation) => {
      const own = parsed ? await references(parsed, offset, project, context, cancellation) : [];
      return withoutRepeats([...own, ...((await php?.locations("references", { context })) ?? [])]);
    }),
  );
  connection.onTypeDefinition(on(({ php }) => php?.locations("typeDefinition")));
  connection.onImplementation(on(({ php }) => php?.locations("implementation")));
  connection.onDocumentHighlight(on(({ php }) => php?.highlights()));
  connection.onSignatureHelp(on(({ php, parsed }) => php?.signatures(parsed)));
  connection.onRenameRequest(
    on(({ parsed, offset, project, php }, { newName }, cancellation) => {
      const named = parsed && patternAt(parsed, offset);
      return named ? renamePattern(named.pattern, newName, parsed, project, cancellation) : php?.rename(newName);
    }, true),
  );
  connection.onWorkspaceSymbol(async ({ query }, cancellation) => {
    const all = (await projects.all()).flatMap(({ views }) => views ?? []);
    const found = await Promise.all(all.map((views) => workspaceSymbols(views, query, cancellation)));
    return found.flat().map((symbol) => editor.workspaceSymbol(symbol));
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
      const own = checked ? codeActions(checked, range) : [];
      return editor.fixes([...own, ...((await php?.quickFixes(range.end)) ?? [])]);
    }),
  );
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_FIX) await connection.workspace.applyEdit({ edit });
    return null;
  });
  connection.onDocumentSymbol(on(({ parsed, file }) => parsed && editor.outline(outline(parsed), uriOf(file))));
  connection.languages.semanticTokens.on(
    on(({ parsed }) => parsed && semanticTokens(parsed)) as Handler<Params, never>,
  );
  connection.onDocumentFormatting(
    on(async ({ file, text, project }) => {
      const edits = project.isChecked(file) ? await formattingEdits(file, text) : [];
      if (typeof edits !== "string") return project.textOf(file) === text ? edits : [];
      editor.show(edits);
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
