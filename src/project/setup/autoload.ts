// Points what Composer loads at compiled code.
import path from "node:path";
import { AUTOLOADER } from "../../runtime/index.js";
import { autoloadPaths, compiledPath, installedPackages, isLoaded, LAUNCHER, runtimePath } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { between, contains, realPath } from "../system/index.js";
import type { Move } from "./index.js";
import type { JsonEditor } from "./json-edits.js";

const FILES = ["autoload", "files"];
const EXCLUDED = ["autoload", "exclude-from-classmap"];

export function movePaths(composer: JsonEditor, move: Move): void {
  const bin = composer.get("bin");
  const scripts = composer.list("bin").map((way, index) => ({ keys: bin === way ? ["bin"] : ["bin", index], way }));
  for (const { keys, way } of [...autoloadPaths(composer.get()), ...scripts]) {
    if (typeof way !== "string" || way === LAUNCHER) continue;
    // Composer reads an exclusion from the package's root, with or without a slash.
    const lead = keys[1] === EXCLUDED[1] ? /^[\\/]*/.exec(way)![0] : "";
    const moved = move(way.slice(lead.length));
    if (moved !== undefined) composer.set(keys, lead + moved);
  }
}

export function forgetRuntime(composer: JsonEditor, project: Project): void {
  composer.remove(FILES, `${runtimePath(project)}/${AUTOLOADER}`);
  composer.remove(EXCLUDED, `${runtimePath(project)}/`);
}

/**
 * A compiled file loads the runtime, but code can need it sooner: a class that implements a marker, and a closure or a
 * template that a framework has cached apart from its file.
 */
export function wireRuntime(composer: JsonEditor, project: Project): void {
  composer.add(FILES, `${runtimePath(project)}/${AUTOLOADER}`);
  const mapsEveryClassInRoot = autoloadPaths(composer.get()).some(
    ({ keys, way }) => (keys[1] === "classmap" || keys[2] === "") && path.resolve(project.root, way) === project.root,
  );
  if (!project.inPlace || mapsEveryClassInRoot) composer.add(EXCLUDED, `${runtimePath(project)}/`);
}

/** For installed packages among the sources. The root package's paths come before a dependency's own. */
export function wirePackages(composer: JsonEditor, project: Project, remarks: string[]): void {
  for (const { names, isDev, psr4, psr0, others, files } of installedPackages(project.vendor, project.cwd)) {
    const redirect = (keys: string[], way: string): void => {
      const compiled = compiledPath(project, way);
      if (compiled === undefined) return;
      composer.add([isDev ? "autoload-dev" : "autoload", ...keys], compiled, 0);
      // A package from a path repository may be a link, and Composer compares real paths.
      for (const original of [way, realPath(way)]) composer.add(EXCLUDED, between(project.root, original));
    };
    for (const [prefix, directory] of psr4) redirect(["psr-4", prefix], directory);
    for (const [prefix, directory] of psr0) redirect(["psr-0", prefix], directory);
    for (const way of others) if (!files.includes(way)) redirect(["classmap"], way);
    for (const file of files.filter((way) => compiledPath(project, way) !== undefined))
      remarks.push(
        `Composer loads ${between(project.root, file)} uncompiled, because ${names[0]} lists it in "files".`,
      );
  }
}

export function remarkOnPaths(composer: JsonEditor, { root, out }: Project, remarks: string[]): void {
  for (const { way } of autoloadPaths(composer.get()).filter(isLoaded)) {
    if (!contains(out, path.resolve(root, way)))
      remarks.push(`"${way}" is outside the source directories, so Composer loads it as it is.`);
    else if (way.includes("*"))
      remarks.push(
        `Composer stops if "${way}" matches nothing, before any script runs: commit the output, or build first.`,
      );
  }
}
