// No path that is given to "howdah check" passes unread.
import assert from "node:assert/strict";
import { Project } from "../support/project.js";

const BROKEN = "<?php\n$a = ;\n";

function checked(project, ...paths) {
  const { status, stdout } = project.howdah(["check", "--reporter", "json", ...paths]);
  return [status, ...JSON.parse(stdout).diagnostics.map(({ path, code }) => `${path} ${code}`)];
}

describe("the paths of howdah check", () => {
  const inPlace = (files) => new Project({ "howdah.json": { inPlace: true, exclude: ["old"] }, ...files });

  it("reads a named file that a build leaves out", () => {
    const names = [".hooks/a.hphp", "old/b.hphp", "c.tpl"];
    const project = inPlace(Object.fromEntries(names.map((name) => [name, BROKEN])));
    assert.deepEqual(checked(project, ...names), [1, ...names.map((name) => `${name} syntax`)]);
  });

  it("refuses a directory that a build leaves out", () => {
    assert.deepEqual(checked(inPlace({ "old/a.hphp": BROKEN }), "old"), [2, " usage"]);
    assert.deepEqual(checked(new Project({ "src/a.php": "", "out/a.php": "" }), "out"), [2, " usage"]);
  });

  it("takes a twin and its source for one", () => {
    const project = inPlace({ "a.hphp": BROKEN, "a.php": "<?php" });
    for (const name of ["a.php", "a.hphp"])
      assert.deepEqual(checked(project, name), [1, "a.hphp syntax", "a.php hand-written-twin"]);
  });
});
