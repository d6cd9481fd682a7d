import { once } from "node:events";
import path from "node:path";
import { type FSWatcher, watch as watchPaths } from "chokidar";
import { Builder, type BuilderOptions, type BuildResult } from "./builder.js";
import { installedRecord } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { exclusionTest } from "../sources/index.js";
import { about, ConfigurationError, refusal, ancestry, contains, stampOf, statIfAny } from "../system/index.js";

/** Long enough for an editor's delete and rename to arrive together. */
const QUIET_MS = 10;
/** The watcher drops a change that follows another to the same file within 50 ms, so such files get a second look. */
const SECOND_LOOK_MS = 80;
const SAVE_AFTER_MS = 1000;

export interface WatchListener {
  onResult(result: BuildResult): void;
  onError(error: ConfigurationError): void;
}

/** Builds now and after every change, until it is closed. No error in the project ends it. */
export class Watch {
  private builder: Builder | undefined;
  private watcher: FSWatcher | undefined;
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
    for (const timer of this.timers.values()) clearTimeout(timer);
    this.builder?.saveCache();
  }

  private later(name: string, milliseconds: number, action: () => void): void {
    clearTimeout(this.timers.get(name));
    this.timers.set(
      name,
      setTimeout(() => (this.timers.delete(name), action()), milliseconds),
    );
  }

  private note(change: "layout" | "config" | { file: string }): void {
    if (typeof change === "string") this.pending = this.pending === "config" ? "config" : change;
    else if (typeof this.pending !== "string") this.pending.add(change.file);
    this.later("build", QUIET_MS, () => (this.queue = this.queue.then(() => this.rebuild())));
  }

  private noteEdit(file: string): void {
    const stamp = (): string | undefined => {
      const stat = statIfAny(file);
      return stat && stampOf(stat);
    };
    const seen = stamp();
    this.note(this.builder?.project.configFiles.includes(file) === false ? { file } : "config");
    this.later(file, SECOND_LOOK_MS, () => stamp() !== seen && this.noteEdit(file));
  }

  private async configure(): Promise<void> {
    this.builder?.saveCache();
    this.builder = undefined;
    const project = this.load();
    const files = [...project.configFiles, installedRecord(project.vendor)];
    const directories = project.sources.map(({ directory }) => directory);
    // Watching from above sees a file or a source directory that is made later, or made anew.
    const ways = new Set([...files, ...directories].flatMap(ancestry));
    const isExcluded = exclusionTest(project);
    const isWatched = (file: string): boolean =>
      ways.has(file) || (directories.some((directory) => contains(directory, file)) && !isExcluded(file));
    const roots = [project.root, ...directories.filter((directory) => !contains(project.root, directory))];
    const watcher = watchPaths(roots, {
      ignoreInitial: true,
      atomic: false,
      ignored: (file) => !isWatched(path.resolve(file)),
    });
    watcher.on("all", (event, file) =>
      event.endsWith("Dir") ? this.note(this.builder ? "layout" : "config") : this.noteEdit(path.resolve(file)),
    );
    watcher.on("error", (error) =>
      this.listener.onError(new ConfigurationError([about("", refusal("watch the sources", error))])),
    );
    await once(watcher, "ready");
    await this.watcher?.close();
    this.watcher = watcher;
    this.builder = new Builder(project, this.options);
  }

  private async rebuild(): Promise<void> {
    const { pending } = this;
    if (typeof pending !== "string" && pending.size === 0) return;
    this.pending = new Set();
    try {
      if (pending === "config" || !this.builder) await this.configure();
      this.listener.onResult(await this.builder!.build(typeof pending === "string" ? undefined : [...pending]));
      this.later("save", SAVE_AFTER_MS, () => (this.queue = this.queue.then(() => this.builder?.saveCache())));
    } catch (error) {
      if (!(error instanceof ConfigurationError)) throw error;
      this.listener.onError(error);
    }
  }
}
