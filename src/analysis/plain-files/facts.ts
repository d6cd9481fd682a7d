// A plain file of a project that is built in place is never compiled, so its classes count as a vendor's do.
import type { Program } from "../../syntax/tree.js";
import { asUncompiled } from "../hooks/uncompiled-classes.js";
import type { FileFacts } from "../program/fact-source.js";
import { FactWriter, KEYS } from "../program/file-facts.js";
import type { ClassInfo } from "../program/signatures.js";

const ABOUT_LOWERED_PROPERTIES = new Set([KEYS.anyHooked, KEYS.anyLinked, KEYS.hookedNames, KEYS.lowered]);

function isClass(value: unknown): value is ClassInfo {
  return typeof value === "object" && value !== null && "flavor" in value;
}

export function asPlainFacts(facts: FileFacts, program: Program | undefined): FileFacts {
  const noted = new FactWriter();
  const uncompiled = (value: unknown): unknown => {
    if (!isClass(value)) return value;
    const info = asUncompiled(value, program);
    noted.addListedArguments(info);
    return info;
  };
  const kept = Object.entries(facts).filter(
    ([key]) => !ABOUT_LOWERED_PROPERTIES.has(key) && !key.startsWith(KEYS.hooked("")),
  );
  const plain = kept.map(([key, values]) => [key, (values as unknown[]).map(uncompiled)]);
  return { ...Object.fromEntries(plain), ...noted.facts };
}
