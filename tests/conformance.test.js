import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { buildInMemory } from "./support/compile.js";
import { runFiles } from "./support/php.js";
import { assertOutcome, casesIn } from "./support/phpt.js";

const VARIANTS = [
  { target: "8.1", format: "preserve", operators: "all", engine: "8.1" },
  { target: "8.1", format: "pretty", operators: "used", engine: "8.1" },
  { target: "8.2", format: "preserve", operators: "used", engine: "8.2" },
  { target: "8.3", format: "preserve", operators: "all", engine: "8.3" },
  { target: "8.4", format: "preserve", operators: "used", engine: "8.4" },
  { target: "8.1", format: "pretty", operators: "all", engine: "8.5" },
  { target: "8.5", format: "preserve", operators: "all", engine: "8.5" },
];

for (const { engine, ...options } of VARIANTS) {
  describe(`conformance: ${Object.values(options).join(", ")}, run on ${engine}`, () => {
    for (const found of casesIn(fileURLToPath(new URL("conformance", import.meta.url)))) {
      it(found.name, async () => {
        const built = await buildInMemory(found.sources, { ...options, ...found.config });
        await assertOutcome(found, built, () => runFiles(engine, built.files));
        const unformatted = built.diagnostics.filter(({ code }) => code === "not-formatted");
        if (!/html|crlf|latin1/.test(found.name)) assert.deepEqual(unformatted, []);
      });
    }
  });
}
