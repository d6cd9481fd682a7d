// A manifest that is committed has a file for each class and each operator, so that branches merge.
import fs from "node:fs";
import path from "node:path";
import { MANIFEST_PATH, RUNTIME_DIRECTORY } from "../../runtime/index.js";
import { digestOf, isRecord, statIfAny } from "../system/index.js";
import { dig, strings } from "./root-package.js";

export const MANIFEST_PARTS = `${RUNTIME_DIRECTORY}/manifest`;
const PLAIN_NAME = /^[\w\\]{1,200}$/;

/** By path below the output directory. Only what follows from the configuration stays in the manifest itself. */
export function splitManifest(text: string): Map<string, string> {
  const files = new Map<string, string>();
  const head: Record<string, unknown> = {};
  const add = (name: string, part: unknown): unknown =>
    files.set(`${MANIFEST_PARTS}/${name}.json`, `${JSON.stringify(part)}\n`);
  for (const [key, value] of Object.entries<unknown>(JSON.parse(text))) {
    // A manifest has this key only if the project has a named pattern.
    if (key !== "patterns") head[key] = Array.isArray(value) ? [] : value !== true && value;
    if (value === true) add(key, { [key]: true });
    for (const item of Array.isArray(value) ? value : []) {
      const [name = JSON.stringify(item)] = strings(dig(item, "name"));
      const label = PLAIN_NAME.test(name) ? name.replaceAll("\\", ".") : digestOf(name);
      const isTaken = files.has(`${MANIFEST_PARTS}/${key}.${label}.json`);
      add(`${key}.${isTaken ? digestOf(JSON.stringify(item)) : label}`, { [key]: [item] });
    }
  }
  return files.set(MANIFEST_PATH, `${JSON.stringify(head)}\n`);
}

/** The files that go with a manifest, in order. */
export function manifestParts(manifest: string): string[] {
  const directory = manifest.slice(0, -".json".length);
  const names = statIfAny(directory)?.isDirectory() ? fs.readdirSync(directory) : [];
  return names
    .filter((name) => name.endsWith(".json"))
    .toSorted()
    .map((name) => path.join(directory, name));
}

/** `head` is what the file itself holds. Throws if a part cannot be read. */
export function joinManifest(file: string, head: unknown): unknown {
  if (!isRecord(head)) return head;
  const whole = { ...head };
  for (const part of manifestParts(file)) {
    for (const [key, value] of Object.entries<unknown>(JSON.parse(fs.readFileSync(part, "utf8")))) {
      const known = whole[key];
      whole[key] = Array.isArray(known) ? known.concat(value) : value;
    }
  }
  return whole;
}
