// What people and git do with generated files.
import assert from "node:assert/strict";
import { needs, Project } from "../../support/project.js";
import { APPLICATION, built, codesOf, git } from "./application.js";

describe("an edited copy of a twin", () => {
  it("is a plain file, and cannot be adopted", async () => {
    const project = await built();
    project.write({ "copy.php": `${project.read("main.php")}echo 1 is int;` });
    assert.deepEqual(codesOf(await project.build()), ["copy.php extended-syntax"]);
    assert.match(project.howdah(["adopt", "copy.php"]).stderr, /copy\.php was generated from main\.hphp/);
    assert.ok(!project.has("copy.hphp"));
  });
});

describe("a checkout with CRLF", () => {
  needs("git --version");

  it("has output that is current", async () => {
    const project = new Project({ ...APPLICATION, "composer.json": { type: "project" } });
    project.howdah(["init"]);
    await project.build();
    const clone = new Project();
    git(project, "init -q", "add -A", "commit -qm first", `-c core.autocrlf=true clone -q . ${clone.root}`);
    assert.match(clone.read("main.hphp"), /\r\n/);
    assert.equal((await clone.build({ check: true })).diff, "");
  });
});
