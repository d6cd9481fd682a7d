// What static operators cost, against method calls and against builds with fewer of them.
import fs from "node:fs";
import path from "node:path";
import { compare, MODES } from "./compiled-code.js";
import { howdah, printHead, printRow, scratch } from "./support.js";

const BRICK = "require_once 'Brick/Math/autoload.php'; use Brick\\Math\\BigDecimal;";

function decimals(type, body) {
  return `<?php ${BRICK}
    function line(${type} $total, ${type} $price, ${type} $rate, ${type} $fee) { return ${body}; }
    return function () {
      [$total, $price, $rate, $fee] = array_map(BigDecimal::of(...), ['0', '19.99', '1.19', '0.35']);
      for ($i = 0; $i < 4000; $i++) $total = line($total, $price, $rate, $fee);
      return (string) $total;
    };`;
}

/** The operands fit the last signature. */
function signatures(count, operands = "new Unit0(), new Unit0()") {
  const units = Array.from({ length: count }, (_, position) => `Unit${count - 1 - position}`);
  return `<?php ${units.map((unit) => `final class ${unit} {}`).join("\n")}
    final class Rules { ${units.map((unit) => `static operator +(${unit} $a, ${unit} $b): int { return 1; }`).join("\n")} }
    ${adding(operands)}`;
}

function adding(operands) {
  return `function run($a, $b) { for ($i = 0; $i < 200000; $i++) $sum = $a + $b; return $sum; }
    return fn () => run(${operands});`;
}

let builds = 0;

function built(source, adapters = []) {
  const root = path.join(scratch, `statics-${builds++}`);
  fs.mkdirSync(path.join(root, "src"), { recursive: true });
  fs.writeFileSync(path.join(root, "src/main.php"), source);
  fs.writeFileSync(path.join(root, "howdah.json"), JSON.stringify({ format: "preserve", adapters }));
  howdah(["build", "--no-cache"], { cwd: root });
  return [path.join(root, "out/main.php")];
}

export function measureStaticOperators() {
  const byMethods = (type) => built(decimals(type, "$total->plus($price->multipliedBy($rate))->minus($fee)"));
  const byOperators = (type) => built(decimals(type, "$total + $price * $rate - $fee"), ["brick/math"]);
  const withInstanceOperator = `<?php final class Unit { function __add($other) {} } ${adding("2, 3")}`;
  printHead("Static operators", "Workload", "Against", "JIT off", "JIT on");
  for (const [name, against, ours, theirs] of [
    ["BigDecimal, typed", "its methods", byOperators("BigDecimal"), byMethods("BigDecimal")],
    ["BigDecimal, untyped", "its methods", byOperators(""), byMethods("")],
    ["Choosing among 50 signatures", "among 2", built(signatures(50)), built(signatures(2))],
    [
      "Untyped integers beside 50 signatures",
      "beside one method",
      built(signatures(50, "2, 3")),
      built(withInstanceOperator),
    ],
  ])
    printRow(name, against, ...MODES.map((mode) => compare(ours, theirs, mode)));
}
