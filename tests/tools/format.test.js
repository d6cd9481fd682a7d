import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { format } from "prettier";
import { formatSource } from "../../dist/format/index.js";
import * as plugin from "../../dist/format/prettier-plugin.js";
import { parse } from "../../dist/syntax/parse.js";
import { mutatedProgram } from "../generators/mutated-programs.js";
import { runCompiled } from "../support/compile.js";
import { casesIn, normalised } from "../support/phpt.js";
import { MONEY, Project, REPOSITORY } from "../support/project.js";
import { seeded } from "../support/random.js";
import { generated, GENERATORS, sourcesIn, VALID_CASES } from "./programs.js";

const STYLES = [{}, { printWidth: 30, singleQuote: true, useTabs: true, endOfLine: "crlf", trailingCommaPHP: false }];
const NEWER_CASES = ["patterns-2", "static-operators", "php86"]
  .flatMap((folder) => casesIn(path.join(REPOSITORY, "tests/cases", folder)))
  .filter(({ diagnostic }) => !diagnostic);
const UNFORMATTED = "<?php\n$a=$b is int | null;\n";
const FORMATTED = "<?php\n$a = $b is int|null;\n";

function commentsOf(source) {
  const { comments } = parse(source, { declaresIs: () => /const is\b/.test(source) });
  return comments.map(({ start, end }) => source.slice(start, end).replace(/[ \t\r\n]/g, ""));
}

/** The formatted sources. A file that is left as it is goes on the list. */
async function formatAll(sources, style, program, left) {
  const formatted = { ...sources };
  for (const [name, source] of Object.entries(sources)) {
    const { text, failure, problem } = await formatSource(source, style);
    assert.equal(problem, undefined, `${program}/${name}`);
    if (failure) left.push(`${program}/${name}: ${failure}`);
    else {
      assert.deepEqual(commentsOf(text), commentsOf(source), `${program}/${name}`);
      assert.deepEqual(await formatSource(text, style), { text }, `${program}/${name}`);
      formatted[name] = text;
    }
  }
  return formatted;
}

/** The nodes beside which a comment may stand. */
function nodesOf(node) {
  if (/^(?:Html|Halt|Interpolation)$/.test(node.kind)) return [];
  return [...(node.parent ? [node] : []), ...node.children.flatMap(nodesOf)];
}

const QUOTES_ITS_PATTERNS = "patterns/as-message";

