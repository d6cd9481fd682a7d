// No embedded engine is PHP 8.6, so each program's expectation records what a real one printed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { syntaxError } from "../generators/mutated-programs.js";
import { buildInMemory, compiledText, runCompiled } from "../support/compile.js";
import { Project } from "../support/project.js";
import { viewsOf } from "../tools/programs.js";

const PROGRAMS = new URL("php86/", import.meta.url);
const SETTINGS = ["-d", "error_reporting=-1", "-d", "display_errors=1", "-d", "log_errors=0"];
const hasEngine = !spawnSync("php8.6", ["-v"]).error;

function printedBy(files) {
  const bytes = Object.entries(files).map(([name, text]) => [name, Buffer.from(text, "latin1")]);
  return new Project(Object.fromEntries(bytes)).exec("php8.6", [...SETTINGS, "main.php"]).stdout;
}

describe("PHP 8.6's syntax", () => {
  for (const name of fs.readdirSync(PROGRAMS)) {
    const [, title, source, expected] = fs.readFileSync(new URL(name, PROGRAMS), "latin1").split(/^--[A-Z]+--\n/m);

    it(title.trim(), async () => {
      assert.equal(await runCompiled(source), expected, "for 8.1");
      assert.equal(await runCompiled(source, { format: "pretty", operators: "all" }), expected, "with operators");
      assert.equal(await runCompiled(source, { target: "8.5" }), expected, "for 8.5");
      assert.equal(await compiledText(source, { target: "8.6" }), source);
    });

    it(`${name} has a view with the same lines, which PHP 8.4 can parse`, async () => {
      const { text } = viewsOf({ "main.php": source })["main.php"];
      assert.deepEqual([await syntaxError("8.4", text), text.split("\n").length], ["", source.split("\n").length]);
    });

    (hasEngine ? it : it.skip)(`${name} prints the same on PHP 8.6, as written and as compiled`, async () => {
      assert.equal(printedBy({ "main.php": source }), expected, "as written");
      for (const target of ["8.1", "8.6"]) {
        const { files } = await buildInMemory({ "main.php": source }, { target, operators: "all" });
        assert.equal(printedBy(files), expected, `for ${target}`);
      }
    });
  }
});
