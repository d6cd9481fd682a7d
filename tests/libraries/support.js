// Composer projects whose packages come from Debian's libraries, or from a test, through path repositories.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import { composer } from "../applications/composer.js";
import { hasLibrary, needs, Project } from "../support/project.js";

/** Its properties order the wrong way, so that PHP's own comparison shows. */
export const MONEY = `<?php
namespace App;

final class Money
{
    public function __construct(public readonly int $amount, public readonly string $unit = 'ct') {}
    public function cents(): int { return $this->unit === 'eur' ? $this->amount * 100 : $this->amount; }
    public function __toString(): string { return "$this->amount$this->unit"; }
    public operator +(Money|int $other, \\OperandPosition $side): Money
    {
        return new Money($this->cents() + (is_int($other) ? $other : $other->cents()));
    }
    public operator *(int $factor, \\OperandPosition $side): Money { return new Money($this->cents() * $factor); }
    public operator /(int $parts, \\OperandPosition $side): Money { return new Money(intdiv($this->cents(), $parts)); }
    public operator <=>(Money $other): int { return $this->cents() <=> $other->cents(); }
}
`;

/** For each package: Debian's directories by their place in it, and how it autoloads. */
const DEBIAN = {
  "laravel/framework": {
    directories: Object.fromEntries(
      "Collections Container Contracts Events Filesystem Macroable Support View"
        .split(" ")
        .map((part) => [`src/Illuminate/${part}`, `Illuminate/${part}`]),
    ),
    autoload: {
      files: ["src/Illuminate/Collections/helpers.php", "src/Illuminate/Support/helpers.php"],
      "psr-4": {
        "Illuminate\\": "src/Illuminate/",
        "Illuminate\\Support\\": ["src/Illuminate/Macroable/", "src/Illuminate/Collections/"],
      },
    },
  },
  "psr/container": { directories: { src: "Psr/Container" }, autoload: { "psr-4": { "Psr\\Container\\": "src/" } } },
  "twig/twig": { directories: { src: "Twig" }, autoload: { "psr-4": { "Twig\\": "src/" } } },
  "doctrine/collections": {
    directories: { src: "Doctrine/Common/Collections", deprecations: "Doctrine/Deprecations" },
    autoload: { "psr-4": { "Doctrine\\Common\\Collections\\": "src/", "Doctrine\\Deprecations\\": "deprecations/" } },
  },
  "symfony/validator": {
    directories: { src: "Symfony/Component/Validator", contracts: "Symfony/Contracts" },
    autoload: { "psr-4": { "Symfony\\Component\\Validator\\": "src/", "Symfony\\Contracts\\": "contracts/" } },
  },
};

export function needsDebianLibraries() {
  const libraries = ["Illuminate", "Twig", "Doctrine/Common/Collections", "Symfony/Component/Validator"];
  needs("composer --version --no-interaction", "phpunit --version", ...libraries.map(hasLibrary));
}

/** Makes Debian's libraries the packages of a path repository in this directory. */
export function packageDebian(project, directory, names) {
  for (const name of names) {
    const { directories, autoload } = DEBIAN[name];
    for (const [place, from] of Object.entries(directories))
      fs.cpSync(`/usr/share/php/${from}`, project.path(`${directory}/${name}/${place}`), {
        recursive: true,
        dereference: true,
      });
    project.write({ [`${directory}/${name}/composer.json`]: { name, version: "1.0.0", autoload } });
  }
}

/** Fills a project with the billing application, whose packages lie beside it. */
export function createBilling(project) {
  packageDebian(project, "../packages", ["laravel/framework", "psr/container", "twig/twig"]);
  fs.cpSync(new URL("../applications/billing", import.meta.url), project.root, { recursive: true });
}

/** An application with `Money`, set up as a user would. `packages` holds the files of its own packages. */
export class Application extends Project {
  repository = new Project();

  constructor({ debian = [], packages = {}, files = {}, manifest = {}, config, isLinked = false, init = [] }) {
    super();
    packageDebian(this.repository, ".", debian);
    this.repository.write(packages);
    const own = Object.keys(packages).flatMap((name) => /^(.+)\/composer\.json$/.exec(name)?.[1] ?? []);
    const required = [...debian, ...own].filter((name) => !manifest["require-dev"]?.[name]);
    this.write({
      "composer.json": {
        type: "project",
        require: { php: "^8.2", ...Object.fromEntries(required.map((name) => [name, "*"])) },
        autoload: { "psr-4": { "App\\": "app/" } },
        repositories: [
          { "packagist.org": false },
          { type: "path", url: this.repository.path("*/*"), options: { symlink: isLinked } },
        ],
        ...manifest,
      },
      "app/Money.hphp": MONEY,
      ...(config && { "howdah.json": config }),
      ...files,
    });
    composer(this, ["install"]);
    this.succeeds(["init", ...init]);
    this.installed = composer(this, ["install"]);
  }

  succeeds(args) {
    const { status, stdout, stderr } = this.howdah(args);
    assert.equal(status, 0, stdout + stderr);
    return stdout + stderr;
  }

  /** The flags for `php` that preload this script. */
  preloading(name) {
    const user = os.userInfo().username;
    return ["opcache.enable_cli=1", `opcache.preload=${this.path(name)}`, `opcache.preload_user=${user}`];
  }

  /** What plain PHP prints, errors included. It has `$small` (30ct), `$middle` (2eur) and `$large` (500ct). */
  php(code, flags = []) {
    const start = `require "vendor/autoload.php"; use App\\Money;
      [$small, $middle, $large] = [new Money(30), new Money(2, "eur"), new Money(500)];`;
    const settings = ["error_reporting=24575", "display_errors=1", "log_errors=0", ...flags];
    const { stdout, stderr } = this.exec("php8.2", [...settings.flatMap((flag) => ["-d", flag]), "-r", start + code]);
    return (stdout + stderr).trim();
  }
}
