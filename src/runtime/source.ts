import fs from "node:fs";
import type { RuntimeReader } from "./index.js";

const texts = new Map<string, string>();

/** The runtime ships as PHP files beside the compiler's source. */
export const readRuntime: RuntimeReader = (name) => {
  if (!texts.has(name))
    texts.set(name, fs.readFileSync(new URL(`../../src/runtime/${name}.php`, import.meta.url), "latin1"));
  return texts.get(name)!;
};
