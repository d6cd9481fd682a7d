// Reads the runtime's PHP files. They declare only classes, which PHP can autoload, and preload more than one copy of.
import fs from "node:fs";
import { RUNTIME_NAMESPACE } from "./names.js";

export interface Part {
  /** Below the runtime's directory. */
  path: string;
  source: string;
  declarations: { kind: string; name: string }[];
}

const HOME = new URL("../../src/runtime/", import.meta.url);
const DECLARATION = /^(?:final |abstract )?(class|interface|trait|enum) (\w+)/gm;
/** The caller's mode governs coercion, so a file with this tag exists twice. Its twin is in the namespace `Strict`. */
const TWIN_TAG = "@strict-twin";

function partOf(path: string, source: string): Part {
  const namespace = /^namespace (.+);/m.exec(source)?.[1];
  const declarations = Array.from(source.matchAll(DECLARATION), ([, kind, name]) => ({
    kind,
    name: namespace ? `${namespace}\\${name}` : name,
  }));
  return { path, source, declarations };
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
