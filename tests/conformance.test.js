import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { buildInMemory } from "./support/compile.js";
import { runFiles } from "./support/php.js";
import { casesIn, normalised } from "./support/phpt.js";

const VARIANTS = [
  { target: "8.1", format: "preserve", operators: "all", engine: "8.1" },
  { target: "8.1", format: "pretty", operators: "used", engine: "8.1" },
  { target: "8.1", format: "pretty", operators: "all", engine: "8.5" },
  { target: "8.5", format: "preserve", operators: "all", engine: "8.5" },
];

for (const { engine, ...options } of VARIANTS) {
  describe(`conformance: ${Object.values(options).join(", ")}, run on ${engine}`, () => {
    for (const { name, sources, config, expect, diagnostic } of casesIn(
      fileURLToPath(new URL("conformance", import.meta.url)),
    )) {
      it(name, async () => {
        const { files, errors, diagnostics } = await buildInMemory(sources, { ...options, ...config });
        if (diagnostic)
          return assert.deepEqual(
            errors.map(({ path, line }) => `${path}:${line}`),
            [`main.php:${diagnostic.trim()}`],
          );
        assert.deepEqual(errors, []);
        assert.equal(normalised(await runFiles(engine, files)), normalised(expect));
        if (!/html|crlf|latin1/.test(name))
          assert.deepEqual(
            diagnostics.filter(({ code }) => code === "not-formatted"),
            [],
          );
      });
    }
  });
}
