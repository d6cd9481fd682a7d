// Keeps a PHP server's picture of a project up to date, and carries questions to it.
import { setTimeout as sleep } from "node:timers/promises";
import * as lsp from "vscode-languageserver";
import { recording, type Tags, tagsOf } from "../../project/incremental/index.js";
import { View, viewOf } from "../../view/index.js";
import type { Backlog } from "../backlog.js";
import type { Editor } from "../editor.js";
import type { OpenProject } from "../open-project.js";
import { pathOf, uriOf } from "../uris.js";
import { diagnosticInSource, holdsForSource } from "./diagnostics.js";
import { PhpServer } from "./php-server.js";
import { EditorsPhp, type PhpService } from "./php-service.js";
import { rangeInSource, Translator, withoutRepeats } from "./translator.js";
import { otherPhpFiles, type ViewedFile, ViewTree } from "./view-tree.js";

/** How long a server may take before the editor is told that there is no answer. */
const PATIENCE_MS = { local: 10_000, wholeProject: 120_000 };

type OnDiagnostics = (file: string, diagnostics: lsp.Diagnostic[]) => void;

export class Views {
  readonly project: OpenProject;
  private readonly tree: ViewTree;
  private readonly service: PhpService;
  private readonly backlog: Backlog;
  private readonly started: Promise<void>;
  private readonly announced = new Set<string>();
  /** As the server gave them, since it wants them back with a request for fixes. */
  private readonly diagnostics = new Map<string, lsp.Diagnostic[]>();
  private readonly onDiagnostics: OnDiagnostics;
  private isStopped = false;

  constructor(project: OpenProject, editor: Editor, onDiagnostics: OnDiagnostics) {
    const phpServer = editor.phpServer!;
    this.project = project;
    this.onDiagnostics = onDiagnostics;
    this.tree = new ViewTree(project.project, phpServer !== "editor");
    this.service =
      phpServer === "editor"
        ? new EditorsPhp(editor.connection)
        : new PhpServer({
            settings: phpServer,
            root: this.tree.directory,
            editor,
            onDiagnostics: (params) => this.receiveDiagnostics(params),
            inSourceTerms: (text) => this.translator().text(text),
          });
    this.backlog = project.backlog((file) => this.update(file));
    this.backlog.add([
      ...project.files(),
      ...(this.tree.isComplete && project.isConfigured ? otherPhpFiles(project.project) : []),
    ]);
    this.started = this.backlog.finished().then(() => (this.isStopped ? undefined : this.service.start()));
  }

  /** The view of an open file as it is now. */
  current(file: string): ViewedFile | undefined {
    this.project.settle();
    this.backlog.finishUrgent();
    return this.tree.get(file);
  }

  /** Whether the editor's own PHP support reads the file itself, so that asking it would double each answer. */
  isAnsweredByEditor({ file, uri }: ViewedFile): boolean {
    return !this.tree.isComplete && pathOf(uri) === file;
  }

  sourceOfView(location: lsp.Location): lsp.Location | undefined {
    const viewed = this.tree.at(pathOf(location.uri) ?? "");
    if (!viewed || pathOf(viewed.uri) === viewed.file) return undefined;
    return { uri: uriOf(viewed.file), range: rangeInSource(viewed, location.range).range };
  }

  translator(asked?: ViewedFile): Translator {
    return new Translator(this.tree, this.project, asked);
  }

  async ask<Result>(
    method: string,
    viewed: ViewedFile | undefined,
    params: object,
    cancellation: lsp.CancellationToken,
    reach: keyof typeof PATIENCE_MS = "local",
  ): Promise<Result | null> {
    const answer = async (): Promise<Result | null> => {
      await this.started;
      if (reach === "wholeProject") await this.backlog.finished();
      const document = viewed && { textDocument: { uri: viewed.uri } };
      return this.service.ask<Result>(
        { method, params: { ...params, ...document }, text: viewed?.text.decode() },
        cancellation,
      );
    };
    const timer = new AbortController();
    try {
      return await Promise.race([answer(), sleep(PATIENCE_MS[reach], null, { signal: timer.signal })]);
    } catch (error) {
      // Only of a rename does the user want to know why not.
      if (method !== lsp.RenameRequest.method || !(error instanceof lsp.ResponseError)) return null;
      throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, this.translator().text(error.message));
    } finally {
      timer.abort();
    }
  }

  receiveDiagnostics({ uri, diagnostics }: lsp.PublishDiagnosticsParams): void {
    const viewed = this.tree.at(pathOf(uri) ?? "");
    if (!viewed || this.isStopped || this.isAnsweredByEditor(viewed)) return;
    const kept = diagnostics.filter((one) => holdsForSource(one, viewed, !this.tree.isComplete));
    this.diagnostics.set(viewed.file, kept);
    const translator = this.translator();
    this.onDiagnostics(viewed.file, withoutRepeats(kept.map((one) => diagnosticInSource(one, viewed, translator))));
  }

  diagnosticsOnLines({ file }: ViewedFile, { start, end }: lsp.Range): lsp.Diagnostic[] {
    const all = this.diagnostics.get(file) ?? [];
    return all.filter(({ range }) => range.start.line <= end.line && start.line <= range.end.line);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    this.backlog.clear();
    await this.service.stop();
    this.kill();
  }

  kill(): void {
    this.service.kill();
    // Another window may be using the editor's tree.
    if (this.tree.isComplete) this.tree.clear();
  }

  private update(file: string): Tags {
    const before = this.tree.get(file);
    const source = this.project.outputs.has(file) ? undefined : this.project.textOf(file);
    if (!source) {
      this.tree.delete(file);
      this.tell(file, before, undefined);
      return "";
    }
    const keys = new Set<string>();
    const view = this.project.isChecked(file)
      ? viewOf(source.bytes, recording(this.project.factsFor(file), keys), { hidesUnknownOperators: true })
      : View.ofPlain(source.bytes);
    this.tell(file, before, this.tree.set(file, source, view));
    return tagsOf([...keys]);
  }

  private tell(file: string, before: ViewedFile | undefined, viewed: ViewedFile | undefined): void {
    const isOpen = this.project.isOpen(file);
    const wasOpen = this.announced.delete(file);
    if (before && before.uri !== viewed?.uri) {
      this.service.changed(before.uri, undefined, false);
      this.diagnostics.delete(file);
      this.onDiagnostics(file, []);
    }
    if (!viewed || this.isAnsweredByEditor(viewed)) return;
    if (isOpen) this.announced.add(file);
    const isAsBefore = before?.uri === viewed.uri && before.view.text === viewed.view.text && isOpen === wasOpen;
    if (!isAsBefore) this.service.changed(viewed.uri, viewed.text.decode(), isOpen);
  }
}
