import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import { TemporaryTree } from "../../dist/project/run/index.js";
import { MONEY, needs, Project } from "../support/project.js";

const FILES = {
  "lib/Money.php": MONEY,
  "lib/data.txt": "data",
  "bin/tool.php": `<?php
require __DIR__ . '/../lib/Money.php';
echo (new Money(1) + new Money(2))->cents, file_get_contents(__DIR__ . '/../lib/data.txt');
echo json_encode(array_slice($argv, 1)), stream_get_contents(STDIN);
exit(7);`,
  "fail.php": "<?php\nclass A { public int $n { get => 1; } }\n\n\nthrow new Exception('no');",
};

function behavesAsPhp(env) {
  it("compiles what the script requires, and passes on arguments, input and status", () => {
    const args = ["run", "bin/tool.php", "--target", "a b", "$x"];
    const { status, stdout } = new Project(FILES).howdah(args, { env, input: "typed" });
    assert.deepEqual([status, stdout], [7, '3data["--target","a b","$x"]typed']);
  });

  it("passes on all of a long input", () => {
    const project = new Project({ "a.php": "<?php echo fgets(STDIN), strlen(file_get_contents('php://stdin'));" });
    const input = `${"a".repeat(8191)}\n${"\xff".repeat(3 << 16)}`;
    const { stdout } = project.howdah(["run", "a.php"], { env, input: Buffer.from(input, "latin1") });
    assert.equal(stdout, `${"a".repeat(8191)}\n${3 << 16}`);
  });

  it("shows an error at its place in the source", () => {
    const project = new Project(FILES);
    const { status, stdout, stderr } = project.howdah(["run", "fail.php"], { env });
    assert.equal(status, 255);
    assert.ok((stdout + stderr).includes(`${project.path("fail.php")}:5`), stdout + stderr);
  });
}

