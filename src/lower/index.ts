import type { Problem } from "../diagnostics/diagnostic.js";
import { isRuntimeName, runtimeNamesIn } from "../runtime/index.js";
import { modelOf } from "../syntax/model.js";
import { type Assembled, assemble } from "./shared/assemble.js";
import { classLowering } from "./classes/index.js";
import { Emitter, type Lowering, type Unit } from "./shared/emitter.js";
import type { Features } from "./features.js";
import { propertyReflectionLowering } from "./hooks/uses/reflection.js";
import { operatorReflectionLowering } from "./operators/inspection.js";
import { introspectionLowering, isIntrospective } from "./file/introspection.js";
import { loadingOf, type RuntimePlace } from "./file/loader.js";
import { publicNameLowering } from "./file/public-names.js";
import { interpolationLowering } from "./shared/receivers.js";
import { unwindingLowering } from "./file/unwinding.js";
import { versionContributors, versionRewrites, versionWrappers } from "./versions/index.js";

export interface Lowered {
  /** Null if the file needs no rewriting. */
  output: Assembled | null;
  /** The runtime's classes that the file names, or null if it does not load the runtime. */
  runtimeNames: string[] | null;
  problems: Problem[];
}

/**
 * For each node, the first of these that has a rewrite for it gives its code. Children are rewritten either way,
 * so the order matters only where two lowerings want the same node, and each comment says who wins there.
 */
function lowerings(features: Features | null): Lowering[] {
  return [
    // Only takes notes, so it must see a name before anything claims it.
    publicNameLowering,
    // `return match ...` in a function with a widened result: the check wraps a value, so it must stay an expression.
    ...versionWrappers(),
    // PHP's newer reflection is supplied in any build. No feature wants a reflector's call, so the order is free.
    propertyReflectionLowering,
    operatorReflectionLowering,
    ...(features?.lowerings() ?? []),
    // `new class {}->f()`: declaring late members brings the parentheses that the versions would add.
    classLowering([...(features?.contributors ?? []), ...versionContributors()]),
    ...versionRewrites(),
    // These wrap whatever the rewrites above have made of their children, and answer for a node that has not changed.
    interpolationLowering,
    unwindingLowering,
  ];
}

let loaded: Features | undefined;

/** Null if neither the build nor the file has any use for them. */
export async function featuresFor({ program, settings, index }: Unit): Promise<Features | null> {
  const isInBuild = settings.operators === "all" || index.overloadsAnything() || index.hasLinkedProperties();
  const model = modelOf(program);
  const isInFile =
    program.hasPatterns ||
    model.all("OperatorClosure").length > 0 ||
    model.all("Binary").some(({ operator }) => operator === "~=") ||
    model.all("MagicConstant").some(({ text }) => text === "__PROPERTY__");
  return isInBuild || isInFile ? (loaded ??= (await import("./features.js")).FEATURES) : null;
}

export function lower(unit: Unit, features: Features | null, runtimeDirectory: RuntimePlace): Lowered {
  return lowerWith(unit, () => lowerings(features), runtimeDirectory);
}

/** `chosen` is called for each pass over the file. */
export function lowerWith(unit: Unit, chosen: () => Lowering[], runtimeDirectory: RuntimePlace): Lowered {
  let emitter = new Emitter(unit, chosen());
  let code = emitter.rewrite(unit.program);
  if (code === undefined && !emitter.usesRuntime)
    return { output: null, runtimeNames: null, problems: emitter.problems };
  if (isIntrospective(unit.program)) {
    emitter = new Emitter(unit, [introspectionLowering(emitter.temporaries.wereUsed), ...chosen()]);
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
  const generated = [code, ...emitter.insertions.map((insertion) => insertion.code)].join(" ");
  const mentioned = (): string[] =>
    modelOf(program)
      .mentions()
      .map(({ resolved }) => resolved)
      .filter(isRuntimeName);
  const runtimeNames = emitter.usesRuntime ? [...new Set([...runtimeNamesIn(generated), ...mentioned()])] : null;
  return { output, runtimeNames, problems: emitter.problems };
}
