// Facts from outside the build: the manifests of installed packages, and the vendor classes that ours build on.
import type { FactSource, FileFacts } from "../../analysis/program/fact-source.js";
import type { ClassInfo } from "../../analysis/program/signatures.js";
import { ProgramIndex } from "../../analysis/program/program-index.js";
import { FactWriter, KEYS } from "../../analysis/program/file-facts.js";
import { addAbsentClasses, addMatchedClasses } from "../../analysis/coverage/facts.js";
import { MOCKERY } from "../../analysis/hooks/doubles.js";
import { SERIALIZERS } from "../../analysis/hooks/json.js";
import { recipients } from "../../analysis/hooks/facts.js";
import { MAPPERS } from "../../analysis/hooks/shapes.js";
import { type Declarer, STATIC_KEYS } from "../../analysis/operators/static-operators.js";
import { importedTypes } from "../../analysis/types/facts.js";
import { VERSION_KEYS } from "../../analysis/versions/keys.js";
import { targetHas } from "../../options.js";
import { type Cache, packFacts, type PackedFacts } from "../incremental/index.js";
import { installedPackages, installedRecord, manifestsOf } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { digestOf, displayPath, statIfAny } from "../system/index.js";
import { adapterFacts, checkAdapters, classesForOperators } from "./adapters.js";
import { addPolyfills } from "./polyfills.js";
import { addManifest, readManifest } from "./manifest.js";
import { addUncompiledTests } from "./uncompiled-tests.js";
import { absenceIn, valuesIn, VendorClasses } from "./vendor-classes.js";
import { addUnlistedLibraries } from "../vendor/index.js";

export { adapterFacts, installedPresets } from "./adapters.js";
export { manifestText } from "./manifest.js";

/** The packages whose presence decides how a class is lowered. */
const TELLING = new Set([...MAPPERS, ...SERIALIZERS, MOCKERY]);

export function vendorFilesFor(project: Project, className: string): Iterable<string> {
  return new VendorClasses(installedPackages(project.vendor, project.cwd)).filesFor(className);
}

async function factsIn(bytes: Buffer, cache: Cache, distrustsCache: boolean): Promise<PackedFacts> {
  const digest = digestOf("uncompiled\0", bytes);
  const outline = distrustsCache ? undefined : cache.surveys.get(digest);
  if (outline) return cache.factsOf(outline);
  const { facts: own, program } = (await import("../../unit.js")).survey(bytes.toString("latin1"));
  const facts = packFacts((await import("../../analysis/plain-files/facts.js")).asPlainFacts(own, program));
  cache.surveys.set(digest, cache.addFacts(facts));
  return facts;
}

/** `own` are the facts of the build's files. The sources of other packages are read, never run. */
export async function outsideFacts(
  project: Project,
  own: FactSource,
  cache: Cache,
  distrustsCache: boolean,
): Promise<FileFacts> {
  const facts = await installedFacts(project, own, cache, distrustsCache);
  checkAdapters(project, new ProgramIndex({ get: (key) => [...own.get(key), ...(key in facts ? [facts[key]] : [])] }));
  return facts;
}

async function installedFacts(
  project: Project,
  own: FactSource,
  cache: Cache,
  distrustsCache: boolean,
): Promise<FileFacts> {
  const { vendor, cwd } = project;
  const packages = installedPackages(vendor, cwd);
  const writer = new FactWriter();
  const { adapters } = project.settings;
  const declarersIn = async (source: string): Promise<Declarer[]> =>
    valuesIn(await factsIn(Buffer.from(source, "latin1"), cache, distrustsCache), STATIC_KEYS.declarers);
  Object.assign(writer.facts, await adapterFacts(adapters, declarersIn));
  const isKnown = (name: string): boolean => own.get(KEYS.class(name)).length > 0 || KEYS.class(name) in writer.facts;
  addPolyfills(writer, project, packages);
  addUnlistedLibraries(writer, project, packages);
  for (const name of packages.flatMap(({ names }) => names)) if (TELLING.has(name)) writer.add(KEYS.package(name));
  const packaged: string[] = [];
  for (const file of packages.flatMap(manifestsOf))
    packaged.push(...addManifest(writer, readManifest(file, displayPath(file, cwd), cache.validManifests), isKnown));
  const index = new ProgramIndex({
    get: (key) => [...own.get(key), ...(key in writer.facts ? [writer.facts[key]] : [])],
  });
  if (statIfAny(installedRecord(vendor))) addAbsentClasses(writer, index, absenceIn(project, packages));
  if (packages.length === 0) return writer.facts;

  const read = (bytes: Buffer): Promise<PackedFacts> => factsIn(bytes, cache, distrustsCache);
  await addUncompiledTests(writer, project, packages, index, read);
  const involved = [
    ...index.featuredClasses(),
    ...packaged.flatMap((name) => [index.class(name), ...(index.class(name)?.descendants() ?? [])]),
  ];
  const namedBy = ({ parent, interfaces, traits }: ClassInfo): string[] => [
    ...(parent ? [parent] : []),
    ...interfaces,
    ...traits,
  ];
  const wanted = new Set([
    ...involved.flatMap((known) => (known ? namedBy(known.info) : [])),
    ...index.all<string>(VERSION_KEYS.wanted),
    ...classesForOperators(adapters, index),
  ]);
  // Their signatures spare guards. A library may meet other versions of its dependencies, so it does without.
  const hasFeatures = index.overloadsAnything() || index.hasHookedProperties();
  if (hasFeatures && project.settings.operators === "used") for (const name of importedTypes(index)) wanted.add(name);
  const installed = new VendorClasses(packages);
  const lowersHooks = index.hasHookedProperties() && !targetHas(project.settings.target, "8.4");
  for (const name of lowersHooks && project.settings.operators === "used" ? recipients(index) : [])
    if (!wanted.has(name) && !index.class(name) && (await installed.listsArguments(name, read))) wanted.add(name);
  for (const name of wanted) {
    const known = index.class(name)?.info;
    const found = known || isKnown(name) || index.isMarker(name) ? undefined : await installed.find(name, read);
    if (found) {
      writer.addClass(found.info);
      const key = VERSION_KEYS.values(name);
      for (const values of valuesIn(found.facts, key)) writer.add(key, values);
    }
    const info = known ?? found?.info;
    for (const next of info ? namedBy(info) : []) wanted.add(next);
  }
  await addMatchedClasses(writer, index, async (name) => (await installed.find(name, read))?.info);
  return writer.facts;
}
