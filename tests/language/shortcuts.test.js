// What a build leaves out to save time must make no difference to its result.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { mergeFacts } from "../../dist/analysis/program/fact-source.js";
import { FEATURES } from "../../dist/lower/features.js";
import { featuresFor, lower } from "../../dist/lower/index.js";
import { DEFAULT_SETTINGS } from "../../dist/options.js";
import { analyse, survey } from "../../dist/unit.js";
import { casesIn } from "../support/phpt.js";

const CASES = ["../conformance", "../cases"].flatMap((way) => casesIn(fileURLToPath(new URL(way, import.meta.url))));

describe("a build with no use for the features' rewrites", () => {
  it("gives the same output without them", async () => {
    let compared = 0;
    for (const { name, sources } of CASES) {
      const facts = mergeFacts(Object.values(sources).map((source) => survey(source).facts));
      for (const source of Object.values(sources)) {
        const { unit, problems } = analyse({ source, settings: DEFAULT_SETTINGS }, facts);
        if (problems.some(({ severity }) => severity === "error") || (await featuresFor(unit))) continue;
        assert.deepEqual(lower(unit, null, "_howdah"), lower(unit, FEATURES, "_howdah"), name);
        compared++;
      }
    }
    assert.ok(compared > 20, `${compared} files`);
  });
});
