import type { Problem } from "../diagnostics/diagnostic.js";
import { type Assembled, assemble } from "./shared/assemble.js";
import { classLowering } from "./classes/index.js";
import { Emitter, type Lowering, type Unit } from "./shared/emitter.js";
import { contributeHooks, hookDeclarationLowering } from "./hooks/declarations/index.js";
import { hookUseLowering, writeOrderLowering } from "./hooks/uses/index.js";
import { introspectionLowering, isIntrospective } from "./file/introspection.js";
import { loadingOf } from "./file/loader.js";
import { contributeOverloads, operatorLowering } from "./operators/index.js";
import { plainLoopLowering } from "./operators/plain-loops.js";
import { positionLowering } from "./operators/positions.js";
import { patternLowering } from "./patterns/index.js";
import { publicNameLowering } from "./file/public-names.js";
import { interpolationLowering } from "./shared/receivers.js";
import { unwindingLowering } from "./file/unwinding.js";
import { versionContributors, versionRewrites, versionWrappers } from "./versions/index.js";

export interface Lowered {
  /** Null if the file needs no rewriting. */
  output: Assembled | null;
  usesRuntime: boolean;
  problems: Problem[];
}

/**
 * For each node, the first of these that has a rewrite for it gives its code. Children are rewritten either way,
 * so the order matters only where two lowerings want the same node, and each comment says who wins there.
 */
function lowerings(): Lowering[] {
  return [
    // Only takes notes, so it must see a name before anything claims it.
    publicNameLowering,
    // `return match ...` in a function with a widened result: the check wraps a value, so it must stay an expression.
    ...versionWrappers(),
    // `$o->hooked += 1`: where the hook can be called directly, the write is the hook's and the sum is nested in it.
    hookDeclarationLowering,
    hookUseLowering,
    // A statement in a scanned loop holds what the operators make of it, beside its text as written.
    plainLoopLowering(),
    operatorLowering,
    // Orders the compound assignments that the operators have left.
    writeOrderLowering,
    patternLowering,
    // `new class {}->f()`: declaring late members brings the parentheses that the versions would add.
    classLowering([contributeOverloads, contributeHooks, ...versionContributors()]),
    ...versionRewrites(),
    // These wrap whatever the rewrites above have made of their children, and answer for a node that has not changed.
    interpolationLowering,
    unwindingLowering,
    positionLowering,
  ];
}

export function lower(unit: Unit, runtimeDirectory: string | null): Lowered {
  let emitter = new Emitter(unit, lowerings());
  let code = emitter.rewrite(unit.program);
  if (code === undefined && !emitter.usesRuntime)
    return { output: null, usesRuntime: false, problems: emitter.problems };
  if (isIntrospective(unit.source)) {
    emitter = new Emitter(unit, [introspectionLowering(emitter.temporaries.wereUsed), ...lowerings()]);
    code = emitter.rewrite(unit.program);
  }
  const loading = emitter.usesRuntime ? loadingOf(emitter, runtimeDirectory) : [];
  const { source, program, settings } = unit;
  const output = assemble(
    code ?? emitter.slice(0, source.length),
    source,
    program.comments,
    [...emitter.insertions, ...loading],
    settings.format === "preserve",
  );
  return { output, usesRuntime: emitter.usesRuntime, problems: emitter.problems };
}
