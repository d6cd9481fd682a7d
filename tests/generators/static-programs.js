// Programs with static operators, and what each must print. The model follows the manual's rules and shares nothing
// with the compiler.

const PRELUDE = `<?php
interface Named {}
class Shape {}
class Square extends Shape implements Named {}
final class Label implements Named {}
enum Unit { case One; }
final class Own {
    public function __add($other, $side) { echo "own+{$side->name[0]}"; return 0; }
    public function __mul($other, $side) { echo "own*{$side->name[0]}"; return 0; }
    public function __equals($other) { echo 'own=='; return true; }
    public function __compareTo($other) { echo 'own<=>'; return 5; }
}
function attempt(Closure $body) {
    ob_start();
    try { $result = @$body(); } catch (Throwable) { $result = null; }
    $said = ob_get_clean();
    echo $said === '' ? 'php' : $said . (is_bool($result) || $result ? ' ' . json_encode($result) : ''), "\\n";
}
`;

/** Each value with the types that it has. */
const VALUES = [
  { code: "new Shape()", types: ["Shape", "object"] },
  { code: "new Square()", types: ["Square", "Shape", "Named", "object"] },
  { code: "new Label()", types: ["Label", "Named", "object"] },
  { code: "Unit::One", types: ["Unit", "object"] },
  { code: "new Own()", types: ["Own", "object"] },
  { code: "2", types: ["int"] },
  { code: "(PHP_INT_MAX * 2)", types: ["float"] },
  { code: "'3'", types: ["string"] },
  { code: "true", types: ["bool"] },
];
const [ONE, CLASSES] = [VALUES[5], ["Shape", "Square", "Named", "Label", "Unit", "Own"]];
const TYPES = [
  ...CLASSES,
  "int",
  "float",
  "string",
  "bool",
  "object",
  "mixed",
  "Label|int",
  "int|float",
  "Shape|Label",
];
const SYMBOLS = ["+", "*", ".", "==", "<=>", "~=", "-"];
const OWN = { "+": "own+", "*": "own*" };

function hasType(value, type) {
  const fits = (part) => part === "mixed" || value.types.includes(part) || (part === "float" && value === ONE);
  return type.split("|").some(fits);
}

function isSubtype(narrow, wide) {
  const parts = narrow.split("|");
  const above = (part) => [
    part,
    "mixed",
    ...(CLASSES.includes(part) ? ["object"] : []),
    ...({ Square: ["Shape", "Named"], Label: ["Named"], int: parts.includes("float") ? [] : ["float"] }[part] ?? []),
  ];
  return parts.every((part) => wide.split("|").some((wanted) => above(part).includes(wanted)));
}

function chosen(operators, symbol, operands) {
  const within = (a, b) => a.types.every((type, at) => isSubtype(type, b.types[at]));
  const applying = operators.filter(
    (one) => one.symbol === symbol && one.types.every((type, at) => hasType(operands[at], type)),
  );
  return applying.find((one) => !applying.some((other) => within(other, one) && !within(one, other)));
}

/** What is called, and its result as the operator sees it. Undefined is PHP's own operator. */
function ask(operators, symbol, left, right) {
  const compares = ["==", "<=>", "~="].includes(symbol);
  const written = chosen(operators, symbol, [left, right]);
  const swapped = compares && chosen(operators, symbol, [right, left]);
  if (written || swapped) return { said: (written || swapped).id, order: written ? 1 : -1, truth: symbol !== "<=>" };
  const side = [left, right].findIndex(({ types }) => types[0] === "Own");
  if (side < 0 || symbol === "." || symbol === "~=") return undefined;
  return { said: compares ? `own${symbol}` : OWN[symbol] + "LR"[side], order: side ? -1 : 1, truth: symbol === "==" };
}

function expected(operators, operator, left, right) {
  const first = (...symbols) => symbols.map((symbol) => ask(operators, symbol, left, right)).find(Boolean);
  const shown = (found, result) => (found ? `${found.said} ${result(found)}` : "php");
  switch (operator) {
    case "-":
      return chosen(operators, "-", [left])?.id ?? ask(operators, "*", left, ONE)?.said ?? "php";
    case "==":
    case "!=":
      return shown(first("==", "<=>"), ({ truth }) => truth === (operator === "=="));
    case "~=":
      return shown(first("~=", "==", "<=>"), ({ truth }) => truth);
    case "<=>":
      return shown(first("<=>"), ({ order }) => order);
    case "<":
    case ">=":
      return shown(first("<=>"), ({ order }) => order < 0 === (operator === "<"));
    default:
      return first(operator)?.said ?? "php";
  }
}

function declaration({ id, symbol, types }, isAttribute) {
  const parameters = types.map((type, at) => `${type} $${"ab"[at]}`).join(", ");
  const [returns, result] = { "==": ["bool", "true"], "~=": ["bool", "true"], "<=>": ["int", "7"] }[symbol] ?? [
    "int",
    "0",
  ];
  const head = isAttribute ? `#[Howdah\\Operator('${symbol}')] static function ${id}` : `static operator ${symbol}`;
  return `    ${head}(${parameters}): ${returns} { echo '${id}'; return ${result}; }\n`;
}

export function staticProgram({ pick, chance }) {
  const declared = new Map();
  for (let count = 0; count < 30; count++) {
    const symbol = pick(SYMBOLS);
    const types = symbol === "-" ? [pick(CLASSES)] : [pick(CLASSES), pick(TYPES)];
    if (chance(0.4)) types.reverse();
    declared.set(`${symbol} ${types}`, { id: `s${count}`, symbol, types });
  }
  const operators = [...declared.values()];
  const uses = Array.from({ length: 120 }, () => {
    const operator = pick([...SYMBOLS, "!=", "<", ">="]);
    const operands = [pick(VALUES), pick(VALUES)];
    const [a, b] = operands.map(({ code }) => code);
    const [first, second] = operands.map(({ types }) => pick([...types, "", "mixed"]));
    const inFunction = (body) => `(function (${first} $a, ${second} $b) { ${body} })(${a}, ${b})`;
    const forms = [
      `(${a}) ${operator} (${b})`,
      inFunction(`return $a ${operator} $b;`),
      `${operator}(...)(${a}, ${b})`,
    ];
    forms.push(inFunction(`foreach ([1] as $i) $c = $a ${operator} $b; return $c;`));
    if (["+", "*", "."].includes(operator))
      forms.push(inFunction(`return $a ${operator}= $b;`), inFunction(`$c = [$a]; return $c[0] ${operator}= $b;`));
    else if (operator !== "~=") forms.push(inFunction(`return [$a] ${operator} [$b];`));
    if (operator === "==") forms.push(inFunction("switch ($a) { case $b: return true; } return false;"));
    const code = pick(operator === "-" ? [`-(${a})`, inFunction("return -$a;")] : forms);
    return { code: `attempt(fn () => ${code});\n`, line: expected(operators, operator, ...operands) };
  });
  const members = operators.map((operator) => declaration(operator, chance(0.5))).join("");
  return {
    source: `${PRELUDE}final class Rules {\n${members}}\n${uses.map(({ code }) => code).join("")}`,
    uses,
  };
}
