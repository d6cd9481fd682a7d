// What the launcher says of a deployment on a host that has only PHP.
import assert from "node:assert/strict";
import fs from "node:fs";
import { MONEY, needs, Project } from "../support/project.js";
import { composer } from "./composer.js";

const RATE = `<?php
use function strlen;
final class Rate {
    #[Note('é }')] // It's a comment {
    public function text(): string { $function = "{$this->function}\\" }"; return <<<END
      it's }
      END . '}'; }
    public function value(): int { if (true) { return 1; } }
}
`;

const LAYOUTS = {
  "in place": { type: "project", output: "src/Money.php", runtime: "_howdah" },
  "with an output directory": { type: "library", output: "out/src/Money.php", runtime: "out/_howdah" },
};

for (const [layout, { type, output, runtime }] of Object.entries(LAYOUTS)) {
  describe(`without Node, ${layout}`, () => {
    needs("composer --version --no-interaction");
    let built;
    before(() => {
      built = new Project({
        "composer.json": {
          type,
          repositories: [{ "packagist.org": false }],
          autoload: { "psr-4": { "": "src/" } },
          "autoload-dev": { "psr-4": { "T\\": "tests/" } },
        },
        "src/Money.hphp": `${MONEY}function twice($a) { return $a + $a; }\n`,
        "src/Other.hphp": "<?php\nfunction more(Rate $rate) { return $rate->value() + $rate->value(); }\n",
        "src/Rate.php": RATE,
        "src/page.twig": "",
        "src/Plain.php": "<?php\nclass Plain {}\n",
        "tests/a.hphp": "<?php echo 1 is int;",
      });
      built.howdah(["init"]);
      built.write({ "howdah.json": { ...JSON.parse(built.read("howdah.json")), exclude: ["**/draft-*"] } });
      assert.ok(built.howdah(["build"]).status === 0);
    });

    function deployed(change) {
      const host = new Project();
      fs.cpSync(built.root, host.root, { recursive: true });
      change(host);
      return host;
    }
    const verify = (change) => deployed(change).exec("php", ["howdah.php", "verify"]);

    it("installs, also where node_modules came along", () => {
      const host = deployed((project) => project.write({ "node_modules/.bin/howdah": "#!/usr/bin/env node\n" }));
      fs.chmodSync(host.path("node_modules/.bin/howdah"), 0o755);
      composer(host, ["install", "--no-dev"], { hasNode: false });
      const code = "require 'vendor/autoload.php'; $m = new Money(2); echo twice($m)->cents;";
      assert.equal(host.exec("php", ["-r", code]).stdout, "4");
    });

    it("stops the install, and names the file and the remedy", () => {
      const host = deployed((project) => project.write({ "src/Money.hphp": MONEY }));
      const said = composer(host, ["install", "--no-dev"], { hasNode: false, status: 1 });
      assert.match(said, /stale[^]*src\/Money\.hphp has changed[^]*howdah build/);
    });

    const HARMLESS = {
      "no tests": (host) => host.remove("tests"),
      "no sources": (host) =>
        ["src/Money.hphp", "src/Other.hphp", type === "library" ? "src" : "tests"].forEach((name) => host.remove(name)),
      "an excluded file": (host) => host.write({ "src/draft-1.hphp": "<?php" }),
      "files that are no sources": (host) =>
        host.write({ "var/cache/a.hphp": "", "vendor/a/b.hphp": "", "src/a.log": "" }),
      ...(type === "project" && {
        "another body or comment in a plain file": (host) =>
          host.write({ "src/Rate.php": RATE.replace("return 1", "return 2").replace("a comment", "") }),
        "a change to a plain file that no compiled one relies on": (host) => host.write({ "src/Plain.php": "<?php" }),
      }),
      "other line endings": (host) => {
        for (const [name, text] of Object.entries(host.tree(".")))
          host.write({ [name]: Buffer.from(text.replaceAll("\n", "\r\n"), "latin1") });
      },
    };
    for (const [what, change] of Object.entries(HARMLESS))
      it(`accepts ${what}`, () => assert.deepEqual(verify(change).stderr, ""));

    const FAULTS = {
      [`${output} is missing`]: (host) => host.remove(output),
      [`${output} is not what the build wrote`]: (host) => host.write({ [output]: "<?php" }),
      [`${runtime}/autoload.php is missing`]: (host) => host.remove(`${runtime}/autoload.php`),
      [`${runtime}/sources.json is missing`]: (host) => host.remove(runtime),
      "src/deep/New.hphp has not been built": (host) => host.write({ "src/deep/New.hphp": "<?php" }),
      "src/Other.hphp is gone": (host) => host.remove("src/Other.hphp"),
      "src/Other.hphp has changed": (host) => host.write({ "src/Other.hphp": "<?php" }),
      "it was built for PHP 8.4": (host) => host.howdah(["build", "--target", "8.4"]),
      "howdah.json has changed": (host) =>
        host.write({ "howdah.json": host.read("howdah.json").replace("8.1", "8.4") }),
      "src/Rate.php has changed": (host) => host.write({ "src/Rate.php": RATE.replace("(): int", "(): Money") }),
      ...(type === "library" && {
        "src/Plain.php has changed": (host) => host.write({ "src/Plain.php": "<?php" }),
        "src/new.twig has not been built": (host) => host.write({ "src/new.twig": "" }),
      }),
      ...(type === "project" && { "tests/a.hphp is gone": (host) => host.remove("tests/a.hphp") }),
    };
    for (const [fault, change] of Object.entries(FAULTS)) {
      it(`says that ${fault}`, () => {
        const { status, stderr } = verify(change);
        assert.ok(status === 1 && stderr.includes(fault), stderr);
      });
    }
  });
}
