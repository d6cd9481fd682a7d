// What concerns a build as a whole: the facts of its packages, and what is worked out once from all facts together.
import type { FactSource } from "../../analysis/program/fact-source.js";
import type { ProgramIndex } from "../../analysis/program/program-index.js";
import { STATIC_KEYS } from "../../analysis/operators/static-operators.js";
import { type Settings, targetHas } from "../../options.js";
import type { DispatchTable } from "../../runtime/index.js";
import { installedRecord } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { statIfAny } from "../system/index.js";
import type { Cache } from "./cache/index.js";
import { type FactTable, lazyFacts, type Outline, packFacts } from "./fact-table.js";

/** The facts of installed packages count as those of one more file, under a name that no file can have. */
export const OUTSIDE = "\0outside";

export async function outsideOutline(
  project: Project,
  facts: FactTable,
  cache: Cache,
  distrustsCache: boolean,
): Promise<Outline> {
  const named = project.identity === null ? {} : { [STATIC_KEYS.identity]: [project.identity] };
  if (!statIfAny(installedRecord(project.vendor)) && project.settings.adapters.length === 0)
    return cache.addFacts(packFacts(named));
  const { outsideFacts } = await import("../packages/index.js");
  const installed = await outsideFacts(project, facts.without(OUTSIDE), cache, distrustsCache);
  return cache.addFacts(packFacts({ ...installed, ...named }));
}

/** Loads no part of the compiler while the cache has the answer. */
async function cached<Value>(cache: Cache, key: string, workOut: () => Promise<Value>): Promise<Value> {
  let text = cache.derived.get(key);
  if (!text) cache.derived.set(key, (text = JSON.stringify(await workOut())));
  return JSON.parse(text);
}

async function indexOf(facts: FactSource, properties?: Settings["properties"]): Promise<ProgramIndex> {
  return new (await import("../../analysis/program/program-index.js")).ProgramIndex(facts, properties);
}

/** The answers that rest on many classes join the facts from outside the build. */
export async function withSummaries(
  outside: Outline,
  facts: FactTable,
  { target, properties }: Settings,
  cache: Cache,
): Promise<Outline> {
  if (targetHas(target, "8.4")) return outside;
  const key = `summaries ${facts.digestWithout(OUTSIDE)} ${outside.digest} ${properties}`;
  const summaries = await cached(cache, key, async () => {
    const { hookSummaries } = await import("../../analysis/hooks/summaries.js");
    const own = facts.without(OUTSIDE);
    const texts = new Map(cache.factsOf(outside).map(([name, , json]) => [name, [json]]));
    const others = lazyFacts((name) => texts.get(name));
    return packFacts(
      hookSummaries(await indexOf({ get: (name) => [...own.get(name), ...others.get(name)] }, properties)),
    );
  });
  return summaries.length > 0 ? cache.addFacts([...cache.factsOf(outside), ...summaries]) : outside;
}

/** Null if the build has nothing to tell its users. */
export function manifestOf(facts: FactTable, { target, properties }: Settings, cache: Cache): Promise<string | null> {
  return cached(cache, `${facts.digest} ${target} ${properties}`, async () =>
    (await import("../packages/index.js")).manifestText(await indexOf(facts.source, properties), target),
  );
}

/** Null if no static operator applies in the build. */
export function dispatchOf(facts: FactTable, cache: Cache): Promise<DispatchTable | null> {
  return cached(cache, `${facts.digest} dispatch`, async () =>
    (await import("../../analysis/operators/dispatch-table.js")).dispatchTableOf(await indexOf(facts.source)),
  );
}
