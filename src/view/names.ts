// The names that a view brings in.
import { OPERATOR_BY_METHOD } from "../analysis/operators/operator-table.js";

export const TEMPORARY_PREFIX = "$__";

const GENERATED = /^\$?__\d+$|^\\?Howdah\\View(?:\\|$)/;

/** A function in phpstan/stubs/view.php. */
export function helper(
  name:
    | "bind"
    | "never"
    | "otherwise"
    | "unbound"
    | "operate"
    | "approximately"
    | "cloneWith"
    | "fits"
    | "shaped"
    | "compares"
    | "mismatch",
): string {
  return `\\Howdah\\View\\${name}`;
}

/** Whether a name is a temporary, a helper or an operator's method, none of which a person needs to be offered. */
export function isGeneratedName(name: string): boolean {
  return GENERATED.test(name) || OPERATOR_BY_METHOD.has(name.toLowerCase().replace(/(?<=[a-z])_.*/, ""));
}
