// Brings the result of every PHP file up to date, compiling only those that the cache cannot answer for.
import path from "node:path";
import { ProgramIndex } from "../analysis/program-index.js";
import { RUNTIME_DIRECTORY } from "../emit/runtime.js";
import { type Cache, type CachedUnit, LostEntry } from "./cache.js";
import type { Project } from "./config.js";
import type { Source, SourceFile } from "./discovery.js";
import { factsDigest, FactTable, type PackedFacts, packFacts } from "./fact-table.js";
import { digestOf, displayPath, readIfAny } from "./files.js";
import { manifestText } from "./manifest.js";
import { outsideFacts } from "./packages.js";
import { type Job, Pool } from "./pool.js";
import type { Task } from "./tasks.js";

/** A file this young could change again within the same tick of the file system's clock, so its stamp proves nothing. */
const SETTLING_MS = 2000;
/** How much slower a byte is when it goes through Prettier too. */
const PRETTY_WEIGHT = 3;
const OUTSIDE = "\0outside";

export type Progress = (phase: "reading" | "compiling", done: number, total: number) => void;

export interface Compiled {
  /** By path below the output directory. */
  units: Map<string, CachedUnit>;
  /** The files that were compiled and not taken from the cache. */
  fresh: Set<string>;
  manifest: string | null;
}

export class Compilation {
  private readonly facts = new FactTable();
  /** What is known of each source, kept for the next build of a watch. */
  private readonly known = new Map<
    string,
    { source: SourceFile; digest: string | null; unit?: CachedUnit; holdsFor?: number }
  >();
  private readonly project: Project;
  private readonly cache: Cache;
  private readonly workers: number | undefined;

  constructor(project: Project, cache: Cache, workers?: number) {
    this.project = project;
    this.cache = cache;
    this.workers = workers;
  }

  /** With `distrustsCache`, every file is read and compiled. With `packagesUnchanged`, they are read again only if the build's facts change. */
  async update(
    sources: Map<string, Source>,
    progress: Progress | undefined,
    { distrustsCache = false, packagesUnchanged = false },
  ): Promise<Compiled> {
    const pool = new Pool(this.facts, this.workers);
    const run = <T extends Task>(phase: Parameters<Progress>[0], jobs: Job<T>[]): Promise<void> => {
      let count = 0;
      return pool.run(
        jobs.map((job): Job<T> => ({
          ...job,
          done: (outcome) => (job.done(outcome), progress?.(phase, ++count, jobs.length)),
        })),
      );
    };
    try {
      const { digest } = this.facts;
      await run("reading", this.surveyJobs(sources, distrustsCache));
      if (!packagesUnchanged || distrustsCache || digest !== this.facts.digest)
        this.facts.set(OUTSIDE, packFacts(await outsideFacts(this.project, this.facts.without(OUTSIDE))));
      const fresh = new Set<string>();
      const jobs = this.compileJobs(fresh, distrustsCache);
      // A loss must show here, and not as the failure of one file.
      if (jobs.length > 0) this.facts.settle();
      await run("compiling", jobs);
      const units = new Map<string, CachedUnit>();
      for (const [name, { unit }] of this.known) units.set(name, unit!);
      return { units, fresh, manifest: this.manifest() };
    } finally {
      pool.close();
    }
  }

  private manifest(): string | null {
    const { target } = this.project.settings;
    const key = `${this.facts.digest} ${target}`;
    const cached = this.cache.manifests.get(key);
    if (cached !== undefined) return cached;
    const text = manifestText(new ProgramIndex(this.facts.source), target);
    this.cache.manifests.set(key, text);
    return text;
  }

  private storedFacts(digest: number): PackedFacts {
    const facts = this.cache.facts.get(String(digest));
    if (!facts) throw new LostEntry();
    return facts;
  }

