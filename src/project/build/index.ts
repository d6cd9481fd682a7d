// A whole build: sources in, output on disk.
export { Builder, type BuildResult, type Unwritten } from "./builder.js";
export { isOutsideRuntime, lostSources } from "./leftovers.js";
export { strayPaths } from "./stray-paths.js";

// This loads modules that a build does without.
export function loadWatch(): Promise<typeof import("./watch.js")> {
  return import("./watch.js");
}
