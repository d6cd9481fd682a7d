const SUIT = "enum Suit { case A; case B; case C; }";

export const CASES = {
  "missing-cases": `${SUIT} fn(Suit $s) => »match ($s) is { Suit::A => 1 };`,
  "unreachable-arm": "match ($a) is { int => 1, »5 => 2, default => 3 };",
  "impossible-pattern": "fn (int $a) => $a is »string;",
  "logical-alternative": "$a is 'x' or »'y';",
  "forgotten-pin": "fn ($a, $b) => $a is [»$b];",
  "forgotten-is": "match ($a) { »int => 1 };",
  "pin-of-own-binding": "$a is [$b, ^»$b];",
  "partly-bound": "match ($a) is { [$b], [1, $c] => »$b };",
  "not-a-type": "$a is »integer;",
  "constant-as-class": "const LIMIT = 1; $a is »LIMIT;",
  "unknown-class": "namespace A; $a is »Closure;",
  "unknown-constant": `${SUIT} $a is Suit::»D;`,
  "unknown-field": "final class A { public $name; } $a is A(»nmae: 1);",
  "unreadable-field": "class A { private $name; } $a is A(»name: 1);",
};

export const ELSEWHERE = ["match-too-complex"];
