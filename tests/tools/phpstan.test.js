// Runs the real PHPStan, if PHPSTAN names its executable.
import assert from "node:assert/strict";
import path from "node:path";
import { needs, Project, REPOSITORY } from "../support/project.js";
import { sourcesIn, VALID_CASES } from "./programs.js";

const { PHPSTAN } = process.env;
const TYPED = sourcesIn(path.join(REPOSITORY, "tests/tools/typed"));

/** The programs with an operation that PHPStan refuses in its plain form too. */
const WRONG_BY_THEIR_TYPES = {
  "attribute-bound-to-side": "it shows that a side with no method fails",
  "casts-and-power": "it multiplies a string",
  generators: "PHPStan does not narrow `$other->cents ?? $other`",
  "invalid-operator-error": "it shows operations that fail",
  "own-call-keeps-working": "it shows that __call overloads nothing",
  "strict-types-of-calling-file": "it passes '3' for an int",
  "unused-operator-keeps-type-error": "it shows operations that fail",
};

function projectOf(sources, { extension = "extension.neon", parameters = "" } = {}) {
  const files = Object.entries(sources).map(([name, text]) => [`src/${name}`, Buffer.from(text, "latin1")]);
  return new Project({
    ...Object.fromEntries(files),
    "phpstan.neon": `includes:\n  - ${path.join(REPOSITORY, "phpstan", extension)}\nparameters:\n  tmpDir: tmp\n${parameters}`,
  });
}

function analyse(project, directory = "src") {
  const flags = ["--level=max", "--error-format=json", "--memory-limit=1G", "--no-progress", "-vv"];
  const { stdout, stderr } = project.exec("php", [PHPSTAN, "analyse", directory, ...flags]);
  assert.match(stdout, /^\{/, stderr);
  const { files, errors } = JSON.parse(stdout);
  assert.deepEqual(errors, []);
  const found = Object.entries(files).flatMap(([file, { messages }]) =>
    messages.map((error) => ({ ...error, file: path.relative(project.path(directory), file) })),
  );
  return { found, places: found.map(({ file, line, identifier }) => `${file}:${line} ${identifier}`), stderr };
}

function planted(name = "mistakes.hphp") {
  const lines = TYPED["mistakes.hphp"].split("\n").map((line) => /\S \/\/ (\w+\.\w+)\r?$/.exec(line)?.[1]);
  return lines.flatMap((identifier, position) => (identifier ? `${name}:${position + 1} ${identifier}` : []));
}

/** The conformance programs as one project, in which each has names of its own. */
function conformanceSources() {
  const cases = VALID_CASES.filter(({ name }) => /^(?:operators|patterns)\/(?!is-as-a-name)/.test(name));
  const files = cases.flatMap(({ name, sources }, position) => {
    const declarations = Object.values(sources)
      .join("\n")
      .matchAll(/^(?:\w+ )*?(?:class|interface|trait|enum|function|const) (\w+)/gm);
    const names = Array.from(declarations, ([, declared]) => declared).filter(
      (declared) => !/^operator$/i.test(declared),
    );
    const own = new RegExp(`(?<![$\\w]|->)(?:${names.join("|") || "(?!)"})\\b`, "g");
    return Object.entries(sources).map(([file, text]) => [`${name}/${file}`, text.replace(own, `$&_${position}`)]);
  });
  return Object.fromEntries(files);
}

describe("PHPStan at level max", () => {
  before(function () {
    if (PHPSTAN) return;
    console.log('\nSkipping "PHPStan at level max": PHPSTAN does not name its executable');
    this.skip();
  });

  it("finds in the example only the array type that it leaves open", () => {
    const { found } = analyse(projectOf(sourcesIn(path.join(REPOSITORY, "examples/src"))));
    assert.deepEqual(
      found.filter(({ message }) => !message.includes("$voucher")),
      [],
    );
  });

  it("gives the asserted types and finds each planted mistake, in workers and from its cache", () => {
    const parallel = "  parallel:\n    jobSize: 1\n    minimumNumberOfJobsPerProcess: 1\n";
    const project = projectOf(TYPED, { parameters: parallel });
    assert.deepEqual(analyse(project).places, planted());
    const again = analyse(project);
    assert.deepEqual(again.places, planted());
    assert.match(again.stderr, /Result cache restored\. 0 files will be reanalysed/);
    project.write({ "src/money.hphp": TYPED["money.hphp"].replace("$side): float", "$side): int|float") });
    assert.ok(analyse(project).found.some(({ message }) => message === "Expected type float, actual: float|int"));
  });

  it("skips the twins of an in-place build, and knows that a plain file calls no overload", () => {
    const plain = "<?php\n\nprint_r(new Typed\\Money(1) * 2);\n";
    const project = projectOf({ "money.hphp": TYPED["money.hphp"], "plain.php": plain });
    project.write({ "howdah.json": { inPlace: true } });
    assert.equal(project.howdah(["build"]).status, 0);
    assert.ok(project.has("src/money.php"));
    assert.deepEqual(analyse(project).places, ["plain.php:3 binaryOp.invalid"]);
  });

  it("finds the same mistakes in the tree of views, through its public interfaces alone", () => {
    const project = projectOf(TYPED, { extension: "types.neon" });
    assert.equal(project.howdah(["view"]).status, 0);
    const { places } = analyse(project, ".howdah-views/src");
    assert.deepEqual(
      planted("mistakes.php").filter((place) => !places.includes(place)),
      [],
    );
  });

  it("blames nothing in the conformance programs on a view or on an operator that is overloaded", () => {
    const { found } = analyse(projectOf(conformanceSources()));
    const isOfView = ({ message }) =>
      /Howdah\\View|\$__\d|Syntax error|[Tt]ernary|OperandPosition not found/.test(message);
    assert.deepEqual(found.filter(isOfView), []);
    // An operand of unknown type is an error at this level for a method call too.
    const refused = found.filter(
      ({ identifier, message }) => /Op\.invalid|(?:Inc|Dec)\.type/.test(identifier) && !/mixed|object/.test(message),
    );
    assert.deepEqual(
      [...new Set(refused.map(({ file }) => file.split(path.sep)[1]))],
      Object.keys(WRONG_BY_THEIR_TYPES),
    );
  });
});

describe("the PHPStan extension's source of views", () => {
  needs("php -v");

  it("gives each forked worker the views that it asks for", function () {
    const project = new Project({
      "src/a.php": "<?php",
      "fork.php": `<?php
        namespace PHPStan\\Analyser\\ResultCache { interface ResultCacheMetaExtension {} }
        namespace {
          if (!function_exists('pcntl_fork')) exit(77);
          require $argv[1];
          $views = Howdah\\PHPStan\\Views::shared($argv[2], null, __DIR__);
          $isRight = fn(string $name) => str_contains($views->of("<?php \\$$name is int;")[0], "(\\$$name)");
          foreach (['a', 'b'] as $worker) {
            if (($workers[] = pcntl_fork()) !== 0) continue;
            pcntl_alarm(60);
            for ($i = 0; $i < 200; $i++) $isRight($worker . $i) or exit(1);
            exit(0);
          }
          foreach ($workers as $pid) echo pcntl_waitpid($pid, $status) === $pid ? $status : "lost";
          echo $isRight('parent') ? ' ok' : ' wrong';
        }`,
    });
    const views = path.join(REPOSITORY, "phpstan/src/Views.php");
    const { status, stdout, stderr } = project.exec("php", ["fork.php", views, process.execPath]);
    if (status === 77) this.skip();
    assert.equal(stdout, "00 ok", stderr);
  });
});
