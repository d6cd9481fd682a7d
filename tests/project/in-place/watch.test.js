import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { loadWatch } from "../../../dist/project/build/index.js";
import { loadProject } from "../../../dist/project/settings/index.js";
import { Project } from "../../support/project.js";
import { APPLICATION, codesOf } from "./application.js";

describe("a watch in place", () => {
  let project, watch, results;

  async function until(condition) {
    for (let waited = 0; !condition(); waited += 20) {
      assert.ok(waited < 30_000, `never: ${condition}`);
      await sleep(20);
    }
  }

  beforeEach(async () => {
    const { Watch } = await loadWatch();
    project = new Project({ ...APPLICATION, "storage/logs/old.log": "" });
    results = [];
    const onResult = (result) => results.push(result);
    watch = new Watch(() => loadProject({}, project.root), {}, { onResult, onError: onResult });
    await watch.start();
    await until(() => results.length > 0);
  });

  afterEach(() => watch.close());

  it("builds again for no log, cache or database, and not for its own output", async () => {
    const names = [
      "storage/logs/a.log",
      "storage/framework/views/a.php",
      "database/a.sqlite",
      "cache/twig/a.php",
      "error_log",
      "vendor/autoload.php",
    ];
    project.write(Object.fromEntries(names.map((name) => [name, "data"])));
    await sleep(500);
    assert.equal(results.length, 1);
  });

  it("restores the runtime's directory", async () => {
    for (let round = 0; round < 2; round++) {
      await sleep(500);
      project.remove("_howdah");
      await until(() => project.has("_howdah/autoload.php"));
    }
  });

  it("follows sources, plain files and twins", async () => {
    project.write({ "new/a.hphp": "<?php echo 1;" });
    await until(() => project.has("new/a.php"));
    await sleep(200);
    project.remove("new/a.php");
    await until(() => project.has("new/a.php"));
    project.remove("new/a.hphp");
    await until(() => !project.has("new/a.php"));
    project.write({ "plain.php": "<?php echo 1 is int;" });
    await until(() => codesOf(results.at(-1)).includes("plain.php extended-syntax"));
  });
});
