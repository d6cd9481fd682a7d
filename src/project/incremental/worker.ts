import { parentPort } from "node:worker_threads";
import { lazyFacts } from "./fact-table.js";
import { failed, type Outcome, perform, type Task } from "./tasks.js";

export interface Batch {
  tasks: Task[];
  /** Given when they have changed. */
  facts?: Map<string, string[]>;
}

let facts = lazyFacts(() => undefined);

parentPort!.on("message", async (batch: Batch) => {
  if (batch.facts) facts = lazyFacts((key) => batch.facts!.get(key));
  const outcomes: Outcome[] = [];
  for (const task of batch.tasks)
    outcomes.push(await perform(task, facts).catch((error: unknown) => failed(task, error)));
  parentPort!.postMessage(outcomes);
});
