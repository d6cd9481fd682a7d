// Where composer.json's paths must lead for Composer to load compiled code.
import path from "node:path";
import { autoloadsNothing, autoloadsSource } from "../../diagnostics/catalogue/composer.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { AUTOLOADER, RUNTIME_DIRECTORY } from "../../runtime/index.js";
import type { Project } from "../settings/index.js";
import { extendedName, outputName, Selection } from "../sources/index.js";
import { between, contains, displayPath, JsonFile, realPath, statIfAny } from "../system/index.js";
import { isLoaded, readComposer } from "./root-package.js";

/** The runtime's directory as composer.json names it. */
export function runtimePath({ root, out }: Project): string {
  return between(root, path.join(out, RUNTIME_DIRECTORY));
}

/** Whether Composer requires the runtime's autoloader, so that it must be there even if no file uses it. */
export function autoloadsRuntime({ root, out, cwd }: Project): boolean {
  const autoloader = path.join(out, RUNTIME_DIRECTORY, AUTOLOADER);
  return readComposer(root, cwd).autoload.some(
    ({ keys, way }) => keys[1] === "files" && realPath(path.resolve(root, way)) === autoloader,
  );
}

/** Where a path in the sources is in the output directory, or undefined if it is not in them. */
export function compiledPath(project: Project, way: string): string | undefined {
  const { root, out } = project;
  const full = realPath(path.resolve(root, way));
  const source = new Selection(project).homeOf(full, statIfAny(full)?.isDirectory());
  if (!source) return undefined;
  const compiled = between(root, path.join(out, source.prefix, between(source.directory, full)));
  return outputName(compiled) + (way.endsWith("/") ? "/" : "");
}

/** Where a path in the output directory comes from. */
export function sourcePath({ root, out, sources }: Project, way: string): string | undefined {
  const full = realPath(path.resolve(root, way));
  const source = sources.find(({ prefix }) => contains(path.join(out, prefix), full));
  if (!source) return undefined;
  const original = between(root, path.join(source.directory, between(path.join(out, source.prefix), full))) || ".";
  return original + (way.endsWith("/") ? "/" : "");
}

/** Whether something is at a path, up to its first wildcard. */
function leadsSomewhere(file: string): boolean {
  const fixed = file.replace(/[^\\/]*\*.*/, "");
  return [fixed, extendedName(fixed)].some((candidate) => statIfAny(candidate));
}

/**
 * The source that a path into the output was written for, if the output's layout has changed since:
 * `out/` when "src" became a list, and `out/src/` when it ceased to be one.
 */
export function formerSource(project: Project, way: string): string | undefined {
  const { root, out, sources } = project;
  const full = realPath(path.resolve(root, way));
  const name = between(out, full);
  if (!contains(out, full) || name.startsWith(RUNTIME_DIRECTORY)) return undefined;
  const home = sources.find(({ prefix }) => `${name}/`.startsWith(prefix));
  if (home && (home.prefix !== "" || leadsSomewhere(path.join(home.directory, name)))) return undefined;
  const candidates = home ? [path.join(root, name)] : sources.map(({ directory }) => path.join(directory, name));
  const found = candidates.find((file) => leadsSomewhere(file) && compiledPath(project, file) !== undefined);
  return found && between(root, found) + (way.endsWith("/") ? "/" : "");
}

/** For a project whose composer.json points at the output directory: the paths that miss it. */
export function autoloadWarnings(project: Project): Diagnostic[] {
  const { root, out, cwd } = project;
  if (project.inPlace) return [];
  const { autoload, file } = readComposer(root, cwd);
  const loaded = autoload.filter(isLoaded);
  if (!loaded.some(({ way }) => contains(out, realPath(path.resolve(root, way))))) return [];
  return loaded.flatMap(({ keys, way }) => {
    const former = formerSource(project, way);
    const wanted = compiledPath(project, former ?? way);
    if (wanted === undefined) return [];
    const message = (former === undefined ? autoloadsSource : autoloadsNothing)(way, wanted);
    return [new JsonFile(file, displayPath(file, cwd)).diagnose(keys, message)];
  });
}
