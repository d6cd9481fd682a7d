// A file that names one of the runtime's public classes loads the runtime, though nothing else in it may change.
import type { Lowering } from "../shared/emitter.js";
import { lowersHooks } from "../hooks/names.js";

const CORE = /^(?:OperandPosition|InvalidOperatorError|Howdah\\(?:Operator|Open|Guarded|\w+able|\w+ible))$/i;

export const publicNameLowering: Lowering = {
  Name({ resolved, parent }, emitter) {
    if (parent?.kind === "Call" || parent?.kind === "Constant") return undefined;
    if (CORE.test(resolved)) {
      if (!emitter.index.declaresClass(resolved)) emitter.loadRuntime();
    } else if (
      /^PropertyHookType$/i.test(resolved) &&
      lowersHooks(emitter) &&
      !emitter.index.declaresClass(resolved) &&
      emitter.index.hasLinkedProperties()
    ) {
      emitter.loadRuntime();
    }
    return undefined;
  },
};
