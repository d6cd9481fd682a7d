// Chooses between building in place and into a directory, and writes howdah.json to match.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { type ComposerProject, dig, isLoaded, isWordPressExtension, LAUNCHER } from "../composer/index.js";
import { type Config, CONFIG_FILE, loadProject, type Project } from "../settings/index.js";
import { between, contains, JsonFile, realPath, schemaPath, statIfAny, usageError } from "../system/index.js";
import type { Edit } from "./index.js";
import { JsonEditor } from "./json-edits.js";

export interface LayoutFlags {
  inPlace?: boolean;
  out?: string;
}

export interface Layout {
  /** As it will be once the edits are made. */
  project: Project;
  reason: string;
  edits: Edit[];
}

/** The first part of each path that Composer loads from. It is empty for the root, and for a wildcard that starts there. */
function topsOf({ root, autoload }: ComposerProject): string[] {
  return autoload
    .filter(isLoaded)
    .map(({ way }) => between(root, path.resolve(root, way.replace(/[^/]*\*.*/, ""))).split("/")[0]);
}

function isFile(top: string): boolean {
  return /\.(?:php|inc)$/.test(top);
}

function autoloadsFromRoot(composer: ComposerProject): boolean {
  const tops = topsOf(composer);
  return tops.includes("") || (tops.length > 0 && tops.every(isFile));
}

/** Why the project's files must stay where they are, if they must. */
export function reasonToStay(composer: ComposerProject): string | undefined {
  if (dig(composer.value, "type") === "project") return 'composer.json has "type": "project"';
  if (isWordPressExtension(composer.root, composer.value)) return "this is a WordPress plugin or theme";
  return autoloadsFromRoot(composer) ? "Composer autoloads from the project's root" : undefined;
}

function sourcesOf(composer: ComposerProject, { root, vendor }: Project, out: string): Config {
  if (autoloadsFromRoot(composer))
    return {
      src: ".",
      exclude: [between(root, vendor), "node_modules", ".*", "composer.*", "package*.json", CONFIG_FILE, LAUNCHER],
    };
  const tops = [...new Set(topsOf(composer))].filter(
    (top) => top !== ".." && !isFile(top) && ![path.resolve(root, out), vendor].includes(path.join(root, top)),
  );
  const existing = tops.filter((top) => statIfAny(path.join(root, top))?.isDirectory());
  return { src: existing.length > 1 ? existing : (existing[0] ?? tops[0] ?? "src") };
}

function newLayout(composer: ComposerProject, defaults: Project, flags: LayoutFlags): Layout {
  const { root, settings } = defaults;
  const { out = "out" } = flags;
  const toStay = reasonToStay(composer);
  const inPlace = flags.inPlace ?? toStay !== undefined;
  const config: Config = {
    ...(inPlace ? { inPlace } : { ...sourcesOf(composer, defaults, out), out }),
    target: settings.target,
  };
  const project = loadProject(config, root);
  if (!inPlace && project.sources.some(({ directory }) => contains(project.out, directory)))
    throw usageError(`The output directory ${out} would hold the sources`, "Choose one beside them, or --in-place");
  const local = "./node_modules/howdah/schemas/howdah.schema.json";
  const $schema = fs.existsSync(path.join(root, local)) ? local : between(root, fileURLToPath(schemaPath("howdah")));
  const text = `${JSON.stringify({ $schema, ...config }, null, 4)}\n`;
  const changes = Object.entries(config).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  const chosen = toStay ?? 'nothing marks this as an application ("howdah init --in-place" says that it is one)';
  return {
    project,
    reason: flags.inPlace === undefined ? chosen : "you asked for it",
    edits: [{ name: CONFIG_FILE, text, changes }],
  };
}

function movedInPlace({ root, configFiles }: Project): Layout {
  const config = new JsonEditor(new JsonFile(configFiles[0], CONFIG_FILE));
  config.set(["inPlace"], true);
  for (const key of ["src", "out"]) config.remove([key]);
  const project = loadProject({ inPlace: true, src: "." }, root);
  return { project, reason: "you asked for it", edits: [config.editOf(CONFIG_FILE)] };
}

/** `stored` is the project as it is now. */
export function chooseLayout(composer: ComposerProject, stored: Project, { inPlace, out }: LayoutFlags): Layout {
  if (inPlace && out !== undefined) throw usageError("--in-place and --out exclude each other");
  const flags = { inPlace: out === undefined ? inPlace : false, out };
  if (!statIfAny(stored.configFiles[0])) return newLayout(composer, stored, flags);
  if (flags.inPlace && !stored.inPlace) return movedInPlace(stored);
  if (flags.inPlace === false && stored.inPlace)
    throw usageError("howdah.json builds in place", "Delete it and the output, and run this again");
  if (out !== undefined && realPath(path.resolve(stored.root, out)) !== stored.out)
    throw usageError("howdah.json has another output directory", 'Change "out" there and the paths in composer.json');
  return { project: stored, reason: "howdah.json says so", edits: [] };
}
