import type { Problem } from "../diagnostics/diagnostic.js";
import { type Assembled, assemble } from "../emit/assemble.js";
import type { RuntimeModule } from "../emit/runtime.js";
import { classLowering } from "./classes.js";
import { Emitter, type Lowering, type Unit } from "./emitter.js";
import { contributeHooks, hookLowering, writeOrderLowering } from "./hooks/index.js";
import { introspectionLowering, isIntrospective } from "./introspection.js";
import { jumpToRuntime, requireRuntime } from "./loader.js";
import { contributeOverloads, operatorLowering } from "./operators/index.js";
import { plainLoopLowering } from "./operators/plain-loops.js";
import { positionLowering } from "./operators/positions.js";
import { patternLowering } from "./patterns/index.js";
import { publicNameLowering } from "./public-names.js";
import { interpolationLowering } from "./receivers.js";
import { unwindingLowering } from "./unwinding.js";
import { syntaxLowering } from "./versions/syntax.js";
import { typeLowering } from "./versions/types.js";

export interface Lowered {
  /** Null if the file needs no rewriting. */
  output: Assembled | null;
  modules: RuntimeModule[];
  problems: Problem[];
}

/** For each node, the first of these that has a rewrite for it gives its code. */
function lowerings(): Lowering[] {
  const classes = classLowering([contributeOverloads, contributeHooks]);
  return [
    publicNameLowering,
    typeLowering,
    hookLowering,
    plainLoopLowering(),
    operatorLowering,
    writeOrderLowering,
    patternLowering,
    classes,
    syntaxLowering,
    interpolationLowering,
    unwindingLowering,
    positionLowering,
  ];
}

/** `runtimeDirectory` leads from the output file to the runtime; with null, the file gets a place to embed it. */
export function lower(unit: Unit, runtimeDirectory: string | null): Lowered {
  let emitter = new Emitter(unit, lowerings());
  let code = emitter.rewrite(unit.program);
  if (code === undefined && emitter.modules.size === 0)
    return { output: null, modules: [], problems: emitter.problems };
  if (isIntrospective(unit.source)) {
    emitter = new Emitter(unit, [introspectionLowering(emitter.temporaries.wereUsed), ...lowerings()]);
    code = emitter.rewrite(unit.program);
  }
  const loading =
    emitter.modules.size === 0
      ? []
      : runtimeDirectory === null
        ? jumpToRuntime(emitter)
        : [requireRuntime(emitter, runtimeDirectory)];
  const { source, program, settings } = unit;
  const output = assemble(
    code ?? emitter.slice(0, source.length),
    source,
    program.comments,
    [...emitter.insertions, ...loading],
    settings.format === "preserve",
  );
  return { output, modules: [...emitter.modules].toSorted(), problems: emitter.problems };
}
