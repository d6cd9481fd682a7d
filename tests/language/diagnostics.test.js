// Every message of the catalogue, pinned to its code and its place. `»` marks the place.
import assert from "node:assert/strict";
import fs from "node:fs";
import { EXPLAINED } from "../../dist/diagnostics/explanations/index.js";
import { generated } from "../../scripts/generate.js";
import { buildInMemory } from "../support/compile.js";
import { REPOSITORY } from "../support/project.js";

// A file in diagnostics/ serves the catalogue's file of its name. Its ELSEWHERE are tested in a project or a large file.
const AREAS = fs.readdirSync(new URL("diagnostics", import.meta.url));
const pinned = await Promise.all(AREAS.map((name) => import(`./diagnostics/${name}`)));
const CASES = Object.assign({}, ...pinned.map((area) => area.CASES));
const ELSEWHERE = pinned.flatMap((area) => area.ELSEWHERE ?? []);
const CATALOGUE = fs
  .readdirSync(`${REPOSITORY}/src/diagnostics/catalogue`)
  .map((name) => name.replace(/ts$/, "js"))
  .filter((name) => name !== "entry.js");

async function entriesOf(...files) {
  const modules = await Promise.all(files.map((file) => import(`../../dist/diagnostics/catalogue/${file}`)));
  return modules.flatMap(Object.values);
}

describe("diagnostics", () => {
  for (const [code, marked] of Object.entries(CASES)) {
    it(code, async () => {
      const { diagnostics } = await buildInMemory({ "main.php": `<?php\n${marked.replace("»", "")}` });
      assert.deepEqual(
        diagnostics.map((found) => `${found.code} ${found.line}:${found.column}`),
        [`${code} 2:${marked.indexOf("»") + 1}`],
      );
      assert.ok(code === "syntax" || diagnostics[0].fix);
    });
  }

  it("are all pinned here", async () => {
    const codes = (await entriesOf(...AREAS)).map(({ code }) => code);
    assert.deepEqual(codes.toSorted(), [...Object.keys(CASES), ...ELSEWHERE].toSorted());
  });

  it("are all explained, and `npm run generate` has put them in the manual and the schema", async () => {
    const codes = new Set((await entriesOf(...CATALOGUE)).map(({ code }) => code));
    assert.deepEqual(EXPLAINED.map(({ code }) => code).toSorted(), [...codes].toSorted());
    for (const [file, text] of Object.entries(generated())) assert.equal(fs.readFileSync(file, "utf8"), text);
  });

  it("can be turned off, or into errors", async () => {
    const source = { "main.php": "<?php const A = 1; $a is A;" };
    const severities = async (level) =>
      (await buildInMemory(source, { warnings: { "constant-as-class": level } })).diagnostics.map((d) => d.severity);
    assert.deepEqual([await severities("off"), await severities("error")], [[], ["error"]]);
  });
});
