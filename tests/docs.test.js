// Every PHP example in the manual runs, and prints what the text block or the closing comment after it says.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { compiledText, runCompiled } from "./support/compile.js";
import { Project, REPOSITORY } from "./support/project.js";

const MANUAL = fs
  .readdirSync(path.join(REPOSITORY, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...MANUAL.map((name) => `docs/${name}`)];
const asFile = (code) => (code.startsWith("<?php") ? code : `<?php\n\n${code}`);

for (const page of PAGES) {
  const text = fs.readFileSync(path.join(REPOSITORY, page), "utf8");
  const blocks = [...text.matchAll(/^```(.*)\n([^]*?)\n```$/gm)].map(([, kind, code]) => ({ kind, code }));

  describe(page, () => {
    blocks.forEach(({ kind, code }, position) => {
      const [previous, next] = [blocks[position - 1], blocks[position + 1]];
      if (kind === "php") {
        it(`example ${position + 1} runs`, async () => {
          const expected = next?.kind === "text" ? next.code : /\/\/ (.*)$/.exec(code)[1];
          for (const target of ["8.1", "8.5"])
            assert.equal(await runCompiled(asFile(code), { target, format: "pretty" }), expected);
        });
      } else if (kind === "php compiled") {
        it(`example ${position + 1} is what the compiler writes`, async () => {
          const output = await compiledText(asFile(previous.code), { format: "pretty" });
          for (const excerpt of code.split(/^ *\/\/ \.\.\.\n/m)) assert.ok(output.includes(excerpt), excerpt);
        });
      } else if (kind === "json") {
        it(`example ${position + 1} is a valid configuration`, async () => {
          assert.ok((await new Project({ "howdah.json": code, "src/a": "", "tests/a": "" }).build()).ok);
        });
      }
    });

    it("links to files that exist", () => {
      const targets = [...text.replace(/`[^`]*`/g, "").matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target]) => target);
      assert.deepEqual(
        targets.filter((target) => !fs.existsSync(path.join(REPOSITORY, path.dirname(page), target))),
        [],
      );
    });
  });
}
