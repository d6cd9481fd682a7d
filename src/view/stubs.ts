import fs from "node:fs";
import path from "node:path";

/** phpstan/extension.neon has the same list. */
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
