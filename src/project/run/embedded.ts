import { createRequire } from "node:module";
import path from "node:path";
import { type Target, targetHas, TARGETS } from "../../options.js";

/** The entry files of WebAssembly PHP and of an engine that runs the target, from the project's packages or our own. */
export function findEmbedded(target: Target, root: string): [library: string, engine: string] | undefined {
  for (const { resolve } of [createRequire(path.join(root, "index.js")), createRequire(import.meta.url)]) {
    for (const version of TARGETS.filter((candidate) => targetHas(candidate, target)).toReversed()) {
      try {
        return [resolve("@php-wasm/universal"), resolve(`@php-wasm/node-${version.replace(".", "-")}`)];
      } catch {
        // Try the next one.
      }
    }
  }
  return undefined;
}
