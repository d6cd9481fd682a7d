// The warnings about patterns know the classes of installed packages.
import assert from "node:assert/strict";
import fs from "node:fs";
import { Project } from "../support/project.js";

const LIBRARY = {
  Payment: "#[\\Howdah\\Sealed(Card::class, Cash::class, Credit::class)] interface Payment {}",
  Card: "final class Card implements Payment { public Brand $brand; public int $last { get => 1; } private const KEY = 1; }",
  Cash: "final class Cash implements Payment {}",
  Credit: "/** @phpstan-sealed Loan|Voucher */ abstract class Credit implements Payment {}",
  Loan: "final class Loan extends Credit {}",
  Voucher: "final class Voucher extends Credit {}",
  Brand: "enum Brand { case Visa; case Amex; }",
};

const MAIN = `<?php use Acme\\{Brand, Card, Cash, Loan, Payment};
fn (Payment $payment) => match ($payment) is { Cash, Loan => 0, Card(brand: Brand::Visa) => 1 };
$value is Brand::Vias | Card::KEY;`;

describe("patterns on a package's classes", () => {
  for (const directory of ["src/", "out/"])
    it(`are checked against its ${directory === "src/" ? "sources" : "output and its manifest"}`, async () => {
      const packages = [
        { name: "acme/lib", "install-path": "../acme/lib", autoload: { "psr-4": { "Acme\\": directory } } },
      ];
      const files = Object.entries(LIBRARY).map(([name, code]) => [
        `vendor/acme/lib/src/${name}.php`,
        `<?php namespace Acme; ${code}`,
      ]);
      const project = new Project({
        "vendor/composer/installed.json": { packages },
        "src/main.php": MAIN,
        ...Object.fromEntries(files),
      });
      if (directory === "out/") await project.build({ cwd: project.path("vendor/acme/lib") });
      const { diagnostics } = await project.build();
      assert.deepEqual(
        diagnostics.map(({ message }) => message.replace(/, so .*/, "")),
        [
          "This match does not handle Card(brand: Brand::Amex), Voucher",
          "Acme\\Brand has no case Vias",
          "Acme\\Card::KEY is private",
        ],
      );
    });
});

describe("a name in the project's own namespace", () => {
  it("gets a warning once nothing declares it, unless Composer can load it", async () => {
    const project = new Project({
      "composer.json": { autoload: { "psr-4": { "App\\": ["out/", "legacy/"] } } },
      "vendor/composer/installed.json": { packages: [] },
      "legacy/Old.php": "<?php namespace App; class Old {}",
      "src/Port.php": "<?php namespace App; pattern Port = int;",
      "src/main.php": "<?php use App\\Port; $value is Port | App\\Old | Other\\Thing;",
    });
    assert.deepEqual((await project.build()).diagnostics, []);
    fs.rmSync(project.path("src/Port.php"));
    assert.deepEqual(
      (await project.build()).diagnostics.map(({ message }) => message),
      ["There is no class or named pattern App\\Port, so this never matches"],
    );
  });
});
