// Brings the result of every PHP file up to date, compiling only those that the cache cannot answer for.
import path from "node:path";
import { type DispatchTable, RUNTIME_DIRECTORY } from "../../runtime/index.js";
import type { Cache, CachedUnit, CompiledUnit, KeysInUse } from "./cache/index.js";
import type { Memo } from "./cache/memo.js";
import type { Project } from "../settings/index.js";
import type { Source, SourceFile } from "../sources/index.js";
import { FactTable, hasAnyTag, NO_FACTS, type Outline, tagsOf } from "./fact-table.js";
import { digestOf, displayPath, readIfAny } from "../system/index.js";
import { fromRow, type KnownSource, reliedOn, rowOf, sourceDigest, type SourceRow } from "./known-sources.js";
import { type Job, Pool, type Progress } from "./pool.js";
import { dispatchOf, manifestOf, OUTSIDE, outsideOutline, withSummaries } from "./whole-build.js";
import type { Task } from "./tasks.js";
import { templateKind } from "../../templates/names.js";

/** A file this young could change again within the same tick of the file system's clock, so its stamp proves nothing. */
const SETTLING_MS = 2000;
/** How much slower a byte is when it goes through Prettier too. */
const PRETTY_WEIGHT = 3;

export interface Compiled {
  /** The result for a PHP file, by its path below the output directory. */
  unitOf(name: string): CompiledUnit | undefined;
  /** Of the bytes of a file that is compiled. */
  digestOf(name: string): string | undefined;
  /** The plain files that have a fact which a compiled file has used. */
  reliedOn(): string[];
  /** The files that were compiled and not taken from the cache. */
  fresh: Map<string, CompiledUnit>;
  manifest: string | null;
  dispatch: DispatchTable | null;
  facts: FactTable;
}

export class Compilation {
  private facts: FactTable;
  private readonly known = new Map<string, KnownSource>();
  /** Files that have been read since they were last seen to change, although their stamps prove nothing yet. */
  private readonly examined = new WeakSet<SourceFile>();
  private outside = NO_FACTS;
  /** Whether every result in `known` has been held against the facts as they are now. */
  private isConsistent = false;
  private readonly memo: Memo<SourceRow>;
  private readonly settingsKey: string;
  private readonly project: Project;
  private readonly cache: Cache;
  private readonly workers: number | undefined;

  constructor(project: Project, cache: Cache, workers?: number) {
    this.project = project;
    this.cache = cache;
    this.workers = workers;
    this.settingsKey = digestOf(JSON.stringify(project.settings)).slice(0, 12);
    this.memo = cache.memo(`sources ${this.settingsKey} ${project.inPlace}`);
    this.facts = new FactTable((outline) => cache.factsOf(outline));
    for (const row of this.memo.read()) {
      const known = fromRow(row);
      if (row[0] === OUTSIDE) this.outside = known.outline;
      else this.known.set(row[0], known);
      this.facts.restore(row[0], known.outline);
    }
  }

  /** With `distrustsCache`, every file is read and compiled. With `packagesUnchanged`, they are read again only if the build's facts change. */
  async update(
    sources: Map<string, Source>,
    progress: Progress | undefined,
    { distrustsCache = false, packagesUnchanged = false },
  ): Promise<Compiled> {
    if (distrustsCache) this.forget();
    const pool = new Pool(this.facts, this.workers, progress);
    try {
      const digest = this.isConsistent && packagesUnchanged ? this.facts.digest : null;
      this.isConsistent = false;
      await pool.run(this.surveyJobs(sources, distrustsCache));
      if (digest !== this.facts.digest) await this.updateOutside(distrustsCache);
      this.dropAffectedUnits();
      const fresh = new Map<string, CompiledUnit>();
      const manifest = await manifestOf(this.facts, this.project.settings, this.cache);
      // A build has a manifest if it has overloads or hooks, and then it rewrites a good part of its files.
      const rewritesMuch = manifest !== null || this.project.settings.operators === "all";
      const slowness = rewritesMuch && this.project.settings.format === "pretty" ? PRETTY_WEIGHT : 1;
      await pool.run(this.compileJobs(sources, fresh, { distrustsCache, slowness }));
      const unitOf = (name: string): CompiledUnit | undefined => this.known.get(name)?.unit ?? fresh.get(name);
      return {
        unitOf,
        digestOf: (name) => this.known.get(name)?.digest ?? undefined,
        reliedOn: () => reliedOn(sources, this.known),
        fresh,
        manifest,
        dispatch: await dispatchOf(this.facts, this.cache),
        facts: this.facts,
      };
    } finally {
      pool.close();
    }
  }

  /** Reads what has changed and compiles nothing. Gives what stands for each file's facts. */
  async survey(
    sources: Map<string, Source>,
    progress: Progress | undefined,
    distrustsCache: boolean,
  ): Promise<Map<string, Outline>> {
    if (distrustsCache) this.forget();
    const pool = new Pool(this.facts, this.workers, progress);
    try {
      this.isConsistent = false;
      await pool.run(this.surveyJobs(sources, distrustsCache), { keepsTrees: false });
      this.dropAffectedUnits();
      return new Map(Array.from(this.known, ([name, { outline }]) => [name, outline]));
    } finally {
      pool.close();
    }
  }

  keysInUse(): KeysInUse {
    const { known } = this;
    return {
      surveys: () => [...known.values()].flatMap(({ digest }) => digest ?? []),
      facts: () => [...known.values(), { outline: this.outside }].map(({ outline }) => String(outline.digest)),
      units: () => [...known].flatMap(([name, { digest }]) => (digest === null ? [] : this.unitKey(name, digest))),
    };
  }

