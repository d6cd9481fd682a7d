// Lowered classes among Debian's uncompiled frameworks. A case expects what PHP 8.4 prints, and every line that
// differs on 8.2 is in the ledger: the build warns and its fix mends the line, or docs/guides/frameworks.md lists it.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { buildInMemory } from "../support/compile.js";
import { casesIn, normalised } from "../support/phpt.js";
import { hasLibrary, needs, Project } from "../support/project.js";
import { LEDGER } from "./ledger.js";

const LIBRARIES = [
  "Symfony/Component/Form",
  "Illuminate",
  "Doctrine/ORM",
  "Twig",
  "Monolog",
  "Mockery",
  "ProxyManager",
];
const FLAGS = ["-d", "display_errors=1", "-d", "log_errors=0"];

function linesOf(engine, files) {
  const { stdout } = new Project(files).exec(`php${engine}`, [...FLAGS, "main.php"]);
  return normalised(stdout).split("\n");
}

async function compiled(source) {
  const { files, diagnostics } = await buildInMemory({ "main.php": source }, { target: "8.2" });
  return { lines: linesOf("8.2", files), warnings: diagnostics.map(({ code, line }) => `${line} ${code}`) };
}

const labelOf = (line) => line.split(": ")[0];

/** Fails unless the lines that 8.4 does not print are exactly the listed ones, and those with the warned labels. */
function assertAccounted(actual, expected, listed, warned = []) {
  const unexpected = actual.filter((line) => !expected.includes(line));
  assert.deepEqual(
    unexpected.filter((line) => !warned.includes(labelOf(line))),
    Object.values(listed).flat(),
  );
  assert.deepEqual(
    unexpected.map(labelOf).filter((label) => warned.includes(label)),
    warned,
  );
  const missing = expected.filter((line) => !actual.includes(line));
  assert.deepEqual(missing.filter((line) => !warned.includes(labelOf(line))).map(labelOf), Object.keys(listed));
}

function withFixes(source, fixes) {
  return fixes.reduce((text, [before, after]) => {
    assert.ok(text.includes(before), before);
    return text.replace(before, () => after);
  }, source);
}

describe("frameworks", () => {
  needs("php8.4 -v", "php8.2 -m | grep -q pdo_sqlite", "phpunit --version", ...LIBRARIES.map(hasLibrary));

  for (const { name, sources, expect } of casesIn(fileURLToPath(new URL(".", import.meta.url)))) {
    const { warnings = [], warned, fixes, listed = {} } = LEDGER[name] ?? {};

    it(name, async () => {
      const built = await compiled(sources["main.php"]);
      assert.deepEqual(built.warnings, warnings);
      assertAccounted(built.lines, normalised(expect).split("\n"), listed, warned);
      assert.equal(warnings.length > 0, fixes !== undefined, "A warning needs a fix that is tested");
    });

    if (!fixes) continue;
    it(`${name}, with the fixes that the warnings give`, async () => {
      const source = withFixes(sources["main.php"], fixes);
      const built = await compiled(source);
      const { remaining = {} } = LEDGER[name];
      assert.deepEqual(built.warnings, remaining.warnings ?? []);
      assertAccounted(built.lines, linesOf("8.4", { "main.php": source }), remaining.listed ?? listed);
    });
  }
});
