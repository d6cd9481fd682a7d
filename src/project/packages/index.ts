// Facts from outside the build: the manifests of installed packages, and the vendor classes that ours build on.
import fs from "node:fs";
import path from "node:path";
import type { FactSource, FileFacts } from "../../analysis/program/fact-source.js";
import type { ClassInfo } from "../../analysis/program/signatures.js";
import { ProgramIndex } from "../../analysis/program/program-index.js";
import { FactWriter, KEYS } from "../../analysis/program/file-facts.js";
import { MOCKERY } from "../../analysis/hooks/doubles.js";
import { MAPPERS } from "../../analysis/hooks/shapes.js";
import { MANIFEST_PATH } from "../../runtime/index.js";
import { shortName } from "../../syntax/names.js";
import { fromBytes } from "../../syntax/bytes.js";
import { type Cache, packFacts, type PackedFacts } from "../incremental/index.js";
import { type InstalledPackage, installedPackages } from "../composer/index.js";
import type { Project } from "../settings/index.js";
import { ancestry, contains, digestOf, displayPath, readIfAny, statIfAny } from "../system/index.js";
import { addPolyfills } from "./polyfills.js";
import { addManifest, readManifest } from "./manifest.js";

/** The packages whose presence decides how a class is lowered. */
const TELLING = new Set([...MAPPERS, MOCKERY]);

/** A package's output directory is one that it autoloads from, or one above that. */
function manifestsOf({ directory, psr4, psr0, others }: InstalledPackage): string[] {
  const autoloaded = [...[...psr4, ...psr0].map(([, way]) => way), ...others];
  const candidates = new Set(autoloaded.flatMap(ancestry).filter((candidate) => contains(directory, candidate)));
  return [...candidates].map((candidate) => path.join(candidate, MANIFEST_PATH)).filter((file) => statIfAny(file));
}

function* filesFor(name: string, packages: InstalledPackage[]): Generator<string> {
  const asPath = (part: string): string => `${part.replaceAll("\\", "/")}.php`;
  for (const { psr4, psr0 } of packages) {
    for (const [prefix, directory] of psr4)
      if (name.startsWith(prefix)) yield path.join(directory, asPath(name.slice(prefix.length)));
    for (const [prefix, directory] of psr0)
      if (name.startsWith(prefix)) yield path.join(directory, asPath(name.replace(/_(?!.*\\)/g, "/")));
  }
  // Composer has not dumped its class map yet when it runs the build, so look for the name itself.
  for (const way of packages.flatMap(({ others }) => others)) {
    const stat = statIfAny(way);
    if (stat?.isFile()) yield way;
    const entries = stat?.isDirectory() ? fs.readdirSync(way, { recursive: true, encoding: "utf8" }) : [];
    yield* entries
      .filter((entry) => path.basename(entry) === `${shortName(name)}.php`)
      .map((entry) => path.join(way, entry));
  }
}

async function factsIn(bytes: Buffer, cache: Cache, distrustsCache: boolean): Promise<PackedFacts> {
  const digest = digestOf(bytes);
  const outline = distrustsCache ? undefined : cache.surveys.get(digest);
  if (outline) return cache.factsOf(outline);
  const facts = packFacts((await import("../../unit.js")).survey(bytes.toString("latin1"), true).facts);
  cache.surveys.set(digest, cache.addFacts(facts));
  return facts;
}

async function vendorClass(
  name: string,
  packages: InstalledPackage[],
  read: (bytes: Buffer) => Promise<PackedFacts>,
): Promise<ClassInfo | undefined> {
  for (const file of filesFor(fromBytes(name), packages)) {
    const bytes = readIfAny(file);
    if (!bytes?.includes(shortName(name), 0, "latin1")) continue;
    const fact = (await read(bytes)).find(([key]) => key === KEYS.class(name));
    const declarations: ClassInfo[] | undefined = fact && JSON.parse(fact[2]);
    // A class that is declared under conditions stays unknown.
    if (declarations) return declarations.length === 1 ? { ...declarations[0], origin: "vendor" } : undefined;
  }
  return undefined;
}

/** `own` are the facts of the build's files. The sources of other packages are read, never run. */
export async function outsideFacts(
  project: Project,
  own: FactSource,
  cache: Cache,
  distrustsCache: boolean,
): Promise<FileFacts> {
  const { vendor, cwd } = project;
  const packages = installedPackages(vendor, cwd);
  const writer = new FactWriter();
  const isKnown = (name: string): boolean => own.get(KEYS.class(name)).length > 0 || KEYS.class(name) in writer.facts;
  addPolyfills(writer, project, packages);
  for (const name of packages.flatMap(({ names }) => names)) if (TELLING.has(name)) writer.add(KEYS.package(name));
  const packaged: string[] = [];
  for (const installed of packages) {
    for (const file of manifestsOf(installed))
      packaged.push(...addManifest(writer, readManifest(file, displayPath(file, cwd), cache.validManifests), isKnown));
  }
  if (packages.length === 0) return writer.facts;

  const index = new ProgramIndex({
    get: (key) => [...own.get(key), ...(key in writer.facts ? [writer.facts[key]] : [])],
  });
  const involved = [
    ...index.featuredClasses(),
    ...packaged.flatMap((name) => [index.class(name), ...(index.class(name)?.descendants() ?? [])]),
  ];
  const namedBy = ({ parent, interfaces, traits }: ClassInfo): string[] => [
    ...(parent ? [parent] : []),
    ...interfaces,
    ...traits,
  ];
  const read = (bytes: Buffer): Promise<PackedFacts> => factsIn(bytes, cache, distrustsCache);
  const wanted = new Set(involved.flatMap((known) => (known ? namedBy(known.info) : [])));
  for (const name of wanted) {
    const known = index.class(name)?.info;
    const info = known ?? (isKnown(name) || index.isMarker(name) ? undefined : await vendorClass(name, packages, read));
    if (info && !known) writer.addClass(info);
    for (const next of info ? namedBy(info) : []) wanted.add(next);
  }
  return writer.facts;
}
