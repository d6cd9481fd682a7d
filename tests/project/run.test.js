import assert from "node:assert/strict";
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
