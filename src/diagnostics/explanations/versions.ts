import type { Explanations } from "./explanation.js";

export const versionsExplanations: Explanations = {
  "newer-syntax": {
    reason: "The target lacks this syntax, and it cannot be compiled to anything older",
    wrong: "class Visits { public private(set) static int $count = 0; }",
    fixed: "class Visits { private static int $count = 0; }",
  },
  "newer-function": {
    reason: "The function came after the target, and no installed polyfill supplies it",
    wrong: "echo clamp($volume, 0, 10);",
    fixed: "echo max(0, min(10, $volume));",
  },
  "newer-library": {
    reason: "The class, method, constant or parameter came after the target",
    wrong: "$time = DateTimeImmutable::createFromTimestamp(0);",
    fixed: "$time = new DateTimeImmutable('@0');",
  },
  "newer-behaviour": {
    reason: "The target accepts this code, and does something else with it than a newer PHP",
    wrong: "exit(true);",
    fixed: "exit(1);",
  },
  "readonly-in-clone": {
    reason: "Before PHP 8.3, a property that `__clone()` writes cannot stay readonly",
    wrong: "class Order {\n    public readonly int $id;\n    public function __clone() { $this->id = 0; }\n}",
    fixed: "class Order {\n    private readonly int $id;\n    public function __clone() { $this->id = 0; }\n}",
  },
  "misplaced-placeholder": {
    reason: "PHP 8.6 allows no partial application of this form",
    wrong: "$parse = new DateTimeImmutable(?);",
    fixed: "$parse = fn (string $text) => new DateTimeImmutable($text);",
  },
  "constant-type": {
    reason: "A class constant breaks its declared type, which a target before PHP 8.3 would not notice",
    wrong: "class Mail { const int PORT = '25'; }",
    fixed: "class Mail { const int PORT = 25; }",
  },
  "older-php-allowed": {
    reason: "Composer would install the package on a PHP before 8.1, where no output runs",
    wrong: '"require": { "php": "^7.4 || ^8.0" }',
    fixed: '"require": { "php": "^8.1" }',
    isAboutProject: true,
  },
};
