// A whole build: sources in, output on disk.
export { Builder, type BuildResult } from "./builder.js";
export { strayPaths } from "./stray-paths.js";

// These load modules that a build does without.
export function loadAdoption(): Promise<typeof import("./adoption.js")> {
  return import("./adoption.js");
}

export function loadWatch(): Promise<typeof import("./watch.js")> {
  return import("./watch.js");
}
