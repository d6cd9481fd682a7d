// Every example in the manual runs, and prints what its page shows.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { Ajv } from "ajv";
import { createLaravel } from "./applications/tutorial.js";
import { createBilling } from "./libraries/support.js";
import { compiledText, runCompiled } from "./support/compile.js";
import { hasLibrary, needs, Project, REPOSITORY } from "./support/project.js";
import { fileNamedIn, Walkthrough } from "./support/walkthrough.js";

const MANUAL = fs
  .readdirSync(path.join(REPOSITORY, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...MANUAL.map((name) => `docs/${name}`)];
/** The project that a page's commands start from, where it is not an empty repository. */
const STARTS = { "docs/tutorial.md": createLaravel, "docs/guides/collections.md": createBilling };

const read = (page) => fs.readFileSync(path.join(REPOSITORY, page), "utf8");
const asFile = (code) => (code.startsWith("<?php") ? code : `<?php\n\n${code}`);
const shownOutput = (code, next) => (next?.kind === "text" ? next.code : /\/\/ (.*)$/.exec(code)[1]);

function anchorsOf(page) {
  return Array.from(read(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split("#");
  const target = file === "" ? page : path.join(path.dirname(page), file);
  return fs.existsSync(path.join(REPOSITORY, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

async function runWithBrick(code) {
  const project = new Project({
    "src/main.php": asFile(code),
    "brick.php": "<?php require 'Brick/Math/autoload.php';",
  });
  assert.deepEqual((await project.build({ adapters: ["brick/math"] })).diagnostics, []);
  return project.exec("php8.2", ["-d", "auto_prepend_file=brick.php", "out/main.php"]).stdout.trimEnd();
}

function testExample(title, { kind, code }, previous, next) {
  if (kind === "php") {
    it(`${title} runs`, async () => {
      for (const target of ["8.1", "8.5"])
        assert.equal(
          (await runCompiled(asFile(code), { target, format: "pretty" })).trimEnd(),
          shownOutput(code, next),
        );
    });
  } else if (kind === "php brick") {
    describe("with brick/math", () => {
      needs(hasLibrary("Brick/Math"));
      it(`${title} runs`, async () => assert.equal(await runWithBrick(code), shownOutput(code, next)));
    });
  } else if (kind === "php compiled") {
    it(`${title} is what the compiler writes`, async () => {
      const output = await compiledText(asFile(previous.code), { format: "pretty" });
      for (const excerpt of code.split(/^ *\/\/ \.\.\.\n/m)) assert.ok(output.includes(excerpt), excerpt);
    });
  } else if (kind === "json") {
    it(`${title} is a valid configuration`, () => {
      const validate = new Ajv({ strict: false }).compile(JSON.parse(read("schemas/howdah.schema.json")));
      assert.ok(validate(JSON.parse(code)), JSON.stringify(validate.errors));
    });
  } else if (kind === "js") {
    it(`${title} runs`, () => {
      const project = new Project({ "example.mjs": code, "src/a.php": "<?php echo $a is int;" });
      fs.mkdirSync(project.path("node_modules"));
      fs.symlinkSync(REPOSITORY, project.path("node_modules/howdah"));
      const { stdout, stderr } = project.exec(process.execPath, ["example.mjs"]);
      assert.equal(stdout.trimEnd() + stderr, shownOutput(code, next));
    });
  } else if (kind.startsWith("php")) {
    it(`${title} is of a kind that is run`, () => assert.fail(kind));
  }
}

function testWalkthrough(page, steps) {
  describe("followed step by step", () => {
    needs("git --version", "composer --version --no-interaction", "phpunit --version", hasLibrary("Illuminate"));
    it("prints what it shows", () => {
      const reader = new Walkthrough();
      STARTS[page]?.(reader.project);
      for (const { kind, code } of steps) {
        if (kind === "console") reader.type(code);
        else reader.project.write({ [fileNamedIn(code)]: `${code}\n` });
      }
    });
  });
}

for (const page of PAGES) {
  const text = read(page);
  const blocks = [...text.matchAll(/^```(.*)\n([^]*?)\n```$/gm)].map(([, kind, code]) => ({ kind, code }));
  const steps = blocks.filter(({ kind, code }) => kind === "console" || fileNamedIn(code));

  describe(page, () => {
    if (steps.length > 0) testWalkthrough(page, steps);
    blocks.forEach((block, position) => {
      if (!steps.includes(block))
        testExample(`example ${position + 1}`, block, blocks[position - 1], blocks[position + 1]);
    });

    it("links to files and headings that exist", () => {
      const links = Array.from(text.replace(/`[^`]*`/g, "").matchAll(/\]\((?!https:)([^)]+)/g), ([, link]) => link);
      assert.deepEqual(
        links.filter((link) => !leadsSomewhere(page, link)),
        [],
      );
    });
  });
}
