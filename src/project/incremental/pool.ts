// Runs tasks on this thread if there are few, and on a worker for each core if there are many.
import { once } from "node:events";
import os from "node:os";
import type { Worker } from "node:worker_threads";
import type { Formatter } from "../../unit.js";
import { LostEntry } from "./cache/index.js";
import type { FactTable } from "./fact-table.js";
import type { Means, Outcome, Outcomes, Task } from "./tasks.js";
import type { Batch } from "./worker.js";

/** A worker loads and warms up the compiler for itself, which less source than this does not repay. */
const BYTES_PER_WORKER = 3 << 19;
/** Up to here, each tree is kept from reading until compiling. A tree takes 20 times its source's size. */
const KEPT_BYTES = 8 << 20;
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

let loading: Promise<typeof import("./tasks.js")> | undefined;

/** The compiler itself, which a build that has nothing to do never loads. */
export function loadTasks(): Promise<typeof import("./tasks.js")> {
  return (loading ??= import("./tasks.js"));
}

export type Progress = (phase: "reading" | "compiling", done: number, total: number) => void;

export interface Job<T extends Task> {
  task: T;
  /** The bytes of source, or more where Prettier makes each one slower. */
  weight: number;
  done(outcome: Outcomes[T["kind"]]): void;
}

/** Stands for this thread among the workers' slots. */
const HERE = -1;

function takeBatch<T extends Task>(queue: Job<T>[]): Job<T>[] {
  const batch: Job<T>[] = [];
  for (let taken = 0; taken < BATCH_BYTES && queue.length > 0; taken += batch.at(-1)!.weight + 1)
    batch.push(queue.pop()!);
  return batch;
}

export class Pool {
  private readonly workers: { worker: Worker; factsDigest: number }[] = [];
  private readonly trees: NonNullable<Means["trees"]> = new Map();
  /** By file, the thread that has its tree, and so must compile it. */
  private readonly holders = new Map<string, number>();
  private keepsTrees = false;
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
    if (weight > TUNED_BYTES) await tuneEngine();
    if (jobs.length === 0) return;
    if (jobs[0].task.kind === "survey") this.keepsTrees = keepsTrees && weight <= KEPT_BYTES;
    const worthwhile = Math.min(os.availableParallelism(), MAX_WORKERS, Math.floor(weight / BYTES_PER_WORKER));
    const wanted = Math.min(jobs.length, this.size ?? (worthwhile > 1 ? worthwhile : 0));
    const size = Math.max(wanted, this.keepsTrees ? this.workers.length : 0);
    if (size === 0) {
      for (const job of jobs) await this.runHere(job);
      return;
    }
    // The largest go first, so that no worker is left with one at the end.
    const sorted = jobs.toSorted((a, b) => a.weight - b.weight);
    const heldBy = (slot: number | undefined): Job<T>[] =>
      sorted.filter(({ task }) => ("file" in task ? this.holders.get(task.file) : undefined) === slot);
    const [here, free] = [heldBy(HERE), heldBy(undefined)];
    const drain = async (own: Job<T>[], slot: number): Promise<void> => {
      while (own.length > 0) await this.runThere(slot, takeBatch(own));
      while (here.length > 0) await this.runHere(here.pop()!, slot);
      while (free.length > 0) await this.runThere(slot, takeBatch(free));
    };
    await Promise.all(Array.from({ length: size }, (_, slot) => heldBy(slot)).map(drain));
  }

  /** The worker of `slot` does the formatting, which is most of the work where there is any. */
  private async runHere<T extends Task>(job: Job<T>, slot?: number): Promise<void> {
    const { failed, isStackOverflow, perform } = await loadTasks();
    let outcome: Outcome;
    try {
      outcome = await perform(job.task, {
        facts: this.facts.source,
        trees: this.keepsTrees ? this.trees : undefined,
        format: slot === undefined ? undefined : this.formatterAt(slot),
      });
    } catch (error) {
      if (error instanceof LostEntry) throw error;
      if (isStackOverflow(error)) return this.runThere(slot ?? 0, [job]);
      outcome = failed(job.task, error);
    }
    this.finish(job, outcome, HERE);
  }

  private formatterAt(slot: number): Formatter {
    return async (text, target) => {
      const [outcome] = (await this.send(slot, [{ kind: "format", text, target }])) as Outcomes["format"][];
      if ("error" in outcome) throw new Error(outcome.error);
      return outcome;
    };
  }

  private async runThere<T extends Task>(slot: number, jobs: Job<T>[]): Promise<void> {
    const outcomes = await this.send(
      slot,
      jobs.map(({ task }) => task),
    );
    jobs.forEach((job, position) => this.finish(job, outcomes[position], slot));
  }

  private finish<T extends Task>({ task, done }: Job<T>, outcome: Outcome, slot: number): void {
    if (task.kind === "survey" && this.keepsTrees) this.holders.set(task.file, slot);
    done(outcome as Outcomes[T["kind"]]);
    this.progress?.(task.kind === "survey" ? "reading" : "compiling", ++this.done, this.total);
  }

  private async send(slot: number, tasks: Task[]): Promise<Outcome[]> {
    const { Worker } = await import("node:worker_threads");
    await tuneEngine();
    const member = (this.workers[slot] ??= {
      worker: new Worker(new URL("worker.js", import.meta.url), { resourceLimits: LIMITS, execArgv: [] }),
      factsDigest: 0,
    });
    const batch: Batch = { tasks, keepsTrees: this.keepsTrees };
    if (tasks[0].kind === "compile" && member.factsDigest !== this.facts.digest) {
      batch.facts = this.facts.snapshot();
      member.factsDigest = this.facts.digest;
    }
    member.worker.postMessage(batch);
    try {
      return (await once(member.worker, "message"))[0];
    } catch (error) {
      // The worker has run out of memory.
      delete this.workers[slot];
      const { failed } = await loadTasks();
      return tasks.map((task) => failed(task, error));
    }
  }

  close(): void {
    this.trees.clear();
    this.workers.splice(0).forEach(({ worker }) => void worker.terminate());
  }
}
