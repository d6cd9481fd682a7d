import assert from "node:assert/strict";
import { buildInMemory } from "../support/compile.js";
import { counterexamples } from "../support/differential.js";
import { runFiles, runScript } from "../support/php.js";
import { loadableProgram } from "./loadable-programs.js";

const SEEDS = Number(process.env.SEEDS ?? 200);
const TARGETS = ["8.1", "8.2", "8.1", "8.3", "8.1", "8.4"];
const outcome = (output) => (output.endsWith("loaded") ? "loaded" : output);

async function outputs(program, statements, seed) {
  const source = program.text(statements);
  if (outcome(await runScript("8.5", source)) !== "loaded") return null;
  const target = TARGETS[seed % TARGETS.length];
  const { files, errors } = await buildInMemory({ "main.php": source }, { target });
  const isRefused = errors.length > 0 && errors.every(({ code }) => code === "newer-syntax");
  return isRefused ? null : ["loaded", errors[0]?.message ?? outcome(await runFiles(target, files))];
}

describe("whatever PHP 8.5 loads and the build does not refuse", () => {
  it("compiles and loads on the target", async () => {
    const { found, compared } = await counterexamples({ generate: loadableProgram, outputs }, 1, SEEDS, 8);
    assert.deepEqual(
      found.map(({ seed, statements, actual }) => ({ seed, statements, actual })),
      [],
    );
    assert.ok(compared > SEEDS / 2, `only ${compared} of ${SEEDS} programs were compared`);
  });
});
