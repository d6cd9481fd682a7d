// A project that "howdah init" has set up, with its generated files committed.
import assert from "node:assert/strict";
import fs from "node:fs";
import { composer } from "../../applications/composer.js";
import { Project } from "../../support/project.js";
import { git } from "../in-place/application.js";

export const TOOLS = ["git --version", "composer --version --no-interaction", "phpunit --version"];
export const LAYOUTS = ["project", "library"];

export const MONEY = `<?php
namespace App;

final class Money
{
    public string $label { get => "$this->cents ct"; }

    public function __construct(public int $cents) {}

    public function unit(): string
    {
        return 'cent';
    }

    public operator +(Money $other, \\OperandPosition $side): Money { return new Money($this->cents + $other->cents); }
}
`;

export function howdah(project, command, status = 0) {
  const result = project.howdah(command.split(" "));
  assert.equal(result.status, status, result.stdout + result.stderr);
  return result.stdout + result.stderr;
}

export function commit(project, message = "work") {
  git(project, "add -A", `commit -qm ${message}`);
}

export function php(project, code) {
  const { stdout, stderr } = project.exec("php", ["-r", `require 'vendor/autoload.php'; ${code}`]);
  return stdout + stderr;
}

export function edit(project, name, from, to) {
  assert.ok(project.read(name).includes(from));
  project.write({ [name]: project.read(name).replace(from, to) });
}

/** All but git's own files and the cache. */
export function filesOf(project) {
  return Object.fromEntries(
    Object.entries(project.tree(".")).filter(([name]) => !/^\.(git|howdah-cache)\//.test(name)),
  );
}

const originals = new Map();

/** `type` is composer.json's, and so decides the layout. */
export function committed(type = "project") {
  if (!originals.has(type)) {
    const original = new Project({
      "composer.json": {
        type,
        repositories: [{ "packagist.org": false }],
        autoload: { "psr-4": { "App\\": "src/" } },
        "autoload-dev": { "psr-4": { "Tests\\": "tests/" } },
      },
      ".gitignore": "/vendor\n.phpunit.result.cache\n",
      "phpunit.xml": `<phpunit bootstrap="vendor/autoload.php"><testsuites><testsuite name="all"><directory>tests</directory></testsuite></testsuites></phpunit>`,
      "src/Money.hphp": MONEY,
      "src/Note.php": `<?php\nnamespace App;\n\nfinal class Note\n{\n    public string $text = 'old';\n}\n`,
      "tests/SumTest.hphp": `<?php namespace Tests; use App\\Money;
        final class SumTest extends \\PHPUnit\\Framework\\TestCase {
          public function testSum(): void { $this->assertSame('3 ct', (new Money(1) + new Money(2))->label); }
        }`,
    });
    git(original, "init -q -b main");
    howdah(original, "init");
    composer(original, ["install"]);
    commit(original);
    originals.set(type, original);
  }
  const project = new Project();
  fs.cpSync(originals.get(type).root, project.root, { recursive: true });
  return project;
}

/** Commits a change and its output on a new branch from main. */
export async function branch(project, name, change) {
  git(project, `checkout -q -b ${name} main`);
  change();
  assert.ok((await project.build({ format: undefined })).ok);
  commit(project, name);
}

export function merge(project, name) {
  return project.exec("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", "merge", "--no-edit", name]);
}
