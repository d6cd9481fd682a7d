// The stamp and the content that builds have left each output file with, which spares reading it.
import { once } from "node:events";
import { createRequire } from "node:module";
import os from "node:os";
import type { Memo } from "../incremental/index.js";
import type { ScanRequest, ScanResult } from "./stamp-worker.js";

/** With fewer files, starting a thread takes longer than looking at them. */
const SCANNED_APART = 4000;

export type WrittenRow = [name: string, stamp: string, content: string];

export class WrittenFiles {
  private readonly rows = new Map<string, WrittenRow>();
  private readonly memo: Memo<WrittenRow>;

  constructor(memo: Memo<WrittenRow>) {
    this.memo = memo;
    for (const row of memo.read()) this.rows.set(row[0], row);
  }

  names(): string[] {
    return [...this.rows.keys()];
  }

  stampOf(name: string): string | undefined {
    return this.rows.get(name)?.[1];
  }

  contentOf(name: string): string | undefined {
    return this.rows.get(name)?.[2];
  }

  remember(name: string, stamp: string, content: string): void {
    this.rows.set(name, [name, stamp, content]);
    this.memo.staleRows++;
  }

  forget(name: string): void {
    if (this.rows.delete(name)) this.memo.staleRows++;
  }

  /** Whether a look at each file would slow a rebuild noticeably. */
  get areMany(): boolean {
    return this.rows.size >= SCANNED_APART;
  }

  save(): void {
    this.memo.save(this.rows.size, () => [...this.rows.values()]);
  }

  /** The files that have another stamp by now, found on a second thread. Null where that is no help. */
  async scan(directory: string, workers: number | undefined): Promise<Set<string> | null> {
    if (workers === undefined ? !this.areMany || os.availableParallelism() < 2 : workers === 0) return null;
    // With `import`, the thread would not start until the caller next waits.
    const { Worker }: typeof import("node:worker_threads") = createRequire(import.meta.url)("node:worker_threads");
    try {
      const worker = new Worker(new URL("stamp-worker.js", import.meta.url), { execArgv: [] });
      const expected = Array.from(this.rows.values(), (row) => `${row[0]}\0${row[1]}`).join("\0");
      worker.postMessage({ directory, expected } satisfies ScanRequest);
      const [touched] = (await once(worker, "message")) as [ScanResult];
      return touched && new Set(touched);
    } catch {
      // The system has no thread to spare.
      return null;
    }
  }
}