describe("howdah run", () => {
  describe("on the embedded PHP", () => behavesAsPhp({ PATH: "" }));

  describe("on the machine's PHP", () => {
    needs("php --version");
    behavesAsPhp({});

    for (const out of [".build/php", "node_modules/.cache/php", "linked/php", "vendor/built"]) {
      it(`loads fresh code for the output in ${out}, and leaves that alone`, () => {
        const project = new Project({
          "howdah.json": { out },
          "src/f.php": "<?php echo 1 is int ? 'old' : '';",
          "t.php": `<?php require __DIR__ . '/${out}/f.php';`,
          ".store/keep": "",
        });
        fs.symlinkSync(".store", project.path("linked"));
        project.howdah(["build"]);
        project.write({ [`${out}/notes.txt`]: "mine", "src/f.php": "<?php echo 1 is int ? 'new' : '';" });
        const before = project.tree(".");
        assert.equal(project.howdah(["run", "t.php"]).stdout, "new");
        assert.deepEqual(project.tree("."), before);
      });
    }

    it("runs .hphp files, and names them in errors", () => {
      const project = new Project({
        "a.hphp": "<?php require __DIR__ . '/b.php';",
        "b.hphp": "<?php\necho $no is int;",
      });
      const { stdout, stderr } = project.howdah(["run", "a.hphp"]);
      assert.ok((stdout + stderr).includes(`${project.path("b.hphp")} on line 2`), stdout + stderr);
    });

    it("runs a project that builds in place as a fresh build would be, and writes no file there", () => {
      const project = new Project({
        "howdah.json": { inPlace: true },
        "Money.hphp": MONEY,
        "plain.php": "<?php function add($a, $b) { try { return $a + $b; } catch (TypeError) { return 'plain'; } }",
      });
      project.howdah(["build"]);
      project.write({
        "Money.hphp": MONEY.replace("cents + ", "cents * "),
        "try.php": `<?php require __DIR__ . '/Money.php'; require __DIR__ . '/plain.php';
          $m = new Money(3); echo ($m + $m)->cents, add($m, $m);`,
      });
      const before = project.tree(".");
      assert.equal(project.howdah(["run", "try.php"]).stdout, "9plain");
      assert.deepEqual(project.tree("."), before);
    });

    it("keeps temporary paths out of a framework's cache", () => {
      const project = new Project({
        "composer.json": {},
        "main.php": "<?php require __DIR__ . '/warm.php';",
        "warm.php": "<?php echo file_put_contents(__DIR__ . '/var/cache/container', __DIR__) ? 'warm' : '';",
        "var/cache/container": "real",
      });
      assert.deepEqual(
        [project.howdah(["run", "main.php"]).stdout, project.read("var/cache/container")],
        ["warm", "real"],
      );
    });

    it("keeps what the script writes in a directory of data", () => {
      const project = new Project({
        "main.php": "<?php require __DIR__ . '/save.php';",
        "save.php": "<?php file_put_contents(__DIR__ . '/var/log/new', 'kept');",
        "var/log/old": "",
      });
      project.howdah(["run", "main.php"]);
      assert.equal(project.read("var/log/new"), "kept");
    });

    it("keeps and names what the script writes beside its code, and removes the rest", () => {
      const project = new Project({
        "main.php": "<?php require __DIR__ . '/lib/save.php';",
        "lib/save.php": `<?php file_put_contents(__DIR__ . '/report.csv', 'new');
          file_put_contents(__DIR__ . '/next', 'replaced'); rename(__DIR__ . '/next', __DIR__ . '/data.json');`,
        "lib/data.json": "old",
      });
      const temporary = new Project();
      const { stderr } = project.howdah(["run", "main.php"], { env: { TMPDIR: temporary.root } });
      const kept = Array.from(stderr.matchAll(/is kept as (.*)/g), ([, file]) => fs.readFileSync(file, "utf8"));
      assert.deepEqual(kept, ["replaced", "new"]);
      assert.deepEqual(Object.values(temporary.tree(".")), kept);
    });

    it("loads fresh code by a path from the working directory", () => {
      const includes = `require 'lib/a.php'; include_once('./lib/b.php'); $c = 'c.php'; require "lib/" . $c; require 'd.php';`;
      const project = new Project({ "howdah.json": { inPlace: true }, "bin/main.php": `<?php ${includes}` });
      const write = (age) => {
        for (const name of ["lib/a", "lib/b", "lib/c", "bin/d"])
          project.write({ [`${name}.hphp`]: `<?php echo '${age} ';` });
      };
      write("old");
      project.howdah(["build"]);
      write("new");
      assert.equal(project.howdah(["run", "bin/main.php"]).stdout, "new new new new ");
    });

    it("runs the source of a twin that is named", () => {
      const project = new Project({ "howdah.json": { inPlace: true }, "a.hphp": "<?php echo 'old';" });
      project.howdah(["build"]);
      project.write({ "a.hphp": "<?php echo 'new';" });
      assert.equal(project.howdah(["run", "a.php"]).stdout, "new");
    });

    it("passes on a signal that is sent to it alone", async () => {
      const child = new Project({ "a.php": "<?php echo 'ready'; sleep(60);" }).start(["run", "a.php"]);
      await once(child.stdout, "data");
      child.kill("SIGTERM");
      assert.deepEqual(await once(child, "close"), [143, null]);
    });
  });

  it("stops at a compile error", () => {
    const { status, stdout, stderr } = new Project({ "a.php": "<?php echo 1; 1 is $b;" }).howdah(["run", "a.php"]);
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /^a\.php:1:20: error/);
  });

  it("says when --php names nothing", () => {
    const { status, stderr } = new Project(FILES).howdah(["run", "--php", "./absent", "fail.php"]);
    assert.equal(status, 2);
    assert.match(stderr, /Cannot run \.\/absent/);
  });
});

describe("the temporary tree of a run", () => {
  it("writes and deletes nothing through a link, or above itself", () => {
    const outside = new Project({ "data/file": "mine" });
    const temporary = new TemporaryTree();
    temporary.link("directory", outside.path("data"));
    temporary.link("file", outside.path("data/file"));
    temporary.link("dangling", outside.path("data/absent"));
    const above = `${"../".repeat(9)}${outside.path("data/new").slice(1)}`;
    for (const name of ["directory/file", "directory/a/b", "file", "dangling", above, outside.path("data/new")]) {
      temporary.file(name, "ours");
      temporary.link(name, "/");
      temporary.directory(name);
    }
    temporary.remove();
    assert.deepEqual([fs.readdirSync(outside.path("data")), outside.read("data/file")], [["file"], "mine"]);
    assert.ok(!fs.existsSync(temporary.root));
  });
});
