const SUIT = "enum Suit { case A; case B; case C; }";

const DOUBLING = Array.from({ length: 40 }, (_, n) => `pattern P${n + 1} = ${n === 11 ? "»" : ""}[P${n}, P${n}];`);

export const ELSEWHERE = ["broken-package-pattern"];

export const CASES = {
  "operator-after-pattern": "$a is 1 »+ 2;",
  "mixed-combinators": "$a is 1 | 2 »& 3;",
  "interpolated-pattern": '$a is »"$b";',
  "pinned-expression": "$a is ^»$b->c();",
  "bound-not-number": "$a is >»$min;",
  "mistyped-range": "$a is 1»...10;",
  "unbounded-range": "$a is »..<;",
  "positional-field": "$a is A(»$x);",
  "misplaced-rest": "$a is [..., 1, »...];",
  "bad-pattern-key": "$a is [»A::B => 1];",
  "bare-binding": "$a is »$b;",
  "binding-in-alternative": "$a is [»$b] | null;",
  "duplicate-binding": "$a is [$b, »$b];",
  "reserved-binding": "$a is [»$this];",
  "mixed-keys": "$a is [1, »'k' => 2];",
  "duplicate-key": "$a is [0 => 1, »'0' => 2];",
  "empty-type": "$a is »void;",
  "negated-subject": "»!$a is int;",
  "foreign-pattern": "$a is int »$id;",
  "logical-alternative": "$a is 'a' or »'b';",
  "ambiguous-negation": "$a is »!1 | 2;",
  "closure-as-condition": "$f = ? is int »&& $b;",
  "guarded-default": "match ($a) { default »if $b => 1 };",
  "optional-without-key": "$a is [int, »?1 => int];",
  "misplaced-binding": "$a is list<[»$b]>;",
  "unknown-group": "$a is regex('/(?<year>.)/', »yaer: '1');",
  "nested-pattern-declaration": "if ($a) { pattern »Id = int; }",
  "pattern-name-taken": "class Id {} pattern »ID = int;",
  "context-in-named-pattern": "pattern Same = ^»$b;",
  "recursive-pattern": "pattern »Tree = int | list<Tree>; pattern Wood = list<Tree>; $a is Wood;",
  "pattern-too-large": `pattern P0 = int; ${DOUBLING.join(" ")} $a is P40;`,
  "pattern-as-class": "pattern Id = int; $a instanceof »Id;",
  "missing-cases": `${SUIT} fn(Suit $s) => »match ($s) is { Suit::A => 1 };`,
  "unreachable-arm": "match ($a) is { int => 1, »5 => 2, default => 3 };",
  "unknown-field": "final class A { public $name; } $a is A(»nmae: 1);",
  "constant-as-class": "const LIMIT = 1; $a is »LIMIT;",
};
