// No embedded engine is PHP 8.6, so each program's expectation records what a real one printed.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { syntaxError } from "../generators/mutated-programs.js";
import { compiledText, runCompiled } from "../support/compile.js";
import { viewsOf } from "../tools/programs.js";

const PROGRAMS = new URL("php86/", import.meta.url);
const SETTINGS = ["-d", "error_reporting=-1", "-d", "display_errors=1", "-d", "log_errors=0"];
const hasEngine = !spawnSync("php8.6", ["-v"]).error;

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

    (hasEngine ? it : it.skip)(`${name} records what PHP 8.6 prints`, () => {
      assert.equal(spawnSync("php8.6", SETTINGS, { input: source, encoding: "latin1" }).stdout, expected);
    });
  }
});
