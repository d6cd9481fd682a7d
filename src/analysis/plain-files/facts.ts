// A plain file of a project that is built in place is never compiled, so its classes count as a vendor's do.
import type { FileFacts } from "../program/fact-source.js";
import { KEYS } from "../program/file-facts.js";

function isAboutLoweredProperties(key: string): boolean {
  return key === KEYS.anyHooked || key === KEYS.anyLinked || key.startsWith(KEYS.hooked(""));
}

function uncompiled(value: unknown): unknown {
  const isClass = typeof value === "object" && value !== null && "flavor" in value;
  return isClass ? { ...value, origin: "vendor" } : value;
}

export function asPlainFacts(facts: FileFacts): FileFacts {
  const kept = Object.entries(facts).filter(([key]) => !isAboutLoweredProperties(key));
  return Object.fromEntries(kept.map(([key, values]) => [key, (values as unknown[]).map(uncompiled)]));
}
