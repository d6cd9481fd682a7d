// Syntax that is newer than the target. Make these anew for each pass over a file.
import type { Contributor } from "../classes/index.js";
import type { Lowering } from "../shared/emitter.js";
import { syntaxLowering } from "./syntax.js";
import { typeLowering } from "./types.js";

/** Asked before the features. */
export function versionWrappers(): Lowering[] {
  return [typeLowering];
}

/** Asked after the features. */
export function versionRewrites(): Lowering[] {
  return [syntaxLowering];
}

export function versionContributors(): Contributor[] {
  return [];
}
