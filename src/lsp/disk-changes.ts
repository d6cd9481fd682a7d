// Follows the disk: through the editor's file watcher if it has one, else whenever a document is saved or opened.
import path from "node:path";
import * as lsp from "vscode-languageserver";
import { CONFIG_FILE } from "../project/settings/index.js";
import { contains, statIfAny } from "../project/system/index.js";
import type { Projects } from "./projects.js";
import { pathOf } from "./uris.js";

/** A checkout or an install reports its files in many batches. */
const QUIET_MS = 100;
/** Beyond this many files, the workers of a rescan are faster. */
const MOST_REREAD = 100;

export const WATCHERS: lsp.FileSystemWatcher[] = [
  { globPattern: "**/*.{php,hphp,phtml,inc}" },
  { globPattern: "**/{howdah,composer,installed}.json" },
  // The files of a directory that comes or goes are not always reported.
  { globPattern: "**/*", kind: lsp.WatchKind.Create | lsp.WatchKind.Delete },
];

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
