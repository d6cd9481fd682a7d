// Serves views to the PHPStan extension, which is handed texts and not paths.
//
// The first line out is a Greeting in JSON. Then each request is a length, a line break and that many bytes of source.
// Its answer is a length, a line break, and that many bytes each of the view and of its origins. The length is 0 where
// the source is its own view.
import path from "node:path";
import type { Readable, Writable } from "node:stream";
import { dispatchTableOf } from "../../analysis/operators/dispatch-table.js";
import { OPERATORS } from "../../analysis/operators/operator-table.js";
import { mergeFacts } from "../../analysis/program/fact-source.js";
import { ProgramIndex } from "../../analysis/program/program-index.js";
import { isTwin } from "../../emit/header.js";
import { RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { View, viewOf } from "../../view/index.js";
import { compilerIdentity } from "../incremental/index.js";
import { checkLayout, type Project } from "../settings/index.js";
import { outputName } from "../sources/index.js";
import { digestOf, readIfAny } from "../system/index.js";
import { Workspace } from "../workspace/index.js";

interface Greeting {
  root: string;
  /** The files in which operators call overloads. */
  compiled: string[];
  /** What an in-place build has written among the sources. */
  generated: string[];
  /** The operators that the project overloads. */
  operators: string[];
  staticOperators: Record<string, string[][]>;
  /** Changes with whatever a view depends on and PHPStan does not see. */
  identity: string;
}

const NO_FACTS = mergeFacts([]);

/** A letter for each byte, as phpstan/src/Annotator.php reads them. Parentheses belong to no node there. */
function originsOf({ text, segments }: View): Buffer {
  const origins = Buffer.from(text.replace(/[^() \t\r\n]/g, "g").replace(/[^g]/g, "-"), "latin1");
  for (const { view, role } of segments) origins.fill(role === "repeat" ? "r" : "s", view.start, view.end);
  return origins;
}

async function* requestsIn(input: Readable): AsyncGenerator<string> {
  let pending = "";
  for await (const chunk of input.setEncoding("latin1")) {
    pending += chunk;
    const header = /^(\d+)\n/.exec(pending.slice(0, 20));
    const end = header ? header[0].length + Number(header[1]) : Infinity;
    if (pending.length < end) continue;
    yield pending.slice(header![0].length, end);
    pending = pending.slice(end);
  }
}

function greetingOf(workspace: Workspace): Greeting {
  const { root, inPlace, sources, exclude, extensions } = workspace.project;
  const compiled = workspace.files().flatMap(({ file, kind }) => (kind === "compiled" ? [file] : []));
  const twins = compiled.map(outputName).filter((file) => inPlace && isTwin(readIfAny(file) ?? ""));
  const index = new ProgramIndex(workspace.facts);
  const operators = OPERATORS.map(({ symbol }) => symbol).filter((symbol) => index.overloads(symbol));
  const staticOperators = dispatchTableOf(index)?.rows ?? {};
  return {
    root,
    compiled,
    generated: inPlace ? [path.join(root, RUNTIME_DIRECTORY), ...twins] : [],
    operators,
    staticOperators,
    identity: digestOf(
      compilerIdentity(),
      JSON.stringify([inPlace, sources, exclude, extensions, operators, staticOperators]),
    ),
  };
}

export async function serveViews(project: Project, input: Readable, output: Writable): Promise<void> {
  checkLayout(project);
  const workspace = await Workspace.open(project);
  workspace.saveCache();
  const greeting = greetingOf(workspace);
  output.write(`${JSON.stringify(greeting)}\n`);
  const compiled = new Set(greeting.compiled.map((file) => digestOf(readIfAny(file) ?? "")));
  for await (const source of requestsIn(input)) {
    // Plain PHP that is not compiled calls no overload. Any other text that no file has is an editor's, not yet saved.
    const isPlain = !compiled.has(digestOf(Buffer.from(source, "latin1"))) && viewOf(source, NO_FACTS).text === source;
    const view = isPlain ? View.ofPlain(source) : viewOf(source, workspace.facts);
    if (view.text === source) output.write("0\n");
    else output.write(Buffer.concat([Buffer.from(`${view.text.length}\n${view.text}`, "latin1"), originsOf(view)]));
  }
}
