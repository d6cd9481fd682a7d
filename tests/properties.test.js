// A quick slice of each long run. docs/testing.md says how to run more.
import assert from "node:assert/strict";
import { PROPERTIES } from "./generators/properties.js";
import { counterexamples } from "./support/differential.js";

describe("generated programs", () => {
  for (const [name, property] of Object.entries(PROPERTIES)) {
    it(name, async () => {
      const count = name.startsWith("hooks") ? 500 : 150;
      const { found, compared } = await counterexamples(property, 1, count);
      for (const { seed, source, expected, actual } of found) assert.equal(actual, expected, `seed ${seed}\n${source}`);
      assert.ok(compared > count / 2, `only ${compared} programs could be compared`);
    });
  }
});
