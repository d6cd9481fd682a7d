import { seeded } from "./random.js";

/** Drops statements for as long as the program still fails. */
async function shrink(statements, fails) {
  let kept = statements;
  for (let position = kept.length - 1; position >= 0; position--) {
    const fewer = kept.toSpliced(position, 1);
    if (await fails(fewer)) kept = fewer;
  }
  return kept;
}

const differs = (pair) => pair !== null && pair[0] !== pair[1];

/**
 * Runs a property over the programs of a range of seeds, and returns the shrunk counterexamples.
 * `outputs` gives the expected and the actual output for some of a program's statements, or null if there is none to expect.
 * `discount` takes the listed limits out of outputs that differ, and `discounted` counts the programs that needed it.
 */
export async function counterexamples({ generate, outputs, discount }, firstSeed, count, limit = 1) {
  const found = [];
  let compared = 0;
  let discounted = 0;
  for (let seed = firstSeed; seed < firstSeed + count && found.length < limit; seed++) {
    const program = generate(seeded(seed));
    const withoutLimits = (pair, kept) =>
      discount && differs(pair) ? discount(...pair, kept, program.text(kept), outputsOf) : pair;
    const outputsOf = async (kept) => withoutLimits(await outputs(program, kept, seed), kept);
    const pair = await outputs(program, program.statements, seed);
    if (pair) compared++;
    if (!differs(pair)) continue;
    if (!differs(await withoutLimits(pair, program.statements))) {
      discounted++;
      continue;
    }
    const statements = await shrink(program.statements, async (kept) => differs(await outputsOf(kept)));
    const [expected, actual] = await outputsOf(statements);
    found.push({ seed, statements, expected, actual, source: program.text(statements, true) });
  }
  return { found, compared, discounted };
}
