import assert from "node:assert/strict";
import { EXPLAINED } from "../../dist/diagnostics/explanations/index.js";
import { buildInMemory } from "../support/compile.js";
import { Project } from "../support/project.js";

async function codesOf(code, settings) {
  const { diagnostics } = await buildInMemory({ "main.php": `<?php\n${code}` }, settings);
  return diagnostics.map((diagnostic) => diagnostic.code);
}

describe("explanations", () => {
  for (const { code, reason, wrong, fixed, settings, isAboutProject } of EXPLAINED) {
    it(code, async () => {
      assert.ok(reason && wrong && fixed);
      if (isAboutProject) return;
      assert.ok((await codesOf(wrong, settings)).includes(code));
      assert.deepEqual(await codesOf(fixed, settings), []);
    });
  }

  it("are printed by howdah explain", () => {
    const { stdout, status } = new Project({}).howdah(["explain", "error[not-writable]"]);
    assert.equal(status, 0);
    assert.match(stdout, /^error\[not-writable\]: .*\n\nWrong:\n\n {4}count\(\$items\)\+\+;\n\nFixed:\n\n {4}\$next/);
  });

  it("are listed without a code", () => {
    assert.equal(new Project({}).howdah(["explain"]).stdout.trimEnd().split("\n").length, EXPLAINED.length);
  });

  it("are suggested for a misspelt code", () => {
    const { stderr, status } = new Project({}).howdah(["explain", "not-writeable"]);
    assert.equal(status, 2);
    assert.match(stderr, /Did you mean "not-writable"\?/);
  });
});