  private surveyJobs(sources: Map<string, Source>, distrustsCache: boolean): Job<Task & { kind: "survey" }>[] {
    const { cache, known, facts } = this;
    for (const name of known.keys()) {
      if (sources.get(name)?.kind === "php") continue;
      known.delete(name);
      facts.set(name, []);
    }
    const jobs: Job<Task & { kind: "survey" }>[] = [];
    const hasHistory = !cache.surveys.isEmpty;
    const settledBefore = Date.now() - SETTLING_MS;
    for (const [name, source] of sources) {
      if (source.kind !== "php" || (!distrustsCache && known.get(name)?.source === source)) continue;
      const [stamp, seen] = cache.sightings.get(name) ?? [];
      const adopt = (digest: string | null): void => {
        known.set(name, { source, digest });
        if (digest !== null && stamp !== source.stamp && source.changedAt < settledBefore)
          cache.sightings.set(name, [source.stamp, digest]);
      };
      const bytes = stamp !== source.stamp && hasHistory ? readIfAny(source.file) : undefined;
      const digest = stamp === source.stamp ? seen : bytes && digestOf(bytes);
      const cached = digest && !distrustsCache ? cache.surveys.get(digest) : undefined;
      if (cached !== undefined) {
        adopt(digest!);
        facts.defer(name, cached, () => this.storedFacts(cached));
        continue;
      }
      jobs.push({
        task: { kind: "survey", file: source.file },
        weight: source.size,
        done({ digest: read, facts: packed }) {
          const surveyed = factsDigest(packed);
          if (!cache.facts.get(String(surveyed))) cache.facts.set(String(surveyed), packed);
          if (read !== null) cache.surveys.set(read, surveyed);
          adopt(read);
          facts.set(name, packed);
        },
      });
    }
    return jobs;
  }

  private compileJobs(fresh: Set<string>, distrustsCache: boolean): Job<Task & { kind: "compile" }>[] {
    const { cache, facts } = this;
    const { settings, cwd } = this.project;
    const settingsKey = digestOf(JSON.stringify(settings)).slice(0, 12);
    const jobs: Job<Task & { kind: "compile" }>[] = [];
    for (const [name, state] of this.known) {
      if (!distrustsCache && state.holdsFor === facts.digest) continue;
      // Of its place, only the depth goes into a file's code.
      const depth = name.split("/").length - 1;
      const keyOf = (digest: string): string => `${digest}${settingsKey}${depth}`;
      const cached = distrustsCache || state.digest === null ? undefined : cache.units.get(keyOf(state.digest));
      if (cached && cached.factsDigest !== facts.digest && cached.fingerprint === facts.fingerprint(cached.keys)) {
        cached.factsDigest = facts.digest;
        cache.units.set(keyOf(state.digest!), cached);
      }
      if (cached?.factsDigest === facts.digest) {
        [state.unit, state.holdsFor] = [cached, facts.digest];
        continue;
      }
      const { file, size } = state.source;
      jobs.push({
        task: {
          kind: "compile",
          file,
          path: displayPath(file, cwd),
          settings,
          runtimeDirectory: path.posix.join("../".repeat(depth), RUNTIME_DIRECTORY),
        },
        weight: size * (settings.format === "pretty" && settings.operators === "all" ? PRETTY_WEIGHT : 1),
        done({ digest, keys, code, mappings, modules, diagnostics }) {
          const store = (text: string | null): string | null =>
            text === null ? null : cache.addBlob(Buffer.from(text, "latin1"));
          // The cache names no file, because the same bytes may stand at another path.
          const unplaced = diagnostics.map((diagnostic) => ({ ...diagnostic, path: "" }));
          state.unit = {
            keys,
            fingerprint: facts.fingerprint(keys),
            factsDigest: facts.digest,
            code: store(code),
            mappings: store(mappings),
            modules,
            diagnostics: unplaced,
          };
          fresh.add(name);
          if (digest === null || digest !== state.digest) return;
          state.holdsFor = facts.digest;
          cache.units.set(keyOf(digest), state.unit);
        },
      });
    }
    return jobs;
  }
}
