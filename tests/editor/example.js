import path from "node:path";
import { Project, REPOSITORY, treeOf } from "../support/project.js";

/** A copy of examples/. In place, its files are `.hphp`. */
export function exampleProject({ inPlace = false } = {}) {
  const files = Object.entries(treeOf(path.join(REPOSITORY, "examples/src"))).map(([name, text]) => [
    `src/${inPlace ? name.replace(/\.php$/, ".hphp") : name}`,
    Buffer.from(text, "latin1"),
  ]);
  return new Project({
    ...Object.fromEntries(files),
    "howdah.json": inPlace ? { inPlace } : { src: "src", out: "out" },
    "composer.json": { require: { php: ">=8.1" }, autoload: { "psr-4": { "TeaShop\\": inPlace ? "src/" : "out/" } } },
  });
}
