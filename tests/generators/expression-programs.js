// Expressions without parentheses. If our tree is PHP's, putting parentheses around each of its nodes changes nothing.
import { parse } from "../../dist/syntax/parse.js";
import { walk } from "../../dist/syntax/walk.js";

const INFIX = "+ - * / % ** . << >> & | ^ && || and or xor ?? + - * .".split(" ");
const COMPARISONS = "== != < <= > >= <=> ===".split(" ");
const PREFIX = [
  "-",
  "+",
  "!",
  "~",
  "@",
  "(int)",
  "(string)",
  "(bool)",
  "print",
  "$v =",
  "$v +=",
  "$v .=",
  "yield",
  "yield 1 =>",
];
const GROUPED = new Set(["Binary", "Unary", "Ternary", "Assign", "Instanceof", "Yield"]);

export function expressionProgram({ pick, chance, between }) {
  const operand = () =>
    `${chance(0.3) ? `${pick(PREFIX)} ` : ""}${chance(0.1) ? `${pick(PREFIX)} ` : ""}n(${between(0, 9)})`;
  const expression = () => {
    let text = operand();
    // PHP refuses two comparisons of one level in a row, and two ternaries.
    const once = [
      () => `${pick(COMPARISONS)} ${operand()}`,
      () => `? ${operand()} : ${operand()}`,
      () => "instanceof Error",
      () => "|> n(...)",
    ];
    for (let count = between(1, 5); count > 0; count--) {
      const rare = chance(0.3) && once.splice(between(0, once.length - 1), 1)[0];
      text += ` ${rare ? rare() : `${pick(INFIX)} ${operand()}`}`;
    }
    return text;
  };
  const statements = Array.from(
    { length: 12 },
    () => `run(function () { $v = 2; yield 0; return [${expression()}, $v]; });`,
  );
  const prelude = `<?php set_error_handler(fn () => true);
function n($n) { echo "<$n>"; return $n; }
function run($code) { try { $g = $code(); for ($g->current(); $g->valid(); $g->send(3)) { echo json_encode([$g->key(), $g->current()]); } var_export($g->getReturn()); } catch (Error $e) { echo get_class($e); } echo "\\n"; }`;
  return { statements, text: (kept) => `${prelude}\n${kept.join("\n")}` };
}

export function fullyParenthesised(source) {
  const marks = Array.from({ length: source.length + 1 }, () => "");
  walk(parse(source), (node) => {
    if (!GROUPED.has(node.kind)) return;
    marks[node.start] += "(";
    marks[node.end] = `)${marks[node.end]}`;
  });
  return marks.map((mark, offset) => mark + (source[offset] ?? "")).join("");
}
