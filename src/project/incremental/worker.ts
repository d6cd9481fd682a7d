import { parentPort } from "node:worker_threads";
import { lazyFacts } from "./fact-table.js";
import { failed, type Means, type Outcome, perform, type Task } from "./tasks.js";

export interface Batch {
  tasks: Task[];
  keepsTrees: boolean;
  /** Given when they have changed. */
  facts?: Map<string, string[]>;
}

let facts = lazyFacts(() => undefined);
const keptTrees: Means["trees"] = new Map();

parentPort!.on("message", async (batch: Batch) => {
  if (batch.facts) facts = lazyFacts((key) => batch.facts!.get(key));
  const outcomes: Outcome[] = [];
  const means = { facts, trees: batch.keepsTrees ? keptTrees : undefined };
  for (const task of batch.tasks)
    outcomes.push(await perform(task, means).catch((error: unknown) => failed(task, error)));
  parentPort!.postMessage(outcomes);
});
