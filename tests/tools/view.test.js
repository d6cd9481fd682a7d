import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { Lines } from "../../dist/diagnostics/lines.js";
import { parse } from "../../dist/syntax/parse.js";
import { isGeneratedName, viewStubs } from "../../dist/view/index.js";
import { mutatedProgram, syntaxError } from "../generators/mutated-programs.js";
import { runFiles } from "../support/php.js";
import { normalised } from "../support/phpt.js";
import { MONEY, Project, REPOSITORY, SHOP } from "../support/project.js";
import { generated, GENERATORS, sourcesIn, VALID_CASES, viewsOf } from "./programs.js";

const viewOfMain = (source) => viewsOf({ "Money.php": MONEY, "main.php": source })["main.php"];

/** The cases that show why a view is never run. */
const NOT_FOR_RUNNING = {
  "binding-only-on-success": "a binding is made where it is written",
  "guards-and-the-subject": "each test reads the subject's variable",
  "match-first-arm-wins": "a binding is made where it is written",
  "match-unhandled": "the error has no message",
  "object-read-order": "each test reads its property",
  "subject-evaluated-once": "each test reads the subject's variable",
};

function assertExactMap(source, view, name) {
  const sourceLines = new Lines(source);
  const viewLines = new Lines(view.text);
  assert.equal(viewLines.lineAt(view.text.length), sourceLines.lineAt(source.length), `${name}: the number of lines`);
  for (const { source: from, view: to, role } of view.segments) {
    if (from.start === from.end) continue;
    assert.deepEqual(view.toSource(to), { ...from, origin: role === "stand-in" ? role : "source" }, name);
    if (role !== "stand-in") assert.equal(view.text.slice(to.start, to.end), source.slice(from.start, from.end), name);
    assert.ok(viewLines.lineAt(to.start) >= sourceLines.lineAt(from.start), name);
    if (role === "copy" && from.end - from.start > 1) assert.equal(view.toView(from.start + 1), to.start + 1, name);
  }
}

async function assertPlain(sources, program, options) {
  for (const [file, view] of Object.entries(viewsOf(sources, options))) {
    const name = `${program}/${file}`;
    assertExactMap(sources[file], view, name);
    if (view.text === sources[file]) continue;
    const commentsOf = (text) => parse(text, { declaresIs: () => /const is\b/.test(text) }).comments.length;
    assert.equal(commentsOf(view.text), commentsOf(sources[file]), `${name}: the comments`);
    assert.equal(await syntaxError("8.4", view.text), "", `${name}\n${view.text}`);
  }
}

