import type { Explanations } from "./explanation.js";

const LIGHT = "enum Light { case Red; case Green; }\n";
const BILL = "final class Bill\n{\n    public int $total = 0;\n}\n";
const PRIVATE_BILL =
  "final class Bill\n{\n    private int $total = 0;\n    public function total(): int { return $this->total; }\n}\n";

export const coverageExplanations: Explanations = {
  "missing-cases": {
    reason: "The subject of a `match` has a shape that no arm takes",
    wrong: `${LIGHT}$act = fn (Light $light, bool $busy) => match ([$light, $busy]) is {
    [Light::Red, mixed] => 'stop',
    [Light::Green, false] => 'go',
};`,
    fixed: `${LIGHT}$act = fn (Light $light, bool $busy) => match ([$light, $busy]) is {
    [Light::Red, mixed] => 'stop',
    [Light::Green, false] => 'go',
    [Light::Green, true] => 'wait',
};`,
  },
  "unreachable-arm": {
    reason: "Earlier arms take every value that a condition matches",
    wrong: "echo match ($size) is { >0 => 'some', >100 => 'many', default => 'none' };",
    fixed: "echo match ($size) is { >100 => 'many', >0 => 'some', default => 'none' };",
  },
  "match-too-complex": {
    reason: "The search for missing and unreachable arms used up its budget on a `match`",
    wrong: "A match over dozens of flags, whose many arms each test a few of them.",
    fixed: "One match for the flags that decide most, with a smaller match in each of its arms.",
    isAboutProject: true,
  },
  "impossible-pattern": {
    reason: "The subject's type rules a pattern out, or the pattern contradicts itself",
    wrong: "$isFirst = fn (string $page) => $page is 1;",
    fixed: "$isFirst = fn (string $page) => $page is '1';",
  },
  "logical-alternative": {
    reason: "`or`, `and`, `||` or `&&` after a pattern is followed by something that reads as a pattern",
    wrong: "if ($state is 'draft' or 'sent') echo 'open';",
    fixed: "if ($state is 'draft' | 'sent') echo 'open';",
  },
  "forgotten-pin": {
    reason: "A binding overwrites a parameter whose own value is never read",
    wrong: "$owns = fn (array $row, int $userId) => $row is ['owner' => $userId, ...];",
    fixed: "$owns = fn (array $row, int $userId) => $row is ['owner' => ^$userId, ...];",
  },
  "forgotten-is": {
    reason: "A condition of a `match` names a type, a class or a named pattern, but is an expression",
    wrong: "echo match ($id) { int => 'number', default => 'name' };",
    fixed: "echo match ($id) { is int => 'number', default => 'name' };",
  },
  "pin-of-own-binding": {
    reason: "A pattern pins a variable that it binds, and so sees the value from before the match",
    wrong: "$isDouble = $pair is [$first, ^$first];",
    fixed: "$isDouble = $pair is [$first, $second] && $first === $second;",
  },
  "partly-bound": {
    reason: "An arm reads a variable that only some of its conditions bind",
    wrong: "echo match ($shape) is { ['side' => $side], ['radius' => $radius] => $side * 2 };",
    fixed: "echo match ($shape) is { ['side' => $size], ['radius' => $size] => $size * 2 };",
  },
  "not-a-type": {
    reason: "A word such as `integer` or `_` in a pattern names a class, and not a type",
    wrong: "$isWhole = $value is integer;",
    fixed: "$isWhole = $value is int;",
  },
  "constant-as-class": {
    reason: "A bare name in a pattern is that of a constant, but means a class",
    wrong: "const LIMIT = 10;\n$isFull = $count is LIMIT;",
    fixed: "const LIMIT = 10;\n$isFull = $count is ^LIMIT;",
  },
  "unknown-class": {
    reason: "A class or named pattern in a pattern was not imported, or is misspelt",
    wrong: "namespace Shop;\n$isDate = $value is DateTimeImmutable;",
    fixed: "namespace Shop;\nuse DateTimeImmutable;\n$isDate = $value is DateTimeImmutable;",
  },
  "unknown-constant": {
    reason: "A pattern names an enum case or a class constant that does not exist",
    wrong: `${LIGHT}$mayGo = $light is Light::Gren;`,
    fixed: `${LIGHT}$mayGo = $light is Light::Green;`,
  },
  "unknown-field": {
    reason: "An object pattern names a property or a method that its class lacks",
    wrong: `${BILL}$isFree = $bill is Bill(totl: 0);`,
    fixed: `${BILL}$isFree = $bill is Bill(total: 0);`,
  },
  "unreadable-field": {
    reason: "A pattern reads a property, a method or a constant that is not visible where it stands",
    wrong: `${PRIVATE_BILL}$isFree = $bill is Bill(total: 0);`,
    fixed: `${PRIVATE_BILL}$isFree = $bill is Bill(total(): 0);`,
  },
};
