// Code that would notice a rewrite. It changes only in a file that is rewritten anyway.
import { quote } from "../../syntax/literals.js";
import { builtinCall } from "../shared/builtin-calls.js";
import type { Lowering } from "../shared/emitter.js";

const LISTING = new Set(["get_defined_vars"]);

export function isIntrospective(source: string): boolean {
  return /__line__|get_defined_vars/i.test(source);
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
