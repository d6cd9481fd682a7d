// Writes the tree of views, as carefully as a build writes its output.
import fs from "node:fs";
import path from "node:path";
import type { FactSource } from "../../analysis/program/fact-source.js";
import { foreignFile } from "../../diagnostics/catalogue/project.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { viewOf, viewStubs } from "../../view/index.js";
import { Cache } from "../incremental/index.js";
import { generated, OutputDirectory, type OutputPlan, publish, readLedger, WrittenFiles } from "../output/index.js";
import { checkLayout, type Project } from "../settings/index.js";
import { discover, Selection, type SourceFile } from "../sources/index.js";
import { about, between, contains, displayPath, readIfAny, realPath, refusal, usageError } from "../system/index.js";
import { Workspace } from "../workspace/index.js";

const DEFAULT_DIRECTORY = ".howdah-views";
const STUBS = `${RUNTIME_DIRECTORY}/stubs/`;
const IGNORE_ALL = Buffer.from("# Written by howdah view\n*\n");

export interface WrittenViews {
  directory: string;
  count: number;
  diagnostics: Diagnostic[];
}

/** Views must never be run or compiled, so they stay apart from any build's output and from the sources. */
function checkPlace(project: Project, directory: string): void {
  const { inPlace, out, cwd } = project;
  const shown = displayPath(directory, cwd);
  const ledger = readLedger(directory);
  const holdsBuild = typeof ledger !== "string" && !ledger.files.some((name) => name.startsWith(STUBS));
  if (holdsBuild || contains(directory, out) || (!inPlace && contains(out, directory)))
    throw usageError(`${shown} would mix views with a build's output`, "Choose another directory with --out");
  checkLayout({ ...project, inPlace: false, out: directory });
  if (new Selection(project).homeOf(directory, true))
    throw usageError(
      `A build would take the views in ${shown} for sources`,
      `Add "${shown}" to exclude in howdah.json`,
    );
}

/** Names each source by its path from the project's root. */
function fromRoot(project: Project): Project {
  const { root, sources } = project;
  const prefixOf = (directory: string): string =>
    directory === root ? "" : `${contains(root, directory) ? between(root, directory) : path.basename(directory)}/`;
  return { ...project, sources: sources.map(({ directory }) => ({ directory, prefix: prefixOf(directory) })) };
}

function viewBytes({ kind, file }: SourceFile, facts: FactSource): Buffer {
  const bytes = fs.readFileSync(file);
  return kind === "plain" ? bytes : Buffer.from(viewOf(bytes.toString("latin1"), facts).text, "latin1");
}

export async function writeViews(project: Project, out?: string): Promise<WrittenViews> {
  const { cwd, root } = project;
  const directory = realPath(out === undefined ? path.join(root, DEFAULT_DIRECTORY) : path.resolve(cwd, out));
  checkPlace(project, directory);
  const workspace = await Workspace.open(project);
  workspace.saveCache();
  const { sources, privateDirectories, diagnostics } = discover(fromRoot(project));
  const plan: OutputPlan = Object.assign(new Map(), { privateDirectories });
  for (const [name, source] of sources) {
    if (source.kind !== "php" && source.kind !== "plain") continue;
    try {
      // A view shows whatever secret its source holds.
      plan.set(name, {
        ...generated(viewBytes(source, workspace.facts)),
        mode: source.mode & ~0o111,
        group: source.group,
      });
    } catch (error) {
      diagnostics.push(about(displayPath(source.file, cwd), refusal("read this", error)));
    }
  }
  const count = plan.size;
  for (const [name, text] of viewStubs()) plan.set(STUBS + name, generated(Buffer.from(text, "latin1")));
  // Views copy files that git may be told to ignore, such as one with passwords.
  const ignoreList = readIfAny(path.join(directory, ".gitignore"));
  if (!ignoreList || ignoreList.equals(IGNORE_ALL)) plan.set(".gitignore", generated(IGNORE_ALL));
  const output = new OutputDirectory(directory, new WrittenFiles(new Cache(null).memo("views")));
  try {
    const { foreign } = await publish(output, plan, { sources: {}, root: null });
    diagnostics.push(...foreign.map((name) => about(displayPath(output.pathOf(name), cwd), foreignFile())));
  } catch (error) {
    diagnostics.push(about(displayPath(directory, cwd), refusal("write the views", error)));
  }
  return { directory, count, diagnostics };
}
