// Builds in memory, for the many tests that need no disk.
import path from "node:path";
import { mergeFacts } from "../../dist/analysis/facts.js";
import { RUNTIME_DIRECTORY, runtimeFiles } from "../../dist/emit/runtime.js";
import { DEFAULT_SETTINGS } from "../../dist/options.js";
import { readRuntime } from "../../dist/project/runtime-source.js";
import { compileUnit, survey } from "../../dist/unit.js";
import { runFiles } from "./php.js";

/** Files under `vendor/` are copied and kept from the index, like code that the compiler never sees. */
export async function buildInMemory(sources, options = {}) {
  const settings = {
    ...DEFAULT_SETTINGS,
    format: "preserve",
    ...options,
    approx: { ...DEFAULT_SETTINGS.approx, ...options.approx },
  };
  const compiled = Object.keys(sources).filter((name) => !name.startsWith("vendor/"));
  const surveys = new Map(compiled.map((name) => [name, survey(sources[name])]));
  const facts = mergeFacts([...surveys.values()].map((found) => found.facts));
  const files = { ...sources };
  const diagnostics = [];
  const modules = new Set();
  for (const name of compiled) {
    const runtimeDirectory = path.posix.relative(path.posix.dirname(name), RUNTIME_DIRECTORY);
    const output = await compileUnit(
      { path: name, source: sources[name], settings, runtimeDirectory },
      facts,
      surveys.get(name).program,
    );
    files[name] = output.code ?? sources[name];
    diagnostics.push(...output.diagnostics);
    for (const module of output.modules) modules.add(module);
  }
  for (const [name, text] of runtimeFiles(modules, readRuntime)) files[`${RUNTIME_DIRECTORY}/${name}`] = text;
  return { files, diagnostics, errors: diagnostics.filter(({ severity }) => severity === "error") };
}

/** What the compiled program prints. `sources` is one file's text, or texts by name. */
export async function runCompiled(sources, options = {}, version = options.target ?? "8.1") {
  const { files, errors } = await buildInMemory(
    typeof sources === "string" ? { "main.php": sources } : sources,
    options,
  );
  if (errors.length > 0)
    throw new Error(errors.map(({ path, line, message }) => `${path}:${line}: ${message}`).join("\n"));
  return runFiles(version, files);
}

export async function compiledText(source, options) {
  const { files, errors } = await buildInMemory({ "main.php": source }, options);
  if (errors.length > 0) throw new Error(errors[0].message);
  return files["main.php"];
}
