// Runs tasks on this thread if there are few, and on a worker for each core if there are many.
import { once } from "node:events";
import os from "node:os";
import type { Worker } from "node:worker_threads";
import type { Program } from "../../syntax/tree.js";
import { LostEntry } from "./cache/index.js";
import type { FactTable } from "./fact-table.js";
import type { Outcome, Outcomes, Task } from "./tasks.js";
import type { Batch } from "./worker.js";

/** A worker loads and warms up the compiler for itself, which less source than this does not repay. */
const BYTES_PER_WORKER = 3 << 19;
/** Up to here, each tree is kept from reading until compiling. Beyond, keeping them costs more than skimming first. */
const KEPT_BYTES = 1 << 20;
/** With less source, the engine never gets to where its tuning matters. */
const TUNED_BYTES = 1 << 18;
const BATCH_BYTES = 1 << 17;
/** Each worker has a heap of its own. */
const MAX_WORKERS = 8;
/** The stack is enough for the deepest tree that the parser accepts. Only the part in use takes memory. */
const LIMITS = { stackSizeMb: 512, maxYoungGenerationSizeMb: 64 };

/**
 * Trees die young, and a build is too short for inlining to repay its compilation.
 * Together these save about a third of a large build's time.
 */
const V8_FLAGS = [
  "--min-semi-space-size=16",
  "--semi-space-growth-factor=16",
  "--no-allocation-site-pretenuring",
  "--no-turbo-inlining",
];

let isTuned = false;

async function tuneEngine(): Promise<void> {
  if (isTuned) return;
  isTuned = true;
  const { setFlagsFromString } = await import("node:v8");
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
}

export type Progress = (phase: "reading" | "compiling", done: number, total: number) => void;

export interface Job<T extends Task> {
  task: T;
  /** The bytes of source, or more where Prettier makes each one slower. */
  weight: number;
  done(outcome: Outcomes[T["kind"]]): void;
}

export class Pool {
  private readonly workers: { worker: Worker; factsDigest: number }[] = [];
  private readonly trees = new Map<string, Program>();
  private readonly facts: FactTable;
  private readonly size: number | undefined;
  private readonly progress: Progress | undefined;
  private done = 0;
  private total = 0;

  /** `size` forces that many workers, or none with 0. */
  constructor(facts: FactTable, size?: number, progress?: Progress) {
    this.facts = facts;
    this.size = size;
    this.progress = progress;
  }

  async run<T extends Task>(jobs: Job<T>[], { keepsTrees = true } = {}): Promise<void> {
    this.done = 0;
    this.total = jobs.length;
    const weight = jobs.reduce((sum, job) => sum + job.weight, 0);
    const worthwhile = Math.min(os.availableParallelism(), MAX_WORKERS, Math.floor(weight / BYTES_PER_WORKER));
    const size = Math.min(jobs.length, this.size ?? (worthwhile > 1 ? worthwhile : 0));
    if (weight > TUNED_BYTES) await tuneEngine();
    if (jobs.length === 0) return;
    if (size === 0) {
      const tasks = await import("./tasks.js");
      for (const job of jobs) await this.runHere(tasks, job, keepsTrees && weight <= KEPT_BYTES);
      return;
    }
    // The largest go first, so that no worker is left with one at the end.
    const queue = jobs.toSorted((a, b) => a.weight - b.weight);
    const drain = async (slot: number): Promise<void> => {
      while (queue.length > 0) {
        const batch: Job<T>[] = [];
        for (let taken = 0; taken < BATCH_BYTES && queue.length > 0; taken += batch.at(-1)!.weight + 1)
          batch.push(queue.pop()!);
        await this.runThere(slot, batch);
      }
    };
    await Promise.all(Array.from({ length: size }, (_, slot) => drain(slot)));
  }

  private async runHere<T extends Task>(
    tasks: typeof import("./tasks.js"),
    job: Job<T>,
    keepsTrees: boolean,
  ): Promise<void> {
    const { failed, isStackOverflow, perform } = tasks;
    let outcome: Outcome;
    try {
      outcome = await perform(job.task, this.facts.source, keepsTrees ? this.trees : undefined);
    } catch (error) {
      if (error instanceof LostEntry) throw error;
      if (isStackOverflow(error)) return this.runThere(0, [job]);
      outcome = failed(job.task, error);
    }
    this.finish(job, outcome);
  }

  private finish<T extends Task>(job: Job<T>, outcome: Outcome): void {
    job.done(outcome as Outcomes[T["kind"]]);
    this.progress?.(job.task.kind === "survey" ? "reading" : "compiling", ++this.done, this.total);
  }

  private async runThere<T extends Task>(slot: number, jobs: Job<T>[]): Promise<void> {
    const { Worker } = await import("node:worker_threads");
    await tuneEngine();
    const member = (this.workers[slot] ??= {
      worker: new Worker(new URL("worker.js", import.meta.url), { resourceLimits: LIMITS, execArgv: [] }),
      factsDigest: 0,
    });
    const batch: Batch = { tasks: jobs.map(({ task }) => task) };
    if (jobs[0].task.kind === "compile" && member.factsDigest !== this.facts.digest) {
      batch.facts = this.facts.snapshot();
      member.factsDigest = this.facts.digest;
    }
    member.worker.postMessage(batch);
    let outcomes: Outcome[];
    try {
      [outcomes] = await once(member.worker, "message");
    } catch (error) {
      // The worker has run out of memory.
      delete this.workers[slot];
      const { failed } = await import("./tasks.js");
      outcomes = jobs.map(({ task }) => failed(task, error));
    }
    jobs.forEach((job, position) => this.finish(job, outcomes[position]));
  }

  close(): void {
    this.trees.clear();
    this.workers.splice(0).forEach(({ worker }) => void worker.terminate());
  }
}
