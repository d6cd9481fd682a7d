// Syntax that is newer than the target. Make these anew for each pass over a file.
import type { Contributor } from "../classes/index.js";
import type { Lowering } from "../shared/emitter.js";
import { attributeLowering } from "./attributes.js";
import { callLowering } from "./calls.js";
import { constantLowering, constantWriteLowering } from "./constants.js";
import { deferredLowering } from "./deferred.js";
import { accessibilityLowering, libraryLowering } from "./library.js";
import { partialLowering } from "./partials.js";
import { pipeLowering } from "./pipes.js";
import { contributeReadonlyDefaults, instantiationLowering, readonlyDefaultLowering } from "./readonly-defaults.js";
import { contributeSetter, contributeWakeup, inheritedWriteLowering, readonlyLowering } from "./readonly.js";
import { staticVariableLowering } from "./static-variables.js";
import { syntaxLowering } from "./syntax.js";
import { contributeTraitConstants, traitConstantLowering } from "./trait-constants.js";
import { typeCheckLowering } from "./type-checks.js";
import { typeLowering } from "./types.js";

/** Asked before the features. Of the first two, a value that is known wins over one that is computed later. */
export function versionWrappers(): Lowering[] {
  return [
    traitConstantLowering,
    constantLowering,
    deferredLowering(),
    partialLowering,
    accessibilityLowering,
    instantiationLowering(),
    inheritedWriteLowering,
    typeLowering,
    typeCheckLowering(),
  ];
}

/** Asked after the features. */
export function versionRewrites(): Lowering[] {
  return [
    readonlyLowering,
    readonlyDefaultLowering,
    constantWriteLowering,
    syntaxLowering,
    attributeLowering,
    callLowering,
    libraryLowering,
    pipeLowering,
    staticVariableLowering,
  ];
}

export function versionContributors(): Contributor[] {
  return [contributeTraitConstants, contributeReadonlyDefaults, contributeSetter, contributeWakeup];
}
