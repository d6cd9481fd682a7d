import assert from "node:assert/strict";
import fs from "node:fs";
import { mock } from "node:test";
import { Builder } from "../../dist/project/build/index.js";
import { loadProject } from "../../dist/project/settings/index.js";
import { MONEY, Project, SHOP } from "../support/project.js";
import { seeded } from "../support/random.js";

const countsOf = ({ compiled, copied, cached }) => ({ fresh: compiled + copied, cached });
const FILES = { ...SHOP, "src/less.php": "<?php return $a - $b;", "src/plain.php": "<?php echo 1;" };

/** What each file may say. The versions of one change what the others compile to. */
const VERSIONS = {
  "src/Base.php": [
    "class Base { public int $n = 0; function make(): int { return 1; } }",
    "class Base { public int $n = 0 { set => $value + 1; } function make() { return 1; } }",
    "class Base { public private(set) int $n = 0; function make(): Child { return new Child(); } }",
    "class Base { use Adding; function make(): static { return $this; } }",
  ],
  "src/Child.php": [
    "class Child extends Base {}",
    "final class Child extends Base { public int $n { get => 2; } }",
    "class Child { public operator <=>(mixed $o): int { return 0; } }",
    "class Child extends Base { function __sub($o) { return 1; } }",
  ],
  "src/deep/Adding.php": ["trait Adding {}", "trait Adding { function __add($o) { return 1; } }", "trait Adding {"],
  "src/Twin.php": ["", "if (false) { class Base {} }", "const is = [1];", "enum Suit { case A; case B; }"],
  "src/helpers.php": ["function f($x): int { return 1; }", "function f(&$x) { $x = new Child(); }", ""],
  "src/use.php": [
    "function g(Base $b, int $i) { f($i); $b->n++; sort($all); return $b->make() + $i - f($b->n) < $b; }",
    "function h(Suit $s, $o) { foreach ($o as $v); return match ($s) is { Suit::A => get_object_vars($o) }; }",
    "echo match ($v) { is [0] => 1, default => new Child() + 1 };",
  ],
};

/** Enough files that an edit is added to the cache, and does not rewrite it. */
const FILLERS = Object.fromEntries(
  Array.from({ length: 700 }, (_, n) => [`src/fill/f${n}.php`, `<?php class F${n} { function f($a) { return $a; } }`]),
);

/** The cache trusts the time stamps only of files that have settled. */
function letFilesSettle() {
  const { now } = Date;
  mock.method(Date, "now", () => now() + 60_000);
}

