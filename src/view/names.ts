// The names that a view brings in, and the stubs that declare them.
import fs from "node:fs";
import path from "node:path";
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

/** phpstan/types.neon has the same list. */
const STUBS = [
  "src/runtime/core/invalid-operator-error.php",
  "src/runtime/core/markers.php",
  "src/runtime/core/operand-position.php",
  ...["brick-math", "brick-money", "dates", "moneyphp"].map((name) => `src/runtime/operators/presets/${name}.php`),
  "src/runtime/attributes/sealed.php",
  "src/runtime/patterns/pattern-error.php",
  "phpstan/stubs/view.php",
];

/** PHP files, by name, that declare the runtime's public names and the helpers that views call. */
export function viewStubs(): Map<string, string> {
  const read = (file: string): string => fs.readFileSync(new URL(`../../${file}`, import.meta.url), "latin1");
  return new Map(STUBS.map((file) => [path.basename(file), read(file)]));
}
