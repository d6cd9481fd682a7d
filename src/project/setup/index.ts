// The edits that `howdah init` makes. Running it again finds nothing left to do.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { JSONPath } from "jsonc-parser";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { dig } from "../composer/index.js";
import { CONFIG_FILE, loadProject, type Project } from "../settings/index.js";
import {
  usageError,
  between,
  contains,
  readIfAny,
  statIfAny,
  isRecord,
  JsonFile,
  schemaPath,
} from "../system/index.js";
import { appended, replaced } from "./json-edits.js";

const EVENT = "pre-autoload-dump";

export interface Edit {
  name: string;
  text: string | Buffer;
  changes: string[];
}

/** Every path in the autoload sections, with the keys that lead to it. */
function autoloadPaths(composer: unknown): { keys: JSONPath; way: string }[] {
  const within = (value: unknown, keys: JSONPath): { keys: JSONPath; way: string }[] => {
    if (typeof value === "string") return [{ keys, way: value }];
    const entries: [string | number, unknown][] = Array.isArray(value)
      ? [...value.entries()]
      : isRecord(value)
        ? Object.entries(value)
        : [];
    return entries.flatMap(([key, inner]) => within(inner, [...keys, key]));
  };
  return ["autoload", "autoload-dev"].flatMap((section) => within(dig(composer, section), [section]));
}

/** The top directories that the project autoloads from. */
function sourceDirectories(composer: unknown, { root, out, vendor }: Project): string[] {
  const tops = autoloadPaths(composer)
    .filter(({ keys }) => keys[1] !== "exclude-from-classmap")
    .map(({ way }) => ({
      top: between(root, path.resolve(root, way)).split("/")[0],
      isFile: /^(?:\.\/)?[^/]+\.\w+$/.test(way),
    }))
    .filter(
      ({ top, isFile }) => top !== "" && top !== ".." && !isFile && ![out, vendor].includes(path.join(root, top)),
    );
  const existing = [...new Set(tops.map(({ top }) => top))].filter((top) =>
    statIfAny(path.join(root, top))?.isDirectory(),
  );
  return existing.length > 0 ? existing : [tops[0]?.top ?? "src"];
}

/** Where a path in the sources is in the output, or undefined if it is not in them. */
function compiledPath({ root, out, sources }: Project, way: string): string | undefined {
  const full = path.join(root, way);
  const source = sources.find(({ directory }) => contains(directory, full));
  if (!source || contains(out, full)) return undefined;
  return between(root, path.join(out, source.prefix, between(source.directory, full))) + (way.endsWith("/") ? "/" : "");
}

function wireComposer(file: JsonFile, project: Project, remarks: string[]): Edit {
  let { text } = file;
  const changes: string[] = [];
  /** Adds to a list that may be missing, or be one string. */
  const append = (section: string, key: string, value: string): void => {
    const container = dig(JSON.parse(text), section);
    const present = dig(container, key);
    if (Array.isArray(present)) text = appended(text, [section, key], value);
    else if (present !== undefined) text = replaced(text, [section, key], [present, value]);
    else if (isRecord(container)) text = appended(text, [section], [value], key);
    else if (container !== undefined) text = replaced(text, [section], { [key]: [value] });
    else text = appended(text, [], { [key]: [value] }, section);
    changes.push(`${section}.${key}: added "${value}"`);
  };

  for (const { keys, way } of autoloadPaths(file.value)) {
    const compiled = compiledPath(project, way);
    if (compiled !== undefined) {
      text = replaced(text, keys, compiled);
      changes.push(`${keys.slice(0, 2).join(".")}: "${way}" is now "${compiled}"`);
    } else if (keys[1] !== "exclude-from-classmap" && !contains(project.out, path.join(project.root, way))) {
      remarks.push(`"${way}" is outside the source directories, so Composer loads it as it is.`);
    }
  }
  const runtime = `${between(project.root, project.out)}/${RUNTIME_DIRECTORY}/`;
  if (
    dig(file.value, "autoload") !== undefined &&
    ![dig(file.value, "autoload", "exclude-from-classmap")].flat().includes(runtime)
  )
    append("autoload", "exclude-from-classmap", runtime);
  if (
    ![dig(file.value, "scripts", EVENT)]
      .flat()
      .some((script) => typeof script === "string" && /\bhowdah\b.* build\b/.test(script))
  ) {
    append(
      "scripts",
      EVENT,
      statIfAny(path.join(project.root, "node_modules/.bin/howdah")) ? "npx --no-install howdah build" : "howdah build",
    );
  }
  return { name: "composer.json", text: (file.hasByteOrderMark ? "\ufeff" : "") + text, changes };
}

/** PHPUnit loads test files by path, so its suites must point at the output as well. */
function wirePhpUnit(name: string, project: Project): Edit[] {
  const changes: string[] = [];
  const redirect = (all: string, open: string, way: string): string => {
    const compiled = compiledPath(project, way);
    if (compiled !== undefined) changes.push(`"${way}" is now "${compiled}"`);
    return compiled === undefined ? all : open + compiled;
  };
  const text = readIfAny(path.join(project.root, name))
    ?.toString("latin1")
    .replace(/(<(?:directory|file|exclude)\b[^>]*>\s*|\bbootstrap=")([\w./-]+)(?=\s*[<"])/g, redirect);
  return text === undefined ? [] : [{ name, text: Buffer.from(text, "latin1"), changes }];
}

export function planSetup(cwd: string): { edits: Edit[]; remarks: string[] } {
  let project = loadProject({}, cwd);
  const { root } = project;
  const composerFile = path.join(root, "composer.json");
  const composer = fs.existsSync(composerFile) ? new JsonFile(composerFile, "composer.json") : undefined;
  if (composer && !isRecord(composer.value)) throw usageError("composer.json does not hold an object");
  const edits: Edit[] = [];
  const remarks: string[] = [];
  if (!fs.existsSync(path.join(root, CONFIG_FILE))) {
    const directories = sourceDirectories(composer?.value, project);
    const local = "./node_modules/howdah/schemas/howdah.schema.json";
    const $schema = fs.existsSync(path.join(root, local)) ? local : between(root, fileURLToPath(schemaPath("howdah")));
    const config = {
      src: directories.length === 1 ? directories[0] : directories,
      out: "out",
      target: project.settings.target,
    };
    const changes = Object.entries(config).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
    edits.push({ name: CONFIG_FILE, text: `${JSON.stringify({ $schema, ...config }, null, 4)}\n`, changes });
    project = loadProject(config, cwd);
  }
  if (composer) edits.push(wireComposer(composer, project, remarks));
  edits.push(...["phpunit.xml", "phpunit.xml.dist", "phpunit.dist.xml"].flatMap((name) => wirePhpUnit(name, project)));
  const needed = edits.filter(({ changes }) => changes.length > 0);
  for (const { directory } of project.sources)
    if (!fs.existsSync(directory))
      remarks.push(`Put your code in ${between(root, directory)}/, which does not exist yet.`);
  if (needed.length > 0)
    remarks.push(
      composer ? 'Next, run "composer install".' : 'There is no composer.json to wire up. Build with "howdah build".',
    );
  return { edits: needed, remarks };
}
