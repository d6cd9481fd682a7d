// Everything that a build wants in its output.
import fs from "node:fs";
import path from "node:path";
import { withHeader } from "../../emit/header.js";
import { AUTOLOADER, type DispatchTable, MANIFEST_PATH, RUNTIME_DIRECTORY, runtimeFiles } from "../../runtime/index.js";
import { autoloadsRuntime } from "../composer/index.js";
import type { Cache, Compiled } from "../incremental/index.js";
import type { Project } from "../settings/index.js";
import type { Discovered, SourceFile } from "../sources/index.js";
import { between, urlBetween } from "../system/index.js";
import { generated, type OutputFile, type OutputPlan } from "./entries.js";
import { keepsRecords } from "./records.js";
import type { LibraryOutput } from "../vendor/index.js";

function outputOf(
  { root, inPlace }: Project,
  name: string,
  source: SourceFile,
  compiled: Compiled,
  cache: Cache,
): OutputFile {
  const { file, stamp, mode, group } = source;
  // The digest of a blob, if the file was rewritten.
  const code = compiled.unitOf(name)?.code;
  const bytes = (): Buffer => (code ? cache.blob(code) : fs.readFileSync(file));
  const marked = (): Buffer => Buffer.from(withHeader(bytes().toString("latin1"), between(root, file)), "latin1");
  const origin = { file, digest: code || inPlace ? compiled.digestOf(name) : undefined };
  return { kind: "file", mode, group, identity: code ?? stamp, origin, read: inPlace ? marked : bytes };
}

function mapOf({ file, mode, group }: SourceFile, output: string, mappings: string, cache: Cache): OutputFile {
  const sources = [urlBetween(path.dirname(output), file)];
  const read = (): Buffer => {
    const map = {
      version: 3,
      file: path.basename(output),
      sources,
      names: [],
      mappings: cache.blob(mappings).toString(),
    };
    return Buffer.from(`${JSON.stringify(map)}\n`);
  };
  return { kind: "file", mode: mode & ~0o111, group, identity: mappings + sources[0], read };
}

export function tableOf(project: Project, { dispatch }: Compiled): DispatchTable | null {
  return dispatch && { ...dispatch, isSplit: keepsRecords(project) };
}

export function planOutput(
  project: Project,
  discovered: Discovered,
  compiled: Compiled,
  cache: Cache,
  libraries: LibraryOutput,
): OutputPlan {
  const { sources, privateDirectories } = discovered;
  const plan: OutputPlan = Object.assign(new Map(), { privateDirectories: new Map(privateDirectories) });
  const runtimeUses: string[][] = autoloadsRuntime(project) ? [[]] : [];
  sources.forEach((source, name) => {
    if (source.kind === "plain") return;
    if (source.kind === "link" || source.kind === "empty directory") return void plan.set(name, source);
    const unit = compiled.unitOf(name);
    plan.set(name, outputOf(project, name, source, compiled, cache));
    if (!unit?.code) return;
    // A source of the same name as the map wins.
    if (unit.mappings && !sources.has(`${name}.map`))
      plan.set(`${name}.map`, mapOf(source, path.join(project.out, name), unit.mappings, cache));
    if (unit.runtimeNames) runtimeUses.push(unit.runtimeNames);
  });
  if (libraries.runtimeNames.length > 0) runtimeUses.push(libraries.runtimeNames);
  for (const { name, text, origin } of libraries.files)
    plan.set(`${RUNTIME_DIRECTORY}/${name}`, { ...generated(Buffer.from(text, "latin1")), origin });
  const table = tableOf(project, compiled);
  for (const [name, text] of runtimeUses.length > 0 ? runtimeFiles(new Set(runtimeUses.flat()), table) : [])
    plan.set(
      `${RUNTIME_DIRECTORY}/${name}`,
      generated(Buffer.from(name === AUTOLOADER ? text + libraries.startup : text, "latin1")),
    );
  if (compiled.manifest !== null) plan.set(MANIFEST_PATH, generated(Buffer.from(compiled.manifest)));
  return plan;
}
