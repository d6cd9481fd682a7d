// The projects that the editor has files of. A file belongs to the nearest howdah.json above it.
import path from "node:path";
import type * as lsp from "vscode-languageserver";
import { internal } from "../diagnostics/catalogue/project.js";
import { CONFIG_FILE, loadProject, type Project } from "../project/settings/index.js";
import { about, ancestry, ConfigurationError, contains, statIfAny } from "../project/system/index.js";
import { Workspace } from "../project/workspace/index.js";
import { Views } from "./delegate/views.js";
import type { Editor } from "./editor.js";
import { OpenProject } from "./open-project.js";
import { fromLocated, fromProblems, type Publisher } from "./publisher.js";
import type { SourceText } from "./source-text.js";

export interface Served {
  project: OpenProject;
  views: Views | undefined;
}

export class Projects {
  private readonly editor: Editor;
  private readonly publisher: Publisher;
  private readonly onOpen: (project: Project) => void;
  private readonly byRoot = new Map<string, Promise<Served>>();
  private readonly documents = new Map<string, { root: string; text: SourceText }>();
  /** The root of each source and output directory, which need not lie below it. */
  private readonly sourceRoots = new Map<string, string>();
  private readonly running = new Set<Served>();
  private isShutDown = false;

  constructor(editor: Editor, publisher: Publisher, onOpen: (project: Project) => void) {
    this.editor = editor;
    this.publisher = publisher;
    this.onOpen = onOpen;
  }

  all(): Promise<Served[]> {
    return Promise.all(this.byRoot.values());
  }

  /** Undefined for a file that is not open. */
  async ofDocument(file: string): Promise<Served | undefined> {
    const document = this.documents.get(file);
    return document && this.at(document.root);
  }

  openConfigured(): void {
    for (const folder of this.editor.folders) if (statIfAny(path.join(folder, CONFIG_FILE))) void this.at(folder);
  }

  /** Takes a document's text, or with none its closing. */
  edit(file: string, text: SourceText | undefined): void {
    const root = this.documents.get(file)?.root ?? this.rootOf(file);
    if (text) this.documents.set(file, { root, text });
    else this.documents.delete(file);
    void this.at(root).then(({ project }) => project.edit(file, text));
  }

  /** Starts afresh, after a change to a configuration. */
  async reopen(): Promise<void> {
    await this.all();
    if (this.isShutDown) return;
    void this.stop();
    this.byRoot.clear();
    this.sourceRoots.clear();
    this.publisher.clear();
    this.openConfigured();
    const documents = [...this.documents];
    this.documents.clear();
    for (const [file, { text }] of documents) this.edit(file, text);
  }

  async shutDown(): Promise<void> {
    this.isShutDown = true;
    await this.all();
    await this.stop();
  }

  /** For a process that is about to end, and can wait for nothing. */
  kill(): void {
    for (const { views } of this.running) views?.kill();
  }

  private async stop(): Promise<void> {
    const stopping = [...this.running].map(async (served) => {
      served.project.stop();
      await served.views?.stop();
      this.running.delete(served);
    });
    await Promise.all(stopping);
  }

  private rootOf(file: string): string {
    const above = ancestry(path.dirname(file));
    // A package may bring a howdah.json of its own, but its files are read as part of the project that installed it.
    const isPackage = (directory: string): boolean =>
      ancestry(directory).some((outer) => statIfAny(path.join(outer, "composer", "installed.json")));
    const configured = above.find((directory) => statIfAny(path.join(directory, CONFIG_FILE)) && !isPackage(directory));
    const served = [...this.sourceRoots].find(([directory]) => contains(directory, file))?.[1];
    const folder = above.find((directory) => this.editor.folders.includes(directory));
    // A file from elsewhere, such as a PHP server's stub, is not worth a project and a server of its own.
    const [first] = this.byRoot.keys();
    return configured ?? served ?? folder ?? first ?? above[0];
  }

  private at(root: string): Promise<Served> {
    let served = this.byRoot.get(root);
    if (!served) this.byRoot.set(root, (served = this.open(root)));
    return served;
  }

  private async workspaceAt(root: string): Promise<{ workspace: Workspace; isConfigured: boolean }> {
    const config = path.join(root, CONFIG_FILE);
    try {
      return { workspace: await Workspace.open(loadProject({}, root)), isConfigured: !!statIfAny(config) };
    } catch (error) {
      const diagnostics =
        error instanceof ConfigurationError ? error.diagnostics : [about("", internal(String(error)))];
      const file = diagnostics[0].path === "" ? config : path.resolve(root, diagnostics[0].path);
      this.publisher.set("howdah", file, diagnostics.map(fromLocated));
      // Below a file there is no configuration and no source, so each open file stands alone until this is mended.
      const empty = loadProject({ cache: path.join(root, ".howdah-cache") }, config);
      return { workspace: await Workspace.open(empty, { useCache: false }), isConfigured: false };
    }
  }

  private async open(root: string): Promise<Served> {
    const { editor, publisher } = this;
    const { connection } = editor;
    const { workspace, isConfigured } = await this.workspaceAt(root);
    const project = new OpenProject(root, workspace, isConfigured, {
      checked: (file, result) =>
        publisher.set("howdah", file, result ? fromProblems(result.problems, result.text) : []),
      failed: (file, error) => connection.console.error(`Howdah failed on ${file}: ${(error as Error).stack}`),
    });
    this.onOpen(workspace.project);
    const { sources, out } = workspace.project;
    if (isConfigured)
      for (const directory of [out, ...sources.map((source) => source.directory)])
        this.sourceRoots.set(directory, root);
    let views: Views | undefined;
    try {
      const onDiagnostics = (file: string, found: lsp.Diagnostic[]): void => publisher.set("php", file, found);
      views = editor.phpServer && new Views(project, editor, onDiagnostics);
    } catch (error) {
      connection.console.error(`The PHP language server is not asked about ${root}: ${(error as Error).message}`);
    }
    const served = { project, views };
    this.running.add(served);
    return served;
  }
}
