import { foreignFile } from "../diagnostics/catalogue/project.js";
import { type Diagnostic, withLevels } from "../diagnostics/diagnostic.js";
import { Cache, LostEntry } from "./cache.js";
import { Compilation, type Compiled, type Progress } from "./compilation.js";
import { checkLayout, type Project } from "./config.js";
import { describeFile, discover, type Discovered, type SourceFile } from "./discovery.js";
import { about, isSystemError, refusal } from "./failure.js";
import { displayPath, statIfAny } from "./files.js";
import { OutputDirectory, type OutputPlan } from "./output.js";
import { ledgerHead, planOutput } from "./plan.js";
import { publish } from "./publish.js";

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
  readonly cache: Cache;
  private readonly options: BuilderOptions;
  private readonly compilation: Compilation;
  private readonly output: OutputDirectory;
  private discovered: Discovered | undefined;
  /** What the last build left in the output directory, if it succeeded. */
  private published: OutputPlan | undefined;

  constructor(project: Project, options: BuilderOptions = {}) {
    checkLayout(project);
    this.project = project;
    this.options = options;
    this.cache = new Cache(options.useCache === false ? null : project.cache);
    this.compilation = new Compilation(project, this.cache, options.workers);
    this.output = new OutputDirectory(project.out, project.root, this.cache.sightings);
  }

  /** `edited` are the absolute paths of known files, if nothing else can have changed since the last build. */
  async build(edited?: string[], started = performance.now()): Promise<BuildResult> {
    const isNarrow = edited !== undefined && this.refresh(edited);
    if (!isNarrow) {
      checkLayout(this.project);
      this.discovered = discover(this.project);
      this.published = undefined;
    }
    const attempt = async (distrustsCache: boolean): Promise<BuildResult> => {
      const compiled = await this.compilation.update(this.discovered!.sources, this.options.onProgress, {
        distrustsCache,
        packagesUnchanged: isNarrow,
      });
      const diagnostics = this.diagnosticsOf(compiled);
      const isSound = (): boolean => !diagnostics.some(({ severity }) => severity === "error");
      const diff = isSound() ? await this.deliver(compiled, diagnostics) : undefined;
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
    const compiled = await this.compilation.update(this.discovered.sources, undefined, {});
    return { compiled, plan: this.plan(compiled), diagnostics: this.diagnosticsOf(compiled) };
  }

  private plan({ units, manifest }: Compiled): OutputPlan {
    return planOutput(ledgerHead(this.project), this.discovered!.sources, units, manifest, this.cache);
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

  private diagnosticsOf({ units }: Compiled): Diagnostic[] {
    const { sources, diagnostics } = this.discovered!;
    const all = withLevels(diagnostics, this.project.settings.warnings);
    for (const [name, source] of sources) {
      for (const diagnostic of units.get(name)?.diagnostics ?? [])
        all.push({ ...diagnostic, path: displayPath((source as SourceFile).file, this.project.cwd) });
    }
    return all;
  }

  private count({ units, fresh }: Compiled): Pick<BuildResult, "compiled" | "copied" | "cached"> {
    const compiled = [...fresh].filter((name) => units.get(name)!.code !== null).length;
    const others = [...this.discovered!.sources.values()].filter(({ kind }) => kind === "other").length;
    return { compiled, copied: fresh.size - compiled + others, cached: units.size - fresh.size };
  }

  /** Writes the output, or under `check` returns its diff. What goes wrong is added to `diagnostics`. */
  private async deliver(compiled: Compiled, diagnostics: Diagnostic[]): Promise<string | undefined> {
    const { output, project, published } = this;
    const plan = this.plan(compiled);
    const shown = (file: string): string => displayPath(file, project.cwd);
    const unchanged = (name: string): boolean => {
      const [before, now] = [published?.get(name), plan.get(name)];
      return (
        before?.kind === "file" &&
        now?.kind === "file" &&
        before.identity === now.identity &&
        before.executable === now.executable
      );
    };
    this.published = undefined;
    try {
      if (this.options.check)
        return (await import("./difference.js")).difference(output, plan, output.compare(plan), shown(project.out));
      const { foreign } = await publish(output, plan, ledgerHead(project), unchanged);
      diagnostics.push(...foreign.map((name) => about(shown(output.pathOf(name)), foreignFile())));
      if (foreign.length === 0) this.published = plan;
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
