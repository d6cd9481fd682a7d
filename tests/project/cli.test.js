import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { runFiles, runScript } from "../support/php.js";
import { HOWDAH, MONEY, needs, Project, REPOSITORY, SHOP } from "../support/project.js";

const BROKEN = "<?php\n$a = 1;\n$a is $b;\n";

describe("the command line", () => {
  it("prints its version, and its commands under --help", () => {
    const project = new Project();
    const { version } = JSON.parse(fs.readFileSync(path.join(REPOSITORY, "package.json"), "utf8"));
    assert.equal(project.howdah(["--version"]).stdout, `${version}\n`);
    assert.match(project.howdah(["--help"]).stdout, /build[^]*compile[^]*run[^]*init[^]*trace/);
  });

  for (const args of [["biuld"], ["build", "--target", "7.4"], ["build", "nowhere"], ["compile", "nothing.php"]]) {
    it(`exits with 2 on "${args.join(" ")}"`, () => {
      const { status, stderr } = new Project(SHOP).howdah(args);
      assert.equal(status, 2);
      assert.match(stderr, /error/);
      assert.doesNotMatch(stderr, /\n\s+at /);
    });
  }

  describe("build", () => {
    it("makes a tree that runs, and says so in one line", async () => {
      const project = new Project({ ...SHOP, "src/notes.txt": "1 + 1" });
      const { status, stdout, stderr } = project.howdah(["build", "src", "--out", "out"]);
      assert.deepEqual([status, stderr], [0, ""]);
      assert.match(stdout, /^2 compiled, 1 copied, 0 cached in [\d.]+ m?s\n$/);
      assert.equal(await project.run(), "3");
    });

    it("reports the errors of every file, with a frame and a fix and without colour", () => {
      const { status, stderr } = new Project({ "src/a.php": BROKEN, "src/b.php": "<?php f(;" }).howdah(["build"]);
      assert.equal(status, 1);
      assert.match(stderr, /^src\/a\.php:3:7: error\[bare-binding\]: .*\n[^]*\$a is \$b;\n.*\^\^\n fix: Write \^\$b/);
      assert.match(stderr, /^src\/b\.php:1:9: error\[syntax\]/m);
      assert.ok(!stderr.includes("\x1b"));
    });

    it("reports as JSON", () => {
      const { stdout, stderr } = new Project({ "src/a.php": BROKEN }).howdah(["build", "--reporter", "json"]);
      const { ok, diagnostics } = JSON.parse(stdout);
      assert.deepEqual([ok, stderr], [false, ""]);
      assert.deepEqual(
        diagnostics.map(({ path: file, line, column, code }) => [file, line, column, code]),
        [["src/a.php", 3, 7, "bare-binding"]],
      );
    });

    it("prints a diff under --check, and writes nothing", () => {
      const project = new Project({ "src/main.php": "<?php\necho 1;\n", "src/old.php": "<?php\n" });
      assert.equal(project.howdah(["build", "--check"]).status, 1);
      assert.deepEqual(fs.readdirSync(project.root), ["src"]);
      project.howdah(["build"]);
      assert.equal(project.howdah(["build", "--check"]).status, 0);
      project.write({ "src/main.php": "<?php\necho 2;\n" });
      project.remove("src/old.php");
      const before = project.tree(".");
      const { status, stdout } = project.howdah(["build", "--check"]);
      assert.equal(status, 1);
      assert.match(stdout, /^--- .*out\/main\.php\n\+\+\+ .*\n@@ .*\n <\?php\n-echo 1;\n\+echo 2;$/m);
      assert.match(stdout, /out\/old\.php/);
      assert.deepEqual(project.tree("."), before);
    });

    it("keeps no cache under --no-cache", () => {
      const project = new Project(SHOP);
      assert.equal(project.howdah(["build", "--no-cache"]).status, 0);
      assert.ok(!project.has(".howdah-cache"));
    });
  });

  describe("on a terminal", () => {
    needs("script -qec true /dev/null");
    const onTerminal = (env) =>
      new Project({ "src/a.php": BROKEN }).exec("script", ["-qec", '"$NODE" "$HOWDAH" build', "/dev/null"], {
        env: { NODE: process.execPath, HOWDAH, TERM: "xterm", ...env },
      }).stdout;

    it("uses colour, but not under NO_COLOR", () => {
      assert.ok(onTerminal({ NO_COLOR: "" }).includes("\x1b[31merror[bare-binding]"));
      assert.ok(onTerminal({ NO_COLOR: "1" }).includes(": error[bare-binding]:"));
    });

    it("shows the progress of a long build, wipes it, and keeps it out of a pipe", () => {
      const project = new Project({
        "src/a.php": "<?php",
        "src/b.php": "<?php",
        "slow-clock.cjs": "let now = 0; performance.now = () => (now += 1000);",
      });
      const command = '"$NODE" --require ./slow-clock.cjs "$HOWDAH" build --no-cache';
      const env = { NODE: process.execPath, HOWDAH, TERM: "xterm" };
      const { stdout } = project.exec("script", ["-qec", command, "/dev/null"], { env });
      assert.ok(stdout.includes("\rcompiling 1 of 2\x1b[K\r\x1b[K0 compiled, 2 copied"), JSON.stringify(stdout));
      const piped = project.exec("sh", ["-c", command], { env });
      assert.equal(piped.stderr, "");
      assert.match(piped.stdout, /^0 compiled, 2 copied, 0 cached in [\d.]+ s\n$/);
    });
  });

  describe("compile", () => {
    const script = `${MONEY}class Box { public int $n { get => 4; } }
      $sum = fn($a, $b) => $a + $b;
      echo $sum(new Money(1), new Money(2))->cents, new Box()->n, json_encode(new Box()), (int) (1.2 ~= 1);`;

    for (const format of ["pretty", "preserve"]) {
      it(`gives one file that runs alone (${format})`, async () => {
        const { stdout, stderr } = new Project().howdah(["compile", "-", "--format", format], { input: script });
        assert.equal(stderr, "");
        for (const version of ["8.1", "8.5"]) assert.equal(await runScript(version, stdout), '34{"n":4}1');
      });
    }

    it("knows the project's named patterns", async () => {
      const project = new Project({
        "src/patterns.php": "<?php pattern Port = int & 1..=65535; pattern Ports = list<Port>;",
        "src/main.php": "<?php pattern Own = Ports; echo json_encode([[80] is Own, [0] is Own]);",
      });
      assert.equal(await runScript("8.1", project.howdah(["compile", "src/main.php"]).stdout), "[true,false]");
    });

    it("gives files that load together", async () => {
      const project = new Project(SHOP);
      const [money, main] = ["Money", "main"].map((name) => project.howdah(["compile", `src/${name}.php`]).stdout);
      assert.equal(await runFiles("8.1", { "Money.php": money, "main.php": main }), "3");
    });

    it("uses a build's runtime under --runtime", async () => {
      const project = new Project(SHOP);
      project.howdah(["build"]);
      const { stdout } = project.howdah(["compile", "src/main.php", "--runtime", "_howdah"]);
      assert.ok(stdout.length < 600);
      assert.equal(await runFiles("8.1", { ...project.tree(), "main.php": stdout }), "3");
    });

    it("prints nothing but the diagnostic for bad input", () => {
      const { status, stdout, stderr } = new Project().howdah(["compile", "-"], { input: BROKEN });
      assert.deepEqual([status, stdout], [1, ""]);
      assert.match(stderr, /^<stdin>:3:7: error/);
    });
  });
});
