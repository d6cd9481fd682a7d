// The new Laravel application that the tutorial starts from, with its packages installed.
import fs from "node:fs";
import { packageDebian } from "../libraries/support.js";
import { Project } from "../support/project.js";
import { composer } from "./composer.js";

const SKELETON =
  "artisan bootstrap storage phpunit.xml config/view.php app/Console/Kernel.php app/Providers/Routes.php".split(" ");

export function createLaravel(project) {
  const packages = new Project();
  packageDebian(packages, ".", ["laravel/framework", "psr/container"]);
  for (const name of SKELETON)
    fs.cpSync(new URL(`laravel/${name}`, import.meta.url), project.path(name), { recursive: true });
  fs.cpSync(new URL("tutorial", import.meta.url), project.root, { recursive: true });
  project.write({
    "composer.json": {
      type: "project",
      require: { php: "^8.1", "laravel/framework": "*", "psr/container": "*" },
      repositories: [
        { "packagist.org": false },
        { type: "path", url: packages.path("*/*"), options: { symlink: false } },
      ],
      autoload: { "psr-4": { "App\\": "app/" }, files: ["bootstrap/debian.php"] },
      "autoload-dev": { "psr-4": { "Tests\\": "tests/" } },
    },
  });
  composer(project, ["install"]);
}