describe("a view", () => {
  for (const directory of ["examples/src", "tests/tools/typed"]) {
    it(`is the recorded one for ${directory} (UPDATE=1 records it)`, () => {
      const views = Object.entries(viewsOf(sourcesIn(path.join(REPOSITORY, directory))));
      const text = views.map(([name, view]) => `--VIEW ${name.replaceAll("\\", "/")}--\n${view.text}`).join("");
      const golden = new URL(`golden/${directory.startsWith("examples") ? "example" : "typed"}.txt`, import.meta.url);
      if (process.env.UPDATE) fs.writeFileSync(golden, text, "latin1");
      assert.equal(text.replaceAll("\r\n", "\n"), fs.readFileSync(golden, "latin1").replaceAll("\r\n", "\n"));
    });
  }

  it("is PHP 8.4 with the same lines, the same comments and an exact map, for each conformance case", async () => {
    for (const { name, sources } of VALID_CASES) await assertPlain(sources, name);
  });

  for (const kind of ["mixedProgram", "patternProgram", "shiftingProgram"]) {
    it(`is so for each ${kind}`, async () => {
      for (const { name, sources } of generated(GENERATORS[kind], 40)) await assertPlain(sources, name);
    });
  }

  it("keeps its lines and its map when a source is broken", () => {
    for (const { name, sources } of generated(mutatedProgram, 600))
      assertExactMap(sources["main.php"], viewsOf(sources)["main.php"], name);
  });

  it("matches what the pattern matches, where the order of reads and bindings does not show", async () => {
    const stubs = Object.fromEntries(viewStubs());
    const differing = [];
    for (const { name, sources, expect } of VALID_CASES.filter((found) => found.name.startsWith("patterns/"))) {
      const views = Object.entries(viewsOf(sources)).map(([file, view]) => [file, view.text]);
      // These helpers only describe a test.
      if (views.some(([, text]) => /View\\(?:fits|compares|mismatch)\(/.test(text))) continue;
      const files = {
        ...stubs,
        ...Object.fromEntries(views),
        "run.php": "<?php require 'view.php'; require 'main.php';",
      };
      if (normalised(await runFiles("8.4", files, "run.php")) !== normalised(expect)) differing.push(name.slice(9));
    }
    assert.deepEqual(differing, Object.keys(NOT_FOR_RUNNING));
  });

  it("writes through the result of as, and keeps the tag that ends a named pattern", async () => {
    await assertPlain({ "main.php": "<?php ($a as Box)->size++; pattern Id = int ?>\n<p>" }, "as");
  });

  it("is the file itself if that is plain", () => {
    const source = "\xef\xbb\xbf<?php\r\nfunction f(int $a, $b) { return $a + $b; } // caf\xe9\r\n";
    assert.equal(viewOfMain(source).text, source);
  });

  it("keeps CRLF, and a comment between the parts of a pattern on its line", () => {
    const view = viewOfMain("<?php $a is [\r\n  int, // first\r\n\r\n  null,\r\n];\r\n");
    assert.deepEqual(view.text.split("\r\n").slice(1), [
      "  \\array_key_exists(0, $a) && \\is_int($a[0]) && // first",
      "",
      "  \\array_key_exists(1, $a) && $a[1] === null && \\Howdah\\View\\shaped($a, 'array{0: int, 1: null}'))",
      ";",
      "",
    ]);
  });

  it("can hide the operators whose overload is not known", async () => {
    const options = { hidesUnknownOperators: true };
    const main = "<?php const A = B + 1; function f($a, int $n) { $a += $n + 1; return $a + $n - 1; }";
    assert.equal(
      viewsOf({ MONEY, main }, options).main.text.replaceAll("\\Howdah\\View\\", ""),
      "<?php const A = B + 1; function f($a, int $n) { $a = operate($a, $n + 1); return operate($a, $n) - 1; }",
    );
    for (const { name, sources } of VALID_CASES.filter((found) => found.name.startsWith("operators/")))
      await assertPlain(sources, name, options);
  });

  it("exists for half-typed code", () => {
    const source = "<?php function f(Money $a) { $due = $a + $a; if ($a is Money(:$cents)) { $due->\n} }";
    const view = viewOfMain(source);
    assert.match(view.text, /\$due = \$a->__add\(\$a, .*\$cents = \$a->cents/);
    assert.ok(view.text.slice(0, view.toView(source.indexOf("->\n") + 2)).endsWith("{ $due->"));
  });

  it("tells source from names that stand for it and from generated text", () => {
    const source = "<?php function f(Money $a, $b) { return $b is Money(:$cents) ? $a + $b : null; }";
    const view = viewOfMain(source);
    const mapped = (text) => {
      const found = view.toSource({ start: view.text.indexOf(text), end: view.text.indexOf(text) + text.length });
      return found.origin === "generated" ? found.origin : `${found.origin} ${source.slice(found.start, found.end)}`;
    };
    assert.deepEqual(["null", "__add", "$cents", "instanceof", "LeftSide", "$b instanceof Money"].map(mapped), [
      "source null",
      "stand-in +",
      "stand-in $cents",
      "generated",
      "generated",
      "mixed $b is Money",
    ]);
    assert.equal(view.toView(source.indexOf(" is ") + 2), undefined);
  });

  it("uses no variable of the file's own, and knows its names", () => {
    assert.match(viewOfMain("<?php $__1 = f() is int|null;").text, /\$__2 = f\(\)/);
    assert.deepEqual(["$__2", "__add", "Howdah\\View\\bind", "__get", "$due"].map(isGeneratedName), [
      true,
      true,
      true,
      false,
      false,
    ]);
  });
});

describe("howdah view", () => {
  it("writes each view at its source's path, with stubs, and removes those whose source is gone", () => {
    const project = new Project({ ...SHOP, "src/logo.svg": "<svg/>" });
    assert.equal(project.howdah(["view"]).stdout, "2 views in .howdah-views\n");
    assert.match(project.read(".howdah-views/src/Money.php"), /public function __add\(/);
    assert.match(project.read(".howdah-views/_howdah/stubs/operand-position.php"), /enum OperandPosition/);
    project.write({ ".howdah-views/psalm.xml": "mine" });
    project.remove("src/main.php");
    assert.equal(project.howdah(["view"]).status, 0);
    const names = Object.keys(project.tree(".howdah-views")).filter((name) => !name.startsWith("_howdah"));
    assert.deepEqual(names, [".gitignore", "psalm.xml", path.join("src", "Money.php")]);
  });

  it("in place, gives the view of each .hphp file and not its twin, and keeps a private file private", () => {
    const plain = "<?php echo new Money(1) + new Money(2);";
    const project = new Project({ "howdah.json": { inPlace: true }, "app/Money.hphp": MONEY, "app/plain.php": plain });
    fs.chmodSync(project.path("app/plain.php"), 0o600);
    assert.equal(project.howdah(["build"]).status, 0);
    for (let run = 0; run < 2; run++) assert.equal(project.howdah(["view"]).stdout, "2 views in .howdah-views\n");
    assert.deepEqual(project.tree(".howdah-views/app"), {
      "Money.php": viewsOf({ MONEY }).MONEY.text,
      "plain.php": plain,
    });
    assert.equal(fs.statSync(project.path(".howdah-views/app/plain.php")).mode & 0o777, 0o600);
  });

  it("keeps the views out of git, unless the directory has a list of its own", () => {
    const project = new Project({ ...SHOP, "views/.gitignore": "mine" });
    for (const args of [[], ["--out", "views"]]) assert.equal(project.howdah(["view", ...args]).status, 0);
    assert.match(project.read(".howdah-views/.gitignore"), /^\*$/m);
    assert.equal(project.read("views/.gitignore"), "mine");
  });

  it("stops at a file that it did not write", () => {
    const project = new Project({ ...SHOP, "views/src/Money.php": "mine" });
    const { status, stderr } = project.howdah(["view", "--out", "views"]);
    assert.equal(status, 1);
    assert.match(stderr, /^views\/src\/Money.php:1:1: error\[foreign-file\]/);
    assert.deepEqual(project.tree("views"), { [path.join("src", "Money.php")]: "mine" });
  });

  it("stays out of the sources and of any build's output", async () => {
    const project = new Project(SHOP);
    await project.build({ out: "release" });
    const before = project.tree(".");
    for (const out of [".", "src", "src/views", "out", "release"])
      assert.equal(project.howdah(["view", "--out", out]).status, 2, out);
    assert.deepEqual(project.tree("."), before);
  });
});
