import assert from "node:assert/strict";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { Project } from "../support/project.js";

const SOURCE = `<?php
class Box { public int $n { get { return fail(); } } }
function fail() { echo $missing; throw new Exception('no'); }
echo new Box()->n;
`;

describe("source maps and howdah trace", () => {
  let project;
  before(() => {
    project = new Project({ "src/my app/main.php": SOURCE });
    project.howdah(["build"]);
  });

  it("maps a formatted token to its source", () => {
    const lines = project.read("out/my app/main.php").split("\n");
    const line = lines.findIndex((text) => text.includes("throw new Exception"));
    const map = new TraceMap(project.read("out/my app/main.php.map"));
    assert.deepEqual(originalPositionFor(map, { line: line + 1, column: lines[line].indexOf("throw") }), {
      source: "../../src/my app/main.php",
      line: 3,
      column: 33,
      name: null,
    });
  });

  for (const machine of ["this", "another"]) {
    it(`rewrites warnings and stack traces from ${machine} machine`, async () => {
      const out = machine === "this" ? project.path("out") : "/srv/site/out";
      const log = (await project.run("my app/main.php")).replaceAll("/app/", `${out}/`);
      const traced = project.howdah(["trace"], { input: log }).stdout.replaceAll(project.path("src/my app"), "SRC");
      assert.match(traced, /\$missing in SRC\/main\.php on line 3\n/);
      assert.match(traced, /no in SRC\/main\.php:3\n.*\n#0 SRC\/main\.php\(2\): fail\(\)\n#1 SRC\/main\.php\(4\)/);
    });
  }

  it("passes other bytes through", () => {
    const input = Buffer.from("caf\xe9 /elsewhere/a.php:3\r\nno end", "latin1");
    assert.deepEqual(project.howdah(["trace"], { input, encoding: "buffer" }).stdout, input);
  });
});
