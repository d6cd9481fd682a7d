import { inClass } from "../../support/snippets.js";

export const CASES = {
  "newer-syntax": "»(void) f();",
  "newer-function": "»array_find($a, $b);",
  "readonly-in-clone": inClass("public readonly int $a; function __clone() { »$this->a = 1; }"),
};
