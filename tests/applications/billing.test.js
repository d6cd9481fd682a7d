// Amounts that go through collections, two template engines and assertions, with "howdah init" as the only set-up.
import assert from "node:assert/strict";
import { createBilling, needsDebianLibraries } from "../libraries/support.js";
import { Project } from "../support/project.js";
import { composer } from "./composer.js";

describe("a billing application", () => {
  needsDebianLibraries();
  const app = new Project();
  const passes = () => assert.match(app.exec("phpunit", []).stdout, /OK \(4 tests, 10 assertions\)/);

  before(() => {
    createBilling(app);
    composer(app, ["install"]);
    assert.equal(app.howdah(["init"]).status, 0);
    assert.doesNotMatch(composer(app, ["install"]), /warning/i);
  });

  it("passes its tests", passes);

  it("passes them on a host without Node", () => {
    app.remove("vendor");
    composer(app, ["install", "--classmap-authoritative"], { hasNode: false });
    passes();
  });

  it("passes them once it has left Howdah", () => {
    const { status, stdout, stderr } = app.howdah(["eject", "--force"]);
    assert.equal(status, 0, stdout + stderr);
    assert.doesNotMatch(app.read("composer.json"), /howdah/i);
    composer(app, ["install"], { hasNode: false });
    passes();
  });
});
