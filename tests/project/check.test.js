import assert from "node:assert/strict";
import { MONEY, Project } from "../support/project.js";

const FILES = {
  "src/Money.php": MONEY,
  "src/broken.php": "<?php\n$a = ;\nok();\nf(1 2);\n",
  "src/Shop/cart.php": "<?php\nfunction f(Money $a) { return $a + 1; }\n",
  "tools/report.php": "<?php\nfunction g(Money $a) { return $a - 1; }\n$a is integer;\n",
};

function checked(project, ...args) {
  const { status, stdout } = project.howdah(["check", "--reporter", "json", ...args]);
  return [status, ...JSON.parse(stdout).diagnostics.map(({ path, line, code }) => `${path}:${line} ${code}`)];
}

describe("howdah check", () => {
  it("reports every error and warning, and writes nothing", () => {
    const project = new Project(FILES);
    const before = project.tree(".");
    assert.deepEqual(checked(project), [
      1,
      "src/Shop/cart.php:2 refused-operand",
      "src/broken.php:2 syntax",
      "src/broken.php:4 syntax",
    ]);
    assert.equal(project.howdah(["check"]).stdout, "2 errors, 1 warning\n");
    assert.deepEqual(project.tree("."), before);
  });

  it("reports on the named paths, with what the whole project declares", () => {
    const project = new Project(FILES);
    assert.deepEqual(checked(project, "src/Shop/cart.php"), [0, "src/Shop/cart.php:2 refused-operand"]);
    assert.deepEqual(checked(project, "tools"), [
      0,
      "tools/report.php:2 missing-overload",
      "tools/report.php:3 not-a-type",
    ]);
    assert.deepEqual(checked(project, "tools/report.php"), [0, "tools/report.php:3 not-a-type"]);
    assert.deepEqual(checked(project, "."), checked(project));
  });

  it("needs no project, and leaves installed packages alone", () => {
    const project = new Project({ "a.php": "<?php 1 1;", "vendor/b.php": "<?php 1 1;" });
    assert.deepEqual(checked(project, "."), [1, "a.php:1 syntax"]);
  });

  it("checks a project that is built in place", () => {
    const project = new Project({ "howdah.json": { inPlace: true }, "app/a.hphp": "<?php\n$a is _;" });
    assert.deepEqual(checked(project, "app"), [0, "app/a.hphp:2 not-a-type"]);
    assert.ok(!project.has("app/a.php"));
  });

  it("finds the project from a directory below it", () => {
    const project = new Project({ ...FILES, "howdah.json": {} });
    assert.match(
      project.howdah(["check", "cart.php"], { cwd: project.path("src/Shop") }).stderr,
      /^cart.php:2:\d+: warning\[refused-operand/,
    );
  });

  it("names a path that does not exist", () => {
    const { status, stderr } = new Project(FILES).howdah(["check", "lib"]);
    assert.deepEqual([status, stderr], [2, "howdah: error[usage]: There is no file or directory lib\n"]);
  });
});

describe("--reporter github", () => {
  for (const command of ["check", "build"]) {
    it(`annotates ${command}'s findings from the repository's root, and keeps names as text`, () => {
      const project = new Project({ "shop/src/a,b:100%.php": "<?php\n  $a is integer;" });
      const options = { cwd: project.path("shop"), env: { GITHUB_WORKSPACE: project.root } };
      assert.equal(
        project.howdah([command, "--reporter", "github"], options).stdout.split("\n")[0],
        '::warning file=shop/src/a%2Cb%3A100%25.php,line=2,col=9,title=not-a-type::"integer" is not a type, so this asks for a class of that name and is false%0AFix: Write int',
      );
    });
  }
});

describe("the terminal", () => {
  it("gets no control character from a configuration, a source or a file's name", () => {
    const ESCAPES = "\x1b[2J\u009b";
    const projects = [
      { "howdah.json": { [ESCAPES]: 1 } },
      { "howdah.json": { src: ESCAPES } },
      { "howdah.json": { target: ESCAPES } },
      { [`src/${ESCAPES}.php`]: `<?php f(1 '${ESCAPES}');` },
    ];
    for (const files of projects) {
      for (const reporter of ["text", "json", "github"]) {
        const { status, stdout, stderr } = new Project(files).howdah(["build", "--reporter", reporter]);
        assert.notEqual(status, 0);
        assert.doesNotMatch(stdout + stderr, /[\x1b\u009b]/);
      }
    }
  });
});
