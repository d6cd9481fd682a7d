import assert from "node:assert/strict";
import { compile, ConfigurationError } from "../../dist/index.js";
import { lowestTarget } from "../../dist/project/composer/index.js";
import { runScript } from "../support/php.js";
import { Project, SHOP } from "../support/project.js";

async function refusal(files, options) {
  const error = await new Project({ ...SHOP, ...files }).build(options).then(assert.fail, (thrown) => thrown);
  assert.ok(error instanceof ConfigurationError, error.stack);
  return error.diagnostics.map(
    ({ path, line, column, message, fix }) => `${path}:${line}:${column} ${message}. ${fix}`,
  );
}

describe("configuration", () => {
  const MISTAKES = [
    ['{\n  "targte": "8.1"\n}', /^howdah.json:2:3 Unknown key "targte"\. Did you mean "target"\?$/],
    ['{"format": "prety"}', /^howdah.json:1:12 format cannot be "prety"\. Did you mean "pretty"\?$/],
    ['{"target": 8.1}', /target cannot be 8.1\. Did you mean "8.1"\?$/],
    ['{"approx": {"number": 1}}', /Unknown key "number" in approx\. Did you mean "numbers"\?$/],
    ['{"warnings": {"missing-case": "off"}}', /Did you mean "missing-cases"\?$/],
    ['{"exclude": "a"}', /exclude must be array/],
    ['{\n  "src": "src",\n}', /^howdah.json:2:15 .*comma/],
  ];
  for (const [text, expected] of MISTAKES) {
    it(`explains ${text.replace(/\s+/g, " ")}`, async () => {
      const [message, ...others] = await refusal({ "howdah.json": text });
      assert.match(message, expected);
      assert.deepEqual(others, []);
    });
  }

  it("locates a trailing comma in composer.json", async () => {
    assert.match((await refusal({ "composer.json": '{\r\n"require": {},\r\n}' }))[0], /^composer.json:2:14 /);
  });

  it("names UTF-16", async () => {
    assert.match((await refusal({ "howdah.json": Buffer.from("\ufeff{}", "utf16le") }))[0], /UTF-16/);
  });

  it("reads files with a byte-order mark and CRLF", async () => {
    const hooked = "<?php class A { public int $n { get => 1; } }";
    const project = new Project({
      "howdah.json": '\ufeff{\r\n"src": "app"\r\n}',
      "composer.json": '\ufeff{\r\n"require": {"php": "^8.4"}\r\n}',
      "app/a.php": hooked,
    });
    await project.build();
    assert.equal(project.read("out/a.php"), hooked);
  });

  it("takes paths from the file's directory, and lets options override it", async () => {
    const project = new Project({ "sub/app/a.php": "<?php", "sub/other.json": { src: "app", out: "built" } });
    await project.build({ config: "sub/other.json" });
    await project.build({ config: "sub/other.json", out: "here" });
    assert.ok(project.has("sub/built/a.php") && project.has("here/a.php"));
  });

  it("honours exclude and extensions", async () => {
    const source = "<?php echo 1 is int;";
    const project = new Project({
      "howdah.json": { exclude: ["**/*.bak", "src/old"], extensions: [".module"] },
      ...Object.fromEntries(["a.module", "b.php", "c.bak", "old/d.module"].map((name) => [`src/${name}`, source])),
    });
    await project.build();
    assert.deepEqual(
      Object.keys(project.tree()).filter((name) => !name.startsWith("_howdah")),
      ["a.module", "b.php"],
    );
    assert.deepEqual([await project.run("a.module"), project.read("out/b.php")], ["1", source]);
  });

  it("finds the lowest target that a constraint allows", () => {
    const expected = { "^8.2": "8.2", ">=7.4": "8.1", "~8.3.1": "8.3", "^7.4 || ^8.4": "8.4", "8.5.*": "8.5" };
    Object.assign(expected, {
      "8.3 - 8": "8.3",
      "7.4 - 8.2": "8.1",
      "^8.6": "8.6",
      ">= 8.2, <9": "8.2",
      "~8.4": "8.4",
    });
    Object.assign(expected, { ">8.1.99": "8.2", "<8.1 || 8.3.x": "8.3", "^9": "8.6", "8.0.*|^8.2@dev": "8.2" });
    for (const [constraint, target] of Object.entries(expected)) assert.equal(lowestTarget(constraint), target);
  });
});

describe("the API", () => {
  it("compiles a string, with a source map", async () => {
    const { code, map, diagnostics } = await compile("<?php echo 'é' is string ? 'é' : 0;", { path: "a.php" });
    assert.deepEqual([diagnostics, map.version, map.sources], [[], 3, ["a.php"]]);
    assert.equal(await runScript("8.1", Buffer.from(code).toString("latin1")), "\xc3\xa9");
  });

  it("returns errors in the source, and throws on bad options", async () => {
    const { code, diagnostics } = await compile("<?php 1 +;");
    assert.deepEqual([code, diagnostics[0].code], [null, "syntax"]);
    await assert.rejects(compile("<?php", { target: "7" }), ConfigurationError);
  });
});
