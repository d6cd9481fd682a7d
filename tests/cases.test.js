// Faults that were met in use. A program runs on the embedded PHP, and a script in an empty directory with real tools.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { buildInMemory } from "./support/compile.js";
import { runFiles } from "./support/php.js";
import { assertOutcome, casesIn } from "./support/phpt.js";
import { hasLibrary, HOWDAH, needs, Project, REPOSITORY } from "./support/project.js";

const CASES = path.join(REPOSITORY, "tests/cases");

/** The cases that load a library from PHP's include path. */
const needsLibrary = ({ sources }) =>
  Object.values(sources).some((source) => source.includes("Brick/Math/autoload.php"));

function check(found, run) {
  it(found.name, async () => {
    const built = await buildInMemory(found.sources, { format: "pretty", ...found.config });
    // Such a case asks for the right output, or else a warning at that line.
    const isAt = ({ path: file, line }) => file === "main.php" && line === Number(found.or_warning);
    if (built.diagnostics.some(isAt)) return assert.deepEqual(built.errors, []);
    if (found.warning === undefined) return assertOutcome(found, built, () => run(built.files));
    // The line of main.php, and perhaps words of the message or its fix.
    const [, line, words] = /^(\d+) ?(.*)/.exec(found.warning);
    const there = built.diagnostics.filter((one) => one.path === "main.php" && one.line === Number(line));
    assert.deepEqual(built.errors, []);
    assert.ok(
      there.some(({ message, fix }) => `${message} ${fix}`.includes(words)),
      JSON.stringify(built.diagnostics),
    );
    if (found.expect !== undefined) await assertOutcome(found, built, () => run(built.files));
  });
}

describe("programs that once went wrong", () => {
  // PHP's own default, which a php.ini usually changes.
  const run = (files) => runFiles("8.1", files, "main.php", { short_open_tag: 1 });
  for (const found of casesIn(CASES).filter((one) => !needsLibrary(one))) check(found, run);
});

describe("programs that use Debian's brick/math", () => {
  needs(hasLibrary("Brick/Math"));
  const run = (files) => {
    const { stdout, stderr } = new Project(files).exec("php8.2", ["main.php"]);
    return stdout + stderr;
  };
  for (const found of casesIn(CASES).filter(needsLibrary)) check(found, run);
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
