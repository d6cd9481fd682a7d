// The answers that rest on many classes are worked out once, and join the facts from outside the build.
import { targetHas, type Settings } from "../../options.js";
import type { Cache } from "./cache/index.js";
import { type FactTable, lazyFacts, type Outline, type PackedFacts, packFacts } from "./fact-table.js";
import { OUTSIDE } from "./package-facts.js";

async function summariesOf(facts: FactTable, outside: PackedFacts, { properties }: Settings): Promise<PackedFacts> {
  const { ProgramIndex } = await import("../../analysis/program/program-index.js");
  const { hookSummaries } = await import("../../analysis/hooks/summaries.js");
  const own = facts.without(OUTSIDE);
  const texts = new Map(outside.map(([key, , json]) => [key, [json]]));
  const others = lazyFacts((key) => texts.get(key));
  const index = new ProgramIndex({ get: (key) => [...own.get(key), ...others.get(key)] }, properties);
  return packFacts(hookSummaries(index));
}

export async function withSummaries(
  outside: Outline,
  facts: FactTable,
  settings: Settings,
  cache: Cache,
): Promise<Outline> {
  if (targetHas(settings.target, "8.4")) return outside;
  const key = `summaries ${facts.digestWithout(OUTSIDE)} ${outside.digest} ${settings.properties}`;
  let text = cache.manifests.get(key);
  if (!text)
    cache.manifests.set(key, (text = JSON.stringify(await summariesOf(facts, cache.factsOf(outside), settings))));
  const summaries: PackedFacts = JSON.parse(text);
  return summaries.length > 0 ? cache.addFacts([...cache.factsOf(outside), ...summaries]) : outside;
}
