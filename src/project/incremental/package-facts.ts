// The facts that a build takes from installed packages, and those that it publishes for its own users.
import { STATIC_KEYS } from "../../analysis/operators/static-operators.js";
import type { Settings } from "../../options.js";
import type { DispatchTable } from "../../runtime/index.js";
import { installedRecord } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { statIfAny } from "../system/index.js";
import type { Cache } from "./cache/index.js";
import { type FactTable, type Outline, packFacts } from "./fact-table.js";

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

/** Null if the build has neither overloads nor hooks. */
export async function manifestOf(
  facts: FactTable,
  { target, properties }: Settings,
  cache: Cache,
): Promise<string | null> {
  const key = `${facts.digest} ${target} ${properties}`;
  const cached = cache.manifests.get(key);
  if (cached !== undefined) return cached;
  const { ProgramIndex } = await import("../../analysis/program/program-index.js");
  const { manifestText } = await import("../packages/index.js");
  const text = manifestText(new ProgramIndex(facts.source, properties), target);
  cache.manifests.set(key, text);
  return text;
}

/** Null if no static operator applies in the build. */
export async function dispatchOf(facts: FactTable, cache: Cache): Promise<DispatchTable | null> {
  const key = `${facts.digest} dispatch`;
  let text = cache.manifests.get(key);
  if (text === undefined) {
    const { ProgramIndex } = await import("../../analysis/program/program-index.js");
    const { dispatchTableOf } = await import("../../analysis/operators/dispatch-table.js");
    cache.manifests.set(key, (text = JSON.stringify(dispatchTableOf(new ProgramIndex(facts.source)))));
  }
  return JSON.parse(text!);
}
