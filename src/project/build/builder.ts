import fs from "node:fs";
import { foreignFile } from "../../diagnostics/catalogue/project.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { updateGitLists, upgradeLauncher } from "../composer/index.js";
import { Cache, Compilation, type Compiled, type Progress, retryingOnLoss } from "../incremental/index.js";
import {
  addRecords,
  ledgerHead,
  OutputDirectory,
  type OutputPlan,
  planOutput,
  preview,
  ProjectDirectory,
  publish,
  tableOf,
  type Untouched,
  WrittenFiles,
} from "../output/index.js";
import { checkLayout, type Project } from "../settings/index.js";
import { describeFile, discover, type Discovered, isExtended, Selection, type SourceFile } from "../sources/index.js";
import { about, between, contains, displayPath, isSystemError, refusal, statIfAny } from "../system/index.js";
import { findingsOf } from "./findings.js";
import { isOutsideRuntime, settleLeftovers } from "./leftovers.js";
import { Libraries } from "../vendor/index.js";

export interface BuildResult {
  /** False if there are errors, or under `check` a difference. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** Files that were rewritten, files that were copied as they are, and PHP files that the cache answered for. */
  compiled: number;
  copied: number;
  cached: number;
  milliseconds: number;
  /** Under `check`: a unified diff from the output directory to a fresh build, empty if they agree. */
  diff?: string;
}

export interface Unwritten {
  discovered: Discovered;
  compiled: Compiled;
  plan: OutputPlan;
  /** In place: the twins whose sources are gone. */
  orphans: string[];
  diagnostics: Diagnostic[];
}

export interface BuilderOptions {
  /** Write nothing, and compare. */
  check?: boolean;
  /** Delete all that the sources no longer need, even if none of them is left. */
  prune?: boolean;
  useCache?: boolean;
  workers?: number;
  onProgress?: Progress;
}

function isSound(diagnostics: Diagnostic[]): boolean {
  return !diagnostics.some(({ severity }) => severity === "error");
}

/** A file that is copied is read only as it is written, so the error may be of either side. */
function deliveryFault({ inPlace, out, cwd }: Project, error: unknown): Diagnostic {
  if (!isSystemError(error)) throw error;
  const { syscall, path = out, dest }: NodeJS.ErrnoException & { dest?: string } = error;
  const isSource = syscall === "open" && (inPlace ? isExtended(path) : !contains(out, path));
  if (isSource) return about(displayPath(path, cwd), refusal("read this file", error));
  const place = syscall === "access" ? path : (dest ?? out);
  return about(displayPath(place, cwd), refusal("write the output", error));
}

/** Builds one project, once or again and again. */
export class Builder {
  readonly project: Project;
  private readonly cache: Cache;
  private readonly options: BuilderOptions;
  private compilation: Compilation | undefined;
  private readonly output: OutputDirectory;
  private readonly libraries: Libraries;
  private discovered: Discovered | undefined;
  /** Whether the last build brought the output directory up to date. */
  private hasPublished = false;
  /** Whether it took for granted that nothing else had touched the output. */
  private hasTrustedOutput = false;

  constructor(project: Project, options: BuilderOptions = {}) {
    checkLayout(project);
    this.project = project;
    this.options = options;
    this.cache = new Cache(options.useCache === false ? null : project.cache);
    this.libraries = new Libraries(project, this.cache);
    const written = new WrittenFiles(this.cache.memo(`output ${between(project.root, project.out)}`));
    this.output = new (project.inPlace ? ProjectDirectory : OutputDirectory)(project.out, written);
  }

  /** `edited` are the absolute paths of known files, if no other source can have changed since the last build. */
  async build(edited?: string[]): Promise<BuildResult> {
    const started = performance.now();
    const isNarrow = edited !== undefined && this.refresh(edited);
    this.hasTrustedOutput = isNarrow && this.hasPublished && this.output.written.areMany;
    const untouched = this.hasTrustedOutput
      ? async (): Promise<Untouched> => () => true
      : this.output.startScan(this.options.workers);
    this.hasPublished = false;
    if (!isNarrow) {
      checkLayout(this.project);
      this.discovered = discover(this.project);
    }
    return retryingOnLoss(async (distrustsCache) => {
      const compiled = await this.compile({ distrustsCache, packagesUnchanged: isNarrow });
      const isUntouched = await untouched();
      const diagnostics = this.diagnosticsOf(compiled);
      const diff = isSound(diagnostics) ? await this.deliver(compiled, diagnostics, isUntouched) : undefined;
      return this.result(compiled, diagnostics, started, diff);
    });
  }

  /** What a build would report. It writes no output. `adopted` are plain files to take for sources. */
  async diagnose(adopted?: ReadonlySet<string>): Promise<BuildResult> {
    const started = performance.now();
    this.discovered = discover(this.project);
    const { sources } = this.discovered;
    for (const [name, source] of adopted ? sources : [])
      if (source.kind === "plain" && adopted!.has(source.file))
        sources.set(name, { ...source, kind: "php", stamp: `${source.stamp} adopted` });
    const compiled = await retryingOnLoss((distrustsCache) => this.compile({ distrustsCache }));
    return this.result(compiled, this.diagnosticsOf(compiled), started);
  }

