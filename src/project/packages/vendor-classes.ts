// Finds the source of a class that Composer has installed. It is read, never run.
import fs from "node:fs";
import path from "node:path";
import { MAY_LIST } from "../../analysis/hooks/uncompiled-classes.js";
import type { ClassInfo } from "../../analysis/program/signatures.js";
import { KEYS } from "../../analysis/program/file-facts.js";
import { fromBytes } from "../../syntax/bytes.js";
import { shortName } from "../../syntax/names.js";
import { isTwin } from "../../emit/header.js";
import { type InstalledPackage, readComposer } from "../composer/index.js";
import type { PackedFacts } from "../incremental/index.js";
import type { Project } from "../settings/index.js";
import { contains, readIfAny, statIfAny } from "../system/index.js";

/** The facts of a file that the build does not compile. */
export type Survey = (bytes: Buffer) => Promise<PackedFacts>;

type Autoload = Pick<InstalledPackage, "psr4" | "psr0" | "others">;

export class VendorClasses {
  private readonly packages: Autoload[];
  private readonly listings = new Map<string, string[]>();

  constructor(packages: Autoload[]) {
    this.packages = packages;
  }

  /** The files that may declare the class, likeliest first. */
  *filesFor(className: string): Generator<string> {
    const name = fromBytes(className);
    const asPath = (part: string): string => `${part.replaceAll("\\", "/")}.php`;
    for (const { psr4, psr0 } of this.packages) {
      for (const [prefix, directory] of psr4)
        if (name.startsWith(prefix)) yield path.join(directory, asPath(name.slice(prefix.length)));
      for (const [prefix, directory] of psr0)
        if (name.startsWith(prefix)) yield path.join(directory, asPath(name.replace(/_(?!.*\\)/g, "/")));
    }
    // Composer has not dumped its class map yet when it runs the build, so look for the name itself.
    const ending = `${path.sep}${shortName(name)}.php`;
    for (const way of this.packages.flatMap(({ others }) => others))
      yield* this.filesBelow(way).filter((file) => file === way || file.endsWith(ending));
  }

  private filesBelow(way: string): string[] {
    let files = this.listings.get(way);
    if (!files) {
      const stat = statIfAny(way);
      const entries = stat?.isDirectory() ? fs.readdirSync(way, { recursive: true, encoding: "utf8" }) : [];
      files = stat?.isFile() ? [way] : entries.map((entry) => path.join(way, entry));
      this.listings.set(way, files);
    }
    return files;
  }

  /** The contents of the files that may declare the class and mention its name, likeliest first. */
  *sourcesFor(name: string): Generator<Buffer> {
    for (const file of this.filesFor(name)) {
      const bytes = readIfAny(file);
      if (bytes?.includes(shortName(name), 0, "latin1")) yield bytes;
    }
  }

  async listsArguments(name: string, survey: Survey): Promise<boolean> {
    // Only the likeliest file is read, and its text alone spares most classes a survey.
    const [likeliest] = this.sourcesFor(name);
    if (!likeliest || !MAY_LIST.test(likeliest.toString("latin1"))) return false;
    return (await this.find(name, survey))?.info.listedParameters !== undefined;
  }

  /** The class, with all the facts of its file. One that is declared under conditions stays unknown. */
  async find(name: string, survey: Survey): Promise<{ info: ClassInfo; facts: PackedFacts } | undefined> {
    for (const bytes of this.sourcesFor(name)) {
      const facts = await survey(bytes);
      const declarations = valuesIn<ClassInfo>(facts, KEYS.class(name));
      if (declarations.length > 1) return undefined;
      if (declarations.length === 1) return { info: declarations[0], facts };
    }
    return undefined;
  }
}

/** Asks whether a name is in a namespace of the project's own, and no file outside the build may declare it. */
export function absenceIn({ root, cwd, out, inPlace }: Project, packages: Autoload[]): (name: string) => boolean {
  const { autoload } = readComposer(root, cwd);
  const listed = (...kinds: string[]): [string, string][] =>
    autoload.flatMap(({ keys, way }) =>
      kinds.includes(String(keys[1])) ? [[String(keys[2]), path.resolve(root, way)]] : [],
    );
  // Output may be left from a source that is gone.
  const beside = (...kinds: string[]): [string, string][] =>
    listed(...kinds).filter(([, way]) => inPlace || !contains(out, way));
  const others = beside("classmap", "files").map(([, way]) => way);
  const classes = new VendorClasses([{ psr4: beside("psr-4"), psr0: beside("psr-0"), others }, ...packages]);
  const prefixes = listed("psr-4").flatMap(([prefix]) => prefix || []);
  return (name) => prefixes.some((prefix) => name.startsWith(prefix)) && [...classes.sourcesFor(name)].every(isTwin);
}

export function valuesIn<Value>(facts: PackedFacts, key: string): Value[] {
  const fact = facts.find(([other]) => other === key);
  return fact ? JSON.parse(fact[2]) : [];
}
