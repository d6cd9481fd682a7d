// npm run corpus: compiles Debian's PHP libraries, and checks that they stay what they were.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { corpus, HERE, howdah, PHP, phpFilesIn, run, scratch } from "../bench/support.js";

const source = corpus();
const files = phpFilesIn(source);

function build(name, flags) {
  const out = path.join(scratch, name);
  const { diagnostics } = JSON.parse(howdah(["build", source, "--out", out, "--reporter", "json", ...flags]).stdout);
  const bytesIn = (directory, file) => fs.readFileSync(path.join(directory, file));
  return { out, diagnostics, rewritten: files.filter((file) => !bytesIn(source, file).equals(bytesIn(out, file))) };
}

/** What Twig, Brick Math, Symfony Yaml and `composer validate` print when they are loaded from a directory. */
function behaviourIn(directory) {
  const php = (code, ...args) =>
    run(PHP, ["-d", `include_path=${directory}`, "-r", `define('LIBRARIES', $argv[1]); ${code}`, directory, ...args], {
      env: { ...process.env, COMPOSER_HOME: scratch, COMPOSER_ALLOW_SUPERUSER: "1", COMPOSER_DISABLE_NETWORK: "1" },
    });
  const workloads = path.join(HERE, "workloads/libraries");
  const libraries = fs
    .readdirSync(workloads)
    .map((name) => php("var_export((require $argv[2])());", path.join(workloads, name)));
  const composer = php(
    `require LIBRARIES . '/Composer/autoload.php';
    (new Composer\\Console\\Application())->run(new Symfony\\Component\\Console\\Input\\ArgvInput(['', 'validate', $argv[2]]));`,
    path.join(HERE, "../examples/composer.json"),
  );
  return [...libraries, composer].map(({ stdout, stderr }) => stdout + stderr);
}

const expected = behaviourIn(source);
assert.match(expected.at(-1), /is valid/);
assert.deepEqual(build("default", []).rewritten, []);
console.log(`default options: all ${files.length} files are byte-identical`);

for (const format of ["preserve", "pretty"]) {
  const { out, diagnostics, rewritten } = build(format, ["--operators", "all", "--format", format]);
  const lineCount = (directory, file) => fs.readFileSync(path.join(directory, file), "latin1").split("\n").length;
  for (const file of rewritten) {
    run(PHP, ["-n", "-l", path.join(out, file)]);
    if (format === "preserve") assert.equal(lineCount(out, file), lineCount(source, file), file);
  }
  assert.deepEqual(behaviourIn(out), expected);
  console.log(`${format}: ${rewritten.length} files rewritten; they pass php -l, and the programs print the same`);
  for (const { path: file, message } of diagnostics.filter(({ code }) => code === "not-formatted"))
    console.log(`  ${file}: ${message}`);
}