  saveMemo(): void {
    if (!this.isConsistent) return;
    this.memo.save(this.known.size, () => [
      ...Array.from(this.known, ([name, known]) => rowOf(name, known)),
      rowOf(OUTSIDE, { stamp: "", digest: null, outline: this.outside, unit: null, uses: "" }),
    ]);
  }

  private forget(): void {
    this.known.clear();
    this.outside = NO_FACTS;
    this.isConsistent = false;
    this.facts = new FactTable((outline) => this.cache.factsOf(outline));
  }

  /** Of its place, only the depth and the kind of template go into a file's code. */
  private unitKey(name: string, digest: string): string {
    return `${digest}${this.settingsKey}${depthOf(name)}${templateKind(name) ?? ""}`;
  }

  private async updateOutside(distrustsCache: boolean): Promise<void> {
    const installed = await outsideOutline(this.project, this.facts, this.cache, distrustsCache);
    const outline = await withSummaries(installed, this.facts, this.project.settings, this.cache);
    if (outline.digest !== this.outside.digest) this.memo.staleRows = Infinity;
    this.outside = outline;
    this.facts.set(OUTSIDE, outline);
  }

  private surveyJobs(sources: Map<string, Source>, distrustsCache: boolean): Job<Task & { kind: "survey" }>[] {
    const { cache, known, facts, memo } = this;
    const jobs: Job<Task & { kind: "survey" }>[] = [];
    const settledBefore = Date.now() - SETTLING_MS;
    const hasHistory = !distrustsCache && (known.size > 0 || !cache.surveys.isEmpty);
    const adopt = (name: string, source: SourceFile, digest: string | null, outline: Outline): void => {
      const stamp = digest !== null && source.changedAt < settledBefore ? source.stamp : "";
      const before = known.get(name);
      const isSame = digest !== null && digest === before?.digest;
      known.set(name, isSame ? { ...before, stamp } : { stamp, digest, outline, unit: null, uses: "" });
      facts.set(name, outline);
      if (!isSame || stamp !== before.stamp) memo.staleRows++;
      if (digest !== null) this.examined.add(source);
    };
    const examine = (name: string, source: SourceFile, before: KnownSource | undefined): void => {
      const bytes = hasHistory ? readIfAny(source.file) : undefined;
      const digest = bytes && sourceDigest(bytes, source.kind === "plain");
      const cached = digest && (digest === before?.digest ? before.outline : cache.surveys.get(digest));
      if (cached) return adopt(name, source, digest, cached);
      jobs.push({
        task: { kind: "survey", file: source.file, isPlain: source.kind === "plain" },
        weight: source.size,
        done(survey) {
          const outline = cache.addFacts(survey.facts);
          if (survey.digest !== null) cache.surveys.set(survey.digest, outline);
          adopt(name, source, survey.digest, outline);
        },
      });
    };
    let remaining = 0;
    sources.forEach((source, name) => {
      if (!isRead(source)) return;
      const before = known.get(name);
      if (!before || (before.stamp !== source.stamp && !this.examined.has(source))) examine(name, source, before);
      if (known.has(name)) remaining++;
    });
    for (const name of remaining < known.size ? known.keys() : []) {
      if (isRead(sources.get(name))) continue;
      known.delete(name);
      facts.set(name, NO_FACTS);
      memo.staleRows++;
    }
    return jobs;
  }

  private dropAffectedUnits(): void {
    const changes = this.facts.takeChanges();
    if (changes.size > 0)
      for (const known of this.known.values()) if (hasAnyTag(known.uses, changes)) known.unit = null;
    this.isConsistent = true;
  }

  private compileJobs(
    sources: Map<string, Source>,
    fresh: Map<string, CompiledUnit>,
    { distrustsCache, slowness }: { distrustsCache: boolean; slowness: number },
  ): Job<Task & { kind: "compile" }>[] {
    const { cache, facts } = this;
    const { settings, cwd } = this.project;
    const jobs: Job<Task & { kind: "compile" }>[] = [];
    const adopt = (known: KnownSource, unit: CachedUnit): void => {
      known.unit = unit;
      known.uses = tagsOf(unit.keys);
      this.memo.staleRows++;
    };
    const store = (text: string | null): string | null =>
      text === null ? null : cache.addBlob(Buffer.from(text, "latin1"));
    this.known.forEach((known, name) => {
      if (known.unit) return;
      const key = known.digest === null ? null : this.unitKey(name, known.digest);
      const cached = distrustsCache || key === null ? undefined : cache.units.get(key);
      if (cached && cached.fingerprint === facts.fingerprint(cached.keys)) return adopt(known, cached);
      const { kind, file, size } = sources.get(name) as SourceFile;
      jobs.push({
        task: {
          kind: "compile",
          file,
          isPlain: kind === "plain",
          path: displayPath(file, cwd),
          settings,
          runtimeDirectory: path.posix.join("../".repeat(depthOf(name)), RUNTIME_DIRECTORY),
        },
        weight: kind === "plain" ? size : size * slowness,
        done({ digest, keys, code, mappings, runtimeNames, diagnostics, notes }) {
          const unit = {
            keys,
            fingerprint: facts.fingerprint(keys),
            code: store(code),
            mappings: store(mappings),
            runtimeNames,
            notes,
            // The cache names no file, because the same bytes may stand at another path.
            diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, path: "" })),
          };
          fresh.set(name, unit);
          if (key === null || digest !== known.digest) return;
          adopt(known, unit);
          cache.units.set(key, unit);
        },
      });
    });
    return jobs;
  }
}

function isRead(source: Source | undefined): source is SourceFile {
  return source?.kind === "php" || source?.kind === "plain";
}

function depthOf(name: string): number {
  return name.split("/").length - 1;
}
