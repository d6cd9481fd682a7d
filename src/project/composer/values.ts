// Reads JSON that may have any shape.
import { isRecord } from "../system/index.js";

/** The value at a path of keys, whatever shape the file turns out to have. */
export function dig(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);
}

export function strings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}
