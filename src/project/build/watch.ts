import { once } from "node:events";
import type fs from "node:fs";
import path from "node:path";
import { type FSWatcher, watch as watchPaths } from "chokidar";
import { Builder, type BuilderOptions, type BuildResult } from "./builder.js";
import { installedRecord } from "../composer/index.js";
import { LEDGER_PATH } from "../output/index.js";
import type { Project } from "../settings/index.js";
import { kindOf, Selection } from "../sources/index.js";
import {
  about,
  ConfigurationError,
  refusal,
  ancestry,
  between,
  contains,
  stampIfAny,
  statIfAny,
} from "../system/index.js";

/** Long enough for an editor's delete and rename to arrive together. */
const QUIET_MS = 10;
/** The watcher drops a change that follows another to the same file within 50 ms, so such files get a second look. */
const SECOND_LOOK_MS = 80;
const SAVE_AFTER_MS = 1000;

/** Where programs keep PHP that they have generated, such as compiled templates. */
const SCRATCH = /(?:^|\/)(?:cache|te?mp|logs)\//;

/** Tells whether a change to a path that the watcher has come to can matter. `files` matter besides the sources. */
function watchTest(project: Project, files: string[]): (file: string, stat?: fs.Stats) => boolean {
  // Watching from above sees a file or a source directory that is made later, or made anew.
  const ways = new Set([...files, ...project.sources.map(({ directory }) => directory)].flatMap(ancestry));
  const selection = new Selection(project);
  return (file, stat = statIfAny(file)) => {
    if (ways.has(file)) return true;
    if (stat?.isDirectory()) return selection.homeOf(file, true) !== undefined;
    if (!(ways.has(path.dirname(file)) ? selection.homeOf(file) : selection.takes(file))) return false;
    if (!project.inPlace || !stat) return true;
    // In place, a log, a cache or a database is none of the build's business.
    const kind = kindOf(file, project);
    return kind === "php" || (kind === "plain" && !SCRATCH.test(between(project.root, file)));
  };
}

export interface WatchListener {
  onStart?(): void;
  onResult(result: BuildResult): void;
  onError(error: ConfigurationError): void;
}

/** Builds now and after every change, until it is closed. No error in the project ends it. */
export class Watch {
  private builder: Builder | undefined;
  private watcher: FSWatcher | undefined;
  private behindLinks: { key: string; watcher?: FSWatcher } = { key: "" };
  /** The files edited since the last build began, or what else has happened. */
  private pending: Set<string> | "layout" | "config" = new Set();
  private queue: Promise<void> = Promise.resolve();
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly load: () => Project;
  private readonly options: BuilderOptions;
  private readonly listener: WatchListener;

  constructor(load: () => Project, options: BuilderOptions, listener: WatchListener) {
    this.load = load;
    this.options = options;
    this.listener = listener;
  }

  /** Throws if the project cannot be loaded in the first place. */
  async start(): Promise<void> {
    try {
      await this.configure();
    } catch (error) {
      await this.close();
      throw error;
    }
    this.note("layout");
  }

  async close(): Promise<void> {
    await this.watcher?.close();
    await this.queue;
    await this.behindLinks.watcher?.close();
    for (const timer of this.timers.values()) clearTimeout(timer);
    this.builder?.saveCache();
  }

  private later(name: string, milliseconds: number, action: () => void): void {
    clearTimeout(this.timers.get(name));
    const timer = setTimeout(() => {
      this.timers.delete(name);
      action();
    }, milliseconds);
    this.timers.set(name, timer);
  }

  private note(change: "layout" | "config" | { file: string }): void {
    if (typeof change === "string") this.pending = this.pending === "config" ? "config" : change;
    else if (typeof this.pending !== "string") this.pending.add(change.file);
    this.later("build", QUIET_MS, () => (this.queue = this.queue.then(() => this.rebuild())));
  }

  private noteEdit(file: string): void {
    const seen = stampIfAny(file);
    this.note(this.builder?.project.configFiles.includes(file) === false ? { file } : "config");
    this.later(file, SECOND_LOOK_MS, () => stampIfAny(file) !== seen && this.noteEdit(file));
  }

