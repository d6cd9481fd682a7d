// Follows the disk: through the editor's file watcher if it has one, else whenever a document is saved or opened.
import path from "node:path";
import * as lsp from "vscode-languageserver";
import { CONFIG_FILE, type Project } from "../project/settings/index.js";
import { contains, statIfAny } from "../project/system/index.js";
import type { Editor } from "./editor.js";
import type { Projects } from "./projects.js";
import { pathOf, uriOf } from "./uris.js";

/** A checkout or an install reports its files in many batches. */
const QUIET_MS = 100;
/** Beyond this many files, the workers of a rescan are faster. */
const MOST_REREAD = 100;

const EXTENSIONS = ["php", "hphp", "phtml", "inc"];

/** What the editor has been asked to watch. */
export class Watchers {
  private readonly editor: Editor;
  private readonly report: (error: unknown) => void;
  private readonly registered = new Set<string>();

  constructor(editor: Editor, report: (error: unknown) => void) {
    this.editor = editor;
    this.report = report;
  }

  start(): void {
    this.register([
      { globPattern: `**/*.{${EXTENSIONS}}` },
      { globPattern: "**/{howdah,composer,installed}.json" },
      // The files of a directory that comes or goes are not always reported.
      { globPattern: "**/*", kind: lsp.WatchKind.Create | lsp.WatchKind.Delete },
    ]);
  }

  /** Adds a project's own extensions, and its sources outside the editor's folders. */
  cover({ extensions, sources }: Project): void {
    const { folders, capabilities } = this.editor;
    const own = extensions.map((name) => name.replace(/^\./, "")).filter((name) => !EXTENSIONS.includes(name));
    const outside = capabilities.workspace?.didChangeWatchedFiles?.relativePatternSupport
      ? sources.filter(({ directory }) => !folders.some((folder) => contains(folder, directory)))
      : [];
    this.register([
      ...own.map((name) => ({ globPattern: `**/*.${name}` })),
      ...outside.map(({ directory }) => ({ globPattern: { baseUri: uriOf(directory), pattern: "**/*" } })),
    ]);
  }

  private register(wanted: lsp.FileSystemWatcher[]): void {
    const watchers = wanted.filter((watcher) => !this.registered.has(JSON.stringify(watcher)));
    if (watchers.length === 0 || !this.editor.watchesFiles) return;
    for (const watcher of watchers) this.registered.add(JSON.stringify(watcher));
    this.editor.connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers }).catch(this.report);
  }
}

export class DiskChanges {
  private readonly projects: Projects;
  private readonly report: (error: unknown) => void;
  private readonly files = new Set<string>();
  private isUnknown = false;
  private timer?: NodeJS.Timeout;
  private applying = Promise.resolve();

  constructor(projects: Projects, report: (error: unknown) => void) {
    this.projects = projects;
    this.report = report;
  }

  /** With no events, anything may have changed. */
  add(events?: lsp.FileEvent[]): void {
    this.isUnknown ||= !events;
    for (const file of (events ?? []).flatMap(({ uri }) => pathOf(uri) ?? [])) this.files.add(file);
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => (this.applying = this.applying.then(() => this.apply()).catch(this.report)),
      QUIET_MS,
    );
  }

  /** After a change of the editor's folders. */
  reopen(): void {
    this.applying = this.applying.then(() => this.projects.reopen()).catch(this.report);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private async apply(): Promise<void> {
    const { isUnknown } = this;
    const files = [...this.files];
    this.files.clear();
    this.isUnknown = false;
    const served = await this.projects.all();
    const hasNewConfig = files.some((file) => path.basename(file) === CONFIG_FILE);
    if (hasNewConfig || served.some(({ project }) => project.isConfigOutdated())) return this.projects.reopen();

    for (const { project } of served) {
      const { root, vendor, sources } = project.project;
      const homes = [root, ...sources.map(({ directory }) => directory)];
      const own = files.filter((file) => homes.some((home) => contains(home, file)) && !project.outputs.has(file));
      const others = own.filter((file) => !contains(vendor, file) || project.isSource(file));
      const php = others.filter((file) => project.isSource(file) || file.endsWith(".php"));
      const mayBeDirectory = (file: string): boolean => statIfAny(file)?.isDirectory() ?? project.hasFilesIn(file);
      const needsRescan =
        isUnknown || others.length < own.length || php.length > MOST_REREAD || others.some(mayBeDirectory);
      if (needsRescan) await project.rescan();
      project.reread(needsRescan ? php.filter((file) => !project.isSource(file)) : php);
      if (!needsRescan && php.length > 0) await project.rereadPackages();
    }
  }
}
