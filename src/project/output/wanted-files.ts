// Everything that a build wants in its output directory.
import fs from "node:fs";
import path from "node:path";
import { MANIFEST_PATH, RUNTIME_DIRECTORY, runtimeFiles } from "../../runtime/index.js";
import type { Cache, Compiled } from "../incremental/index.js";
import type { Project } from "../settings/index.js";
import type { Source } from "../sources/index.js";
import { between, contains, digestOf } from "../system/index.js";
import type { LedgerHead, OutputFile, OutputPlan } from "./compare-with-disk.js";

export function generated(bytes: Buffer): OutputFile {
  return { kind: "file", identity: digestOf(bytes), executable: 0, read: () => bytes };
}

/** Names the sources without a path from outside the project, which would tie the output to one machine. */
export function ledgerHead({ root, out, sources }: Project): LedgerHead {
  const nameOf = (directory: string): string =>
    contains(root, directory) ? between(root, directory) || "." : path.basename(directory);
  const isWithin = [out, ...sources.map(({ directory }) => directory)].every((directory) => contains(root, directory));
  return {
    sources: Object.fromEntries(sources.map(({ prefix, directory }) => [prefix, nameOf(directory)])),
    root: isWithin ? between(out, root) || "." : null,
  };
}

/** The source of an output file, as seen from the project's root. */
export function sourceName({ sources }: LedgerHead, name: string): string | undefined {
  const prefix = Object.keys(sources).find((candidate) => name.startsWith(candidate));
  return prefix === undefined ? undefined : path.posix.join(sources[prefix], name.slice(prefix.length));
}

function sourceMap(head: LedgerHead, name: string, mappings: string): Buffer {
  const source =
    head.root === null
      ? sourceName(head, name)
      : path.posix.join("../".repeat(name.split("/").length - 1), head.root, sourceName(head, name)!);
  return Buffer.from(
    `${JSON.stringify({ version: 3, file: path.posix.basename(name), sources: [source], names: [], mappings })}\n`,
  );
}

export function planOutput(
  head: LedgerHead,
  sources: Map<string, Source>,
  { unitOf, manifest }: Compiled,
  cache: Cache,
): OutputPlan {
  const plan: OutputPlan = new Map();
  let usesRuntime = false;
  const place = digestOf(JSON.stringify(head)).slice(0, 8);
  sources.forEach((source, name) => {
    if (source.kind === "link" || source.kind === "empty directory") return void plan.set(name, source);
    const { executable, file, stamp } = source;
    const unit = unitOf(name);
    const code = unit?.code;
    plan.set(name, {
      kind: "file",
      executable,
      identity: code ?? stamp,
      read: () => (code ? cache.blob(code) : fs.readFileSync(file)),
    });
    if (!code) return;
    const { mappings } = unit;
    // A source of the same name as the map wins.
    if (mappings && !sources.has(`${name}.map`)) {
      plan.set(`${name}.map`, {
        kind: "file",
        executable: 0,
        identity: mappings + place,
        read: () => sourceMap(head, name, cache.blob(mappings).toString()),
      });
    }
    usesRuntime ||= unit.usesRuntime;
  });
  for (const [name, text] of usesRuntime ? runtimeFiles() : [])
    plan.set(`${RUNTIME_DIRECTORY}/${name}`, generated(Buffer.from(text, "latin1")));
  if (manifest !== null) plan.set(MANIFEST_PATH, generated(Buffer.from(manifest)));
  return plan;
}