  private async configure(): Promise<void> {
    this.builder?.saveCache();
    this.builder = undefined;
    const project = this.load();
    // In place, its loss shows that the runtime's directory is gone.
    const ledger = project.inPlace ? [path.join(project.root, LEDGER_PATH)] : [];
    const files = [...project.configFiles, installedRecord(project.vendor), ...ledger];
    const directories = project.sources.map(({ directory }) => directory);
    const isWatched = watchTest(project, files);
    const roots = [project.root, ...directories.filter((directory) => !contains(project.root, directory))];
    const watcher = watchPaths(roots, {
      ignoreInitial: true,
      atomic: false,
      followSymlinks: false,
      ignorePermissionErrors: project.inPlace,
      ignored: (file, stat) => !isWatched(path.resolve(file), stat),
    });
    watcher.on("all", (event, file) => {
      if (ledger.includes(path.resolve(file)) && event !== "unlink") return;
      if (!event.endsWith("Dir")) this.noteEdit(path.resolve(file));
      // In place, a directory matters only by the files in it, and those have events of their own.
      else if (!project.inPlace || !this.builder) this.note(this.builder ? "layout" : "config");
    });
    // A build may find a directory before the watcher does. If it then goes, only the system's own event tells.
    watcher.on("raw", (event, name, details) => {
      if (event !== "rename" || !name) return;
      const place = path.resolve((details as { watchedPath?: string }).watchedPath ?? "", name);
      const isLost = (): boolean => !statIfAny(place) && this.builder?.tookFrom(place) === true;
      this.later(`lost ${place}`, SECOND_LOOK_MS, () => isLost() && this.note("layout"));
    });
    watcher.on("error", (error) => this.complain(error));
    await once(watcher, "ready");
    await this.watcher?.close();
    this.watcher = watcher;
    this.builder = new Builder(project, this.options);
  }

  private complain(error: unknown): void {
    this.listener.onError(new ConfigurationError([about("", refusal("watch the sources", error))]));
  }

  /** Watches what the last build has read through links. Returns whether that is new. */
  private async watchLinked(targets: string[]): Promise<boolean> {
    const key = targets.join("\0");
    if (key === this.behindLinks.key) return false;
    await this.behindLinks.watcher?.close();
    this.behindLinks = { key };
    if (targets.length === 0) return false;
    // From its directory, a file is seen again after an editor has replaced it.
    const parents = new Set(targets.map((target) => path.dirname(target)));
    const ignored = (file: string): boolean =>
      path.basename(file) === ".git" ||
      !(parents.has(path.resolve(file)) || targets.some((target) => contains(target, file)));
    const watcher = watchPaths([...parents], { ignoreInitial: true, atomic: false, followSymlinks: false, ignored });
    this.behindLinks.watcher = watcher;
    watcher.on("error", (error) => this.complain(error));
    watcher.on("all", (_, file) => {
      const seen = stampIfAny(file);
      this.note("layout");
      this.later(file, SECOND_LOOK_MS, () => stampIfAny(file) !== seen && this.note("layout"));
    });
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
    return true;
  }

  private tidy(): void {
    this.builder?.saveCache();
    if (this.builder?.hasLostOutput()) this.note("layout");
  }

  private async rebuild(): Promise<void> {
    const { pending } = this;
    this.pending = new Set();
    // In place, the watcher sees the build's own work too.
    const edited = typeof pending === "string" ? undefined : [...pending].filter((file) => !this.builder?.wrote(file));
    if (edited?.length === 0) return;
    this.listener.onStart?.();
    try {
      if (pending === "config" || !this.builder) await this.configure();
      const result = await this.builder!.build(edited);
      // What changed behind a link before it was watched takes one more build.
      if (await this.watchLinked(this.builder!.linked)) this.note("layout");
      this.listener.onResult(result);
      this.later("save", SAVE_AFTER_MS, () => (this.queue = this.queue.then(() => this.tidy())));
    } catch (error) {
      if (!(error instanceof ConfigurationError)) throw error;
      this.listener.onError(error);
    }
  }
}
