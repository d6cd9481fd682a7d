// Reads the runtime's PHP files. They declare only classes, which PHP can autoload, and preload more than one copy of.
import fs from "node:fs";
import { RUNTIME_NAMESPACE } from "./names.js";

export interface Part {
  /** Below the runtime's directory. */
  path: string;
  source: string;
  namespace: string;
  declarations: { kind: string; name: string }[];
  /** Worked out when it is first wanted. */
  uses?: Part[];
}

const HOME = new URL("../../src/runtime/", import.meta.url);
const DECLARATION = /^(?:final |abstract )?(class|interface|trait|enum) (\w+)/gm;
/** The caller's mode governs coercion, so a file with this tag exists twice. Its twin is in the namespace `Strict`. */
const TWIN_TAG = "@strict-twin";

export function partOf(path: string, source: string): Part {
  const namespace = /^namespace (.+);/m.exec(source)?.[1] ?? "";
  const declarations = Array.from(source.matchAll(DECLARATION), ([, kind, name]) => ({
    kind,
    name: namespace ? `${namespace}\\${name}` : name,
  }));
  return { path, source, namespace, declarations };
}

function withTwin(path: string): Part[] {
  const source = fs.readFileSync(new URL(path, HOME), "latin1");
  if (!source.includes(TWIN_TAG)) return [partOf(path, source)];
  const namespace = `namespace ${RUNTIME_NAMESPACE}`;
  const twin = source.replace(`${namespace};`, `declare(strict_types=1);\n\n${namespace}\\Strict;`);
  return [partOf(path, source), partOf(`strict/${path}`, twin)];
}

let parts: Part[] | undefined;

export function runtimeParts(): Part[] {
  return (parts ??= fs
    .readdirSync(HOME, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".php"))
    .map((path) => path.replaceAll("\\", "/"))
    .toSorted()
    .flatMap(withTwin));
}

/** On one line, with no tag and no comments. */
export function compact(source: string): string {
  return source
    .replace(/^<\?php|^ *(?:\/\/.*|\/\*\*[^]*?\*\/)$/gm, "")
    .replace(/\n\s*/g, " ")
    .trim();
}

let byName: Map<string, Part> | undefined;

function partNamed(name: string): Part[] {
  byName ??= new Map(runtimeParts().flatMap((part) => part.declarations.map(({ name }) => [name.toLowerCase(), part])));
  const part = byName.get(name.toLowerCase());
  return part ? [part] : [];
}

/** Any capitalised word may be a class, in strings too, since the runtime writes code as well. */
export function partsUsedBy(part: Part): Part[] {
  return (part.uses ??= [...new Set(compact(part.source).match(/(?<![\w$>]|::)[A-Z][\w\\]*/g))]
    .map((word) => word.replace(/\\+/g, "\\"))
    .flatMap((name) => [name, `${part.namespace}\\${name}`].flatMap(partNamed)));
}

/** The parts that declare these classes, and those that they need in turn. */
export function partsReachedFrom(names: Iterable<string>): Part[] {
  const reached = new Set([...names].flatMap(partNamed));
  for (const part of reached) for (const used of partsUsedBy(part)) reached.add(used);
  return runtimeParts().filter((part) => reached.has(part));
}

/** The markers, attributes and errors that any code may name, compiled or not. They are small, and need no helper. */
export function publicNames(): string[] {
  const isPublic = ({ namespace }: Part): boolean => !namespace.startsWith(RUNTIME_NAMESPACE);
  return runtimeParts()
    .filter((part) => isPublic(part) && partsUsedBy(part).every(isPublic))
    .map(({ declarations }) => declarations[0].name);
}

export function isRuntimeName(name: string): boolean {
  return partNamed(name).length > 0;
}

/** The runtime's classes that generated code names. Strings count too: a helper may be passed as a callable. */
export function runtimeNamesIn(code: string): string[] {
  const names = [...new Set(code.match(/(?:\\+[A-Z]\w*|\bHowdah)(?:\\+\w+)*/g))];
  return names.map((name) => name.replace(/\\+/g, "\\").replace(/^\\|\\Build_\w+/g, "")).filter(isRuntimeName);
}
