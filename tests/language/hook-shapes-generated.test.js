// The generated programs with hooks, with each sign that gives their classes another shape.
import assert from "node:assert/strict";
import { PROPERTIES } from "../generators/properties.js";
import { counterexamples } from "../support/differential.js";

const HOOKS = Object.entries(PROPERTIES).find(([name]) => name.startsWith("hooks"))[1];
const COUNT = 60;

const marking = (attribute) => (source) =>
  source.replace(/(?:(?:abstract|final) )?(?:class|trait) \w+ (?=extends|implements|\s*\{)/g, `#[${attribute}] $&`);

const SIGNS = {
  "fields that keep their names": marking("Doctrine\\ORM\\Mapping\\Entity"),
  "classes that are not JsonSerializable": marking("Library\\Groups"),
  "open properties": marking("Howdah\\Open"),
  "classes that a test doubles": (source) => `${source} function doubled($test) { $test->createMock(A::class); }`,
};

describe("generated programs behave as on 8.4", () => {
  for (const [name, sign] of Object.entries(SIGNS)) {
    it(`with ${name}`, async () => {
      const generate = (random) => {
        const program = HOOKS.generate(random);
        return { ...program, text: (kept) => sign(program.text(kept)) };
      };
      const { found, compared } = await counterexamples({ ...HOOKS, generate }, 1, COUNT);
      for (const { seed, source, expected, actual } of found) assert.equal(actual, expected, `seed ${seed}\n${source}`);
      assert.ok(compared > COUNT / 3, `only ${compared} programs could be compared`);
    });
  }
});
