import assert from "node:assert/strict";
import path from "node:path";
import { build } from "../../dist/index.js";
import { runFiles } from "../support/php.js";
import { REPOSITORY, treeOf } from "../support/project.js";

describe("the example", () => {
  it('compiles to what is committed in out/ (refresh it with "npm run example")', async () => {
    const { diff, diagnostics } = await build({ cwd: path.join(REPOSITORY, "examples"), check: true, cache: false });
    assert.deepEqual(diagnostics, []);
    assert.equal(diff, "");
  });

  for (const version of ["8.1", "8.5"]) {
    it(`prints a receipt on ${version}`, async () => {
      assert.deepEqual((await runFiles(version, treeOf(path.join(REPOSITORY, "out")))).split("\n"), [
        "Assam x 3       19.50 EUR",
        "Sencha           8.90 EUR",
        "Discount         2.84 EUR",
        "Due             25.56 EUR",
        "Shipping is free.",
        "",
      ]);
    });
  }
});