describe("the cache", () => {
  afterEach(() => mock.restoreAll());

  it("recompiles one file for an edit to a method body", async () => {
    const project = new Project(FILES);
    await project.build();
    assert.deepEqual(countsOf(await project.build()), { fresh: 0, cached: 4 });
    project.write({ "src/Money.php": MONEY.replace("$this->cents +", "1 + $this->cents +") });
    assert.deepEqual(countsOf(await project.build()), { fresh: 1, cached: 3 });
    assert.equal(await project.run(), "4");
  });

  it("recompiles the files that subtract for the first operator -", async () => {
    const project = new Project(FILES);
    await project.build();
    project.write({ "src/Debt.php": "<?php class Debt { function __sub($other) {} }" });
    assert.deepEqual(countsOf(await project.build()), { fresh: 2, cached: 3 });
    assert.notEqual(project.read("out/less.php"), FILES["src/less.php"]);
  });

  it("serves another checkout, and not other options", async () => {
    const [one, other] = [new Project(FILES), new Project(FILES)];
    await one.build();
    fs.cpSync(one.path(".howdah-cache"), other.path(".howdah-cache"), { recursive: true });
    assert.deepEqual(countsOf(await other.build()), { fresh: 0, cached: 4 });
    assert.deepEqual(other.tree(), one.tree());
    assert.deepEqual(countsOf(await other.build({ target: "8.4" })), { fresh: 4, cached: 0 });
  });

  it("repeats warnings", async () => {
    const project = new Project({ "src/a.php": "<?php json_validate('');" });
    const [first, second] = [await project.build(), await project.build()];
    assert.deepEqual([second.cached, second.diagnostics[0].code], [1, "newer-function"]);
    assert.deepEqual(second.diagnostics, first.diagnostics);
  });

  it("is rebuilt whichever of its files is damaged", async () => {
    const project = new Project(FILES);
    await project.build();
    const expected = project.tree();
    for (const [name, bytes] of Object.entries(project.tree(".howdah-cache"))) {
      project.write({ [`.howdah-cache/${name}`]: bytes.slice(0, -9) + "damaged!\n" });
      project.remove("out");
      assert.ok((await project.build()).ok, name);
      assert.deepEqual(project.tree(), expected, name);
    }
  });

  it("recovers when an edit needs facts that it has lost", async () => {
    const project = new Project(FILES);
    await project.build();
    project.remove(".howdah-cache/facts");
    project.write({ "src/main.php": SHOP["src/main.php"].replace("Money(2)", "Money(5)") });
    assert.deepEqual((await project.build()).diagnostics, []);
    assert.equal(await project.run(), "6");
    assert.deepEqual(countsOf(await project.build()), { fresh: 0, cached: 4 });
  });

  it("forgets results that builds have stopped using", async () => {
    const project = new Project(FILES);
    for (let edit = 0; edit < 40; edit++) {
      project.write({ "src/less.php": `<?php return $a + ${edit};` });
      await project.build();
    }
    assert.ok(fs.readdirSync(project.path(".howdah-cache/blobs")).length < 25);
  });

  it("adds an edit beside its large files, and survives that being cut short", async () => {
    letFilesSettle();
    const project = new Project({ ...FILES, ...FILLERS });
    await project.build();
    const before = project.tree(".howdah-cache");
    project.write({ "src/fill/f0.php": "<?php return $a + 1;" });
    await project.build();
    const after = project.tree(".howdah-cache");
    for (const name of Object.keys(before).filter((file) => before[file].length > 70_000))
      assert.equal(after[name], before[name], name);
    assert.equal(countsOf(await project.build()).fresh, 0);
    project.write({ ".howdah-cache/units.recent": after["units.recent"].slice(0, -5) });
    assert.deepEqual([countsOf(await project.build()).fresh, countsOf(await project.build()).fresh], [1, 0]);
  });

  it("keeps apart the manifests of guarded and of open properties", async () => {
    const project = new Project({ "src/a.php": "<?php class A { public string $a { set => trim($value); } }" });
    const manifestWith = async (options) => {
      await project.build(options);
      return project.read("out/_howdah/manifest.json");
    };
    assert.notEqual(await manifestWith({}), await manifestWith({ properties: "open" }));
  });

  it("reads no settled source again, until it changes", async () => {
    letFilesSettle();
    const project = new Project(FILES);
    await project.build();
    mock.method(fs, "readFileSync");
    const sourcesRead = async () => {
      fs.readFileSync.mock.resetCalls();
      await project.build();
      const files = fs.readFileSync.mock.calls.map((call) => String(call.arguments[0]));
      return [...new Set(files.filter((file) => file.startsWith(project.path("src"))))];
    };
    assert.deepEqual(await sourcesRead(), []);
    project.write({ "src/plain.php": "<?php echo 2;" });
    assert.deepEqual(await sourcesRead(), [project.path("src/plain.php")]);
    assert.equal(project.read("out/plain.php"), "<?php echo 2;");
  });

  it("keeps the results of files that no build has had to look up", async () => {
    letFilesSettle();
    const project = new Project(FILES);
    for (let edit = 0; edit < 12; edit++) {
      project.write({ "src/less.php": `<?php const C${edit} = 1;` });
      await project.build();
    }
    project.remove(".howdah-cache/memos");
    project.remove("out");
    assert.deepEqual(countsOf(await project.build()), { fresh: 0, cached: 4 });
  });

  const HISTORIES = [
    ["from disk", { operators: "used" }],
    ["as under --watch", { operators: "used", isKept: true }],
    ["from disk, with settled files", { operators: "all", isSettled: true }],
    ["as under --watch, with settled files", { operators: "all", isKept: true, isSettled: true }],
    ["from disk, in a large project", { operators: "used", isSettled: true, others: FILLERS, steps: 30 }],
    ["from a cache that loses files", { operators: "all", isSettled: true, losesFiles: true }],
  ];
  for (const [position, [history, variant]] of HISTORIES.entries()) {
    const { operators, isKept, isSettled, losesFiles, others, steps = 60 } = variant;
    it(`equals a clean build after random edits (seed ${position + 1}, ${history})`, async () => {
      if (isSettled) letFilesSettle();
      const { pick, chance } = seeded(position + 1);
      const options = { format: "preserve", operators };
      const firstVersions = Object.entries(VERSIONS).map(([name, [version]]) => [name, `<?php ${version}`]);
      const project = new Project({ ...Object.fromEntries(firstVersions), ...others });
      const builder = new Builder(loadProject(options, project.root));
      let compared = 0;
      for (let step = 0; step < steps; step++) {
        const name = pick(Object.keys(VERSIONS));
        if (project.has(name) && chance(0.15)) project.remove(name);
        else project.write({ [name]: `<?php ${pick(VERSIONS[name])}` });
        if (losesFiles && step > 0) project.remove(`.howdah-cache/${pick(Object.keys(project.tree(".howdah-cache")))}`);
        const incremental = await (isKept ? builder.build([project.path(name)]) : project.build(options));
        const clean = await project.build({ ...options, out: "clean", cache: false });
        assert.deepEqual(incremental.diagnostics, clean.diagnostics, `step ${step}`);
        assert.deepEqual(clean.ok && project.tree(), clean.ok && project.tree("clean"), `step ${step}`);
        compared += clean.ok;
      }
      assert.ok(compared > steps / 4);
    });
  }
});

describe("workers", () => {
  it("write what one thread writes", async () => {
    const files = Object.entries(VERSIONS).map(([name, versions]) => [name, `<?php ${versions[1]}`]);
    const project = new Project({ ...FILES, ...Object.fromEntries(files) });
    const options = { cache: false, format: "pretty" };
    const [alone, shared] = [
      await project.build({ ...options, workers: 0 }),
      await project.build({ ...options, workers: 2, out: "shared" }),
    ];
    assert.ok(alone.ok);
    assert.deepEqual([shared.diagnostics, project.tree("shared")], [alone.diagnostics, project.tree()]);
  });
});
