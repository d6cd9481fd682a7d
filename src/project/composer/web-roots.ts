// A web server runs .php files, and sends .hphp files as text.
import fs from "node:fs";
import path from "node:path";
import { servedAsText } from "../../diagnostics/catalogue/composer.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Project } from "../settings/index.js";
import { about, ancestry, contains, displayPath, readIfAny, statIfAny } from "../system/index.js";
import { dig, readComposer, strings } from "./root-package.js";

const USUAL_NAMES = ["public", "public_html", "web", "webroot", "www", "htdocs", "httpdocs", "html", "docroot"];
/** WordPress reads no further for a plugin's or a theme's name. */
const HEADER_BYTES = 8192;

export function isWordPressExtension(root: string, composer: unknown): boolean {
  if (/^wordpress-(?:plugin|muplugin|theme|dropin)$/.test(String(dig(composer, "type")))) return true;
  const has = (name: string, header: RegExp): boolean =>
    header.test(readIfAny(path.join(root, name))?.toString("latin1", 0, HEADER_BYTES) ?? "");
  return (
    has("style.css", /^[ \t/*#@]*Theme Name:/im) ||
    fs.readdirSync(root).some((name) => /\.h?php$/.test(name) && has(name, /^(?:<\?php)?[ \t/*#@]*Plugin Name:/im))
  );
}

/** The directories that a web server probably serves. */
export function webRoots({ root, cwd }: Project): string[] {
  const { value } = readComposer(root, cwd);
  const hasIndex = (directory: string): boolean =>
    ["index.php", "index.hphp"].some((name) => statIfAny(path.join(directory, name)));
  if (hasIndex(root) || isWordPressExtension(root, value)) return [root];
  const stated = strings(dig(value, "extra", "public-dir")).map((name) => path.resolve(root, name));
  const usual = USUAL_NAMES.map((name) => path.join(root, name));
  return [...new Set([...stated, ...usual])].filter((directory) => statIfAny(directory)?.isDirectory());
}

/** One warning for each web root that has any of these files, unless an .htaccess file above them names the ending. */
export function webRootWarnings(project: Project, files: string[]): Diagnostic[] {
  if (files.length === 0) return [];
  return webRoots(project).flatMap((webRoot) => {
    const isDenied = (directory: string): boolean =>
      contains(webRoot, directory) && readIfAny(path.join(directory, ".htaccess"))?.includes("hphp") === true;
    if (isDenied(webRoot)) return [];
    const served = files.filter((file) => contains(webRoot, file) && !ancestry(path.dirname(file)).some(isDenied));
    return served.length === 0 ? [] : [about(displayPath(served[0], project.cwd), servedAsText(served.length - 1))];
  });
}
