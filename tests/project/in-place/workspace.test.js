import assert from "node:assert/strict";
import { loadProject } from "../../../dist/project/settings/index.js";
import { Workspace } from "../../../dist/project/workspace/index.js";
import { MONEY, Project } from "../../support/project.js";
import { APPLICATION, built } from "./application.js";

const FILES = {
  ...APPLICATION,
  "app/Money.hphp": "<?php class Money {}",
  "sum.php": "<?php function f(Money $a) { return $a + $a; }",
};

const open = (project) => Workspace.open(loadProject({}, project.root));

describe("a workspace", () => {
  const listed = (workspace) =>
    workspace
      .files()
      .map(({ name, kind }) => `${name} ${kind}`)
      .toSorted();
  const codesIn = (workspace, file) => workspace.diagnosticsOf(file).map(({ code }) => code);

  it("lists the sources without their twins, and writes nothing", async () => {
    const project = await built(FILES);
    const before = project.tree(".");
    assert.deepEqual(listed(await open(project)), ["app/Money.php compiled", "main.php compiled", "sum.php plain"]);
    assert.deepEqual(project.tree("."), before);
  });

  it("follows unsaved text, and knows which files it affects", async () => {
    const project = new Project({ ...FILES, "other.hphp": "<?php echo 1;" });
    const workspace = await open(project);
    const [money, sum, other] = ["app/Money.hphp", "sum.php", "other.hphp"].map((name) => project.path(name));
    const uses = [sum, other].map((file) => workspace.analyse(file).uses);
    workspace.setText(money, Buffer.from("<?php class Money { /* no change */ }"));
    assert.deepEqual(uses.map(workspace.takeChanges()), [false, false]);
    workspace.setText(money, Buffer.from(MONEY));
    assert.deepEqual(uses.map(workspace.takeChanges()), [true, false]);
    await workspace.refresh();
    assert.deepEqual(codesIn(workspace, sum), ["not-compiled"]);
    workspace.setText(money, undefined);
    assert.deepEqual(codesIn(workspace, sum), []);
  });

  it("follows files that come and go", async () => {
    const project = new Project(FILES);
    const workspace = await open(project);
    project.write({ "sum.hphp": "<?php class Sum {}" });
    workspace.reread(project.path("sum.hphp"));
    assert.deepEqual(
      [workspace.fileDeclaring("Sum"), workspace.kindOf(project.path("sum.php"))],
      [project.path("sum.hphp"), undefined],
    );
    project.remove("sum.hphp");
    await workspace.refresh();
    assert.deepEqual([workspace.fileDeclaring("Sum"), workspace.kindOf(project.path("sum.php"))], [undefined, "plain"]);
  });

  it("reports what a build reports, also once the cache is gone", async () => {
    const project = new Project({ ...FILES, "app/Money.hphp": MONEY, "bad.hphp": "<?php (" });
    const { diagnostics } = await project.build();
    const workspace = await open(project);
    project.remove(".howdah-cache");
    assert.equal(diagnostics.length, 2);
    assert.deepEqual(
      workspace.files().flatMap(({ file }) => workspace.diagnosticsOf(file)),
      diagnostics,
    );
  });

  it("finds a vendor's class", async () => {
    const project = new Project({
      ...FILES,
      "vendor/composer/installed.json": { packages: [{ name: "a/b", autoload: { "psr-4": { "B\\": "src" } } }] },
      "vendor/a/b/src/C.php": "<?php namespace B; class C {}",
    });
    assert.equal((await open(project)).fileDeclaring("B\\C"), project.path("vendor/a/b/src/C.php"));
  });
});
