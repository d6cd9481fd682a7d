import type { Explanations } from "./explanation.js";

export const syntaxExplanations: Explanations = {
  syntax: { reason: "The code is not valid PHP or Howdah", wrong: "echo strlen('tea';", fixed: "echo strlen('tea');" },
  unterminated: { reason: "A string, heredoc or comment never ends", wrong: "echo 'tea;", fixed: "echo 'tea';" },
  "stray-byte": {
    reason: "A control character stands in code",
    wrong: "An invisible byte such as 0x01, pasted between two tokens",
    fixed: "Delete the character at the reported column",
    isAboutProject: true,
  },
  "wide-encoding": {
    reason: "The file is UTF-16 or UTF-32, which PHP cannot run",
    wrong: "file Order.php  # UTF-16",
    fixed: "iconv -f UTF-16 -t UTF-8 Order.php > Order.utf8 && mv Order.utf8 Order.php",
    isAboutProject: true,
  },
  "non-associative": {
    reason: "Comparisons do not chain",
    wrong: "$same = $a ~= $b ~= $c;",
    fixed: "$same = $a ~= $b && $b ~= $c;",
  },
  "conflicting-modifiers": {
    reason: "Two modifiers exclude each other",
    wrong: "class Tea {\n    public private string $name;\n}",
    fixed: "class Tea {\n    public private(set) string $name;\n}",
  },
  "misplaced-modifier": {
    reason: "This member cannot take the modifier",
    wrong: "class Tea {\n    readonly function brew() {}\n}",
    fixed: "class Tea {\n    function brew() {}\n}",
  },
  "not-writable": {
    reason: "The target of a write is no variable, offset or property",
    wrong: "count($items)++;",
    fixed: "$next = count($items) + 1;",
  },
  "too-deep": {
    reason: "Code is nested beyond the limit",
    wrong: "One generated expression with many thousands of nested operations",
    fixed: "Several statements, each of which stores its part in a variable",
    isAboutProject: true,
  },
  "not-constant": {
    reason: "A constant expression cannot run this operator",
    wrong: "const IS_CLOSE = M_PI ~= 3.14;",
    fixed: "function isClose(): bool {\n    return M_PI ~= 3.14;\n}",
  },
  "short-open-tag": {
    reason: "A rewritten file opens code with `<?`, which depends on php.ini",
    wrong: "?><? echo $name is string;",
    fixed: "?><?php echo $name is string;",
  },
  "not-formatted": {
    reason: "The output keeps the source's lines, because it is too large or Prettier would change its meaning",
    wrong: "howdah build --format pretty",
    fixed: "howdah build --format preserve  # or leave it: the output is correct either way",
    isAboutProject: true,
  },
};
