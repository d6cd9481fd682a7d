// The same small shop on two frameworks, set up with "howdah init && composer install" and nothing else.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import { needs, Project } from "../support/project.js";
import { composer } from "./composer.js";

const APPLICATIONS = {
  laravel: { entry: "artisan", library: "Illuminate", database: "database/shop.sqlite" },
  symfony: { entry: "bin/console", library: "Symfony/Bundle/FrameworkBundle", database: "var/shop.sqlite" },
};

/** The bodies of these pages, from PHP's own server on a free port. */
async function pages(project, paths) {
  const server = spawn("php", ["-S", "127.0.0.1:0", "-t", "public"], { cwd: project.root });
  try {
    const address = await new Promise((resolve, reject) => {
      server.on("exit", reject).stderr.on("data", (text) => resolve(/http:\/\/[\d.:]+/.exec(text)?.[0]));
    });
    const bodies = [];
    for (const path of paths) bodies.push(await (await fetch(address + path)).text());
    return bodies;
  } finally {
    server.kill();
  }
}

for (const [name, { entry, library, database }] of Object.entries(APPLICATIONS)) {
  describe(`a ${name} application`, () => {
    needs("composer --version --no-interaction", "phpunit --version", `php -r "require '${library}/autoload.php';"`);
    const project = new Project();
    const command = (...args) => {
      const { status, stdout, stderr } = project.exec("php", [entry, ...args]);
      assert.equal(status, 0, stdout + stderr);
      return stdout;
    };

    before(() => {
      fs.cpSync(new URL(name, import.meta.url), project.root, { recursive: true });
      assert.match(project.howdah(["init"]).stdout, /builds in place/);
      assert.doesNotMatch(composer(project, ["install"]), /warning|does not comply/i);
    });

    it("keeps its autoload paths and its PHPUnit configuration", () => {
      const original = (file) => fs.readFileSync(new URL(`${name}/${file}`, import.meta.url), "utf8");
      const expected = JSON.parse(original("composer.json"));
      expected.autoload.files.push("_howdah/autoload.php");
      expected.scripts["pre-autoload-dump"] = ["@php howdah.php build"];
      expected["autoload-dev"].files = ["howdah.php", "_howdah/phpunit/register.php"];
      assert.deepEqual(JSON.parse(project.read("composer.json")), expected);
      assert.equal(project.read("phpunit.xml"), original("phpunit.xml"));
    });

    it("runs its console and serves requests", async () => {
      project.write({ [database]: "" });
      command("migrate");
      assert.deepEqual(await pages(project, ["/order/100", "/order/4950", "/order/0"]), [
        "$1.50, paid shipping\n",
        "$50.00, free shipping\n",
        "Too little",
      ]);
      assert.equal(command("shop:total"), "$51.50\n");
    });

    it("passes its tests, also by path", () => {
      for (const args of [[], ["tests/OrderTest.php"]])
        assert.match(project.exec("phpunit", args).stdout, /OK \(1 test/);
    });

    if (name === "laravel") {
      it("serves a cached route, whose closure runs apart from its file", async () => {
        command("route:cache");
        assert.deepEqual(await pages(project, ["/open"]), ["open"]);
      });
    }

    it("installs on a host without Node, after it has been used", () => {
      assert.match(composer(project, ["install", "--no-dev"], { hasNode: false }), /present and current/);
    });
  });
}
