// What a compiled package tells the builds that depend on it. The schema is schemas/manifest.schema.json.
import { jsonPlanOf } from "../../analysis/hooks/json.js";
import { PropertyModel } from "../../analysis/hooks/property-model.js";
import { SYMBOL_KEYS } from "../../analysis/operators/facts.js";
import { addPackagePatterns, type NamedPattern, ownPatterns } from "../../analysis/patterns/facts.js";
import type { Hierarchy } from "../../analysis/program/hierarchy.js";
import { ANONYMOUS, type ClassInfo, needsMagic } from "../../analysis/program/signatures.js";
import { OPERATORS } from "../../analysis/operators/operator-table.js";
import type { ProgramIndex } from "../../analysis/program/program-index.js";
import { type Declarer, STATIC_KEYS, staticOperatorsIn } from "../../analysis/operators/static-operators.js";
import { classesNamedIn } from "../../analysis/operators/static-types.js";
import { type FactWriter, KEYS } from "../../analysis/program/file-facts.js";
import { invalidManifest } from "../../diagnostics/catalogue/project.js";
import type { Target } from "../../options.js";
import type { Table } from "../incremental/index.js";
import { dig, joinManifest } from "../composer/index.js";
import { about, ConfigurationError, digestOf, JsonFile, violationsOf } from "../system/index.js";

/**
 * Format 2 adds the shape and the names of each lowered property, and format 3 static operators, named patterns and
 * sealed classes. An older reader would get each of them wrong.
 */
const FORMAT = 3;

export interface Manifest {
  format: 1 | 2 | typeof FORMAT;
  target: string;
  operators: string[];
  /** Whether its code may call an operator by its symbol. Format 1 does not say, so there it may. */
  callsBySymbol?: boolean;
  patterns?: NamedPattern[];
  classes: ClassInfo[];
}

/** The class with what this build has decided for it, which another build could not work out again. */
function withDecisions(type: Hierarchy): ClassInfo {
  const properties = type.info.properties.map((info) => {
    const model = PropertyModel.of(type, info.name);
    if (!needsMagic(info) || !model.shape) return info;
    // A later release of the package may change what a hook does, under code that was compiled against this one.
    const get = info.get && { ...info.get, returnsField: undefined };
    return {
      ...info,
      get,
      lowered: { shape: model.shape, field: model.field, get: model.method("get"), set: model.method("set") },
    };
  });
  const json = type.info.flavor === "class" ? jsonPlanOf(type) : undefined;
  const gainsJson = json?.kind === "gains" && json.owner === type ? (json.isLate ? "late" : true) : undefined;
  const isOwn = (name: string): boolean => type.index.all<ClassInfo>(KEYS.class(name)).some(({ origin }) => !origin);
  const staticOperators = type.info.staticOperators?.map((operator) => ({
    ...operator,
    ownClasses: [...new Set(operator.types.flatMap(classesNamedIn))].filter(isOwn),
  }));
  return { ...type.info, properties, gainsJson, staticOperators };
}

/** In format 1, a class that needed magic methods was JsonSerializable unless it had that method of its own. */
function gainedJson({ flavor, properties, methods }: ClassInfo): true | undefined {
  const hasOwn = methods.some(({ name }) => name.toLowerCase() === "jsonserialize");
  return (flavor === "class" && properties.some(needsMagic) && !hasOwn) || undefined;
}

/** Holds the classes with overloads or hooks and their relatives. Null if the build has none. */
export function manifestText(index: ProgramIndex, target: Target): string | null {
  const withStatics = [
    ...index.all<Declarer>(STATIC_KEYS.declarers).flatMap(({ name, origin }) => (origin ? [] : [name])),
    ...staticOperatorsIn(index).all.flatMap(({ owner, isOwn }) => (isOwn ? [owner] : [])),
  ];
  const featured = [...index.featuredClasses(), ...withStatics.flatMap((name) => index.class(name) ?? [])];
  const patterns = ownPatterns(index);
  if (featured.length + patterns.length === 0) return null;
  const types = featured
    .flatMap((known) => [known, ...known.supertypes()])
    .flatMap((type) => [type, ...(type?.traits() ?? [])]);
  const classes = [...new Set(types)]
    .flatMap((type) => (type && !type.info.origin && type.name !== ANONYMOUS ? [withDecisions(type)] : []))
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map((info) => ({
      ...info,
      methods: info.methods.filter(({ name, visibility }) => visibility !== "private" || name.startsWith("__")),
    }));
  const operators = OPERATORS.map(({ symbol }) => symbol).filter((symbol) => index.has(KEYS.operator(symbol)));
  const callsBySymbol = index.has(SYMBOL_KEYS.anyCall);
  // One class to a line keeps a change small in a diff.
  const head = JSON.stringify({ format: FORMAT, target, operators, callsBySymbol }).slice(0, -1);
  const named =
    patterns.length > 0 ? `,"patterns":[\n${patterns.map((each) => JSON.stringify(each)).join(",\n")}\n]` : "";
  return `${head}${named},"classes":[\n${classes.map((info) => JSON.stringify(info)).join(",\n")}\n]}\n`;
}

/** `valid` remembers the manifests that have passed the schema. */
export function readManifest(file: string, shownAs: string, valid: Table<true>): Manifest {
  const refuse = (reason: string, isNewer = false): ConfigurationError =>
    new ConfigurationError([about(shownAs, invalidManifest(reason, isNewer))]);
  let value: unknown;
  try {
    value = joinManifest(file, new JsonFile(file, shownAs).value);
  } catch {
    throw refuse("is damaged");
  }
  const digest = digestOf(JSON.stringify(value));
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
  { format, operators, callsBySymbol, patterns = [], classes, target }: Manifest,
  isKnown: (name: string) => boolean,
): string[] {
  for (const symbol of operators) writer.addOperator(symbol);
  if (operators.length > 0) writer.add(SYMBOL_KEYS.inPackage);
  if (callsBySymbol !== false) writer.add(SYMBOL_KEYS.anyCall);
  addPackagePatterns(writer, patterns);
  const hasNativeHooks = /^8\.[1-3]$/.test(target) ? undefined : true;
  const added = classes.filter(({ name }) => !isKnown(name));
  for (const info of added)
    writer.addClass({
      ...info,
      origin: "package",
      hasNativeHooks,
      gainsJson: hasNativeHooks ? undefined : format === 1 ? gainedJson(info) : info.gainsJson,
    });
  return added.map(({ name }) => name);
}
