import { inClass } from "../../support/snippets.js";

export const CASES = {
  "newer-syntax": inClass("»public private(set) static int $a;"),
  "misplaced-placeholder": "new A(»?);",
  "constant-type": inClass("const int A = »'a';"),
  "newer-function": "»array_find($a, $b);",
  "newer-library": "new »Random\\Randomizer();",
  "newer-behaviour": "exit(»true);",
  "readonly-in-clone": inClass("public readonly int $a; function __clone() { »$this->a = 1; }"),
};

export const ELSEWHERE = ["older-php-allowed"];