describe("the formatter", () => {
  it("known failure: a PatternError quotes its pattern as written, and so as formatted", async () => {
    const { name, sources, expect } = VALID_CASES.find((found) => found.name === QUOTES_ITS_PATTERNS);
    const printed = normalised(await runCompiled(await formatAll(sources, { singleQuote: false }, name, [])));
    assert.notEqual(printed, normalised(expect), "This passes now: take it off the list");
    assert.equal(printed.replaceAll("'", '"'), normalised(expect).replaceAll("'", '"'));
  });

  for (const { name, sources, expect } of casesIn(path.join(REPOSITORY, "tests/tools/layouts")))
    it(`lays out ${name}`, async () => assert.deepEqual(await formatSource(sources["main.php"]), { text: expect }));

  it("keeps what each conformance case prints, and its comments, and settles", async () => {
    const left = [];
    for (const [position, { name, sources, config, expect }] of VALID_CASES.entries()) {
      if (name === QUOTES_ITS_PATTERNS) continue;
      const formatted = await formatAll(sources, STYLES[position % 2], name, left);
      // Formatting moves lines and indents doc comments.
      if (Object.values(sources).some((source) => /__LINE__|getLine|'line'|getDocComment/.test(source))) continue;
      assert.equal(normalised(await runCompiled(formatted, config)), normalised(expect), name);
    }
    assert.deepEqual(left, []);
  });

  it("lays out every part of the sample programs of the newer syntax", async () => {
    const left = [];
    for (const [position, { name, sources }] of NEWER_CASES.entries())
      await formatAll(sources, STYLES[position % 2], name, left);
    assert.deepEqual(left, []);
  });

  it("keeps a comment between its neighbours, wherever it is put", async () => {
    const words = (text) => text.toLowerCase().match(/\w+/g) ?? [];
    const depth = (text) => text.split(/[([{]/).length - text.split(/[)\]}]/).length;
    const left = [];
    for (let seed = 1; seed <= Number(process.env.SEEDS ?? 150); seed++) {
      const random = seeded(seed);
      const { name, sources } = random.pick(random.pick([VALID_CASES, NEWER_CASES]));
      // With the braces and parentheses that a layout adds, nothing else changes how deep a comment stands.
      const { text: tidy } = await formatSource(sources["main.php"]);
      const ends = nodesOf(parse(tidy, { declaresIs: () => /const is\b/.test(tidy) }));
      const node = random.pick(ends);
      const offset = random.pick([node.start, node.end, node.end + /^[,;)\]]?/.exec(tidy.slice(node.end))[0].length]);
      const comment = random.pick([" /* HERE */ ", " // HERE\n", "\n// HERE\n"]);
      const source = tidy.slice(0, offset) + comment + tidy.slice(offset);
      const { text, failure } = await formatSource(source);
      if (failure) left.push(`${name}, seed ${seed}: ${failure}`);
      if (text === undefined) continue;
      const placeIn = (whole) => {
        const [before] = whole.split(/\/[/*] HERE/);
        return { words: words(before), depth: depth(before), isAlone: comment[0] === "\n" && /\n *$/.test(before) };
      };
      assert.deepEqual(placeIn(text), placeIn(source), `${name}, seed ${seed}`);
    }
    assert.deepEqual(left, []);
  });

  it("leaves a file that starts as a template as it is", async () => {
    for (const text of ["<?=$a?>", "<p><?php echo  1;", "<?php echo  1 ?>\n", "<?php $a=1; ?>\r\n<?php $b=2;"])
      assert.deepEqual(await formatSource(text), { text });
  });

  it("obeys requirePragma and checkIgnorePragma", async () => {
    const isFormatted = async (head, style) =>
      (await formatSource(`<?php\n${head}\n$a=1;`, style)).text.includes("$a = 1");
    assert.equal(await isFormatted("/** @format */", { requirePragma: true }), true);
    assert.equal(await isFormatted("f(); /** @format */", { requirePragma: true }), false);
    assert.equal(await isFormatted("/** @noformat */", { checkIgnorePragma: true }), false);
    assert.equal(await isFormatted("/** @noformat */", {}), true);
  });

  for (const [kind, generate] of Object.entries(GENERATORS)) {
    it(`does so for each ${kind}`, async () => {
      const left = [];
      for (const [position, { name, sources }] of generated(generate, 10).entries()) {
        // A PatternError quotes its pattern as it is laid out.
        const unspaced = (text) =>
          text.replaceAll("$e->expected", `" . preg_replace('/[ ,\\x22\\x27]/', '', $e->expected) . "`);
        const run = (files) =>
          runCompiled({ ...files, "main.php": unspaced(files["main.php"]) }, { target: "8.4" }).then(
            (output) => output.replace(/(line |php[:(])\d+/g, ""),
            () => "refused",
          );
        const expected = await run(sources);
        if (expected !== "refused")
          assert.equal(await run(await formatAll(sources, STYLES[position % 2], name, left)), expected, name);
      }
      assert.deepEqual(left, []);
    });
  }

  it("answers any mutated source with text, a reason or a syntax error", async () => {
    for (const { name, sources } of generated(mutatedProgram, 300)) {
      const { text, failure, problem } = await formatSource(sources["main.php"]);
      if (text === undefined) assert.ok(failure ?? problem.message, name);
      else assert.deepEqual(commentsOf(text), commentsOf(sources["main.php"]), name);
    }
  });

  it("formats every file below CORPUS, if that names a directory", async function () {
    if (!process.env.CORPUS) this.skip();
    this.timeout(0);
    const sources = sourcesIn(process.env.CORPUS);
    const left = [];
    await formatAll(sources, {}, "", left);
    console.log(`\n${left.join("\n")}\n${left.length} of ${Object.keys(sources).length} files were left as they are`);
    assert.ok(left.length < Object.keys(sources).length / 100);
  });

  it("keeps the bytes of strings and of what is not code, in any encoding and with any line ending", async () => {
    const source =
      "\xef\xbb\xbf<?php\r\n$a='caf\xe9 \r\n\xa0\n';// \xa0\xff\r\n$b=<<<X\r\n  a \r\n  X;\r\n__halt_compiler();\r\n\0 ";
    const text =
      "\xef\xbb\xbf<?php\n$a = 'caf\xe9 \r\n\xa0\n'; // \xa0\xff\n$b = <<<X\r\n  a \r\n  X;\n__halt_compiler();\r\n\0 ";
    assert.deepEqual(await formatSource(source), { text });
    assert.deepEqual(await formatSource("<?php\r\n$a='\n';\r\n", { endOfLine: "auto" }), {
      text: "<?php\r\n$a = '\n';\r\n",
    });
  });

  it("measures characters and not bytes", async () => {
    const source = Buffer.from(`<?php\nf("${"é".repeat(70)}");\n`).toString("latin1");
    assert.deepEqual(await formatSource(source), { text: source });
  });
});

describe("the Prettier plugin", () => {
  const prettify = (text, options) => format(text, { filepath: "a.hphp", plugins: [plugin], ...options });

  it("takes .hphp and .php files, with Prettier's options", async () => {
    const source = '<?php\nif($a is ["é"]){f();}\n';
    assert.equal(await prettify(source), '<?php\nif ($a is ["é"]) {\n    f();\n}\n');
    assert.equal(
      await prettify(source, { filepath: "a.php", singleQuote: true, tabWidth: 2, endOfLine: "crlf" }),
      "<?php\r\nif ($a is ['é']) {\r\n  f();\r\n}\r\n",
    );
  });

  it("leaves template files whole", async () => {
    for (const filepath of ["a.blade.hphp", "a.blade.php", "a.phtml.hphp"])
      assert.equal(await prettify(UNFORMATTED, { filepath }), UNFORMATTED);
  });

  it("gives a syntax error its place", () => assert.rejects(prettify("<?php\n$a is ;"), /expected a pattern \(2:7\)/));

  it("leaves a file in another encoding alone, and says so", () => {
    const latin1 = Buffer.from("<?php $a='\xe9';", "latin1");
    const project = new Project({ "a.hphp": UNFORMATTED, "b.php": latin1 });
    const pluginFile = path.join(REPOSITORY, "dist/format/prettier-plugin.js");
    const prettier = path.join(REPOSITORY, "node_modules/prettier/bin/prettier.cjs");
    const { stderr } = project.exec(process.execPath, [prettier, "--plugin", pluginFile, "--write", "."]);
    assert.match(stderr, /b\.php: left as it is, because it is not in UTF-8/);
    assert.deepEqual(project.tree("."), { "a.hphp": FORMATTED, "b.php": latin1.toString("latin1") });
  });
});

describe("howdah format", () => {
  it("formats the sources, and keeps their modes and links", () => {
    const project = new Project({ "src/a.php": UNFORMATTED, "src/b.php": FORMATTED, "other/c.php": UNFORMATTED });
    fs.chmodSync(project.path("src/a.php"), 0o750);
    fs.symlinkSync("a.php", project.path("src/link.php"));
    fs.symlinkSync("../other", project.path("src/outside"));
    const { mtimeMs } = fs.statSync(project.path("src/b.php"));
    assert.equal(project.howdah(["format"]).stdout, "1 formatted, 1 unchanged\n");
    assert.deepEqual(fs.readdirSync(project.path("src")), ["a.php", "b.php", "link.php", "outside"]);
    assert.deepEqual([project.read("src/link.php"), project.read("other/c.php")], [FORMATTED, UNFORMATTED]);
    assert.equal(fs.statSync(project.path("src/a.php")).mode & 0o777, 0o750);
    assert.equal(fs.statSync(project.path("src/b.php")).mtimeMs, mtimeMs);
  });

  it("skips the output, installed packages and what is excluded or ignored", () => {
    const skipped = ["out/a.php", "vendor/a/b.php", "node_modules/a.php", "src/old/a.php", "src/ignored.php"];
    const project = new Project({
      ...Object.fromEntries([...skipped, "tests/a.php"].map((name) => [name, UNFORMATTED])),
      "howdah.json": { exclude: ["src/old"] },
      ".prettierignore": "ignored.php\n",
    });
    assert.equal(project.howdah(["format", ".", "out/a.php", "src/ignored.php"]).status, 0);
    assert.equal(project.read("tests/a.php"), FORMATTED);
    for (const name of skipped) assert.equal(project.read(name), UNFORMATTED, name);
  });

  it("in place, takes .hphp files, and a plain file only if it is named, and never a twin", () => {
    const project = new Project({ "howdah.json": { inPlace: true }, "a.hphp": UNFORMATTED, "b.php": "<?php\n$a=1;\n" });
    assert.equal(project.howdah(["build"]).status, 0);
    const twin = project.read("a.php");
    assert.equal(project.howdah(["format"]).stdout, "1 formatted, 0 unchanged\n");
    assert.equal(project.howdah(["format", "a.php", "b.php"]).stdout, "1 formatted, 1 unchanged\n");
    assert.deepEqual(["a.hphp", "a.php", "b.php"].map(project.read, project), [FORMATTED, twin, "<?php\n$a = 1;\n"]);
  });

  it("follows the project that a path is in, from below it and from above it", () => {
    const plain = "<?php\n$a=1;\n";
    const project = new Project({ "site/howdah.json": { inPlace: true }, "site/app/b.php": plain });
    for (const [cwd, ...paths] of [["site/app"], ["site/app", "."], [".", "site"], [".", "site/app"]]) {
      project.write({ "site/app/a.hphp": UNFORMATTED });
      project.howdah(["format", ...paths], { cwd: project.path(cwd) });
      assert.deepEqual([project.read("site/app/a.hphp"), project.read("site/app/b.php")], [FORMATTED, plain]);
    }
  });

  it("with --check, names the first difference and writes nothing", () => {
    const project = new Project({ "src/a.php": UNFORMATTED, "src/b.php": FORMATTED });
    const { status, stderr } = project.howdah(["format", "--check"]);
    assert.deepEqual([status, stderr.match(/^\S+ error\S+/gm)], [1, ["src/a.php:2:3: error[unformatted]:"]]);
    assert.equal(project.read("src/a.php"), UNFORMATTED);
    assert.equal(project.howdah(["format", "--check", "src/b.php"]).status, 0);
  });

  it("goes on after a syntax error, and notes a file that it cannot format safely", () => {
    const files = { "src/a.php": "<?php\n$a is ;", "src/b.php": "<? echo  1;", "src/c.php": UNFORMATTED };
    const project = new Project(files);
    const { status, stderr } = project.howdah(["format"]);
    assert.equal(status, 1);
    assert.deepEqual(stderr.match(/^src\S+ \S+/gm), [
      "src/a.php:2:7: error[syntax]:",
      "src/b.php:1:1: note[left-unformatted]:",
    ]);
    assert.deepEqual(project.tree("."), { ...files, "src/c.php": FORMATTED });
  });

  it("formats standard input with the options of its path", () => {
    const project = new Project({
      ".editorconfig": "[*]\nindent_style = tab\n",
      ".prettierrc": { overrides: [{ files: "legacy/*", options: { braceStyle: "1tbs" } }] },
    });
    const format = (...args) => project.howdah(["format", "-", ...args], { input: MONEY }).stdout;
    assert.match(format(), /Money\n\{\n\tpublic function/);
    assert.match(format("--stdin-path", "legacy/Money.php"), /Money \{\n\tpublic function/);
  });

  it("takes the PHP version from the composer.json above the file, wherever it is run", () => {
    const source = "<?php\n(new A())->b();\n";
    const project = new Project({ "new/a.php": source, "old/a.php": source });
    project.write({ "new/composer.json": { require: { php: ">=8.4 <9" } } });
    project.write({ "old/composer.json": { require: { php: "^8.4 || ^8.2" } } });
    project.howdah(["format", "a.php", "../new/a.php"], { cwd: project.path("old") });
    assert.deepEqual([project.read("new/a.php"), project.read("old/a.php")], ["<?php\nnew A()->b();\n", source]);
  });

  it("refuses a missing path and an option that Prettier refuses", () => {
    const project = new Project({ "src/a.php": UNFORMATTED, ".prettierrc": { printWidth: "wide" } });
    for (const [args, message] of [
      [["lib"], /There is no file or directory lib/],
      [[], /Invalid printWidth/],
    ]) {
      const { status, stderr } = project.howdah(["format", ...args]);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });
});
