import { inClass } from "../../support/snippets.js";

export const CASES = {
  syntax: "f(»;",
  unterminated: "echo »'abc;",
  "stray-byte": "echo »\x01;",
  "non-associative": "1 ~= 2 »~= 3;",
  "conflicting-modifiers": inClass("public »private $a;"),
  "misplaced-modifier": inClass("»readonly function f() {}"),
  "not-writable": "»f()++;",
  "not-constant": "const A = »1 ~= 2;",
};

export const ELSEWHERE = ["wide-encoding", "too-deep", "not-formatted", "short-open-tag"];
