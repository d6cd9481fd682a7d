// A project as the editor has it: the files on disk, with the text of open documents laid over them.
import path from "node:path";
import { keyOf as patternKey } from "../analysis/patterns/facts.js";
import { type FactSource, mergeFacts } from "../analysis/program/fact-source.js";
import { type Problem, withLevels } from "../diagnostics/diagnostic.js";
import { recording, type Tags, tagsOf } from "../project/incremental/index.js";
import { CONFIG_FILE, type Project } from "../project/settings/index.js";
import { isExtended } from "../project/sources/index.js";
import { stampIfAny } from "../project/system/index.js";
import type { Workspace } from "../project/workspace/index.js";
import { analyse, survey } from "../unit.js";
import { Backlog } from "./backlog.js";
import { Outputs } from "./outputs.js";
import { Parsed, type Sources, unlessTooDeep } from "./parsed.js";
import { readText, SourceText } from "./source-text.js";

/** A file that takes longer than this to check is checked only once the typing pauses for as long. */
const SLOW_MS = 200;
const LONGEST_WAIT_MS = 1000;

export interface Checked {
  parsed: Parsed | undefined;
  text: SourceText;
  problems: Problem[];
  uses: Tags;
}

export interface ProjectListener {
  /** Undefined for a file that is gone, or no longer of interest. */
  checked(file: string, result: Checked | undefined): void;
  failed(file: string, error: unknown): void;
}

export class OpenProject implements Sources {
  readonly project: Project;
  readonly outputs: Outputs;
  /** Whether it has a howdah.json. */
  readonly isConfigured: boolean;
  /** Counts the changes to any source. */
  revision = 0;
  private readonly workspace: Workspace;
  private readonly listener: ProjectListener;
  private readonly configFiles: string[];
  private readonly configStamp: string;
  private readonly open = new Map<string, SourceText>();
  /** Of open files, while nothing changes. */
  private readonly results = new Map<string, Checked | undefined>();
  private readonly edited = new Set<string>();
  private readonly stamps = new Map<string, string | undefined>();
  private readonly backlogs: Backlog[] = [];
  private readonly costs = new Map<string, number>();
  private pause?: NodeJS.Timeout;

  constructor(root: string, workspace: Workspace, isConfigured: boolean, listener: ProjectListener) {
    this.project = workspace.project;
    this.workspace = workspace;
    this.outputs = new Outputs(workspace);
    this.isConfigured = isConfigured;
    this.listener = listener;
    this.configFiles = [path.join(root, CONFIG_FILE), path.join(root, "composer.json"), ...this.project.configFiles];
    this.configStamp = this.configFiles.map(stampIfAny).join();
    this.backlog((file) => {
      this.stamps.set(file, stampIfAny(file));
      const result = this.check(file);
      listener.checked(file, result);
      return result?.uses ?? "";
    }).add(this.files());
  }

  /** Work that is done again for each file whose text changes, or whose facts from other files do. */
  backlog(work: (file: string) => Tags): Backlog {
    const backlog = new Backlog(
      (file) => this.guarded(file, () => work(file)) ?? "",
      (file) => this.open.has(file),
    );
    this.backlogs.push(backlog);
    return backlog;
  }

  files(): string[] {
    return this.workspace.files().map(({ file }) => file);
  }

  fileDeclaring(className: string): string | undefined {
    return this.workspace.fileDeclaring(className);
  }

  fileDeclaringPattern(name: string): string | undefined {
    return this.workspace.filesWith(patternKey(name))[0];
  }

  hasFilesIn(directory: string): boolean {
    return this.files().some((file) => file.startsWith(directory + path.sep));
  }

  isConfigOutdated(): boolean {
    return this.configStamp !== this.configFiles.map(stampIfAny).join();
  }

  isOpen(file: string): boolean {
    return this.open.has(file);
  }

  isSource(file: string): boolean {
    return this.workspace.kindOf(file) !== undefined;
  }

  /** Whether Howdah has a say in the file. In a PHP file that howdah.json leaves out, it has none. */
  isChecked(file: string): boolean {
    return this.isSource(file) || (this.open.has(file) && (isExtended(file) || !this.isConfigured));
  }

  textOf(file: string): SourceText | undefined {
    return this.open.get(file) ?? readText(file);
  }

