// npm run fuzz -- PATTERN COUNT [FIRST-SEED]: a long run of the properties whose names match.
import { counterexamples } from "../support/differential.js";
import { PROPERTIES } from "./properties.js";

const [pattern = "", count = 1000, firstSeed = 1] = process.argv.slice(2);
let failures = 0;
for (const [name, property] of Object.entries(PROPERTIES).filter(([key]) => new RegExp(pattern).test(key))) {
  const { found, compared, discounted } = await counterexamples(
    property,
    Number(firstSeed),
    Number(count),
    Number(process.env.LIMIT ?? 10),
  );
  for (const { seed, statements, expected, actual, source } of found) {
    let same = 0;
    while (expected[same] === actual[same]) same++;
    const around = (output) => JSON.stringify(output.slice(Math.max(0, same - 90), same + 170));
    console.log(
      `\nseed ${seed}\n${process.env.SOURCE ? source : statements.join("\n")}\nexpected ${around(expected)}\nactual   ${around(actual)}`,
    );
  }
  console.log(
    `${name}: ${compared} programs compared, ${discounted + found.length} differ, ${found.length} after discounts`,
  );
  failures += found.length;
}
process.exit(failures > 0 ? 1 : 0);
