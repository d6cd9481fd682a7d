// What a compiled package tells the builds that depend on it. The schema is schemas/manifest.schema.json.
import { ANONYMOUS, type ClassInfo } from "../../analysis/program/signatures.js";
import { OPERATORS } from "../../analysis/operators/operator-table.js";
import type { ProgramIndex } from "../../analysis/program/program-index.js";
import type { FactWriter } from "../../analysis/program/file-facts.js";
import { invalidManifest } from "../../diagnostics/catalogue/project.js";
import type { Target } from "../../options.js";
import type { Table } from "../incremental/index.js";
import { dig } from "../composer/index.js";
import { about, ConfigurationError, digestOf, JsonFile, violationsOf } from "../system/index.js";

const FORMAT = 1;

export interface Manifest {
  format: typeof FORMAT;
  target: string;
  operators: string[];
  classes: ClassInfo[];
}

/** Holds the classes with overloads or hooks and their relatives. Null if the build has none. */
export function manifestText(index: ProgramIndex, target: Target): string | null {
  const featured = index.featuredClasses();
  if (featured.length === 0) return null;
  const types = featured
    .flatMap((known) => [known, ...known.supertypes()])
    .flatMap((type) => [type, ...(type?.traits() ?? [])]);
  const classes = [...new Set(types)]
    .flatMap((type) => (type && !type.info.origin && type.name !== ANONYMOUS ? [type.info] : []))
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map((info) => ({
      ...info,
      methods: info.methods.filter(({ name, visibility }) => visibility !== "private" || name.startsWith("__")),
    }));
  const operators = OPERATORS.map(({ symbol }) => symbol).filter((symbol) => index.overloads(symbol));
  // One class to a line keeps a change small in a diff.
  const head = JSON.stringify({ format: FORMAT, target, operators }).slice(0, -1);
  return `${head},"classes":[\n${classes.map((info) => JSON.stringify(info)).join(",\n")}\n]}\n`;
}

/** `valid` remembers the manifests that have passed the schema. */
export function readManifest(file: string, shownAs: string, valid: Table<true>): Manifest {
  const refuse = (reason: string, isNewer = false): ConfigurationError =>
    new ConfigurationError([about(shownAs, invalidManifest(reason, isNewer))]);
  let json: JsonFile;
  try {
    json = new JsonFile(file, shownAs);
  } catch {
    throw refuse("is damaged");
  }
  const [value, digest] = [json.value, digestOf(json.text)];
  if (valid.get(digest)) return value as Manifest;
  const format = dig(value, "format");
  if (typeof format === "number" && format > FORMAT)
    throw refuse(`has format ${format}, and this Howdah reads up to ${FORMAT}`, true);
  const [violation] = violationsOf("manifest", value);
  if (violation)
    throw refuse(
      `is damaged: ${violation.instancePath || "it"} ${violation.keyword === "pattern" ? "is malformed" : violation.message}`,
    );
  valid.set(digest, true);
  return value as Manifest;
}

/** Adds a package's facts, and returns the names of its classes. One that `isKnown` keeps its first declaration. */
export function addManifest(
  writer: FactWriter,
  { operators, classes, target }: Manifest,
  isKnown: (name: string) => boolean,
): string[] {
  for (const symbol of operators) writer.addOperator(symbol);
  const added = classes.filter(({ name }) => !isKnown(name));
  for (const info of added)
    writer.addClass({ ...info, origin: "package", hasNativeHooks: /^8\.[1-3]$/.test(target) ? undefined : true });
  return added.map(({ name }) => name);
}
