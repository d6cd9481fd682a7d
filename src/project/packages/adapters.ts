// What `adapters` in howdah.json brings to a build's facts.
import { PRESETS } from "../../analysis/operators/presets.js";
import { type Declarer, STATIC_KEYS, staticOperatorsIn } from "../../analysis/operators/static-operators.js";
import { classesNamedIn } from "../../analysis/operators/static-types.js";
import type { FileFacts } from "../../analysis/program/fact-source.js";
import { FactWriter } from "../../analysis/program/file-facts.js";
import type { ProgramIndex } from "../../analysis/program/program-index.js";
import { invalidConfig } from "../../diagnostics/catalogue/project.js";
import type { Message } from "../../diagnostics/diagnostic.js";
import { nearest } from "../../diagnostics/nearest.js";
import { partsReachedFrom, RUNTIME_NAMESPACE } from "../../runtime/index.js";
import { toBytes } from "../../syntax/bytes.js";
import { fold } from "../../syntax/names.js";
import { type InstalledPackage, installedPackages, installedRecord } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { about, ConfigurationError, displayPath, JsonFile, statIfAny } from "../system/index.js";

/** The classes that a source declares static operators in. */
export type DeclarersIn = (source: string) => Promise<Declarer[]>;

async function surveyed(source: string): Promise<Declarer[]> {
  const { survey } = await import("../../unit.js");
  return survey(source).facts[STATIC_KEYS.declarers] as Declarer[];
}

function classOf(adapter: string): string {
  const preset = PRESETS.get(adapter);
  return preset ? `${RUNTIME_NAMESPACE}\\${preset.class}` : toBytes(adapter).replace(/^\\/, "");
}

/** The list itself, and the operators of the presets on it. */
export async function adapterFacts(adapters: string[], declarersIn: DeclarersIn = surveyed): Promise<FileFacts> {
  const writer = new FactWriter();
  if (adapters.length > 0) writer.add(STATIC_KEYS.adapters, adapters.map(classOf));
  for (const name of new Set(adapters.filter((adapter) => PRESETS.has(adapter)).map(classOf))) {
    const { source } = partsReachedFrom([name]).find(({ declarations }) => declarations[0].name === name)!;
    for (const declarer of await declarersIn(source))
      writer.add(STATIC_KEYS.declarers, { ...declarer, origin: "vendor" });
  }
  return writer.facts;
}

/** The classes on the list, and those that static operators name. Their ancestry decides which operator applies. */
export function classesForOperators(adapters: string[], index: ProgramIndex): string[] {
  const types = index
    .all<Declarer>(STATIC_KEYS.declarers)
    .flatMap(({ operators }) => operators.flatMap(({ types }) => types));
  return [...adapters.filter((adapter) => !PRESETS.has(adapter)).map(classOf), ...types.flatMap(classesNamedIn)];
}

export function installedPresets(packages: InstalledPackage[]): string[] {
  return [...PRESETS.keys()].filter((preset) => packages.some(({ names }) => names.includes(preset)));
}

function faultOf(adapter: string, index: ProgramIndex, packages: InstalledPackage[] | null): Message | undefined {
  const preset = PRESETS.get(adapter);
  if (preset) {
    // Without Composer, the library comes from somewhere that the compiler cannot see.
    if (!preset.needsPackage || !packages || installedPresets(packages).includes(adapter)) return undefined;
    return invalidConfig(
      `The preset "${adapter}" needs its package, which is not installed`,
      `Run "composer require ${adapter}", or take it out of "adapters"`,
    );
  }
  const name = classOf(adapter);
  if (staticOperatorsIn(index).all.some(({ owner }) => fold(owner) === fold(name))) return undefined;
  if (index.class(name))
    return invalidConfig(`The adapter ${adapter} has no static operators`, "List a class that declares or uses them");
  const meant = nearest(adapter, [...PRESETS.keys()]);
  return invalidConfig(
    `The adapter "${adapter}" is no preset, and no class of the build or of an installed package`,
    meant ? `Did you mean "${meant}"?` : `Give a class's full name, or one of ${[...PRESETS.keys()].join(", ")}`,
  );
}

export function checkAdapters({ settings, configFiles: [file], vendor, cwd }: Project, index: ProgramIndex): void {
  if (settings.adapters.length === 0) return;
  const packages = statIfAny(installedRecord(vendor)) ? installedPackages(vendor, cwd) : null;
  const faults = settings.adapters.flatMap((adapter, position) => {
    const fault = faultOf(adapter, index, packages);
    if (!fault) return [];
    const json = statIfAny(file) && new JsonFile(file, displayPath(file, cwd));
    return [json ? json.diagnose(["adapters", position], fault) : about("", fault)];
  });
  if (faults.length > 0) throw new ConfigurationError(faults);
}
