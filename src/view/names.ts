// The names that a view brings in.
import { OPERATOR_BY_METHOD, SIGNS } from "../analysis/operators/operator-table.js";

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

/** `__add` and the static `__add_Money_int` give `+`. */
export function symbolOfMethod(name: string): string | undefined {
  const [stem, types] = name.toLowerCase().split(/(?<=[a-z])_/);
  const sign = types && [...SIGNS.values()].find(({ method }) => method === stem)?.sign;
  return OPERATOR_BY_METHOD.get(stem)?.symbol ?? (sign || undefined);
}

/** Whether a name is a temporary, a helper or an operator's method, none of which a person needs to be offered. */
export function isGeneratedName(name: string): boolean {
  return GENERATED.test(name) || symbolOfMethod(name) !== undefined;
}
