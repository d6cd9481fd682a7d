import { foreignFile } from "../../diagnostics/catalogue/project.js";
import { type Diagnostic, withLevels } from "../../diagnostics/diagnostic.js";
import { Cache, LostEntry, Compilation, type Compiled, type Progress } from "../incremental/index.js";
import { checkLayout, type Project } from "../settings/index.js";
import { describeFile, discover, type Discovered, type SourceFile } from "../sources/index.js";
import { about, isSystemError, refusal, between, displayPath, statIfAny } from "../system/index.js";
import {
  OutputDirectory,
  type OutputPlan,
  type Untouched,
  ledgerHead,
  planOutput,
  publish,
  WrittenFiles,
} from "../output/index.js";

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

export interface BuilderOptions {
  /** Write nothing, and compare. */
  check?: boolean;
  useCache?: boolean;
  workers?: number;
  onProgress?: Progress;
}

/** Builds one project, once or again and again. */
export class Builder {
  readonly project: Project;
  private readonly cache: Cache;
  private readonly options: BuilderOptions;
  private compilation: Compilation | undefined;
  private readonly output: OutputDirectory;
  private discovered: Discovered | undefined;
  /** Whether the last build brought the output directory up to date. */
  private hasPublished = false;

  constructor(project: Project, options: BuilderOptions = {}) {
    checkLayout(project);
    this.project = project;
    this.options = options;
    this.cache = new Cache(options.useCache === false ? null : project.cache);
    const written = new WrittenFiles(this.cache.memo(`output ${between(project.root, project.out)}`));
    this.output = new OutputDirectory(project.out, written);
  }

  /** `edited` are the absolute paths of known files, if nothing else can have changed since the last build. */
  async build(edited?: string[], started = performance.now()): Promise<BuildResult> {
    const isNarrow = edited !== undefined && this.refresh(edited);
    const { hasPublished } = this;
    const untouched = isNarrow
      ? async (): Promise<Untouched | undefined> => (hasPublished ? () => true : undefined)
      : this.output.startScan(this.options.workers);
    if (!isNarrow) {
      checkLayout(this.project);
      this.discovered = discover(this.project);
      this.hasPublished = false;
    }
    const attempt = async (distrustsCache: boolean): Promise<BuildResult> => {
      const compiled = await this.compile({ distrustsCache, packagesUnchanged: isNarrow });
      const diagnostics = this.diagnosticsOf(compiled);
      const isSound = (): boolean => !diagnostics.some(({ severity }) => severity === "error");
      const diff = isSound() ? await this.deliver(compiled, diagnostics, await untouched()) : undefined;
      return {
        ok: isSound() && !diff,
        diagnostics,
        ...this.count(compiled),
        milliseconds: performance.now() - started,
        ...(diff !== undefined && { diff }),
      };
    };
    try {
      return await attempt(false);
    } catch (error) {
      if (!(error instanceof LostEntry)) throw error;
      return attempt(true);
    }
  }

  /** The files as they would be written, for a caller that puts them somewhere itself. */
  async compileOnly(): Promise<{ compiled: Compiled; plan: OutputPlan; diagnostics: Diagnostic[] }> {
    this.discovered = discover(this.project);
    const compiled = await this.compile({});
    return { compiled, plan: this.plan(compiled), diagnostics: this.diagnosticsOf(compiled) };
  }

  saveCache(): void {
    const { compilation, output } = this;
    if (compilation) this.cache.save(compilation.keysInUse(), () => (compilation.saveMemo(), output.written.save()));
  }

  private compile(options: Parameters<Compilation["update"]>[2]): Promise<Compiled> {
    this.compilation ??= new Compilation(this.project, this.cache, this.options.workers);
    return this.compilation.update(this.discovered!.sources, this.options.onProgress, options);
  }

  private plan(compiled: Compiled): OutputPlan {
    return planOutput(ledgerHead(this.project), this.discovered!.sources, compiled, this.cache);
  }

  /** Looks at these files again. False if any of them is not, or no longer, a file of the build. */
  private refresh(edited: string[]): boolean {
    const pending = new Set(edited);
    const { sources } = this.discovered ?? { sources: new Map<string, SourceFile>() };
    for (const [name, source] of sources) {
      const stat = "file" in source && pending.delete(source.file) ? statIfAny(source.file) : null;
      if (stat === undefined || stat?.isFile() === false) return false;
      if (stat && "file" in source) sources.set(name, describeFile(source.kind, source.file, stat));
    }
    return this.discovered !== undefined && pending.size === 0;
  }

  private diagnosticsOf({ unitOf }: Compiled): Diagnostic[] {
    const { sources, diagnostics } = this.discovered!;
    const all = withLevels(diagnostics, this.project.settings.warnings);
    sources.forEach((source, name) =>
      unitOf(name)?.diagnostics.forEach((diagnostic) =>
        all.push({ ...diagnostic, path: displayPath((source as SourceFile).file, this.project.cwd) }),
      ),
    );
    return all;
  }

  private count({ total, fresh }: Compiled): Pick<BuildResult, "compiled" | "copied" | "cached"> {
    const compiled = [...fresh.values()].filter(({ code }) => code !== null).length;
    const others = [...this.discovered!.sources.values()].filter(({ kind }) => kind === "other").length;
    return { compiled, copied: fresh.size - compiled + others, cached: total - fresh.size };
  }

  /** Writes the output, or under `check` returns its diff. What goes wrong is added to `diagnostics`. */
  private async deliver(
    compiled: Compiled,
    diagnostics: Diagnostic[],
    isUntouched: Untouched | undefined,
  ): Promise<string | undefined> {
    const { output, project } = this;
    const [plan, head] = [this.plan(compiled), ledgerHead(project)];
    const shown = (file: string): string => displayPath(file, project.cwd);
    this.hasPublished = false;
    try {
      if (this.options.check)
        return (await import("../output/unified-diff.js")).difference(
          output,
          plan,
          output.compare(plan, head, isUntouched),
          shown(project.out),
        );
      const { foreign } = await publish(output, plan, head, isUntouched);
      diagnostics.push(...foreign.map((name) => about(shown(output.pathOf(name)), foreignFile())));
      this.hasPublished = foreign.length === 0;
    } catch (error) {
      const isRead =
        isSystemError(error) &&
        error.path !== undefined &&
        !error.path.startsWith(project.out) &&
        error.syscall === "open";
      diagnostics.push(
        isRead
          ? about(shown(error.path!), refusal("read this file", error))
          : about(shown(project.out), refusal("write the output", error)),
      );
    }
    return undefined;
  }
}
