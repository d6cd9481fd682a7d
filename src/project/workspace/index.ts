// A project that is held open, for the language server and for analysers: its files, with unsaved text laid over them.
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { FactSource } from "../../analysis/program/fact-source.js";
import { KEYS } from "../../analysis/program/file-facts.js";
import { type Diagnostic, type Problem, withLevels } from "../../diagnostics/diagnostic.js";
import { locate } from "../../diagnostics/locate.js";
import { FEATURES } from "../../lower/features.js";
import { lower } from "../../lower/index.js";
import type { Unit } from "../../lower/shared/emitter.js";
import { partsReachedFrom, RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { type Analysed, analyse, survey } from "../../unit.js";
import {
  Cache,
  Compilation,
  FactTable,
  hasAnyTag,
  loadTasks,
  LostEntry,
  NO_FACTS,
  type Outline,
  OUTSIDE,
  outsideOutline,
  type PackedFacts,
  packFacts,
  type Progress,
  recording,
  retryingOnLoss,
  type Tags,
  tagsOf,
  outlineOf,
} from "../incremental/index.js";
import { vendorFilesFor } from "../packages/index.js";
import type { Project } from "../settings/index.js";
import { adoptionFix, discover, extendedName, isExtended, kindOf, outputName, Selection } from "../sources/index.js";
import { displayPath, readIfAny, statIfAny } from "../system/index.js";
import { problemsInBlade } from "../../templates/index.js";
import { unlistedLibrary } from "../../diagnostics/catalogue/vendor.js";

export interface WorkspaceOptions {
  useCache?: boolean;
  workers?: number;
  onProgress?: Progress;
}

export interface WorkspaceFile {
  /** Absolute, as every path here is. */
  file: string;
  /** The path of its output below the output directory. */
  name: string;
  /** In place, a plain file is only read. */
  kind: "compiled" | "plain";
}

export interface FileAnalysis extends Analysed {
  /** One character per byte. */
  source: string;
  /** Stands for the facts that have been looked up for this file so far. */
  readonly uses: Tags;
}

type Tasks = Awaited<ReturnType<typeof loadTasks>>;

export class Workspace {
  readonly project: Project;
  private readonly options: WorkspaceOptions;
  private readonly tasks: Tasks;
  private readonly cache: Cache;
  /** Knows the files as they were on disk at the last refresh. */
  private readonly compilation: Compilation;
  private readonly selection: Selection;
  private readonly listed = new Map<string, WorkspaceFile>();
  private readonly unsaved = new Map<string, string>();
  private readonly table = new FactTable((outline, file) => this.load(outline, file));
  /** The facts that the cache need not keep: most last for one keystroke. */
  private readonly held = new WeakMap<Outline, PackedFacts>();
  /** The files that have been read on their own since a refresh last began. */
  private readonly recent = new Set<string>();
  private refreshing: Promise<unknown> = Promise.resolve();

  private constructor(project: Project, options: WorkspaceOptions, tasks: Tasks) {
    this.project = project;
    this.options = options;
    this.tasks = tasks;
    this.cache = new Cache(options.useCache === false ? null : project.cache);
    this.compilation = new Compilation(project, this.cache, options.workers);
    this.selection = new Selection(project);
  }

  static async open(project: Project, options: WorkspaceOptions = {}): Promise<Workspace> {
    const workspace = new Workspace(project, options, await loadTasks());
    await workspace.refresh();
    workspace.table.forgetChanges();
    return workspace;
  }

  /** Those of the sources and the installed packages, as they are now. */
  get facts(): FactSource {
    return this.table.source;
  }

  files(): WorkspaceFile[] {
    return [...this.listed.values()];
  }

  /** Undefined for what is no PHP source of this project. The file need not exist. */
  kindOf(file: string): WorkspaceFile["kind"] | undefined {
    return (this.listed.get(file) ?? this.describe(file))?.kind;
  }

  outputOf(file: string): string | undefined {
    const found = this.listed.get(file) ?? this.describe(file);
    return found && path.join(this.project.out, found.name);
  }

  /** One character per byte. */
  textOf(file: string): string | undefined {
    return this.unsaved.get(file) ?? readIfAny(file)?.toString("latin1");
  }

  /** Gives a file unsaved text, or with undefined goes back to what is on disk. */
  setText(file: string, bytes: Buffer | undefined): void {
    if (bytes) this.unsaved.set(file, bytes.toString("latin1"));
    else this.unsaved.delete(file);
    this.reread(file);
  }

  /** Takes in that one file has changed, come or gone. */
  reread(file: string): void {
    const wasListed = this.listed.has(file);
    this.read(file);
    // A .hphp file hides its twin.
    if (isExtended(file) && wasListed !== this.listed.has(file)) this.read(outputName(file));
  }

  /** Looks at all sources and packages again. */
  refresh(): Promise<void> {
    const done = this.refreshing.then(() => this.rediscover());
    this.refreshing = done.catch(() => undefined);
    return done;
  }

  /** Which vendor classes are known depends on what the sources build on, so call this when edits pause. */
  async refreshPackages(): Promise<void> {
    const { project, table, cache } = this;
    const outline = await retryingOnLoss((distrustsCache) => outsideOutline(project, table, cache, distrustsCache));
    table.set(OUTSIDE, this.hold(cache.factsOf(outline)));
  }

  /** Gives a test for whether the facts behind an analysis have changed since the last call. */
  takeChanges(): (uses: Tags) => boolean {
    const changes = this.table.takeChanges();
    return (uses) => changes.size > 0 && hasAnyTag(uses, changes);
  }

  /** Parses and checks a file. One that is no source is taken as it would be if it were. */
  analyse(file: string): FileAnalysis {
    const input = { source: this.textOf(file) ?? "", settings: this.project.settings };
    const keys = new Set<string>();
    const isPlain = kindOf(file, this.project) === "plain";
    const analysisOf = (source: string): Analysed =>
      (isPlain ? this.tasks.analysePlain : analyse)({ ...input, source }, recording(this.facts, keys));
    const analysed = analysisOf(input.source);
    analysed.problems = problemsInBlade(file, input.source, (php) => analysisOf(php).problems) ?? analysed.problems;
    const fix = isPlain && adoptionFix(displayPath(file, this.project.cwd));
    return {
      ...analysed,
      problems: fix
        ? analysed.problems.map((problem) => (problem.code === unlistedLibrary.code ? problem : { ...problem, fix }))
        : analysed.problems,
      source: input.source,
      get uses() {
        return tagsOf([...keys]);
      },
    };
  }

  /** The few problems that only rewriting finds, in a compiled file that has no errors. */
  lateProblems(unit: Unit): Problem[] {
    return lower(unit, FEATURES, RUNTIME_DIRECTORY).problems;
  }

  diagnosticsOf(file: string): Diagnostic[] {
    const { unit, problems, source } = this.analyse(file);
    const { settings, cwd } = this.project;
    const hasErrors = withLevels(problems, settings.warnings).some(({ severity }) => severity === "error");
    const late = unit && !hasErrors && kindOf(file, this.project) !== "plain" ? this.lateProblems(unit) : [];
    return locate(withLevels([...problems, ...late], settings.warnings), displayPath(file, cwd), source);
  }

  /** The sources that have a fact under one of `KEYS`. */
  filesWith(key: string): string[] {
    return this.table.filesWith(key).filter((file) => file !== OUTSIDE);
  }

  fileDeclaring(className: string): string | undefined {
    const key = KEYS.class(className);
    const [own] = this.filesWith(key);
    if (own !== undefined) return own;
    const preset = partsReachedFrom([className]).find(({ declarations }) => declarations[0]?.name === className);
    if (preset) return fileURLToPath(new URL(`../../../src/runtime/${preset.path}`, import.meta.url));
    for (const file of vendorFilesFor(this.project, className))
      if (key in survey(this.textOf(file) ?? "").facts) return file;
    return undefined;
  }

  saveCache(): void {
    this.cache.save(this.compilation.keysInUse(), () => this.compilation.saveMemo());
  }

  private describe(file: string): WorkspaceFile | undefined {
    const kind = kindOf(file, this.project);
    const name = kind === "other" ? undefined : this.selection.nameOf(file);
    const source = extendedName(file);
    const isTwin = source !== file && (this.unsaved.has(source) || statIfAny(source) !== undefined);
    return name === undefined || isTwin ? undefined : { file, name, kind: kind === "plain" ? "plain" : "compiled" };
  }

  private read(file: string): void {
    const found = this.describe(file);
    const text = found && this.textOf(file);
    if (text === undefined) this.listed.delete(file);
    else this.listed.set(file, found!);
    this.table.set(file, text === undefined ? NO_FACTS : this.hold(this.factsIn(file, text)));
    this.recent.add(file);
  }

  private factsIn(file: string, text: string): PackedFacts {
    const isPlain = kindOf(file, this.project) === "plain";
    return packFacts((isPlain ? this.tasks.surveyPlain : survey)(text).facts);
  }

  private hold(facts: PackedFacts): Outline {
    const outline = outlineOf(facts);
    this.held.set(outline, facts);
    return outline;
  }

  /** The cache may be deleted while the workspace is open. */
  private load(outline: Outline, file: string): PackedFacts {
    try {
      return this.held.get(outline) ?? this.cache.factsOf(outline);
    } catch (error) {
      if (!(error instanceof LostEntry)) throw error;
      return this.factsIn(file, readIfAny(file)?.toString("latin1") ?? "");
    }
  }

  private async rediscover(): Promise<void> {
    this.recent.clear();
    const { sources } = discover(this.project);
    const outlines = await retryingOnLoss((distrustsCache) =>
      this.compilation.survey(sources, this.options.onProgress, distrustsCache),
    );
    const gone = new Set(this.listed.keys());
    this.listed.clear();
    for (const [name, source] of sources) {
      if (source.kind !== "php" && source.kind !== "plain") continue;
      const { file } = source;
      gone.delete(file);
      this.listed.set(file, { file, name, kind: source.kind === "plain" ? "plain" : "compiled" });
      this.table.set(file, outlines.get(name) ?? NO_FACTS);
    }
    for (const file of gone) this.table.set(file, NO_FACTS);
    for (const file of new Set([...this.recent, ...this.unsaved.keys()])) this.reread(file);
    await this.refreshPackages();
  }
}
