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
      source: "../../src/my%20app/main.php",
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

  describe("in other notations", () => {
    const escaped = (file) => file.replaceAll("/", "\\/");
    const NOTATIONS = {
      "a JSON log": (file, line) => `{"trace":["${escaped(file)}:${line}"]}`,
      "JSON with the line apart": (file, line) => `{"file":"${file}","line":${line}}`,
      "a closure's name": (file, line) => `#1 [internal function]: {closure:${file}:${line}}()`,
      "a nested closure's name": (file, line) => `{closure:{closure:${file}:${line}}:${line}}()`,
      "an anonymous class's name": (file, line) => `class@anonymous\0${file}:${line}$0`,
      "Xdebug's warning": (file, line) => `Warning: x in ${file} on line <i>${line}</i>`,
      "Xdebug's stack": (file, line) => `<td title='${file}' bgcolor='#eeeeec'>.../main.php<b>:</b>${line}</td>`,
      "Symfony's dump": (file, line) => `at ${file} line ${line}`,
    };
    const thrownAt = () => project.read("out/my app/main.php").split("throw new")[0].split("\n").length;
    const trace = (lines) => project.howdah(["trace"], { input: lines.join("\n") }).stdout.split("\n");

    it("maps each, and keeps it", () => {
      const written = (file, line) => Object.values(NOTATIONS).map((notation) => notation(project.path(file), line));
      assert.deepEqual(trace(written("out/my app/main.php", thrownAt())), written("src/my app/main.php", 3));
    });

    it("finds the output under any name, in a phar and on Windows", () => {
      const homes = ["/var/www/html/", "phar:///usr/bin/app.phar/out/", "/srv/caf\xe9 2/"];
      const files = [...homes.map((home) => `${home}my app/main.php`), "C:\\site\\my app\\main.php"];
      const lines = [...files, JSON.stringify(files[3]).slice(0, -1)].map((file) => `in ${file}:${thrownAt()}`);
      const source = project.path("src/my app/main.php");
      assert.deepEqual(trace(lines), [...files.map(() => `in ${source}:3`), `in "${source}:3`]);
    });

    it("claims no file of a package, of the sources, or of another place", () => {
      const other = new Project({ "my app/main.php": "<?php" });
      const homes = ["/var/www/vendor/acme/lib/out", "/usr/share/php", "/srv/site/src", other.root, "/www/blog"];
      const lines = homes.map((home) => `in ${home}/my app/main.php on line 9`);
      assert.deepEqual(trace(["in /www/my app/main.php on line 9", ...lines]).slice(1), lines);
    });
  });

  for (const [out, config] of [
    ["out/", {}],
    ["src/", { inPlace: true }],
  ]) {
    it(`names the .hphp source of a file in ${out}`, () => {
      const built = new Project({ "howdah.json": { ...config, format: "preserve" }, "src/a.hphp": SOURCE });
      built.howdah(["build"]);
      const input = `in ${built.path(out)}a.php:3 and /srv/${out}a.php(4)`;
      const source = built.path("src/a.hphp");
      assert.equal(built.howdah(["trace"], { input }).stdout, `in ${source}:3 and ${source}(4)`);
    });
  }

  it("passes other bytes through", () => {
    const input = Buffer.from("caf\xe9 /elsewhere/a.php:3\r\nno end", "latin1");
    assert.deepEqual(project.howdah(["trace"], { input, encoding: "buffer" }).stdout, input);
  });
});