  /** Takes the editor's text, or with none goes back to the disk. */
  edit(file: string, text: SourceText | undefined): void {
    // VS Code reports each view that it loads, and nothing follows from those or from a build's output.
    if (!this.open.has(file) && this.outputs.has(file)) return;
    if (text) this.open.set(file, text);
    else this.open.delete(file);
    this.edited.add(file);
    this.revision++;
    const cost = this.costs.get(file) ?? 0;
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.settle(), cost > SLOW_MS ? Math.min(cost, LONGEST_WAIT_MS) : 0);
  }

  /** Brings the facts up to date with the edits so far. */
  settle(): void {
    if (this.edited.size === 0) return;
    const files = [...this.edited];
    this.edited.clear();
    for (const file of files) {
      const text = this.open.get(file);
      this.guarded(file, () => {
        const isTaken =
          unlessTooDeep(() => this.workspace.setText(file, text && Buffer.from(text.bytes, "latin1"))) !== null;
        if (!isTaken) this.workspace.setText(file, Buffer.alloc(0));
      });
    }
    this.changed(files);
  }

  /** For files that have changed, come or gone on disk. */
  reread(files: string[]): void {
    const closed = files.filter((file) => !this.open.has(file));
    for (const file of closed) unlessTooDeep(() => this.workspace.reread(file));
    if (closed.length > 0) this.changed(closed);
  }

  /** Finds out what has changed on disk. */
  async rescan(): Promise<void> {
    await this.workspace.refresh();
    const checked = [...this.stamps].filter(([file, stamp]) => !this.open.has(file) && stamp !== stampIfAny(file));
    this.changed([...checked.map(([file]) => file), ...this.files().filter((file) => !this.stamps.has(file))]);
  }

  /** A saved class may build on another class of a package than it did. */
  async rereadPackages(): Promise<void> {
    this.settle();
    await this.workspace.refreshPackages();
    this.changed([]);
  }

  /** The project's, to which an open file from outside the sources adds its own. */
  factsFor(file: string): FactSource {
    const { facts } = this.workspace;
    const text = this.isSource(file) ? undefined : this.open.get(file);
    if (!text) return facts;
    const own = mergeFacts([unlessTooDeep(() => survey(text.bytes).facts) ?? {}]);
    return { get: (key) => (own.get(key).length > 0 ? own.get(key) : facts.get(key)) };
  }

  check(file: string): Checked | undefined {
    this.settle();
    if (this.results.has(file)) return this.results.get(file);
    const started = performance.now();
    const result = (this.isChecked(file) && unlessTooDeep(() => this.checkAnew(file))) || undefined;
    if (this.open.has(file)) {
      this.results.set(file, result);
      this.costs.set(file, performance.now() - started);
    }
    return result;
  }

  parsed(file: string): Parsed | undefined {
    if (this.open.has(file) && this.isChecked(file)) return this.check(file)?.parsed;
    if (this.outputs.has(file)) return undefined;
    const analysis = unlessTooDeep(() => this.workspace.analyse(file));
    if (!analysis?.unit) return undefined;
    return new Parsed(file, this.open.get(file) ?? SourceText.ofFile(analysis.source), analysis.unit);
  }

  stop(): void {
    clearTimeout(this.pause);
    for (const backlog of this.backlogs) backlog.clear();
  }

  /** A fault on one file must not stop the work on the others. */
  private guarded<Result>(file: string, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.listener.failed(file, error);
      return undefined;
    }
  }

  private checkAnew(file: string): Checked {
    const { settings } = this.project;
    const kind = this.workspace.kindOf(file);
    const keys = new Set<string>();
    const analysis = kind ? this.workspace.analyse(file) : undefined;
    const text = this.open.get(file) ?? SourceText.ofFile(analysis!.source);
    const { unit, problems } =
      analysis ?? analyse({ source: text.bytes, settings }, recording(this.factsFor(file), keys));
    const hasErrors = withLevels(problems, settings.warnings).some(({ severity }) => severity === "error");
    const late = unit && !hasErrors && kind !== "plain" ? this.workspace.lateProblems(unit) : [];
    return {
      parsed: unit ? new Parsed(file, text, unit) : undefined,
      text,
      problems: withLevels([...problems, ...late], settings.warnings),
      uses: analysis?.uses ?? tagsOf([...keys]),
    };
  }

  private changed(files: string[]): void {
    if (files.length > 0) this.revision++;
    this.results.clear();
    const isOutdated = this.workspace.takeChanges();
    for (const backlog of this.backlogs) {
      backlog.add(files);
      backlog.addOutdated(isOutdated);
    }
  }
}
