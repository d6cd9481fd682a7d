// The rewrites of hooks, operators and patterns. A build that uses none of them never loads this.
import type { Contributor } from "./classes/index.js";
import { contributeHooks, hookLowering, writeOrderLowering } from "./hooks/index.js";
import { contributeOverloads, operatorLowering } from "./operators/index.js";
import { plainLoopLowering } from "./operators/plain-loops.js";
import { patternLowering } from "./patterns/index.js";
import type { Lowering } from "./shared/emitter.js";

export interface Features {
  /** In the order in which they are asked. Make them anew for each pass over a file. */
  lowerings(): Lowering[];
  contributors: Contributor[];
}

export const FEATURES: Features = {
  lowerings: () => [
    // `$o->hooked += 1`: where the hook can be called directly, the write is the hook's and the sum is nested in it.
    hookLowering,
    // A statement in a scanned loop holds what the operators make of it, beside its text as written.
    plainLoopLowering(),
    operatorLowering,
    // Orders the compound assignments that the operators have left.
    writeOrderLowering,
    patternLowering,
  ],
  contributors: [contributeOverloads, contributeHooks],
};
