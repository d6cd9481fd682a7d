// A file that names one of the runtime's public classes loads the runtime, though nothing else in it may change.
import { isRuntimeName } from "../../runtime/index.js";
import type { Emitter, Lowering } from "../shared/emitter.js";
import { lowersHooks } from "../hooks/names.js";
import { reflectsLowered, takesNewerForGranted } from "../hooks/uses/reflection.js";

/** Any name of the runtime's that code may write: those outside the namespace of its revision. */
const PUBLIC = /^(?:OperandPosition|InvalidOperatorError|Howdah\\(?!V\d)[\w\\]+)$/i;

function isSupplied(emitter: Emitter, name: string): boolean {
  if (!/^PropertyHookType$/i.test(name)) return PUBLIC.test(name) && isRuntimeName(name);
  return reflectsLowered(emitter) || (lowersHooks(emitter) && takesNewerForGranted(emitter));
}

export const publicNameLowering: Lowering = {
  Name({ resolved, parent }, emitter) {
    const namesClass = parent?.kind !== "Call" && parent?.kind !== "Constant";
    if (namesClass && isSupplied(emitter, resolved) && !emitter.index.declaresClass(resolved)) emitter.loadRuntime();
    return undefined;
  },
};
