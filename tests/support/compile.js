// Builds in memory, for the many tests that need no disk.
import path from "node:path";
import { mergeFacts } from "../../dist/analysis/program/fact-source.js";
import { ProgramIndex } from "../../dist/analysis/program/program-index.js";
import { FactWriter } from "../../dist/analysis/program/file-facts.js";
import { dispatchTableOf } from "../../dist/analysis/operators/dispatch-table.js";
import { adapterFacts } from "../../dist/project/packages/adapters.js";
import { addManifest, manifestText } from "../../dist/project/packages/manifest.js";
import { RUNTIME_DIRECTORY, runtimeFiles } from "../../dist/runtime/index.js";
import { DEFAULT_SETTINGS } from "../../dist/options.js";
import { compileUnit, survey } from "../../dist/unit.js";
import { runFiles } from "./php.js";

/** Files under `vendor/` are copied and kept from the index, like code that the compiler never sees. */
export async function buildInMemory(sources, options = {}, packageFacts = []) {
  const settings = {
    ...DEFAULT_SETTINGS,
    format: "preserve",
    ...options,
    approx: { ...DEFAULT_SETTINGS.approx, ...options.approx },
  };
  const compiled = Object.keys(sources).filter((name) => !name.startsWith("vendor/"));
  const surveys = new Map(compiled.map((name) => [name, survey(sources[name])]));
  const facts = mergeFacts(
    [...surveys.values()].map((found) => found.facts).concat(packageFacts, await adapterFacts(settings.adapters)),
  );
  const files = { ...sources };
  const diagnostics = [];
  const runtimeUses = [];
  for (const name of compiled) {
    const runtimeDirectory = path.posix.relative(path.posix.dirname(name), RUNTIME_DIRECTORY);
    const output = await compileUnit(
      { path: name, source: sources[name], settings, runtimeDirectory },
      facts,
      surveys.get(name).program,
    );
    files[name] = output.code ?? sources[name];
    diagnostics.push(...output.diagnostics);
    if (output.runtimeNames) runtimeUses.push(output.runtimeNames);
  }
  for (const [name, text] of runtimeUses.length > 0
    ? runtimeFiles(runtimeUses.flat(), dispatchTableOf(new ProgramIndex(facts)))
    : [])
    files[`${RUNTIME_DIRECTORY}/${name}`] = text;
  return { files, facts, diagnostics, errors: diagnostics.filter(({ severity }) => severity === "error") };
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

/** Compiles a library on its own for 8.1, and the sources against its manifest. */
export async function buildAgainstPackage(library, sources, options) {
  const built = await buildInMemory({ "library.php": library }, { ...options, operators: "all", target: "8.1" });
  const writer = new FactWriter();
  addManifest(writer, JSON.parse(manifestText(new ProgramIndex(built.facts, options?.properties), "8.1")), () => false);
  return { ...(await buildInMemory(sources, options, [writer.facts])), packageFiles: built.files };
}

export async function runAsPackage({ "library.php": library, ...sources }, options = {}) {
  const { files, errors, packageFiles } = await buildAgainstPackage(library, sources, options);
  if (errors.length > 0) throw new Error(errors[0].message);
  const packaged = Object.entries(packageFiles).map(([name, text]) => [`package/${name}`, text]);
  return runFiles("8.1", {
    ...Object.fromEntries(packaged),
    ...files,
    "library.php": "<?php require __DIR__ . '/package/library.php';",
  });
}

export async function compiledText(source, options) {
  const { files, errors } = await buildInMemory({ "main.php": source }, options);
  if (errors.length > 0) throw new Error(errors[0].message);
  return files["main.php"];
}
