import assert from "node:assert/strict";
import { needs, Project } from "../support/project.js";

const BUILD = "@php howdah.php build";
const LIBRARY = { autoload: { "psr-4": { "A\\": "src/" } } };
const json = (project, name) => JSON.parse(project.read(name));

function initialised(files, ...flags) {
  const project = new Project({ "src/A.php": "<?php", ...files });
  const { status, stdout, stderr } = project.howdah(["init", ...flags]);
  assert.equal(status, 0, stderr);
  return Object.assign(project, { said: stdout });
}

describe("howdah init", () => {
  it("keeps the formatting and the scripts, and says what it changed", () => {
    const text = `{\r\n\t"require": { "php": ">=8.2" },\r\n\t"autoload": {\r\n\t\t"psr-4": { "A\\\\": "src/" }\r\n\t},\r\n\t"scripts": {\r\n\t\t"test": "phpunit"\r\n\t}\r\n}`;
    const project = initialised({ "composer.json": text });
    assert.match(project.said, /"src\/" is now "out\/"[^]*Next:[^]*composer install/);
    const edited = project.read("composer.json");
    assert.ok(edited.startsWith(text.slice(0, text.indexOf('"psr-4"'))) && !/[^\r]\n|\n /.test(edited), edited);
    assert.ok(edited.includes('"psr-4": { "A\\\\": "out/" }'), edited);
    assert.deepEqual(JSON.parse(edited).scripts, { test: "phpunit", "pre-autoload-dump": [BUILD] });
    const { $schema, ...config } = json(project, "howdah.json");
    assert.deepEqual([project.has($schema), config], [true, { src: "src", out: "out", target: "8.2" }]);
  });

  for (const type of ["library", "project"]) {
    it(`changes nothing in a ${type} under --dry-run, or the second time`, () => {
      const project = new Project({ "composer.json": { name: "a/b", type, ...LIBRARY }, "src/A.php": "<?php" });
      const before = project.tree(".");
      assert.match(project.howdah(["init", "--dry-run"]).stdout, /Would write composer\.json/);
      assert.deepEqual(project.tree("."), before);
      project.howdah(["init"]);
      const after = project.tree(".");
      assert.match(project.howdah(["init"]).stdout, /Nothing changed/);
      assert.deepEqual(project.tree("."), after);
    });
  }

  const CHOICES = [
    ["a plugin", { "shop.php": "<?php\n/**\n * Plugin Name: Shop\n */" }, [], /in place.*WordPress/],
    ["a theme", { "style.css": "/*\nTheme Name: Shop\n*/" }, [], /in place.*WordPress/],
    ["a class map of the root", { "composer.json": { autoload: { classmap: ["./"] } } }, [], /in place.*root/],
    ["--in-place", { "composer.json": LIBRARY }, ["--in-place"], /in place/],
    ["--no-in-place", { "composer.json": { type: "project" } }, ["--no-in-place"], /into out\//],
    ["--out", { "composer.json": { type: "project" } }, ["--out", "dist"], /into dist\//],
    ["its howdah.json", { "composer.json": { type: "project" }, "howdah.json": {} }, [], /into out\/.*howdah\.json/],
  ];
  for (const [what, files, flags, choice] of CHOICES) {
    it(`chooses by ${what}`, () => {
      const project = initialised(files, ...flags);
      assert.match(project.said, choice);
      assert.equal(json(project, "howdah.json").inPlace === true, choice.source.startsWith("in place"));
    });
  }

  it("upgrades a script that calls Howdah directly, where it stands", () => {
    const scripts = { "pre-autoload-dump": ["generate", "npx --no-install howdah build", "check"] };
    const project = initialised({
      "composer.json": { autoload: { "psr-4": { "A\\": "out/" } }, scripts },
      "howdah.json": {},
    });
    assert.deepEqual(json(project, "composer.json").scripts, { "pre-autoload-dump": ["generate", BUILD, "check"] });
  });

  it("moves a project from an output directory to building in place", () => {
    const files = {
      "composer.json": { name: "a/b", ...LIBRARY, bin: "src/A.php" },
      "phpunit.xml": "<file>src/A.php</file>",
    };
    const project = initialised(files);
    project.howdah(["init", "--in-place"]);
    assert.deepEqual(json(project, "composer.json"), {
      ...files["composer.json"],
      autoload: { ...LIBRARY.autoload, files: ["_howdah/autoload.php"] },
      "autoload-dev": { files: ["howdah.php", "_howdah/phpunit/register.php"] },
      scripts: { "pre-autoload-dump": [BUILD] },
    });
    assert.equal(project.read("phpunit.xml"), files["phpunit.xml"]);
    assert.equal(project.howdah(["build"]).status, 0);
    assert.ok(project.has("_howdah"));
  });

  it("follows the sources when they become a list and back, and the build asks for that", () => {
    const project = initialised({ "composer.json": LIBRARY, "tests/a.txt": "" });
    for (const [src, way] of [
      [["src", "tests"], "out/src/"],
      ["src", "out/"],
    ]) {
      project.write({ "howdah.json": { src } });
      assert.match(project.howdah(["build"]).stderr, /composer\.json:4:\d+: warning\[stale-autoload\]/);
      project.howdah(["init"]);
      assert.deepEqual(json(project, "composer.json").autoload["psr-4"], { "A\\": way });
    }
  });

  it("edits the file that COMPOSER names", () => {
    const project = new Project({ "composer.json": "{}", "other.json": LIBRARY, "src/A.php": "<?php" });
    project.howdah(["init"], { env: { COMPOSER: "other.json" } });
    assert.deepEqual(
      [project.read("composer.json"), json(project, "other.json").autoload["psr-4"]],
      ["{}", { "A\\": "out/" }],
    );
  });

  it("keeps a howdah.php that it did not write, and changes nothing", () => {
    const project = new Project({ "composer.json": LIBRARY, "howdah.php": "<?php // mine" });
    const before = project.tree(".");
    assert.deepEqual([project.howdah(["init"]).status, project.tree(".")], [2, before]);
  });

  it("leaves the runtime out of coverage in each of PHPUnit's notations, and comments as they are", () => {
    const runtime = "<directory>out/_howdah</directory>";
    const comment = "<!-- <directory>src</directory> -->";
    const sections = (way, added) => ({
      "phpunit.xml": `<source><include>${comment}<directory>${way}</directory></include>${added && `<exclude>${added}</exclude>`}</source>`,
      "phpunit.xml.dist": `<coverage><include><directory>${way}</directory></include><exclude>${added}<file>${way}/a&amp;b.php</file></exclude></coverage>`,
      "phpunit.dist.xml": `<whitelist><directory>${way}</directory>${added && `<exclude>${added}</exclude>`}</whitelist>`,
    });
    const project = initialised(sections("src", ""));
    for (const [name, xml] of Object.entries(sections("out", runtime))) assert.equal(project.read(name), xml);
  });

  it("warns about sources under a web root, as the build does until they are denied", () => {
    const project = initialised({ "composer.json": { type: "project" }, "public/index.hphp": "<?php" });
    assert.match(project.said, /public\/.* as text/);
    assert.match(project.howdah(["build"]).stderr, /public\/index\.hphp:1:1: warning\[served-source\]/);
    project.write({ "public/.htaccess": '<Files "*.hphp">\nRequire all denied\n</Files>\n' });
    assert.equal(project.howdah(["build"]).stderr, "");
  });

  describe("with git", () => {
    needs("git --version");
    const FILES = { "composer.json": { type: "project" }, ".gitignore": "/vendor", "src/a [1] é.hphp": "<?php" };
    function built(...flags) {
      const project = initialised(FILES, ...flags);
      project.exec("git", ["init"]);
      project.howdah(["build"]);
      return project;
    }
    const listed = (project, ...pathspec) =>
      project
        .exec("git", ["ls-files", "-z", "--others", "--exclude-standard", ...pathspec])
        .stdout.split("\0")
        .slice(0, -1);

    it("marks just the generated files, and ignores the cache", () => {
      const project = built();
      const isMarked = (name) => project.exec("git", ["check-attr", "-a", name]).stdout.includes("generated: set");
      const marked = listed(project, "src", "_howdah/sources.json").filter(isMarked);
      assert.deepEqual(marked, ["_howdah/sources.json", "src/a [1] é.php"]);
      assert.ok(project.has(".howdah-cache"));
      assert.deepEqual(listed(project, ".howdah-cache"), []);
    });

    it("ignores them on request, until a file is hand-written again", () => {
      const project = built("--ignore-generated");
      assert.deepEqual(listed(project, "src", "_howdah"), ["src/A.php", "src/a [1] é.hphp"]);
      project.remove("src/a [1] é.hphp");
      project.howdah(["build"]);
      project.write({ "src/a [1] é.php": "<?php" });
      assert.deepEqual(listed(project, "src"), ["src/A.php", "src/a [1] é.php"]);
    });
  });
});
