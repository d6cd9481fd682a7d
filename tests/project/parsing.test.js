import assert from "node:assert/strict";
import fs from "node:fs";
import { Project, SHOP } from "../support/project.js";

/** How often the files of a project were parsed, on any thread, by the engine's own count of calls. */
function parsesIn(project, options) {
  const entry = JSON.stringify(new URL("../../dist/index.js", import.meta.url));
  project.write({
    "count.mjs": `const { build } = await import(${entry}); await build(${JSON.stringify(options)});`,
  });
  project.exec(process.execPath, ["count.mjs"], { env: { NODE_V8_COVERAGE: "counts" } });
  return fs
    .readdirSync(project.path("counts"))
    .flatMap((name) => JSON.parse(project.read(`counts/${name}`)).result)
    .filter(({ url }) => url.endsWith("/dist/syntax/parse.js"))
    .flatMap(({ functions }) => functions.filter(({ functionName }) => functionName === "parse"))
    .reduce((sum, { ranges }) => sum + ranges[0].count, 0);
}

describe("a cold build", () => {
  const files = {
    ...SHOP,
    "src/paths.php": "<?php return dirname(__DIR__) . '/x';",
    "src/same.php": SHOP["src/main.php"],
  };

  for (const workers of [0, 2]) {
    it(`parses each file once, with ${workers} workers`, () => {
      assert.equal(parsesIn(new Project(files), { format: "preserve", workers }), Object.keys(files).length);
    });
  }
});
