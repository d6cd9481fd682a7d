// Faults that were met in use. A program runs on the embedded PHP, and a script in an empty directory with real tools.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { buildInMemory } from "./support/compile.js";
import { runFiles } from "./support/php.js";
import { assertOutcome, casesIn } from "./support/phpt.js";
import { HOWDAH, needs, Project, REPOSITORY } from "./support/project.js";

const CASES = path.join(REPOSITORY, "tests/cases");

describe("programs that once went wrong", () => {
  for (const found of casesIn(CASES)) {
    it(found.name, async () => {
      const built = await buildInMemory(found.sources, { format: "pretty", ...found.config });
      // PHP's own default, which a php.ini usually changes.
      await assertOutcome(found, built, () => runFiles("8.1", built.files, "main.php", { short_open_tag: 1 }));
    });
  }
});

describe("commands that once went wrong", () => {
  needs(..."1 2 3 4 5".split(" ").map((minor) => `php8.${minor} -v`), "composer --version", "phpunit --version");
  const tools = new Project({ howdah: `#!/bin/sh\nexec "$HOWDAH_NODE" "$HOWDAH" "$@"\n` });
  fs.chmodSync(tools.path("howdah"), 0o755);
  const env = { HOWDAH, HOWDAH_NODE: process.execPath, PATH: tools.root + path.delimiter + process.env.PATH };
  const scripts = fs.readdirSync(CASES, { recursive: true }).filter((name) => name.endsWith(".sh"));
  for (const name of scripts.toSorted()) {
    it(name, () => {
      const { status, stdout, stderr } = new Project().exec("bash", [path.join(CASES, name)], {
        env,
        timeout: 100_000,
      });
      assert.equal(status, 0, stdout + stderr);
    });
  }
});
