// Code that would notice a rewrite. It changes only in a file that is rewritten anyway.
import { quote } from "../../syntax/literals.js";
import { modelOf } from "../../syntax/model.js";
import type { Program } from "../../syntax/tree.js";
import { builtinCall } from "../shared/builtin-calls.js";
import type { Lowering } from "../shared/emitter.js";

const LISTING = new Set(["get_defined_vars"]);

export function isIntrospective(program: Program): boolean {
  const model = modelOf(program);
  return model.callsOf(...LISTING).length > 0 || model.all("MagicConstant").some(({ text }) => text === "__LINE__");
}

export function introspectionLowering(hasTemporaries: boolean): Lowering {
  return {
    MagicConstant: (node, emitter) =>
      node.text === "__LINE__" && emitter.settings.format === "pretty" ? emitter.lineOf(node) : undefined,
    Call(node, emitter) {
      if (!hasTemporaries || !builtinCall(emitter, node, LISTING) || node.args.isPlaceholder) return undefined;
      return `${emitter.runtime("Variables::withoutTemporaries")}(${emitter.splice(node)}, ${quote(emitter.temporaries.prefix)})`;
    },
  };
}
