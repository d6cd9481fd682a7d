import type { Explanations } from "./explanation.js";

export const patternsExplanations: Explanations = {
  "operator-after-pattern": {
    reason: "An operator that binds as tightly as `is` follows a pattern",
    wrong: "$ok = $count is 1 + 2;",
    fixed: "$ok = $count is ^(1 + 2);",
  },
  "mixed-combinators": {
    reason: "`|` and `&` are mixed without parentheses",
    wrong: "$ok = $id is int & >0 | null;",
    fixed: "$ok = $id is (int & >0) | null;",
  },
  "interpolated-pattern": {
    reason: "A string in a pattern has a variable in it",
    wrong: '$ok = $key is "user-$id";',
    fixed: '$ok = $key is ^("user-$id");',
  },
  "pinned-expression": {
    reason: "A pin of a call or a static property lacks its parentheses",
    wrong: "$ok = $owner is ^$user->id();",
    fixed: "$ok = $owner is ^($user->id());",
  },
  "bound-not-number": {
    reason: "A bound is not a number, a class constant or a pin",
    wrong: "$ok = $age is >$least;",
    fixed: "$ok = $age is >^$least;",
  },
  "mistyped-range": {
    reason: "A range is written with `..` or `...`, which do not say whether its end belongs to it",
    wrong: "$ok = $stars is 1..5;",
    fixed: "$ok = $stars is 1..=5;",
  },
  "unbounded-range": {
    reason: "A range has no bound",
    wrong: "$ok = $price is ..<;",
    fixed: "$ok = $price is ..<100;",
  },
  "positional-field": {
    reason: "A field lacks its property's name",
    wrong: "$ok = $shape is Circle($radius);",
    fixed: "$ok = $shape is Circle(:$radius);",
  },
  "foreign-pattern": {
    reason: "A pattern is spelled as in another language",
    wrong: "$ok = $value is int $id;",
    fixed: "$ok = $value is int & $id;",
  },
  "ambiguous-negation": {
    reason: "`!p | q` or `!p & q` could be read in two ways",
    wrong: "$ok = $name is !null | '';",
    fixed: "$ok = $name is !(null | '');",
  },
  "closure-as-condition": {
    reason: "A logical operator follows `? is p`, and would test the closure instead of its result",
    wrong: "$keep = ? is int && $strict;",
    fixed: "$keep = fn($value) => $value is int && $strict;",
  },
  "guarded-default": {
    reason: "A `default` arm has a guard",
    wrong: "$fee = match ($kind) is { 'card' => 3, default if $abroad => 1 };",
    fixed: "$fee = match ($kind) is { 'card' => 3, mixed if $abroad => 1, default => 0 };",
  },
  "misplaced-rest": {
    reason: "An array pattern has two rests, or one before a key",
    wrong: "$ok = $row is [...$others, 'id' => int];",
    fixed: "$ok = $row is ['id' => int, ...$others];",
  },
  "optional-without-key": {
    reason: "An optional element stands among elements without keys",
    wrong: "$ok = $pair is [int, ?1 => string];",
    fixed: "$ok = $pair is [0 => int, ?1 => string];",
  },
  "bad-pattern-key": {
    reason: "A key is not an integer or string literal",
    wrong: "$ok = $row is [Column::ID => int];",
    fixed: "$ok = $row is ['id' => int];",
  },
  "bare-binding": {
    reason: "The whole pattern is one variable, which would be overwritten and not compared",
    wrong: "$ok = $given is $wanted;",
    fixed: "$ok = $given is ^$wanted;",
  },
  "binding-in-alternative": {
    reason: "The alternatives of `|` do not all bind the same variables",
    wrong: "$ok = $reply is ['ok', $value] | ['value' => $other];",
    fixed: "$ok = $reply is ['ok', $value] | ['value' => $value];",
  },
  "misplaced-binding": {
    reason: "A variable stands under `!`, in `list<>` or `array<>`, in a named pattern or after `? is`",
    wrong: "$ok = $ids is list<int & $id>;",
    fixed: "$ok = $ids is list<int> & $list;",
  },
  "unknown-group": {
    reason: "A field names no group of its regular expression",
    wrong: "$ok = $date is regex('/^(\\d{4})/', :$year);",
    fixed: "$ok = $date is regex('/^(?<year>\\d{4})/', :$year);",
  },
  "regex-without-delimiters": {
    reason: "A regular expression lacks the delimiters that `preg_match()` needs",
    wrong: "$ok = $code is regex('^[A-Z]{3}$');",
    fixed: "$ok = $code is regex('/^[A-Z]{3}$/');",
  },
  "nested-pattern-declaration": {
    reason: "A pattern is named inside a function or a block",
    wrong: "function serve() {\n    pattern Port = int & 1..=65535;\n}",
    fixed: "pattern Port = int & 1..=65535;",
  },
  "pattern-name-taken": {
    reason: "A named pattern has the name of a class, a type or another pattern",
    wrong: "class Order {}\npattern Order = ['id' => int];",
    fixed: "class Order {}\npattern OrderPayload = ['id' => int];",
  },
  "context-in-named-pattern": {
    reason: "A named pattern pins a variable, an expression or a magic constant, or uses `self`, `parent` or `static`",
    wrong: "pattern Adult = >=^$age;",
    fixed: "const AGE = 18;\npattern Adult = >=^AGE;",
  },
  "recursive-pattern": {
    reason: "A named pattern refers to itself, directly or through others",
    wrong: "pattern Tree = int | list<Tree>;",
    fixed: "pattern Tree = int | list<int | list>;",
  },
  "pattern-too-large": {
    reason: "A pattern has more than 10,000 parts once its named patterns are written out",
    wrong:
      "pattern A = [int, int, int, int, int, int, int, int, int, int];\npattern B = [A, A, A, A, A, A, A, A, A, A];\npattern C = [B, B, B, B, B, B, B, B, B, B];\npattern D = [C, C, C, C, C, C, C, C, C, C];",
    fixed: "pattern A = [int, int, int, int, int, int, int, int, int, int];\npattern D = list<list<list<A>>>;",
  },
  "pattern-as-class": {
    reason: "A named pattern is used as a class",
    wrong: "pattern Id = int & >0;\n$ok = $value instanceof Id;",
    fixed: "pattern Id = int & >0;\n$ok = $value is Id;",
  },
  "broken-package-pattern": {
    reason: "Two installed packages declare one named pattern, or a manifest holds one that is not valid",
    wrong: "Two packages in vendor both declare Shop\\Order.",
    fixed: "Remove one of them, or update it to a release that has renamed its pattern.",
    isAboutProject: true,
  },
  "duplicate-binding": {
    reason: "One variable is bound twice",
    wrong: "$ok = $pair is [$a, $a];",
    fixed: "$ok = $pair is [$a, $b] && $a === $b;",
  },
  "reserved-binding": {
    reason: "`$this` or `$GLOBALS` would be assigned",
    wrong: "$mine = fn($pair) => $pair is [$this, mixed];",
    fixed: "$mine = fn($pair) => $pair is [^$this, mixed];",
  },
  "mixed-keys": {
    reason: "An array pattern has elements with and without keys",
    wrong: "$ok = $row is [int, 'name' => string];",
    fixed: "$ok = $row is [0 => int, 'name' => string];",
  },
  "duplicate-key": {
    reason: "An array pattern has one key twice",
    wrong: "$ok = $row is ['id' => int, 'id' => >0];",
    fixed: "$ok = $row is ['id' => int & >0];",
  },
  "empty-type": {
    reason: "No value has the type `void` or `never`",
    wrong: "$ok = $result is void;",
    fixed: "$ok = $result is null;",
  },
  "negated-subject": {
    reason: "`!$a is p` could be read in two ways",
    wrong: "$ok = !$value is int;",
    fixed: "$ok = $value is !int;",
  },
};
