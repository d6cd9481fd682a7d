import type { Tags } from "../project/incremental/index.js";

/** How long work may go on before the server reads its messages again. */
const SLICE_MS = 10;

/** Work on each file of a project. It is done between requests, and again when a fact that it has read changes. */
export class Backlog {
  private readonly urgent = new Set<string>();
  private readonly waiting = new Set<string>();
  private readonly uses = new Map<string, Tags>();
  private readonly work: (file: string) => Tags;
  private readonly isUrgent: (file: string) => boolean;
  private readonly onIdle: (() => void)[] = [];
  private scheduled?: NodeJS.Immediate;

  constructor(work: (file: string) => Tags, isUrgent: (file: string) => boolean) {
    this.work = work;
    this.isUrgent = isUrgent;
  }

  add(files: Iterable<string>): void {
    for (const file of files) (this.isUrgent(file) ? this.urgent : this.waiting).add(file);
    this.scheduled ??= setImmediate(() => this.runSlice());
  }

  addOutdated(isOutdated: (uses: Tags) => boolean): void {
    const files: string[] = [];
    this.uses.forEach((uses, file) => void (isOutdated(uses) && files.push(file)));
    this.add(files);
  }

  finishUrgent(): void {
    for (const file of this.urgent) this.run(file);
  }

  async finished(): Promise<void> {
    if (this.scheduled) await new Promise<void>((resolve) => this.onIdle.push(resolve));
  }

  clear(): void {
    this.urgent.clear();
    this.waiting.clear();
  }

  private run(file: string): void {
    this.urgent.delete(file);
    this.waiting.delete(file);
    this.uses.set(file, this.work(file));
  }

  private runSlice(): void {
    const deadline = performance.now() + SLICE_MS;
    // One urgent file to a slice, so that its result is sent before the next is begun.
    const [urgent] = this.urgent;
    if (urgent !== undefined) this.run(urgent);
    else {
      for (const file of this.waiting) {
        this.run(file);
        if (performance.now() > deadline) break;
      }
    }
    const isDone = this.urgent.size + this.waiting.size === 0;
    this.scheduled = isDone ? undefined : setImmediate(() => this.runSlice());
    if (isDone) for (const resolve of this.onIdle.splice(0)) resolve();
  }
}