  /** The files as they would be written, for a caller that puts them somewhere itself. */
  async compileOnly(): Promise<Unwritten> {
    this.discovered = discover(this.project);
    const compiled = await this.compile({});
    const plan = planOutput(this.project, this.discovered, compiled, this.cache, this.libraries.output);
    const { ofSources, orphans } = findingsOf(this.project, this.discovered, compiled, () => false);
    return { discovered: this.discovered, compiled, plan, orphans, diagnostics: ofSources };
  }

  /** Where the links among the last build's sources lead. */
  get linked(): string[] {
    return this.discovered?.linked ?? [];
  }

  /** Whether the last build took anything from a path, or from below it. */
  tookFrom(place: string): boolean {
    const name = new Selection(this.project).nameOf(place);
    const { sources } = this.discovered ?? {};
    if (name === undefined || !sources) return false;
    const source = sources.get(name);
    if (source) return !("file" in source) || source.file === place;
    return Array.from(sources.keys()).some((other) => other.startsWith(`${name}/`));
  }

  /** Whether a file is output that is still as a build left it. */
  wrote(file: string): boolean {
    return contains(this.project.out, file) && this.output.isAsWritten(between(this.project.out, file));
  }

  /** A rebuild of a large output does not look at every file. This catches up on that. */
  hasLostOutput(): boolean {
    if (!this.hasTrustedOutput) return false;
    this.hasTrustedOutput = false;
    const { output } = this;
    const touched = output.written.names().filter((name) => !output.isAsWritten(name));
    for (const name of touched) output.written.forget(name);
    return touched.length > 0;
  }

  saveCache(): void {
    const { compilation, output } = this;
    if (!compilation) return;
    this.cache.save(compilation.keysInUse(), () => {
      compilation.saveMemo();
      output.written.save();
      this.libraries.save();
    });
  }

  private async compile(options: Parameters<Compilation["update"]>[2]): Promise<Compiled> {
    this.compilation ??= new Compilation(this.project, this.cache, this.options.workers);
    const compiled = await this.compilation.update(this.discovered!.sources, this.options.onProgress, options);
    await this.libraries.update(compiled);
    return compiled;
  }

  /** Looks at these files again. False if any of them is not, or no longer, a file of the build, or is a link. */
  private refresh(edited: string[]): boolean {
    const pending = new Set(edited);
    const { sources } = this.discovered ?? { sources: new Map<string, SourceFile>() };
    for (const [name, source] of sources) {
      const stat = "file" in source && pending.delete(source.file) ? statIfAny(source.file, fs.lstatSync) : null;
      if (stat === undefined || stat?.isFile() === false) return false;
      if (stat && "file" in source) sources.set(name, describeFile(source.kind, source.file, stat));
    }
    return this.discovered !== undefined && pending.size === 0;
  }

  private diagnosticsOf(compiled: Compiled): Diagnostic[] {
    const { project, discovered, output } = this;
    const { ofSources, ofPlaces, orphans } = findingsOf(project, discovered!, compiled, (name) =>
      output.isAsWritten(name),
    );
    if (output instanceof ProjectDirectory) output.orphans = orphans;
    return [...ofSources, ...ofPlaces, ...this.libraries.output.diagnostics];
  }

  private result({ fresh }: Compiled, diagnostics: Diagnostic[], started: number, diff?: string): BuildResult {
    const counts = { compiled: 0, copied: 0, cached: 0 };
    this.discovered!.sources.forEach(({ kind }, name) => {
      if (kind === "other") counts.copied++;
      if (kind !== "php") return;
      const unit = fresh.get(name);
      if (!unit) counts.cached++;
      else counts[unit.code !== null || this.project.inPlace ? "compiled" : "copied"]++;
    });
    const milliseconds = performance.now() - started;
    return {
      ok: isSound(diagnostics) && !diff,
      diagnostics,
      ...counts,
      milliseconds,
      ...(diff !== undefined && { diff }),
    };
  }

  /** Writes the output, or under `check` returns its diff. What goes wrong is added to `diagnostics`. */
  private async deliver(
    compiled: Compiled,
    diagnostics: Diagnostic[],
    isUntouched: Untouched | undefined,
  ): Promise<string | undefined> {
    const { output, project } = this;
    const head = ledgerHead(project, this.discovered!.sources);
    const shown = (file: string): string => displayPath(file, project.cwd);
    try {
      const plan = planOutput(project, this.discovered!, compiled, this.cache, this.libraries.output);
      const { check, prune } = this.options;
      const { kept, findings } = settleLeftovers(project, output, plan, tableOf(project, compiled), {
        check,
        prune,
        hasRecords: head.hasRecords,
      });
      diagnostics.push(...findings);
      if (!isSound(findings)) return undefined;
      if (head.hasRecords) addRecords(project, plan, compiled.reliedOn);
      if (check) return await preview(output, plan, head, shown(project.out), isUntouched);
      const { foreign } = await publish(output, plan, head, isUntouched);
      diagnostics.push(...foreign.map((name) => about(shown(output.pathOf(name)), foreignFile())));
      this.hasPublished = foreign.length === 0;
      if (this.hasPublished && head.hasRecords) upgradeLauncher(project);
      if (this.hasPublished && project.inPlace)
        updateGitLists(project, [...kept, ...plan.keys()].filter(isOutsideRuntime));
    } catch (error) {
      diagnostics.push(deliveryFault(project, error));
    }
    return undefined;
  }
}
