import assert from "node:assert/strict";
import { compile } from "../../dist/index.js";
import { runScript } from "../support/php.js";
import { HOWDAH, Project } from "../support/project.js";

const inSmallHeap = (source) =>
  new Project({ "src/main.php": source }).exec(process.execPath, [
    "--max-old-space-size=512",
    HOWDAH,
    ...["build", "--operators", "all"],
  ]);

describe("large inputs", () => {
  for (const format of ["pretty", "preserve"]) {
    for (const operator of ["+", ".", "&&", "??"]) {
      it(`compiles 10,000 terms joined by ${operator} (${format})`, async () => {
        const source = `<?php function f($a) { return ${Array(10_000).fill("$a").join(` ${operator} `)}; }`;
        const { code, diagnostics } = await compile(source, { format, runtime: "_howdah" });
        assert.deepEqual(
          diagnostics.filter(({ severity }) => severity !== "note"),
          [],
        );
        assert.ok(code.length < source.length * 20);
      });
    }
  }

  it("keeps the value of a long chain", async () => {
    const source = `<?php function f($a) { return ${Array(300).fill("$a[0]").join(" - ")}; } echo f([2]);`;
    assert.equal(await runScript("8.1", (await compile(source)).code), "-596");
  });

  it("compiles a 10 MB array in a 512 MB heap", () => {
    const rows = Array.from({ length: 250_000 }, (_, n) => `  'key${n}' => [${n}, -1.5, 'text', true],\n`).join("");
    const { status, stdout } = inSmallHeap(`<?php\n$n = $a + 1;\nreturn [\n${rows}];\n`);
    assert.ok(rows.length > 10_000_000);
    assert.deepEqual([status, stdout.slice(0, 10)], [0, "1 compiled"]);
  });

  for (const opener of ["(", "[", "!", "f(", "{"]) {
    it(`refuses a million of ${opener} with a place`, () => {
      const { status, stderr } = inSmallHeap(`<?php ${opener.repeat(1_000_000)}`);
      assert.equal(status, 1);
      assert.match(stderr, /^src\/main\.php:1:\d+: error\[too-deep\]/);
      assert.ok(stderr.length < 1000);
    });
  }
});
